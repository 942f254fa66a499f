//! Exact division, roots and inverses: signs, reference values and errors.
#![cfg(feature = "ibig")]

use ibig::IBig;
use quorem::adic::{self, Lifting};
use quorem::real::{self, Iteration, Places};
use quorem::{Error, limbs};
use quorem_testkit::{Rng, big, dirty, power};

fn int(x: i128) -> IBig {
    IBig::from(x)
}

#[test]
fn exact_division_reports_a_remainder() {
    let mut rng = Rng::new(30);
    for _ in 0..3000 {
        let n = rng.size(50);
        let m = rng.size(50);
        let d = rng.number(n);
        let a = -IBig::from(big(&rng.dividend(&d, m)));
        let b = IBig::from(big(&d));
        let exact = &a % &b == int(0);
        assert_eq!(quorem::is_divisible(&a, &b), Ok(exact));
        assert_eq!(
            quorem::div_exact(&a, &b),
            if exact { Ok(&a / &b) } else { Err(Error::Inexact) }
        );
        assert_eq!(quorem::div_exact_trusted(&(&a * &b), &b), Ok(a));
    }
    assert_eq!([0, 1].map(|a| quorem::is_divisible(&int(a), &int(0))), [Ok(true), Ok(false)]);
    let mut q = dirty(2);
    assert_eq!((limbs::div_exact(&mut q, &[7, 1], &[3]), q), (Err(Error::Inexact), dirty(2)));
}

#[test]
fn roots_of_either_sign() {
    assert_eq!(quorem::sqrt_rem(&int(0)), Ok((int(0), int(0))));
    assert_eq!(quorem::sqrt_rem(&int(99)), Ok((int(9), int(18))));
    assert_eq!(quorem::root_rem(&int(-30), 3), Ok((int(-3), int(-3))));
    assert_eq!(quorem::root_rem(&int(-30), 1001), Ok((int(-1), int(-29))));
    assert_eq!(real::root(&int(-2), 3, Places::decimal(5)), Ok(int(-125_992)));
    assert_eq!(real::recip(&int(-8), Places::decimal(5)), Ok(int(-12_500)));
    assert_eq!(real::inverse_root(&int(2), 2, Places::bits(8)), Ok(int(181)));
    assert_eq!(real::root(&int(0), 5, Places::decimal(5)), Ok(int(0)));
}

#[test]
fn results_that_end_or_run_on() {
    let root =
        |a: IBig, b: IBig, m, places| Iteration::new().root((&a, &b), m, Places::decimal(places));
    let far = int(10).pow(5000);
    assert_eq!(root(int(1), int(4), 2, 3), Ok(int(500)));
    assert_eq!(root(&far - 1, far.clone(), 2, 6), Ok(int(999_999)));
    assert_eq!(root(&far + 1, far.clone(), 7, 6), Ok(int(1_000_000)));
    assert_eq!(root(int(1), int(1), u32::MAX, 5000), Ok(far.clone()));
    assert_eq!(root(int(1), far, 1, 10), Ok(int(0)));
    assert_eq!(root(int(2), int(1), u32::MAX, 24), Ok(int(1_000_000_000_161_385_904_247_235)));
}

#[test]
fn the_inverse_of_thirteen_step_by_step() {
    let traced = |lifting| {
        let mut steps = Vec::new();
        let mut trace = |step: adic::Step| steps.push((step.iterate[0], step.correct));
        assert_eq!(
            adic::inverse_with(&int(13), &int(2), 16, lifting, Some(&mut trace)),
            Ok(int(20165))
        );
        steps
    };
    assert_eq!(traced(Lifting::Newton), [(65525, 4), (63941, 8), (20165, 16)]);
    assert_eq!(
        traced(Lifting::Hensel),
        (2..=16).map(|k| (20165 % (1 << k), k)).collect::<Vec<_>>()
    );
    assert_eq!(adic::inverse(&int(-3), &int(10), 4), Ok(int(3333)));
    let mut x = dirty(5);
    limbs::inverse(&mut x, &[13]).unwrap();
    assert_eq!(big(&x) * 13u8 % power(5), big(&[1]));
}

#[test]
fn bad_requests_fail_at_once() {
    let one = int(1);
    // Near the limit on sizes, which is lower where addresses have 32 bits.
    let length: u64 = if usize::BITS < 64 { 10_000_000 } else { 1_000_000_000 };
    let huge = Places::decimal(length);
    let recip_of_three =
        |iteration: Iteration<IBig>| iteration.inverse_root((&int(3), &one), 1, huge);
    for start in [1, 0, -1].map(int) {
        assert_eq!(recip_of_three(Iteration::new().start((&start, &one))), Err(Error::Diverges));
    }
    assert_eq!(recip_of_three(Iteration::new().order(1)), Err(Error::InvalidOrder));
    assert_eq!(real::recip(&int(0), huge), Err(Error::DivisionByZero));
    assert_eq!(real::recip(&one, Places::decimal(u64::MAX)), Err(Error::TooLarge));
    assert_eq!(real::recip(&one, Places::in_base(1, 1)), Err(Error::InvalidBase));
    assert_eq!(real::root(&one, 0, huge), Err(Error::InvalidDegree));
    assert_eq!(quorem::root_rem(&one, 0), Err(Error::InvalidDegree));
    assert_eq!(quorem::sqrt_rem(&int(-1)), Err(Error::EvenRootOfNegative));
    for (a, p) in [(6, 2), (6, 9), (0, 5)] {
        assert_eq!(adic::inverse(&int(a), &int(p), length), Err(Error::NotInvertible));
    }
    assert_eq!(adic::inverse(&one, &int(0), 1), Err(Error::InvalidModulus));
    assert_eq!(adic::inverse(&one, &int(3), u64::MAX), Err(Error::TooLarge));
}
