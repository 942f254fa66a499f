//! A very long dividend under a quadratic method, a section at a time.
//!
//! The base cases have no checkpoints, and some copy their whole dividend. Sections bound both the
//! time between checkpoints and the scratch.

use quorem_limb::{Context, Demand, Result, checkpoint, work};

/// The limbs of the quotient that one section gives.
const SECTION: usize = 8192;

/// Is given a quotient, a remainder and a dividend.
type Divide<'a> = dyn Fn(&mut [u64], &mut [u64], &[u64]) -> Result + 'a;

/// Whether a dividend of `a_len` limbs has more than two sections, none shorter than the divisor.
#[inline(always)]
pub fn is_long(a_len: usize, d_len: usize) -> bool {
    a_len - d_len > 2 * SECTION && d_len <= SECTION
}

/// As [`crate::div_rem`], where `divide` does the same for a dividend that is not long.
pub fn div_rem(cx: &Context, q: &mut [u64], r: &mut [u64], a: &[u64], divide: &Divide) -> Result {
    let n = r.len();
    let _budget = cx.budget(Demand::new(0, work::quadratic(a.len(), n)))?;
    let (low, top) = a.split_at((a.len() - n) / SECTION * SECTION);
    divide(q.get_mut(low.len()..).unwrap_or_default(), r, top)?;
    let mut dividend = cx.take(SECTION + n)?;
    for (index, section) in low.chunks_exact(SECTION).enumerate().rev() {
        checkpoint(SECTION * n)?;
        dividend[..SECTION].copy_from_slice(section);
        dividend[SECTION..].copy_from_slice(r);
        match q.get_mut(index * SECTION..=(index + 1) * SECTION) {
            None => divide(&mut [], r, &dividend)?,
            Some(q) => {
                // As r < d, this quotient has a zero on top, where the last one has its lowest
                // limb.
                let above = q[SECTION];
                divide(q, r, &dividend)?;
                q[SECTION] = above;
            }
        }
    }
    Ok(())
}
