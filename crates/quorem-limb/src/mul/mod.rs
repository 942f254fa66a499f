//! Chooses among the products that need no transform.

mod karatsuba;
mod schoolbook;

#[cfg(target_arch = "x86_64")]
use crate::simd::{self, Multiplier};
use crate::{Context, Cpu, Result, mul_wide, split};

/// Whether `a` and `b` are the same slice, so that their product can be had as a square.
#[inline]
pub fn is_square(a: &[u64], b: &[u64]) -> bool {
    core::ptr::eq(a, b)
}

/// Up to this many limbs in each operand, the schoolbook is the fastest on every processor.
pub const SHORT_PRODUCT: usize = 16;

/// As [`mul`], with no scratch, for operands that are not empty. `b` is the shorter, and has at most
/// [`SHORT_PRODUCT`] limbs.
#[inline(always)]
pub fn mul_short(cpu: Cpu, p: &mut [u64], a: &[u64], b: &[u64]) {
    if let ([low, high], [a], [b]) = (&mut *p, a, b) {
        (*high, *low) = split(mul_wide(*a, *b));
    } else if is_square(a, b) {
        schoolbook::square(cpu, p, a);
    } else {
        schoolbook::mul(cpu, p, a, b);
    }
}

/// `p = a·b`, where `p` is as long as `a` and `b` together.
pub fn mul(cx: &Context, p: &mut [u64], a: &[u64], b: &[u64]) -> Result {
    assert_eq!(p.len(), a.len() + b.len());
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    if b.is_empty() {
        p.fill(0);
        return Ok(());
    } else if is_square(a, b) {
        return square(cx, p, a);
    }
    #[cfg(target_arch = "x86_64")]
    if let Some(multiplier) = multiplier_for(cx, cx.thresholds.simd_mul, a, b) {
        return crate::with_radix!(multiplier, radix => simd::mul_low(radix, cx, p, a, b));
    }
    if b.len() < cx.thresholds.karatsuba.max(2) {
        schoolbook::mul(cx.cpu, p, a, b);
        Ok(())
    } else {
        karatsuba::mul(cx, p, a, b)
    }
}

fn square(cx: &Context, p: &mut [u64], a: &[u64]) -> Result {
    #[cfg(target_arch = "x86_64")]
    if let Some(multiplier) = multiplier_for(cx, cx.thresholds.simd_square, a, a) {
        return crate::with_radix!(multiplier, radix => simd::square(radix, cx, p, a));
    }
    if a.len() < cx.thresholds.karatsuba_square.clamp(2, schoolbook::MAX_SQUARE) {
        schoolbook::square(cx.cpu, p, a);
        Ok(())
    } else {
        karatsuba::mul(cx, p, a, a)
    }
}

/// `p = a·b mod B^p.len()` in quadratic time, with none of the work above the top of `p`.
pub fn mul_low(cx: &Context, p: &mut [u64], a: &[u64], b: &[u64]) -> Result {
    let (a, b) = (&a[..a.len().min(p.len())], &b[..b.len().min(p.len())]);
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    #[cfg(target_arch = "x86_64")]
    if let Some(multiplier) = multiplier_for(cx, cx.thresholds.simd_mul, a, b) {
        return crate::with_radix!(multiplier, radix => simd::mul_low(radix, cx, p, a, b));
    }
    schoolbook::mul_low(cx.cpu, p, a, b);
    Ok(())
}

/// The vector kernels, if they repay the conversion of these operands.
#[cfg(target_arch = "x86_64")]
#[inline]
fn multiplier_for(
    cx: &Context,
    threshold: usize,
    long: &[u64],
    short: &[u64],
) -> Option<Multiplier> {
    let pays = crate::Thresholds::reached(threshold, long.len(), short.len());
    Multiplier::new(cx.cpu).filter(|_| pays && short.len() <= simd::MAX_LIMBS)
}
