//! Division in the shape that bignum libraries use inside.

use super::division::divisor;
use crate::{Error, MAX_LIMBS};
use quorem_limb::Context;

/// Replaces `a` by the remainder, in as many low limbs as `b` has, and the quotient above it.
///
/// That leaves no room for the top limb of the quotient, which is returned. If `b` is normalised,
/// so that its highest bit is set, this is one bit: 0 or 1. Any other `b` is divided by as well.
///
/// ```
/// let mut a = [7, 5, u64::MAX];
/// let top = quorem::limbs::div_rem_in_place(&mut a, &[0, 1 << 63])?;
/// let (r, q) = a.split_at(2);
/// assert_eq!((r, q, top), (&[7, 5][..], &[u64::MAX - 1][..], 1));
/// # Ok::<(), quorem::Error>(())
/// ```
///
/// # Errors
/// [`Error::DivisionByZero`], and [`Error::BufferLength`] if `a` is shorter than `b`. After any
/// error, even [`Error::OutOfMemory`], `a` is as it was, so the caller can divide it another way.
pub fn div_rem_in_place(a: &mut [u64], b: &[u64]) -> Result<u64, Error> {
    let b = divisor(b)?;
    if a.len() > MAX_LIMBS {
        return Err(Error::TooLarge);
    } else if a.len() < b.len() {
        return Err(Error::BufferLength { needed: b.len(), given: a.len() });
    }
    let cx = Context::current();
    let mut results = cx.take(a.len() + 1)?;
    let (r, q) = results.split_at_mut(b.len());
    quorem_div::div_rem(&cx, q, r, a, b)?;
    a.copy_from_slice(&results[..a.len()]);
    Ok(results[a.len()])
}
