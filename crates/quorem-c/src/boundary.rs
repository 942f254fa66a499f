//! From C's pointers to Rust's slices, which must be valid and must not overlap.

use crate::status::{Failure, INVALID, QUOREM_INTERNAL_ERROR, QUOREM_OK};
use core::ffi::c_int;
use core::slice;
use quorem::{Error, MAX_LIMBS};
use std::panic::{AssertUnwindSafe, catch_unwind};

/// Runs `work` so that neither a panic nor the caller's rounding mode crosses the boundary.
#[inline(always)]
pub fn guarded(work: impl FnOnce() -> Result<(), Failure>) -> c_int {
    match catch_unwind(AssertUnwindSafe(|| quorem_limb::with_default_rounding(work))) {
        Ok(Ok(())) => QUOREM_OK,
        Ok(Err(Failure(status))) => status,
        Err(_) => QUOREM_INTERNAL_ERROR,
    }
}

/// Items in the caller's memory, at an address that is neither null nor misaligned.
#[derive(Clone, Copy)]
pub struct Span<T> {
    start: *mut T,
    len: usize,
}

impl<T: Copy> Span<T> {
    /// With no items, any pointer will do.
    #[inline(always)]
    pub fn new(start: *const T, len: usize) -> Result<Self, Failure> {
        let start = if len == 0 { core::ptr::dangling() } else { start }.cast_mut();
        if len > MAX_LIMBS * if size_of::<T>() == 1 { 64 } else { 1 } {
            return Err(Error::TooLarge.into());
        }
        if start.is_null() || !start.is_aligned() { Err(INVALID) } else { Ok(Self { start, len }) }
    }

    #[inline(always)]
    fn overlaps<U>(self, other: Span<U>) -> bool {
        let (this, that) = (self.start.addr(), other.start.addr());
        that.wrapping_sub(this) < self.len * size_of::<T>()
            || this.wrapping_sub(that) < other.len * size_of::<U>()
    }
}

/// Calls `work` with slices. Inputs that share memory with an output are copied first.
///
/// # Safety
/// Each output is valid for writes and each input for reads, and no other thread writes any of
/// them, or reads an output, until this returns.
#[inline(always)]
pub unsafe fn with_slices<T: Copy, const M: usize, const N: usize>(
    outputs: [Span<T>; M],
    mut inputs: [Span<u64>; N],
    work: impl FnOnce([&mut [T]; M], [&[u64]; N]) -> Result<(), Failure>,
) -> Result<(), Failure> {
    if (0..M).any(|i| outputs[..i].iter().any(|other| other.overlaps(outputs[i]))) {
        return Err(INVALID);
    }
    // SAFETY: the caller vouches for the inputs, and no output is borrowed yet or overlaps them.
    let read = |input: Span<u64>| unsafe { slice::from_raw_parts(input.start, input.len) };
    let mut copies = [const { Vec::new() }; N];
    for (input, copy) in inputs.iter_mut().zip(&mut copies) {
        if outputs.iter().any(|output| output.overlaps(*input)) {
            quorem_limb::rarely();
            *copy = quorem_limb::copied(read(*input))?;
            input.start = copy.as_mut_ptr();
        }
    }
    // SAFETY: the caller vouches for the outputs, which now overlap nothing.
    let write = |output: Span<T>| unsafe { slice::from_raw_parts_mut(output.start, output.len) };
    work(outputs.map(write), inputs.map(read))
}
