//! quorem's operations on random operands of `n` limbs, ready to be timed.

use crate::timing::Job;
use quorem_div::{Divisor, Lifting};
use quorem_limb::{Context, Result, Settings};
use quorem_radix::Base;
use quorem_testkit::Rng;
use std::hint::black_box;

/// Makes a job for a size. The operands depend on the size alone.
pub type Maker = fn(Settings, usize) -> Job<'static>;

/// How many sets of operands take turns, so that no branch predictor learns them.
pub fn sets_for(limbs: usize) -> usize {
    (4096 / limbs).clamp(1, 64)
}

/// A job that goes round the calls that `make` sets up, each under a context of its own.
fn rotating<Call: FnMut(&Context) -> Result + 'static>(
    settings: Settings,
    n: usize,
    make: impl Fn(&mut Rng) -> Call,
) -> Job<'static> {
    let mut rng = Rng::new(n as u64);
    let mut calls: Vec<Call> = (0..sets_for(n)).map(|_| make(&mut rng)).collect();
    let mut next = 0;
    Box::new(move || {
        black_box(&mut calls[next])(&Context::new(settings)).expect("there is enough memory");
        next = if next + 1 == calls.len() { 0 } else { next + 1 };
    })
}

/// n limbs by n.
pub fn product(settings: Settings, n: usize) -> Job<'static> {
    rotating(settings, n, |rng| {
        let (a, b, mut p) = (rng.uniform_limbs(n), rng.uniform_limbs(n), vec![0; 2 * n]);
        move |cx| quorem_fft::mul(cx, &mut p, &a, &b)
    })
}

/// Quotient and remainder, by a divisor of `n` limbs under a dividend that is `extra` longer.
pub fn division(settings: Settings, extra: usize, n: usize) -> Job<'static> {
    rotating(settings, n + extra, |rng| {
        let (a, d) = (rng.uniform_limbs(n + extra), rng.uniform_limbs(n));
        let (mut q, mut r) = (vec![0; extra + 1], vec![0; n]);
        move |cx| quorem_div::div_rem(cx, &mut q, &mut r, &a, &d)
    })
}

/// The quotient alone of 2n limbs by n.
pub fn quotient(settings: Settings, n: usize) -> Job<'static> {
    rotating(settings, n, |rng| {
        let (a, d, mut q) = (rng.uniform_limbs(2 * n), rng.uniform_limbs(n), vec![0; n + 1]);
        move |cx| quorem_div::div(cx, &mut q, &a, &d)
    })
}

/// 2n limbs by a prepared divisor of n.
pub fn prepared(settings: Settings, n: usize) -> Job<'static> {
    rotating(settings, n, |rng| {
        let divisor = Divisor::new(&Context::new(settings), &rng.uniform_limbs(n));
        let divisor = divisor.expect("there is enough memory");
        let (a, mut q, mut r) = (rng.uniform_limbs(2 * n), vec![0; n + 1], vec![0; n]);
        move |cx| divisor.div_rem(cx, &mut q, &mut r, &a)
    })
}

/// The reciprocal of n limbs, to n limbs.
pub fn reciprocal(settings: Settings, n: usize) -> Job<'static> {
    rotating(settings, n, |rng| {
        let (d, mut x) = (rng.uniform_limbs(n), vec![0; n + 1]);
        move |cx| quorem_div::reciprocal(cx, &mut x, &d)
    })
}

/// An exact quotient of n limbs, by a divisor of n.
pub fn exact(settings: Settings, n: usize) -> Job<'static> {
    rotating(settings, n, |rng| {
        let (mut q, d, mut a) = (rng.uniform_limbs(n), rng.uniform_limbs(n), vec![0; 2 * n]);
        quorem_fft::mul(&Context::current(), &mut a, &q, &d).expect("there is enough memory");
        q.push(0);
        move |cx| quorem_div::div_exact(cx, &mut q, &a, &d)
    })
}

/// An inverse modulo Bⁿ.
pub fn inverse(settings: Settings, n: usize) -> Job<'static> {
    rotating(settings, n, |rng| {
        let (mut d, mut x) = (rng.uniform_limbs(n), vec![0; n]);
        d[0] |= 1;
        move |cx| quorem_div::inverse(cx, &mut x, &d, Lifting::Newton)
    })
}

/// A square root of n limbs, with its remainder.
pub fn square_root(settings: Settings, n: usize) -> Job<'static> {
    rotating(settings, n, |rng| {
        let (a, mut s, mut r) = (rng.uniform_limbs(2 * n), vec![0; n], vec![0; n + 1]);
        move |cx| quorem_root::sqrt_rem(cx, &mut s, &mut r, &a)
    })
}

/// n limbs to decimal and back.
pub fn decimal_and_back(settings: Settings, n: usize) -> Job<'static> {
    let base = Base::new(10).expect("10 is a base");
    rotating(settings, n, |rng| {
        let a = rng.uniform_limbs(n);
        let mut text = vec![0; base.digits_for(&a)];
        let mut back = vec![0; base.limbs_for(text.len())];
        move |cx| {
            let len = quorem_radix::print(cx, &mut text, &a, base)?;
            quorem_radix::parse(cx, &mut back, &text[..len], base)
        }
    })
}
