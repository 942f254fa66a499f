//! Newton's iteration for the reciprocal: x ← x + x·(1 - δx).
//!
//! The divisor is read as the fraction δ = d / Bⁿ. Its reciprocal to precision p is an integer X
//! of p + 1 limbs with 0 < B^p/δ - X ≤ [`RECIPROCAL_ERROR`].
//!
//! "Newton's reciprocal" in `docs/algorithms.md` has the proof. Knuth, section 4.3.3, has the
//! method.

use crate::divide::estimate_by_long_division;
use quorem_fft::{Plan, Spectrum};
use quorem_limb::{
    Context, Result, Scratch, Settings, add_assign, copy_in_parallel, join, sub_limb, trim,
};

/// The most that a reciprocal falls short by, in units of its last place.
pub const RECIPROCAL_ERROR: u64 = 4;

/// A step squares the error and has a limb to spare, so it recovers from this much.
pub const TOLERATED_ERROR: u64 = 1 << 16;

/// The precisions on the way to `p`, from `p` down. Each is just under twice the next, and the
/// last is found by long division.
#[doc(hidden)]
pub fn precisions(settings: &Settings, p: usize) -> impl Iterator<Item = usize> + use<> {
    let least = settings.thresholds.reciprocal.max(3);
    core::iter::successors(Some(p), move |&p| (p >= least).then_some(p / 2 + 1))
}

/// Writes the reciprocal of `d` to precision `x.len() - 1`.
pub fn reciprocal(cx: &Context, x: &mut [u64], d: &[u64]) -> Result {
    let p = x.len() - 1;
    // The limbs that are dropped would change the result by less than 1/B.
    let d = &d[d.len().saturating_sub(p + 3)..];
    let Some(h) = precisions(cx, p).nth(1) else {
        let mut ones = cx.take(d.len() + p)?;
        ones.fill(u64::MAX);
        estimate_by_long_division(cx, x, &ones, d)?;
        sub_limb(x, 2);
        return Ok(());
    };
    let plan = step_plan(cx, p);
    cx.reserve(plan.scratch_len() + 3 * plan.residual_len());
    reciprocal(cx, &mut x[p - h..], d)?;
    newton_step(cx, &Spectrum::scratch(cx, plan, &x[p - h..])?, RECIPROCAL_ERROR, x, d)
}

/// One length serves both products of the step to precision `p`, so x is transformed once.
pub fn step_plan(settings: &Settings, p: usize) -> Plan {
    Plan::residual(settings, p / 2 + 2, p + 4, p + 6)
}

/// Doubles the precision of a reciprocal, which is in the top limbs of `x` and in `half`.
/// It falls short by up to `error`, which is at most [`TOLERATED_ERROR`], and which this asserts.
/// `d` has at most `x.len() + 2` limbs.
pub fn newton_step(
    cx: &Context,
    half: &Spectrum<Scratch>,
    error: u64,
    x: &mut [u64],
    d: &[u64],
) -> Result {
    let p = x.len() - 1;
    let t = d.len();
    let h = p / 2 + 1;
    debug_assert!(error <= TOLERATED_ERROR);

    // e = 1 - δx, which is positive and short: its top h limbs cancel.
    let mut e = cx.take(half.plan().residual_len())?;
    half.residual(cx, &mut e, &[(t + h, &[1])], d)?;
    let most = (u128::from(d[t - 1]) + 1) * u128::from(error);
    assert!(trim(&e).len() <= t + 1 && join(e[t], e[t - 1]) < most, "the last step met its bound");

    // x·e, from as much of e as reaches the last place.
    let dropped = (t + h).saturating_sub(p + 2);
    let e = &e[dropped..=t];
    let mut product = cx.take(h + 1 + e.len())?;
    half.mul(cx, &mut product, e)?;
    let (below, above) = product[t + 2 * h - p - dropped..].split_at(p - h);
    copy_in_parallel(cx, &mut x[..p - h], below)?;
    add_assign(&mut x[p - h..], above);
    sub_limb(x, 1);
    Ok(())
}

/// About the time of a reciprocal, in the units of [`Plan::cost`]: five transforms for the last
/// step, and as much again for all before it.
pub fn cost(settings: &Settings, p: usize) -> u64 {
    if p < settings.thresholds.reciprocal {
        return 5 * Plan::whole(settings, p / 2, p / 2).cost();
    }
    10 * step_plan(settings, p).cost()
}
