//! Exact division, the test of divisibility, and inverses modulo 2^N and p^K.
#![no_main]

use ibig::IBig;
use ibig::ops::RemEuclid;
use quorem::adic::{self, Lifting};
use quorem::{Error, limbs};
use quorem_fuzz::{Division, Input, Output, UBig, big, padded, power, reference, signed, steer};

const MOST: usize = 1000;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let input = &mut Input::new(bytes);
    steer(input);
    input.pick(&[exact_quotient, inverse_of_limbs, inverse_modulo_a_power])(input);
});

fn exact_quotient(input: &mut Input) {
    let twos = input.size(400) - 1;
    let Division { a, d, q, r } = reference::division(input, MOST);
    let [multiple, a, d] = [&a - &r, a, d].map(|x| x << twos);
    assert!(quorem::div_exact_trusted(&multiple, &d).as_ref() == Ok(&q));
    assert!(quorem::div_exact(&multiple, &d).as_ref() == Ok(&q));

    let is_exact = r.bit_len() == 0;
    assert_eq!(quorem::is_divisible(&a, &d), Ok(is_exact));
    assert!(quorem::div_exact(&a, &d) == is_exact.then_some(q).ok_or(Error::Inexact));
    // A caller who is wrong gets a number all the same.
    let (a, d) = (padded(&a, 0), padded(&d, 0));
    Output::of(limbs::quotient_len(&a, &d), |q| limbs::div_exact_trusted(q, &a, &d));
}

fn inverse_of_limbs(input: &mut Input) {
    let n = input.size(MOST);
    let len = input.size_near(n, MOST);
    let mut a = input.limbs(n);
    a[0] |= 1;
    let x = Output::of(len, |x| limbs::inverse(x, &a));
    assert!(reference::product(&x, &big(&a)) & (power(len) - 1u8) == 1u8.into());
}

fn inverse_modulo_a_power(input: &mut Input) {
    let p = match input.below(3) {
        0 => UBig::from(1u8) << input.size(130),
        1 => UBig::from(2 + input.below(40)),
        _ => input.natural(5) + 2u8,
    };
    let k = input.size(16_000 / p.bit_len()) - 1;
    let magnitude = input.natural(300);
    let is_unit = k == 0 || magnitude.gcd(&p) == 1u8.into();
    let a = signed(input, magnitude);
    let modulus = IBig::from(p.pow(k));
    let lifting = input.pick(&[Lifting::Newton, Lifting::Hensel]);
    let found = adic::inverse_with(&a, &p.clone().into(), k as u64, lifting, None);
    match &found {
        Ok(x) => assert!(*x == x.rem_euclid(&modulus) && (&a * x - 1) % &modulus == 0.into()),
        Err(error) => assert!(*error == Error::NotInvertible && !is_unit),
    }
    let b = UBig::try_from(a.rem_euclid(modulus)).unwrap();
    let plain = quorem_ring::Adic::new(p).unwrap().inverse(&b, k as u64);
    assert!(plain.ok().map(IBig::from) == found.ok());
}
