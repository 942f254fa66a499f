//! The gcd, its cofactors and the modular inverse.
#![no_main]

use ibig::IBig;
use ibig::ops::{Abs, RemEuclid};
use quorem::{Cofactor, Error, Sign};
use quorem_fuzz::{Input, UBig, signed, steer};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let input = &mut Input::new(bytes);
    steer(input);
    // Euclid's algorithm backward, from any pair.
    let (mut a, mut b) = (input.natural(300), input.natural(300));
    for _ in 0..input.size(64) - 1 {
        let (quotient, times) = match input.below(3) {
            0 => (UBig::from(1u8), input.size(2000)),
            1 => (input.limb().into(), input.size(8)),
            _ => (input.natural(20), 1),
        };
        for _ in 0..times {
            (a, b) = (&quotient * &a + b, a);
        }
    }
    let common = if input.flag() { input.natural(40) } else { 1u8.into() };
    let (a, b) = if input.flag() { (a, b) } else { (b, a) };
    let (a, b) = (signed(input, a * &common), signed(input, b * common));

    let (g, s, t) = quorem::gcd_ext(&a, &b).unwrap();
    let value = |(sign, x): Cofactor<IBig>| if sign == Sign::Negative { -x } else { x };
    let (s, t, zero) = (value(s), value(t), IBig::from(0));
    assert!(quorem::gcd(&a, &b).as_ref() == Ok(&g) && g >= zero && &s * &a + &t * &b == g);
    assert!(g == zero || &a % &g == zero && &b % &g == zero);
    for (cofactor, other) in [(s, &b), (t, &a)] {
        assert!(cofactor.clone().abs() <= 1.into() || cofactor.abs() * &g * 2 < other.abs());
    }
    match quorem::inv_mod(&a, &b) {
        Ok(x) => assert!(x == (&x).rem_euclid(&b) && (a * x - 1) % b == zero),
        Err(Error::NotInvertible) => assert!(g != 1.into()),
        Err(error) => assert!(error == Error::InvalidModulus && b <= zero),
    }
});
