//! Newton's reciprocal as the textbooks give it: x ← x·(2 - δx), by two whole products a step.
//!
//! It has the start and the precisions of [`quorem_div::reciprocal`], and the same symbols. It
//! keeps no transform and uses no wrap-around product, so the gap between the two is what those
//! gain.

use quorem_limb::{Context, Result, add_limb, negate};

/// Writes the reciprocal of `d` to precision `x.len() - 1`, within two units.
pub fn reciprocal(cx: &Context, x: &mut [u64], d: &[u64]) -> Result {
    let p = x.len() - 1;
    let Some(h) = quorem_div::precisions(cx, p).nth(1) else {
        return quorem_div::reciprocal(cx, x, d);
    };
    let d = &d[d.len().saturating_sub(p + 3)..];
    let mut half = cx.take(h + 1)?;
    reciprocal(cx, &mut half, d)?;

    // 2 - δx, whose top limb is its whole part, cut to p + 2 places.
    let mut factor = cx.take(d.len() + h + 1)?;
    quorem_fft::mul(cx, &mut factor, d, &half)?;
    negate(&mut factor);
    add_limb(&mut factor[d.len() + h..], 2);
    let factor = &factor[factor.len().saturating_sub(p + 3)..];

    let mut product = cx.take(factor.len() + h + 1)?;
    quorem_fft::mul(cx, &mut product, factor, &half)?;
    x.copy_from_slice(&product[factor.len() - 1 + h - p..][..=p]);
    Ok(())
}
