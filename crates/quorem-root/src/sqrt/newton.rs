//! The square root by two coupled Newton iterations: s ← s + (a - s²)·x/2, and x toward 1/s.
//!
//! Each level costs the reciprocal one step, where a division would start it afresh.
//!
//! A root to p limbs is within 2 of √a scaled to p limbs. If the top limb of a is small, that of
//! the root is too, and holds as little as one bit: all the lengths here allow for that.
//! "The square root" in `docs/algorithms.md` has the proof.

use quorem_div::{TOLERATED_ERROR, newton_step, reciprocal, step_plan};
use quorem_fft::{Plan, Spectrum, square_residual};
use quorem_limb::{
    Context, Demand, Result, Scratch, add_assign, add_limb, add_to, compare, negate, shift_right,
    sub_assign, sub_limb, trim, work,
};

/// The shortest root that a step can reach.
pub const LEAST: usize = 10;
/// The limbs that the root has beyond the precision of its reciprocal.
const GUARD: usize = 3;

/// As [`super::sqrt_rem`].
pub fn sqrt_rem(cx: &Context, s: &mut [u64], r: &mut [u64], a: &[u64]) -> Result {
    let n = s.len();
    let plan = step_plan(cx, n);
    let _budget = cx.budget(Demand::new(4 * n, work::transforms(14, n)))?;
    cx.reserve(plan.scratch_len() + 4 * plan.residual_len());
    approximate(cx, s, None, a)?;
    let mut rest = residual(cx, s, a)?;
    let rest = &mut rest[..=n];
    // s² - (s - 1)² = s + (s - 1)
    for _ in 0..2 {
        if rest[n] >> 63 == 1 {
            add_assign(rest, s);
            sub_limb(s, 1);
            add_assign(rest, s);
        }
    }
    for _ in 0..3 {
        r[n] = add_to(&mut r[..n], s, s).into();
        if compare(rest, r).is_le() {
            r.copy_from_slice(rest);
            return Ok(());
        }
        sub_assign(rest, r);
        sub_limb(rest, 1);
        add_limb(s, 1);
    }
    unreachable!("the root needs at most two corrections")
}

/// a - s², in two's complement, which is under 8s in magnitude.
fn residual<'a>(cx: &'a Context, s: &[u64], a: &[u64]) -> Result<Scratch<'a>> {
    let plan = Plan::residual(cx, s.len(), s.len(), s.len() + 1);
    let mut rest = cx.take(plan.residual_len())?;
    square_residual(cx, plan, &mut rest, &[(0, a)], s)?;
    Ok(rest)
}

/// Writes the root of `a` to within 2, and if asked its reciprocal, to [`GUARD`] limbs less.
fn approximate(cx: &Context, s: &mut [u64], x: Option<&mut [u64]>, a: &[u64]) -> Result {
    let n = s.len();
    let p = n - GUARD;
    if x.is_some() && n < (cx.thresholds.sqrt_newton / 2).max(LEAST) {
        super::sqrt_rem(cx, s, &mut cx.take(n + 1)?, a)?;
        return x.map_or(Ok(()), |x| reciprocal(cx, x, s));
    }
    let h = p / 2 + 1;
    let l = p - h;
    let wanted = x.is_some();
    let mut own = None;
    let x = match x {
        Some(x) => x,
        None => &mut own.insert(cx.take(h + 1)?)[..],
    };
    let start = x.len() - (h + 1);
    approximate(cx, &mut s[l..], Some(&mut x[start..]), &a[2 * l..])?;
    // The new limbs of s move its reciprocal by under 4/B. This keeps x short of it.
    sub_limb(&mut x[start..], 1);

    let mut rest = residual(cx, &s[l..], &a[2 * l..])?;
    let half = Spectrum::scratch(cx, step_plan(cx, p), &x[start..])?;
    add_correction(cx, s, &mut rest[..=n - l], &half, l)?;
    drop(rest);
    if wanted { newton_step(cx, &half, TOLERATED_ERROR, x, s) } else { Ok(()) }
}

/// Adds Bˡ·`rest`/2s to the root s, of which the low `l` limbs are new. `half` is 1/s.
fn add_correction(
    cx: &Context,
    s: &mut [u64],
    rest: &mut [u64],
    half: &Spectrum<Scratch>,
    l: usize,
) -> Result {
    let h = rest.len() - 1 - GUARD;
    let negative = rest[h + GUARD] >> 63 == 1;
    if negative {
        negate(rest);
    }
    // With k = h + GUARD limbs in the old root, 1/s is `half`/B^(h+k).
    let dropped = h + GUARD - l - 2;
    let rest = &rest[dropped..];
    let mut product = cx.take(h + 1 + rest.len())?;
    half.mul(cx, &mut product, rest)?;
    let mut correction = cx.take(l + 2)?;
    shift_right(&mut correction, &product[h + 2..], 1);
    s[..l].fill(0);
    // The true root has n limbs, the top one not zero, so going past either end is no nearer.
    if negative && (sub_assign(s, trim(&correction)) || s[s.len() - 1] == 0) {
        s.fill(0);
        s[s.len() - 1] = 1;
    } else if !negative && add_assign(s, trim(&correction)) {
        s.fill(u64::MAX);
    }
    Ok(())
}
