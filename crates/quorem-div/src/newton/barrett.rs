//! Barrett's division by Newton's reciprocal, a block of m limbs of the quotient at a time.
//!
//! Only m limbs of the reciprocal are needed, and it and the divisor are transformed once. A block
//! then costs one product for its quotient, and one wrap-around product for its remainder.
//!
//! See "Barrett's division" in `docs/algorithms.md`, and his paper in `docs/references.md`.

use super::layout::{Kept, Layout, Task};
use super::reciprocal::{RECIPROCAL_ERROR, reciprocal};
use crate::Estimate;
use core::ops::Deref;
use quorem_fft::{Direction, Spectrum, accumulate};
use quorem_limb::{
    Context, Result, Scratch, Storage, add_limb, compare, copy_in_parallel, is_zero, sub_assign,
};

/// A block's estimate falls short of the true quotient by less than this many 1/B: the error of
/// the reciprocal, and one each for the limbs dropped from the dividend and from the product.
const ESTIMATE_ERROR: u64 = RECIPROCAL_ERROR + 2;

/// A divisor's reciprocal and the divisor itself, transformed as far as the layout keeps them.
pub struct Barrett<S> {
    pub layout: Layout,
    reciprocal: Spectrum<S>,
    divisor: Option<Spectrum<S>>,
}

pub fn div_rem(cx: &Context, q: &mut [u64], r: &mut [u64], a: &[u64], d: &[u64]) -> Result {
    let layout = Layout::cheapest(cx, task(q, a, d, true));
    cx.reserve(layout.scratch_len() + if q.is_empty() { layout.block_len } else { 0 });
    let low = split_dividend(cx, r, a)?;
    Barrett::<Scratch>::new(cx, layout, d)?.divide(cx, q, r, low, d, Last::Exact).map(drop)
}

pub fn estimate(cx: &Context, q: &mut [u64], a: &[u64], d: &[u64]) -> Result<Estimate> {
    let layout = {
        let _without_remainder = cx.limit_room(cx.room().saturating_sub(d.len()));
        Layout::cheapest(cx, task(q, a, d, false))
    };
    cx.reserve(layout.scratch_len() + d.len());
    let r = &mut cx.take(d.len())?;
    let low = split_dividend(cx, r, a)?;
    Barrett::<Scratch>::new(cx, layout, d)?.divide(cx, q, r, low, d, Last::Estimated)
}

fn task(q: &[u64], a: &[u64], d: &[u64], wants_remainder: bool) -> Task {
    let quotient_len = a.len() + 1 - d.len();
    Task { quotient_len, divisor_len: d.len(), wants_remainder, wants_quotient: !q.is_empty() }
}

/// Starts the running remainder `r` with the top of `a`, and returns the limbs below.
pub fn split_dividend<'a>(cx: &Context, r: &mut [u64], a: &'a [u64]) -> Result<&'a [u64]> {
    let (low, high) = a.split_at(a.len() + 1 - r.len());
    copy_in_parallel(cx, &mut r[..high.len()], high)?;
    r[high.len()] = 0;
    Ok(low)
}

/// What is done about the remainder of the last block.
#[derive(Clone, Copy, PartialEq)]
pub enum Last {
    Exact,
    Estimated,
}

impl<'a, S: Storage<'a>> Barrett<S> {
    pub fn new(cx: &'a Context, layout: Layout, d: &[u64]) -> Result<Self> {
        let Layout { quotient, remainder, kept, .. } = layout;
        let plan = if kept == Kept::Both { quotient } else { quotient.unkept() };
        let reciprocal = Spectrum::computed(cx, plan, |x| reciprocal(cx, x, d))?;
        let divisor = (kept != Kept::Neither).then(|| Spectrum::planned(cx, remainder, d));
        Ok(Self { layout, reciprocal, divisor: divisor.transpose()? })
    }
}

impl<S: Deref<Target = [u64]>> Barrett<S> {
    /// Divides `r`·B^`low.len()` + `low`, where `r < d`. The quotient is as long as `low`.
    pub fn divide(
        &self,
        cx: &Context,
        q: &mut [u64],
        r: &mut [u64],
        low: &[u64],
        d: &[u64],
        last: Last,
    ) -> Result<Estimate> {
        let m = self.layout.block_len;
        let mut unwanted = cx.take(if q.is_empty() { m } else { 0 })?;
        for (index, next) in low.chunks(m).enumerate().rev() {
            let block =
                &mut q.get_mut(index * m..).filter(|q| !q.is_empty()).unwrap_or(&mut unwanted)
                    [..next.len()];
            let fraction = self.estimate_block(cx, block, r, next)?;
            if index == 0 && last == Last::Estimated {
                return Ok(Estimate::exact_if((1..=u64::MAX - ESTIMATE_ERROR).contains(&fraction)));
            }
            let top = self.subtract_block(cx, r, next, block, d)?;
            if top != 0 || compare(r, d).is_ge() {
                let borrow = sub_assign(r, d);
                add_limb(block, 1);
                let is_reduced = top == u64::from(borrow) && compare(r, d).is_lt();
                assert!(is_reduced, "a block needs at most one correction");
            }
        }
        Ok(Estimate::Exact)
    }

    /// Replaces `r` by the low limbs of `r`·B^`next.len()` + `next` - `block`·`d`, and returns
    /// the one limb above them.
    fn subtract_block(
        &self,
        cx: &Context,
        r: &mut [u64],
        next: &[u64],
        block: &[u64],
        d: &[u64],
    ) -> Result<u64> {
        let m = next.len();
        let n = r.len();
        if let Some(divisor) = &self.divisor {
            let mut rest = cx.take(self.layout.remainder.residual_len())?;
            divisor.residual(cx, &mut rest, &[(0, next), (m, r)], block)?;
            assert!(is_zero(&rest[n + 1..]), "a block's estimate is never too large");
            copy_in_parallel(cx, r, &rest[..n])?;
            return Ok(rest[n]);
        }
        let top = if m > n { next[n] } else { r[n - m] };
        let entering = m.min(n);
        r.copy_within(..n - entering, entering);
        r[..entering].copy_from_slice(&next[..entering]);
        Ok(top.wrapping_add(accumulate(cx, r, Direction::Subtract, block, d)?))
    }

    /// Writes the quotient of `r`·B^`next.len()` + `next`, or one less. Returns the limb after
    /// the point.
    fn estimate_block(
        &self,
        cx: &Context,
        block: &mut [u64],
        r: &[u64],
        next: &[u64],
    ) -> Result<u64> {
        // All but the top two limbs of the divisor's length are worth less than 1/B.
        let m = next.len();
        let n = r.len();
        let dropped = n.saturating_sub(2);
        let point = self.layout.block_len + 1 + n - dropped;
        let mut work = cx.take(self.layout.quotient.residual_len())?;
        let product = &mut work[..self.reciprocal.plan().best_output_len(point + m + 1)];
        if dropped >= m {
            self.reciprocal.mul(cx, product, &r[dropped - m..])?;
        } else {
            let mut top = cx.take_copy(&next[dropped..], m + n - dropped)?;
            top[m - dropped..].copy_from_slice(r);
            self.reciprocal.mul(cx, product, &top)?;
        }
        copy_in_parallel(cx, block, &product[point..][..m])?;
        Ok(product[point - 1])
    }
}
