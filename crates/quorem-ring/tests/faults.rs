//! Lack of memory is an error value, for coefficients that are not ibig's.
#![cfg(target_os = "linux")]

use quorem_ring::{Error, Polynomial, WordModulus};
use quorem_testkit::Rng;
use quorem_testkit::shortage::{Refusing, at_every_point, digest};

#[global_allocator]
static ALLOCATOR: Refusing = Refusing;

#[test]
fn polynomials_modulo_a_word_report_a_refusal() {
    let mut values = Rng::new(33).uniform_limbs(300);
    // Any other end would be inverted as one of ibig's integers.
    (values[0], values[99]) = (1, 1);
    let job = || {
        let over = WordModulus::new(998_244_353)?;
        let of = |len| Polynomial::new(over, values[..len].iter().copied());
        let a = of(300)?;
        let b = of(100)?;
        let (q, r) = a.div_rem(&b)?;
        let (_, same) = a.long_div_rem(&b)?;
        b.inverse(150)?.mul(&q)?.add(&r)?.add(&same)?.coefficients().map(digest)
    };
    at_every_point("polynomials", &[], || {
        job()
            .inspect_err(|&error| assert_eq!(error, Error::Integer(quorem::Error::OutOfMemory)))
            .ok()
    });
}
