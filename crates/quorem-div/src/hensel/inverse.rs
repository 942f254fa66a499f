//! Division from the low end: quotients and inverses modulo a power of B, by an odd divisor.
//!
//! No limb of such a quotient is an estimate, so nothing is ever corrected.

use crate::basecase::preinverse::invert_limb;
use quorem_fft::{Plan, Spectrum};
use quorem_limb::fixed::{array, limb, store_all};
use quorem_limb::{
    Context, Cpu, Demand, Result, Scratch, add_limb, add_mul_row, complement, copy_padded,
    mul_wide, negate, split, sub_assign, work,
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

/// `q = q/d mod B^q.len()`, by Hensel's long division. Call this inside [`Cpu::run`].
#[inline(always)]
fn long_division(cpu: Cpu, q: &mut [u64], d: &[u64]) {
    let x = invert_limb(d[0]);
    let mut pending = false;
    complement(q);
    let mut rest = q;
    while rest.len() > d.len() {
        let q_limb = (!rest[0]).wrapping_mul(x);
        let (row, above) = rest.split_at_mut(d.len());
        let carry = add_mul_row(cpu, row, d, q_limb, 0);
        let (sum, first) = above[0].overflowing_add(carry);
        let (sum, second) = sum.overflowing_add(pending.into());
        (rest[0], rest[d.len()], pending) = (q_limb, sum, first | second);
        rest = &mut rest[1..];
    }
    while rest.len() > TAIL {
        let q_limb = (!rest[0]).wrapping_mul(x);
        add_mul_row(cpu, rest, &d[..rest.len()], q_limb, 0);
        rest[0] = q_limb;
        rest = &mut rest[1..];
    }
    let a = array(
        #[inline(always)]
        |i| !limb(rest, i),
    );
    let tail = short_division::<TAIL>(
        a,
        array(
            #[inline(always)]
            |i| limb(d, i),
        ),
        x,
    );
    store_all(rest, tail);
}

/// The last limbs of a quotient, for which a row would be all overhead.
const TAIL: usize = 4;

/// `a/d mod B^N` in registers, where `x` is 1/d mod B.
#[inline(always)]
pub fn short_division<const N: usize>(mut a: [u64; N], d: [u64; N], x: u64) -> [u64; N] {
    for i in 0..N {
        a[i] = a[i].wrapping_mul(x);
        let q_limb = a[i];
        let mut borrow = split(mul_wide(a[i], d[0])).0;
        for j in i + 1..N {
            let (high, low) = split(mul_wide(q_limb, d[j - i]) + u128::from(borrow));
            let under;
            (a[j], under) = a[j].overflowing_sub(low);
            borrow = high + u64::from(under);
        }
    }
    a
}

/// `x = 1/d mod B^x.len()`, where `x` is not empty.
pub fn inverse(cx: &Context, x: &mut [u64], d: &[u64], lifting: Lifting) -> Result {
    let p = x.len();
    let d = &d[..d.len().min(x.len())];
    if lifting == Lifting::Hensel || p < cx.thresholds.hensel_newton.max(2) {
        copy_padded(x, &[1]);
        cx.cpu.run(
            #[inline(always)]
            |cpu| long_division(cpu, x, d),
        );
        return Ok(());
    }
    let _budget = cx.budget(Demand::new(3 * p, work::transforms(10, p)))?;
    // With d·x = 1 + Bʰ·e, the step is x ← x - Bʰ·x·e.
    let (low, high) = x.split_at_mut(p.div_ceil(2));
    inverse(cx, low, d, lifting)?;
    let half = Spectrum::scratch(cx, plan(cx, p), low)?;
    let e = high_residual(cx, &half, d, &[1], p)?;
    half.mul(cx, high, &e[low.len()..])?;
    negate(high);
    Ok(())
}

/// `q = q/d mod B^q.len()`, where `d` is no longer than `q`. Call this inside [`Cpu::run`].
#[inline(always)]
pub fn divide(cx: &Context, cpu: Cpu, q: &mut [u64], d: &[u64]) -> Result {
    if d.len() >= cx.thresholds.hensel_newton.max(2) {
        return by_inverse(cx, q, d);
    }
    long_division(cpu, q, d);
    Ok(())
}

/// The inverse to half the length gives the quotient in two halves.
#[inline(never)]
fn by_inverse(cx: &Context, q: &mut [u64], d: &[u64]) -> Result {
    let p = q.len();
    let h = p.div_ceil(2);
    let plan = plan(cx, p);
    let mut low = cx.take(h)?;
    inverse(cx, &mut low, d, Lifting::Newton)?;
    let x = Spectrum::scratch(cx, plan, &low)?;
    x.mul(cx, &mut low, &q[..h])?;
    let e = high_residual(cx, &Spectrum::scratch(cx, plan, &low)?, d, q, p)?;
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
fn high_residual<'a>(
    cx: &'a Context,
    half: &Spectrum<Scratch>,
    d: &[u64],
    a: &[u64],
    p: usize,
) -> Result<Scratch<'a>> {
    let h = p.div_ceil(2);
    let mut e = cx.take(p)?;
    half.mul(cx, &mut e, d)?;
    sub_assign(&mut e, a);
    add_limb(&mut e[h - 1..], 1 << 63);
    assert!(e[h - 1].abs_diff(1 << 63) <= 1, "the low half cancels");
    Ok(e)
}
