//! Integer roots of every degree, with their remainders.
#![no_main]

use ibig::IBig;
use quorem::Error;
use quorem_fuzz::{Input, Output, limbs, reference, steer};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let input = &mut Input::new(bytes);
    steer(input);
    let degree = if input.flag() { input.size(5000) } else { 2 };
    let a = reference::radicand(input, degree, if degree == 2 { 2000 } else { 400 });
    let (s, r) = quorem::root_rem(&a, degree as u32).unwrap();
    assert!(reference::is_root(&a, degree, &s, &r));

    if degree == 2 {
        let a = limbs(&a);
        let mut rest = Output::new(a.len().div_ceil(2) + 1);
        let root = Output::of(a.len().div_ceil(2), |s| quorem::limbs::sqrt_rem(s, &mut rest, &a));
        assert!(root == s && rest.value() == r);
    } else if degree % 2 == 1 || a.bit_len() == 0 {
        let expected = (-IBig::from(s), -IBig::from(r));
        assert!(quorem::root_rem(&-IBig::from(a), degree as u32) == Ok(expected));
    } else {
        assert!(quorem::root_rem(&-IBig::from(a), degree as u32) == Err(Error::EvenRootOfNegative));
    }
});
