//! Division that is known to leave no remainder, after Jebelean.
//!
//! The low half of the quotient depends only on the low limbs of the operands, and the high half,
//! to within one, only on the high limbs. The one limb that the halves share settles that.

use crate::{estimate, hensel};
use quorem_limb::{Context, Result, add_limb, funnel_right, sub_limb};

/// Writes `a / d` if `d` divides `a`, and some other number if not.
#[inline]
pub fn div_exact(cx: &Context, q: &mut [u64], a: &[u64], d: &[u64]) -> Result {
    let zeros = d.iter().take_while(|&&limb| limb == 0).count();
    let (a, d) = (&a[zeros..], &d[zeros..]);
    if q.len() < cx.thresholds.both_ends.max(2) && d.len() > 1 {
        return from_low_end(cx, q, a, d);
    }
    if d.len() == 1 {
        return crate::div(cx, q, a, d);
    }
    from_both_ends(cx, q, a, d)
}

fn from_both_ends(cx: &Context, q: &mut [u64], a: &[u64], d: &[u64]) -> Result {
    // Under a long quotient, the low end soon costs more than the high end does.
    let shared = if q.len() > 2 * d.len() { 0 } else { q.len() / 2 - 1 };
    let (work, mut low) = (2 * q.len(), cx.take(shared + 1)?);
    let (q_low, q_high) = q.split_at_mut(shared);
    let low_out = &mut low[..];
    cx.join(
        if shared > 0 { work } else { 0 },
        |cx| estimate(cx, q_high, &a[shared..], d).map(drop),
        |cx| from_low_end(cx, low_out, a, d),
    )?;
    q_low.copy_from_slice(&low[..shared]);
    match low[shared].wrapping_sub(q_high[0]) {
        1 => add_limb(q_high, 1),
        u64::MAX => sub_limb(q_high, 1),
        _ => false,
    };
    Ok(())
}

/// Takes the twos out of both operands, and divides modulo B^`q.len()`.
#[inline]
fn from_low_end(cx: &Context, q: &mut [u64], a: &[u64], d: &[u64]) -> Result {
    let twos = d[0].trailing_zeros();
    let shift = |out: &mut [u64], a: &[u64]| {
        for (i, out) in out.iter_mut().enumerate() {
            *out = funnel_right(a.get(i + 1).copied().unwrap_or(0), a[i], twos);
        }
    };
    let mut odd = cx.take(d.len().min(q.len()))?;
    shift(&mut odd, d);
    shift(q, a);
    hensel::divide(cx, q, &odd)
}
