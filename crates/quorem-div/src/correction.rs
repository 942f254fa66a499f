//! Turns a quotient that is right to within one into the exact quotient and remainder.

use quorem_fft::{Direction, Plan, Spectrum, accumulate};
use quorem_limb::fixed::limb;
use quorem_limb::{
    Context, Result, Scratch, add_assign, add_limb, checkpoint_aside, compare, copy_in_stretches,
    in_parallel, sub_assign, sub_limb, sub_to, trim,
};

/// What is known of a quotient that was found without its remainder.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Estimate {
    /// It is the true quotient.
    Exact,
    /// The dividend is very near a multiple of the divisor, and the quotient may be off by one.
    WithinOne,
}

impl Estimate {
    pub(crate) fn exact_if(certain: bool) -> Self {
        if certain { Self::Exact } else { Self::WithinOne }
    }

    /// Corrects `q`, which this describes.
    #[inline]
    pub(crate) fn make_exact(self, cx: &Context, q: &mut [u64], a: &[u64], d: &[u64]) -> Result {
        match self {
            Self::Exact => Ok(()),
            Self::WithinOne => correct(cx, q, &mut cx.take(d.len())?, a, d),
        }
    }
}

/// Corrects `q` and writes the remainder.
pub fn correct(cx: &Context, q: &mut [u64], r: &mut [u64], a: &[u64], d: &[u64]) -> Result {
    let mut top = subtract_product(cx, r, a, trim(q), d)? as i64;
    if top < 0 {
        sub_limb(q, 1);
        top += i64::from(add_assign(r, d));
    } else if top > 0 || compare(r, d).is_ge() {
        add_limb(q, 1);
        top -= i64::from(sub_assign(r, d));
    }
    assert!(top == 0 && compare(r, d).is_lt(), "an estimate needs at most one correction");
    Ok(())
}

/// Writes the low n limbs of a - q·d and returns the one above, which with them is all there is.
fn subtract_product(cx: &Context, r: &mut [u64], a: &[u64], q: &[u64], d: &[u64]) -> Result<u64> {
    let n = d.len();
    if (n / 4 + 1..2 * n).contains(&q.len()) {
        let plan = Plan::residual(cx, q.len(), n, n + 1);
        let scratch = plan.scratch_len() + plan.residual_len();
        cx.reserve(scratch);
        if scratch <= cx.room() {
            let mut rest = cx.take(plan.residual_len())?;
            Spectrum::<Scratch>::planned(cx, plan, q)?.residual(cx, &mut rest, &[(0, a)], d)?;
            copy_in_stretches(r, &rest[..n])?;
            return Ok(rest[n]);
        }
    } else if !q.is_empty() && 4 * n <= cx.room() {
        return subtract_in_pieces(cx, r, a, &q[..q.len().min(n + 1)], d);
    }
    copy_in_stretches(r, &a[..n])?;
    let above = if q.is_empty() { 0 } else { accumulate(cx, r, Direction::Subtract, q, d)? };
    Ok(limb(a, n).wrapping_add(above))
}

/// As [`subtract_product`], a piece of `d` at a time. Under a short `q`, each product is then
/// subtracted while it is still in the cache.
///
/// With m limbs in `q`, what a piece of k limbs carries to the next is below B^m. For the product
/// and the last carry are at most (B^m - 1)·B^k, and at that value there is no borrow.
fn subtract_in_pieces(cx: &Context, r: &mut [u64], a: &[u64], q: &[u64], d: &[u64]) -> Result<u64> {
    let n = d.len();
    let m = q.len();
    // So long a piece makes the carry, and any transform of `q`, a small part of its cost.
    let piece = n.min(m.saturating_mul(512).max(2048));
    let mut scratch = cx.take(piece + if piece < n { 2 * m } else { m })?;
    let (product, carry) = scratch.split_at_mut(piece + m);
    let mut place = 0;
    loop {
        let end = n.min(place + piece);
        let product = &mut product[..end - place + m];
        quorem_fft::mul(cx, product, q, &d[place..end])?;
        if place > 0 {
            add_assign(product, carry);
        }
        let (low, high) = product.split_at_mut(end - place);
        let change = in_parallel(cx, &mut r[place..end], |start, part| {
            let len = part.len();
            -i128::from(sub_to(part, &a[place + start..][..len], &low[start..][..len]))
        })?;
        add_limb(high, u64::from(change < 0));
        if end == n {
            return Ok(limb(a, n).wrapping_sub(high[0]));
        }
        carry.copy_from_slice(high);
        checkpoint_aside(piece)?;
        place = end;
    }
}
