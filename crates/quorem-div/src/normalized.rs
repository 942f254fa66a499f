//! Shifts operands until the divisor's highest bit is set, as the schoolbook and the recursion need.

use crate::Estimate;
use crate::recursive::Recursion;
use crate::step::Leading;
use core::ops::Deref;
use quorem_limb::{Context, Result, Scratch, Storage, shift_left, shift_right};

/// A shifted divisor of three limbs or more.
pub struct Normalized<S> {
    limbs: S,
    shift: u32,
    leading: Leading,
    /// See [`Recursion::threshold`].
    threshold: usize,
}

impl<'a, S: Storage<'a>> Normalized<S> {
    #[inline]
    pub fn new(cx: &'a Context, d: &[u64], threshold: usize) -> Result<Self> {
        let (n, shift) = (d.len(), d[d.len() - 1].leading_zeros());
        let mut limbs = S::obtain(cx, n)?;
        shift_left(&mut limbs, d, shift);
        let leading = Leading::new(limbs[n - 1], limbs[n - 2]);
        Ok(Self { limbs, shift, leading, threshold })
    }
}

impl<S: Deref<Target = [u64]>> Normalized<S> {
    #[inline]
    pub fn div_rem(&self, cx: &Context, q: &mut [u64], r: &mut [u64], a: &[u64]) -> Result {
        let (w, _) = self.divide(cx, q, a, 0)?;
        shift_right(r, &w[..r.len()], self.shift);
        Ok(())
    }

    /// Leaves out every product below the top three limbs of the remainder. They come to less
    /// than B^(n-1), so the quotient is right unless the remainder seems to be under that.
    pub fn estimate(&self, cx: &Context, q: &mut [u64], a: &[u64]) -> Result<Estimate> {
        let n = self.limbs.len();
        let (w, finished) = self.divide(cx, q, a, n - 3)?;
        Ok(Estimate::exact_if(finished && w[n - 1] != 0))
    }

    #[inline]
    fn divide<'c>(
        &self,
        cx: &'c Context,
        q: &mut [u64],
        a: &[u64],
        cut: usize,
    ) -> Result<(Scratch<'c>, bool)> {
        let (n, len) = (self.limbs.len(), a.len() + 1 - self.limbs.len());
        let mut scratch = cx.take(a.len() + 1 + len - q.len())?;
        let (w, unwanted) = scratch.split_at_mut(a.len() + 1);
        let q = if q.is_empty() { unwanted } else { q };
        w[a.len()] = shift_left(&mut w[..a.len()], a, self.shift);
        let top_is_zero = w[a.len()] == 0 && w[a.len() - 1] < self.limbs[n - 1];
        q[len - 1] = 0;
        let len = len - usize::from(top_is_zero);
        let recursion = Recursion { cx, leading: self.leading, threshold: self.threshold };
        let finished = recursion.divide(&mut q[..len], &mut w[..len + n], &self.limbs, cut)?;
        Ok((scratch, finished))
    }
}
