//! Chooses among the products that need no transform.

#[cfg(target_arch = "x86_64")]
use crate::ifma::{self, Ifma};
use crate::{Context, Result, karatsuba, schoolbook};

/// From this many limbs, the halved rows of a square repay its extra pass.
const SQUARE_FROM: usize = 8;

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
    if let Some(ifma) = ifma_for(cx, a.len(), b.len()) {
        return ifma::mul_low(ifma, cx, p, a, b);
    }
    if b.is_empty() {
        p.fill(0);
    } else if b.len() >= cx.thresholds.karatsuba.max(2) {
        karatsuba::mul(cx, p, a, b)?;
    } else if b.len() >= SQUARE_FROM && is_square(a, b) {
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
    if let Some(ifma) = ifma_for(cx, a.len(), b.len()) {
        return ifma::mul_low(ifma, cx, p, a, b);
    }
    schoolbook::mul_low(cx.cpu, p, a, b);
    Ok(())
}

/// The radix-2^52 kernels, if they repay the conversion of these operands.
#[cfg(target_arch = "x86_64")]
#[inline]
fn ifma_for(cx: &Context, long: usize, short: usize) -> Option<Ifma> {
    let pays = crate::Thresholds::reached(cx.thresholds.ifma_mul, long, short);
    Ifma::new(cx.cpu).filter(|_| pays && short <= ifma::MAX_LIMBS)
}
