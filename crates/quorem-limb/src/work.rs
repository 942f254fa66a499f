//! Estimates of the work that the checkpoints of an operation report, by which progress is judged.
//!
//! They need only be right to within a fifth or so. `docs/algorithms.md` has the counts of transforms.

/// The work that a transform reports for each limb that it covers.
pub const PER_LIMB: usize = 16;

/// Transforms that cover `times`·`len` limbs in all.
#[inline]
pub fn transforms(times: usize, len: usize) -> u64 {
    (PER_LIMB as u64 * times as u64).saturating_mul(len as u64)
}

/// A recursion on `len` limbs that halves down to about `leaf`, with transforms of `times`·`len`
/// limbs on each level.
#[inline]
pub fn tree(times: usize, len: usize, leaf: usize) -> u64 {
    transforms(times * ((len / leaf).max(2).ilog2() as usize), len)
}

/// A method that takes a product of limbs for each pair of them.
#[inline]
pub fn quadratic(a_len: usize, b_len: usize) -> u64 {
    (a_len as u64).saturating_mul(b_len as u64)
}
