//! Modular powers, with moduli that are odd, even, and rich in twos.
#![no_main]

use ibig::IBig;
use ibig::ops::RemEuclid;
use quorem_fuzz::{Input, signed, steer};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let input = &mut Input::new(bytes);
    steer(input);
    let m = IBig::from((input.natural(200) + 1u8) << input.size(1000) >> 1);
    let magnitude = input.natural(300);
    let a = signed(input, magnitude) + if input.flag() { m.clone() } else { 0.into() };
    let exponent = input.natural(3);
    let base = (&a).rem_euclid(&m);
    let expected = (0..exponent.bit_len()).rev().fold(IBig::from(1) % &m, |power, bit| {
        let square = &power * &power % &m;
        if exponent.bit(bit) { square * &base % &m } else { square }
    });
    let exponent = IBig::from(exponent);
    assert!(quorem::pow_mod(&a, &exponent, &m).as_ref() == Ok(&expected));
    assert!(quorem::pow_mod(&a, &-exponent, &m) == quorem::inv_mod(&expected, &m));
});
