//! From C's pointers to Rust's slices, which must be valid and must not overlap.

use crate::status::{Failure, INVALID, QUOREM_INTERNAL_ERROR, QUOREM_OK};
use core::array::from_fn;
use core::ffi::c_int;
use core::slice;
use quorem::{Error, MAX_LIMBS};
use quorem_limb::{rounding_is_default, with_default_rounding};
use std::panic::{AssertUnwindSafe, catch_unwind};

/// Runs `work` so that no panic crosses the boundary. Mark the closure `#[inline(always)]`.
#[inline(always)]
pub fn guarded(work: impl FnOnce() -> Result<(), Failure>) -> c_int {
    match catch_unwind(AssertUnwindSafe(work)) {
        Ok(Ok(())) => QUOREM_OK,
        Ok(Err(Failure(status))) => status,
        Err(_) => QUOREM_INTERNAL_ERROR,
    }
}

/// Whether some work depends on the floating-point modes. Asking for them takes as long as the
/// shortest divisions do.
#[derive(Clone, Copy, PartialEq)]
pub enum Floats {
    Used,
    Unused,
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
        self.start.addr() < other.start.wrapping_add(other.len).addr()
            && other.start.addr() < self.start.wrapping_add(self.len).addr()
    }

    #[inline(always)]
    fn overlaps_any<U>(self, others: &[Span<U>]) -> bool
    where
        U: Copy,
    {
        for &other in others {
            if self.overlaps(other) {
                return true;
            }
        }
        false
    }
}

/// Calls `work` with slices, under the default floating-point modes. Inputs that share memory with
/// an output are copied first. Mark the closure `#[inline(always)]`.
///
/// # Safety
/// Each output is valid for writes and each input for reads, and no other thread writes any of
/// them, or reads an output, until this returns.
#[inline(always)]
pub unsafe fn with_slices<T: Copy, const M: usize, const N: usize>(
    floats: Floats,
    outputs: [Span<T>; M],
    inputs: [Span<u64>; N],
    work: impl FnOnce([&mut [T]; M], [&[u64]; N]) -> Result<(), Failure>,
) -> Result<(), Failure> {
    for i in 1..M {
        if outputs[i].overlaps_any(&outputs[..i]) {
            return Err(INVALID);
        }
    }
    let mut plain = floats == Floats::Unused || rounding_is_default();
    for input in &inputs {
        plain = plain && !input.overlaps_any(&outputs);
    }
    // SAFETY: the caller vouches for the spans, and the outputs overlap nothing that `call` is given.
    unsafe { if plain { call(outputs, inputs, work) } else { with_care(outputs, inputs, work) } }
}

/// # Safety
/// As for [`with_slices`], and no two outputs overlap.
#[cold]
#[inline(never)]
unsafe fn with_care<T: Copy, const M: usize, const N: usize>(
    outputs: [Span<T>; M],
    mut inputs: [Span<u64>; N],
    work: impl FnOnce([&mut [T]; M], [&[u64]; N]) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let (mut stacks, mut heaps) = ([[0; 32]; N], [const { Vec::new() }; N]);
    for ((input, stack), heap) in inputs.iter_mut().zip(&mut stacks).zip(&mut heaps) {
        if input.overlaps_any(&outputs) {
            // SAFETY: the caller vouches for the input, and no output is borrowed yet.
            let limbs = unsafe { slice::from_raw_parts(input.start, input.len) };
            input.start = if let Some(stack) = stack.get_mut(..limbs.len()) {
                stack.copy_from_slice(limbs);
                stack.as_mut_ptr()
            } else {
                *heap = quorem_limb::copied(limbs)?;
                heap.as_mut_ptr()
            };
        }
    }
    // SAFETY: the copies outlive the call, and the outputs now overlap nothing.
    with_default_rounding(|| unsafe { call(outputs, inputs, work) })
}

/// # Safety
/// As for [`with_slices`], and the outputs overlap nothing.
#[inline(always)]
unsafe fn call<T, const M: usize, const N: usize>(
    outputs: [Span<T>; M],
    inputs: [Span<u64>; N],
    work: impl FnOnce([&mut [T]; M], [&[u64]; N]) -> Result<(), Failure>,
) -> Result<(), Failure> {
    // SAFETY: the caller vouches for exactly this.
    unsafe {
        work(
            from_fn(|i| slice::from_raw_parts_mut(outputs[i].start, outputs[i].len)),
            from_fn(|i| slice::from_raw_parts(inputs[i].start.cast_const(), inputs[i].len)),
        )
    }
}
