//! Division of slices.

use super::{input, outputs};
use crate::{Algorithm, Error};
use alloc::sync::Arc;
use core::fmt;
use core::hash::{Hash, Hasher};
use quorem_limb::{Context, copy_padded, trim};

/// The limbs that the quotient of `a` by `b` needs: one more than the difference of their lengths,
/// or none if `a` is the shorter. The remainder needs as many as `b` has.
#[inline]
pub fn quotient_len(a: &[u64], b: &[u64]) -> usize {
    (trim(a).len() + 1).saturating_sub(trim(b).len())
}

/// `q = a / b` and `r = a % b`.
#[inline]
pub fn div_rem(q: &mut [u64], r: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
    checked(Some(q), Some(r), a, b, quorem_div::div_rem)
}

/// As [`div_rem`], by the algorithm named.
#[inline]
pub fn div_rem_with(
    q: &mut [u64],
    r: &mut [u64],
    a: &[u64],
    b: &[u64],
    algorithm: Algorithm,
) -> Result<(), Error> {
    checked(Some(q), Some(r), a, b, |cx, q, r, a, b| {
        quorem_div::div_rem_with(algorithm, cx, q, r, a, b)
    })
}

/// `q = a / b`.
#[inline]
pub fn div(q: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
    checked(Some(q), None, a, b, |cx, q, _, a, b| quorem_div::div(cx, q, a, b))
}

/// `r = a % b`.
#[inline]
pub fn rem(r: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
    checked(None, Some(r), a, b, quorem_div::div_rem)
}

/// A divisor that keeps its reciprocal and its transforms. See [`crate::Divisor`].
#[derive(Clone)]
pub struct Divisor(Arc<quorem_div::Divisor>);

impl Divisor {
    /// Prepares `b`, at about the cost of one division by it.
    pub fn new(b: &[u64]) -> Result<Self, Error> {
        let prepared = quorem_div::Divisor::new(&Context::current(), divisor(b)?)?;
        // `Arc::new` would abort where memory is short.
        quorem_limb::room_for(4 << 10)?;
        Ok(Self(Arc::new(prepared)))
    }

    /// The divisor, with no high zero limb.
    pub fn limbs(&self) -> &[u64] {
        self.0.limbs()
    }

    /// As [`div_rem`].
    pub fn div_rem(&self, q: &mut [u64], r: &mut [u64], a: &[u64]) -> Result<(), Error> {
        checked(Some(q), Some(r), a, self.limbs(), |cx, q, r, a, _| self.0.div_rem(cx, q, r, a))
    }

    /// As [`div`].
    pub fn div(&self, q: &mut [u64], a: &[u64]) -> Result<(), Error> {
        checked(Some(q), None, a, self.limbs(), |cx, q, _, a, _| self.0.div(cx, q, a))
    }

    /// As [`rem`].
    pub fn rem(&self, r: &mut [u64], a: &[u64]) -> Result<(), Error> {
        checked(None, Some(r), a, self.limbs(), |cx, q, r, a, _| self.0.div_rem(cx, q, r, a))
    }
}

impl PartialEq for Divisor {
    fn eq(&self, other: &Self) -> bool {
        self.limbs() == other.limbs()
    }
}

impl Eq for Divisor {}

impl Hash for Divisor {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.limbs().hash(state);
    }
}

impl fmt::Debug for Divisor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Divisor").field("len", &self.limbs().len()).finish_non_exhaustive()
    }
}

#[inline(always)]
pub(super) fn divisor(b: &[u64]) -> Result<&[u64], Error> {
    Some(input(b)?).filter(|b| !b.is_empty()).ok_or(Error::DivisionByZero)
}

/// Brings the slices to the exact lengths that `divide` needs. One that is not wanted is empty.
#[inline(always)]
pub(super) fn checked(
    q: Option<&mut [u64]>,
    r: Option<&mut [u64]>,
    a: &[u64],
    b: &[u64],
    divide: impl FnOnce(&Context, &mut [u64], &mut [u64], &[u64], &[u64]) -> Result<(), Error>,
) -> Result<(), Error> {
    let (a, b) = (input(a)?, divisor(b)?);
    let q = q.map(|q| (q, (a.len() + 1).saturating_sub(b.len())));
    let [q, r] = outputs([q.unwrap_or_default(), r.map(|r| (r, b.len())).unwrap_or_default()])?;
    if a.len() >= b.len() {
        return divide(&Context::current(), q, r, a, b);
    }
    if !r.is_empty() {
        copy_padded(r, a);
    }
    Ok(())
}
