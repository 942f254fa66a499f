//! Chooses among the products that need no transform.

mod karatsuba;
mod schoolbook;

#[cfg(target_arch = "x86_64")]
use crate::simd::{self, Multiplier};
use crate::{Context, Result};

/// Whether `a` and `b` are the same slice, so that their product can be had as a square.
#[inline]
pub fn is_square(a: &[u64], b: &[u64]) -> bool {
    core::ptr::eq(a, b)
}

/// `p = a·b`, where `p` is as long as `a` and `b` together.
pub fn mul(cx: &Context, p: &mut [u64], a: &[u64], b: &[u64]) -> Result {
    assert_eq!(p.len(), a.len() + b.len());
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    #[cfg(target_arch = "x86_64")]
    if let Some(multiplier) = multiplier_for(cx, a, b) {
        return crate::with_radix!(multiplier, radix => simd::mul_low(radix, cx, p, a, b));
    }
    if b.is_empty() {
        p.fill(0);
    } else if b.len() >= cx.thresholds.karatsuba.max(2) {
        karatsuba::mul(cx, p, a, b)?;
    } else if b.len() >= cx.thresholds.square && is_square(a, b) {
        schoolbook::square(cx.cpu, p, a);
    } else {
        schoolbook::mul(cx.cpu, p, a, b);
    }
    Ok(())
}

/// `p = a·b mod B^p.len()` in quadratic time, with none of the work above the top of `p`.
pub fn mul_low(cx: &Context, p: &mut [u64], a: &[u64], b: &[u64]) -> Result {
    let (a, b) = (&a[..a.len().min(p.len())], &b[..b.len().min(p.len())]);
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    #[cfg(target_arch = "x86_64")]
    if let Some(multiplier) = multiplier_for(cx, a, b) {
        return crate::with_radix!(multiplier, radix => simd::mul_low(radix, cx, p, a, b));
    }
    schoolbook::mul_low(cx.cpu, p, a, b);
    Ok(())
}

/// The vector kernels, if they repay the conversion of these operands. They do all the work of a
/// product for a square too.
#[cfg(target_arch = "x86_64")]
#[inline]
fn multiplier_for(cx: &Context, long: &[u64], short: &[u64]) -> Option<Multiplier> {
    let len = if is_square(long, short) { short.len() / 2 } else { short.len() };
    let pays = crate::Thresholds::reached(cx.thresholds.simd_mul, long.len(), len);
    Multiplier::new(cx.cpu).filter(|_| pays && short.len() <= simd::MAX_LIMBS)
}
