//! Division from the low end: quotients and inverses modulo a power of B, by an odd divisor.
//!
//! No digit of such a quotient is an estimate, so nothing is ever corrected.

use quorem_fft::{Factor, Plan};
use quorem_limb::{
    Context, Result, Scratch, add_limb, copy_padded, negate, sub_assign, sub_mul_row,
};

/// A way to find an inverse modulo a power. Both give the same result.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Lifting {
    /// Newton's iteration, which doubles the correct digits at each step.
    #[default]
    Newton,
    /// Hensel's long division, which fixes one digit at each step, in quadratic time.
    Hensel,
}

/// 1/d mod B. The seed is right to 5 bits, and each step squares the residual h.
#[inline(always)]
fn invert_limb(d: u64) -> u64 {
    let mut x = d.wrapping_mul(3) ^ 2;
    let mut h = 1u64.wrapping_sub(d.wrapping_mul(x));
    for _ in 0..4 {
        (x, h) = (x.wrapping_mul(h.wrapping_add(1)), h.wrapping_mul(h));
    }
    x
}

/// `q = q/d mod B^q.len()`, by Hensel's long division.
#[inline]
fn long_division(cx: &Context, q: &mut [u64], d: &[u64]) {
    let (x, mut pending) = (invert_limb(d[0]), false);
    for i in 0..q.len().saturating_sub(1) {
        let (digit, len) = (q[i].wrapping_mul(x), d.len().min(q.len() - i));
        let borrow = sub_mul_row(cx.cpu, &mut q[i..i + len], &d[..len], digit);
        q[i] = digit;
        if let Some(above) = q.get_mut(i + len) {
            let (rest, first) = above.overflowing_sub(borrow);
            let (rest, second) = rest.overflowing_sub(pending.into());
            (*above, pending) = (rest, first | second);
        }
    }
    if let Some(last) = q.last_mut() {
        *last = last.wrapping_mul(x);
    }
}

/// `x = 1/d mod B^x.len()`, where `x` is not empty.
pub fn inverse(cx: &Context, x: &mut [u64], d: &[u64], lifting: Lifting) -> Result {
    let (p, d) = (x.len(), &d[..d.len().min(x.len())]);
    if lifting == Lifting::Hensel || p < cx.thresholds.adic_newton.max(2) {
        copy_padded(x, &[1]);
        long_division(cx, x, d);
        return Ok(());
    }
    // With d·x = 1 + Bʰ·e, the step is x ← x - Bʰ·x·e.
    let (low, high) = x.split_at_mut(p.div_ceil(2));
    inverse(cx, low, d, lifting)?;
    let half = Factor::scratch(cx, plan(cx, p), low)?;
    let e = excess(cx, &half, d, &[1], p)?;
    half.mul(cx, high, &e[low.len()..])?;
    negate(high);
    Ok(())
}

/// `q = q/d mod B^q.len()`. The inverse to half the length gives the quotient in two halves.
#[inline]
pub fn divide(cx: &Context, q: &mut [u64], d: &[u64]) -> Result {
    let (p, d) = (q.len(), &d[..d.len().min(q.len())]);
    if d.len() < cx.thresholds.adic_newton.max(2) {
        long_division(cx, q, d);
        return Ok(());
    }
    let (h, plan) = (p.div_ceil(2), plan(cx, p));
    let mut low = cx.take(h)?;
    inverse(cx, &mut low, d, Lifting::Newton)?;
    let x = Factor::scratch(cx, plan, &low)?;
    x.mul(cx, &mut low, &q[..h])?;
    let e = excess(cx, &Factor::scratch(cx, plan, &low)?, d, q, p)?;
    q[..h].copy_from_slice(&low);
    x.mul(cx, &mut q[h..], &e[h..])?;
    negate(&mut q[h..]);
    Ok(())
}

/// For half of `p` limbs by `p`. The product of two halves does not wrap.
fn plan(cx: &Context, p: usize) -> Plan {
    Plan::residual(cx, p.div_ceil(2), p, p + 3)
}

/// `half`·`d` - `a` mod B^`p`, whose low half is known to be zero and is not written.
///
/// The top of the product wraps onto that half, but stays clear of its highest limb, so rounding
/// at its top takes it off again.
fn excess<'a>(
    cx: &'a Context,
    half: &Factor<Scratch>,
    d: &[u64],
    a: &[u64],
    p: usize,
) -> Result<Scratch<'a>> {
    let (h, mut e) = (p.div_ceil(2), cx.take(p)?);
    half.mul(cx, &mut e, d)?;
    sub_assign(&mut e, a);
    add_limb(&mut e[h - 1..], 1 << 63);
    assert!(e[h - 1].abs_diff(1 << 63) <= 1, "the low half cancels");
    Ok(e)
}
