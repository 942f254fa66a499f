//! Chooses among the products that need no transform.

mod karatsuba;
mod schoolbook;
mod toom;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use crate::simd::{self, Multiplier};
use crate::window::{self, SET, WIDTH};
use crate::{Context, Cpu, Result, Settings, Thresholds, fixed, mul_wide, split};

pub use schoolbook::square as schoolbook_square;

/// Whether `a` and `b` are the same slice, so that their product can be had as a square.
#[inline]
pub fn is_square(a: &[u64], b: &[u64]) -> bool {
    core::ptr::eq(a, b)
}

/// Up to this many limbs in each operand, the schoolbook is the fastest on every processor.
pub const SHORT_PRODUCT: usize = 16;

/// Whether operands of these lengths are not empty, and [`mul_short`] is the fastest for them on
/// this processor.
#[inline(always)]
pub fn is_short_product(a_len: usize, b_len: usize, is_square: bool) -> bool {
    /// Bounds the time and the stack under any thresholds.
    const LONGEST: usize = 3 * SHORT_PRODUCT;
    let limit = || {
        let Thresholds { karatsuba, karatsuba_square, simd_mul, simd_square, .. } =
            *Settings::current().thresholds;
        if is_square { karatsuba_square.min(simd_square) } else { karatsuba.min(simd_mul) }
    };
    let longer = a_len.max(b_len);
    a_len.min(b_len) > 0 && (longer <= SHORT_PRODUCT || longer <= LONGEST && longer < limit())
}

/// As [`mul`], with no scratch, where [`is_short_product`] holds.
#[inline(always)]
pub fn mul_short(cpu: Cpu, p: &mut [u64], a: &[u64], b: &[u64]) {
    if let ([low, high], [a], [b]) = (&mut *p, a, b) {
        (*high, *low) = split(mul_wide(*a, *b));
    } else if let ([p0, p1, p2, p3], &[a0, a1], &[b0, b1]) = (&mut *p, a, b) {
        let (low, high) = fixed::times(&[a0, a1], b0);
        let (second, top) = fixed::times(&[a0, a1], b1);
        let mut sum = [second[0], second[1], top];
        fixed::add(&mut sum, &[low[1], high, 0], false);
        [*p0, *p1, *p2, *p3] = [low[0], sum[0], sum[1], sum[2]];
    } else if a.len() <= WIDTH && b.len() <= WIDTH {
        window::product(cpu, p, a, b);
    } else if is_square(a, b) {
        schoolbook::square(cpu, p, a);
    } else if b.len() <= WIDTH {
        window::short_strip::<SET>(cpu, p, a, b);
    } else if a.len() <= WIDTH {
        window::short_strip::<SET>(cpu, p, b, a);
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
        Ok(())
    } else if is_square(a, b) {
        square(cx, p, a)
    } else {
        product(cx, p, a, b)
    }
}

/// `b` is the shorter, and is not empty.
#[inline(always)]
fn product(cx: &Context, p: &mut [u64], a: &[u64], b: &[u64]) -> Result {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if let Some(multiplier) = multiplier_for(cx, cx.thresholds.simd_mul, a, b) {
        if b.len() >= cx.thresholds.simd_karatsuba.max(2) && 2 * a.len() < 3 * b.len() {
            return karatsuba::mul(cx, p, a, b);
        }
        return crate::with_radix!(multiplier, radix => simd::mul_low(radix, cx, p, a, b));
    }
    if b.len() < cx.thresholds.karatsuba.max(2) {
        schoolbook::mul(cx.cpu, p, a, b);
        Ok(())
    } else {
        by_pieces(cx, p, a, b)
    }
}

/// Chooses the pieces by the ratio of the lengths.
#[inline(never)]
fn by_pieces(cx: &Context, p: &mut [u64], a: &[u64], b: &[u64]) -> Result {
    let Thresholds { toom, toom_square, toom_unbalanced, .. } = *cx.thresholds;
    // The values of the pieces are a limb longer than those, and must be shorter than `b`.
    if b.len() < 5 {
        return karatsuba::mul(cx, p, a, b);
    }
    let toom = if is_square(a, b) { toom_square } else { toom };
    if 4 * a.len() < 5 * b.len() {
        if b.len() >= toom && toom::fits_3_by_3(a.len(), b.len()) {
            return toom::mul_3_by_3(cx, p, a, b);
        }
    } else if b.len() >= toom_unbalanced
        && 4 * a.len() < 7 * b.len()
        && let Some(k) = toom::piece_for_3_by_2(a.len(), b.len())
    {
        return toom::mul_3_by_2(cx, p, a, b, k);
    }
    karatsuba::mul(cx, p, a, b)
}

#[inline(always)]
fn square(cx: &Context, p: &mut [u64], a: &[u64]) -> Result {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if let Some(multiplier) = multiplier_for(cx, cx.thresholds.simd_square, a, a) {
        if 2 * a.len() / 3 >= cx.thresholds.simd_karatsuba.max(2) {
            return karatsuba::mul(cx, p, a, a);
        }
        return crate::with_radix!(multiplier, radix => simd::square(radix, cx, p, a));
    }
    if a.len() < cx.thresholds.karatsuba_square.clamp(2, schoolbook::MAX_SQUARE) {
        schoolbook::square(cx.cpu, p, a);
        Ok(())
    } else {
        by_pieces(cx, p, a, a)
    }
}

/// `p = a·b mod B^p.len()` in quadratic time, with none of the work above the top of `p`.
pub fn mul_low(cx: &Context, p: &mut [u64], a: &[u64], b: &[u64]) -> Result {
    let (a, b) = (&a[..a.len().min(p.len())], &b[..b.len().min(p.len())]);
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if let Some(multiplier) = multiplier_for(cx, cx.thresholds.simd_mul, a, b) {
        return crate::with_radix!(multiplier, radix => simd::mul_low(radix, cx, p, a, b));
    }
    schoolbook::mul_low(cx.cpu, p, a, b);
    Ok(())
}

/// The vector kernels, if they repay the conversion of these operands.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[inline]
fn multiplier_for(
    cx: &Context,
    threshold: usize,
    long: &[u64],
    short: &[u64],
) -> Option<Multiplier> {
    let pays = Thresholds::reached(threshold, long.len(), short.len());
    Multiplier::new(cx.cpu).filter(|_| pays && short.len() <= simd::MAX_LIMBS)
}
