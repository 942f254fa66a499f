//! Barrett's division by Newton's reciprocal, a block of m limbs of the quotient at a time.
//!
//! Only m limbs of the reciprocal are needed, and it and the divisor are transformed once. A block
//! then costs one product for its quotient, and one wrap-around product for its remainder.
//!
//! See "Barrett's division" in `docs/algorithms.md`, and his paper in `docs/references.md`.

use super::reciprocal::{self, RECIPROCAL_ERROR, reciprocal};
use crate::Estimate;
use core::ops::Deref;
use quorem_fft::{Plan, Spectrum};
use quorem_limb::{
    Context, Result, Scratch, Settings, Storage, add_limb, compare, copy_in_parallel, sub_assign,
};

/// A block's estimate falls short of the true quotient by less than this many 1/B: the error of
/// the reciprocal, and one each for the limbs dropped from the dividend and from the product.
const ESTIMATE_ERROR: u64 = RECIPROCAL_ERROR + 2;

/// The block length, and the transforms that go with it.
#[derive(Clone, Copy)]
pub struct Layout {
    pub block_len: usize,
    quotient: Plan,
    remainder: Plan,
}

impl Layout {
    /// For blocks of `m` limbs and a divisor of `n`.
    pub fn new(settings: &Settings, m: usize, n: usize) -> Self {
        let quotient = Plan::whole(settings, m + 2, m + 2);
        Self { block_len: m, quotient, remainder: Plan::residual(settings, n, m, n + 1) }
    }

    /// The cheapest for a quotient of `len` limbs, if all but `without_remainder` blocks need a
    /// remainder.
    fn cheapest(settings: &Settings, len: usize, n: usize, without_remainder: usize) -> Self {
        let with_blocks = |count: usize| {
            let layout = Self::new(settings, len.div_ceil(count), n);
            let transforms = |products: usize| 1 + 2 * products as u64;
            let cost = reciprocal::cost(settings, layout.block_len + 1)
                + transforms(count) * layout.quotient.cost()
                + transforms(count - without_remainder) * layout.remainder.cost();
            (cost, layout)
        };
        // One block never wins: its reciprocal costs more than a second block would.
        let fewest = len.div_ceil(n + 1).max(2);
        let more = (1..3).map(|i| with_blocks(fewest + i * fewest.div_ceil(8)));
        more.fold(with_blocks(fewest), |best, next| if next.0 < best.0 { next } else { best }).1
    }

    /// The limbs that hold the product for a block, and then its remainder.
    fn work_len(&self) -> usize {
        self.remainder.residual_len().max(2 * self.block_len + 4)
    }

    /// About the most scratch of a division that transforms its own factors.
    fn scratch_len(&self) -> usize {
        let spectra = [self.quotient.spectrum_len(), self.remainder.spectrum_len()];
        spectra[0] + spectra[1] + spectra[0].max(spectra[1]) + self.work_len() + self.block_len
    }
}

/// A divisor's reciprocal and the divisor itself, both transformed.
pub struct Barrett<S> {
    pub layout: Layout,
    reciprocal: Spectrum<S>,
    divisor: Spectrum<S>,
}

pub fn div_rem(cx: &Context, q: &mut [u64], r: &mut [u64], a: &[u64], d: &[u64]) -> Result {
    let layout = Layout::cheapest(cx, a.len() + 1 - d.len(), d.len(), 0);
    cx.reserve(layout.scratch_len());
    let low = split_dividend(cx, r, a)?;
    Barrett::<Scratch>::new(cx, layout, d)?.divide(cx, q, r, low, d, Last::Exact).map(drop)
}

pub fn estimate(cx: &Context, q: &mut [u64], a: &[u64], d: &[u64]) -> Result<Estimate> {
    let layout = Layout::cheapest(cx, q.len(), d.len(), 1);
    cx.reserve(layout.scratch_len() + d.len());
    let r = &mut cx.take(d.len())?;
    let low = split_dividend(cx, r, a)?;
    Barrett::<Scratch>::new(cx, layout, d)?.divide(cx, q, r, low, d, Last::Estimated)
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
        // The reciprocal is made before the spectra are, so that its own scratch lies under them.
        let mut x = cx.take(layout.block_len + 2)?;
        reciprocal(cx, &mut x, d)?;
        let reciprocal = Spectrum::new(cx, layout.quotient, &x)?;
        Ok(Self { layout, reciprocal, divisor: Spectrum::new(cx, layout.remainder, d)? })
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
        let n = d.len();
        let mut work = cx.take(self.layout.work_len())?;
        let mut unwanted = cx.take(if q.is_empty() { m } else { 0 })?;
        for (index, next) in low.chunks(m).enumerate().rev() {
            let block =
                &mut q.get_mut(index * m..).filter(|q| !q.is_empty()).unwrap_or(&mut unwanted)
                    [..next.len()];
            let fraction = self.estimate_block(cx, block, &mut work, r, next)?;
            if index == 0 && last == Last::Estimated {
                return Ok(Estimate::exact_if((1..=u64::MAX - ESTIMATE_ERROR).contains(&fraction)));
            }
            let rest = &mut work[..self.layout.remainder.residual_len()];
            self.divisor.residual(cx, rest, &[(0, next), (next.len(), r)], block)?;
            if compare(rest, d).is_ge() {
                sub_assign(rest, d);
                add_limb(block, 1);
                assert!(compare(rest, d).is_lt(), "a block needs at most one correction");
            }
            copy_in_parallel(cx, r, &rest[..n])?;
        }
        Ok(Estimate::Exact)
    }

    /// Writes the quotient of `r`·B^`next.len()` + `next`, or one less. Returns the limb after
    /// the point.
    fn estimate_block(
        &self,
        cx: &Context,
        block: &mut [u64],
        work: &mut [u64],
        r: &[u64],
        next: &[u64],
    ) -> Result<u64> {
        // All but the top two limbs of the divisor's length are worth less than 1/B.
        let m = next.len();
        let n = r.len();
        let dropped = n.saturating_sub(2);
        let point = self.layout.block_len + 1 + n - dropped;
        let product = &mut work[..point + m];
        if dropped >= m {
            self.reciprocal.mul(cx, product, &r[dropped - m..])?;
        } else {
            let mut top = cx.take_copy(&next[dropped..], m + n - dropped)?;
            top[m - dropped..].copy_from_slice(r);
            self.reciprocal.mul(cx, product, &top)?;
        }
        copy_in_parallel(cx, block, &product[point..])?;
        Ok(product[point - 1])
    }
}
