//! From C's pointers to Rust's slices, which must be valid and must not overlap.

use crate::{Refusal, Result};
use bytemuck::Pod;
use core::array::from_fn;
use core::slice;
use quorem_limb::{Context, Error, MAX_LIMBS, rarely};

/// Limbs or bytes in the caller's memory, at an address that is neither null nor misaligned.
#[derive(Clone, Copy)]
pub struct Region<T> {
    start: *mut T,
    len: usize,
}

impl<T: Pod> Region<T> {
    /// With no items, any pointer will do.
    #[inline(always)]
    pub fn new(start: *const T, len: usize) -> Result<Self> {
        let start = if len == 0 { core::ptr::dangling() } else { start }.cast_mut();
        if len > MAX_LIMBS * if size_of::<T>() == 1 { 64 } else { 1 } {
            Err(Error::TooLarge.into())
        } else if start.is_null() || !start.is_aligned() {
            Err(Refusal::BrokenContract)
        } else {
            Ok(Self { start, len })
        }
    }

    /// The number of items.
    #[inline(always)]
    pub fn len(self) -> usize {
        self.len
    }

    /// Whether there are none.
    #[inline(always)]
    pub fn is_empty(self) -> bool {
        self.len == 0
    }

    /// Whether this shares a byte with any of the `others`.
    #[inline(always)]
    pub fn overlaps<U>(self, others: &[Region<U>]) -> bool {
        for other in others {
            if self.start.addr() < other.start.wrapping_add(other.len).addr()
                && other.start.addr() < self.start.wrapping_add(self.len).addr()
            {
                return true;
            }
        }
        false
    }

    /// The items.
    ///
    /// # Safety
    /// They can be read, and nothing writes them while the slice is in use.
    #[inline(always)]
    pub unsafe fn read<'a>(self) -> &'a [T] {
        // SAFETY: `new` checked the pointer and the length, and the caller vouches for the rest.
        unsafe { slice::from_raw_parts(self.start, self.len) }
    }

    /// The items, to be written.
    ///
    /// # Safety
    /// They can be written, and nothing else uses them while the slice is in use.
    #[inline(always)]
    pub unsafe fn write<'a>(self) -> &'a mut [T] {
        // SAFETY: as in `read`.
        unsafe { slice::from_raw_parts_mut(self.start, self.len) }
    }
}

/// Whether the `outputs` and the `inputs`, each an address and a count of limbs from 1 to
/// 2·[`MAX_LIMBS`], can be used as they are: none is null or misaligned, and no output overlaps
/// another region. It is a quicker test than [`Region`]'s, for calls that take a few nanoseconds.
#[inline(always)]
pub fn are_plain<const M: usize, const N: usize>(
    outputs: [(*const u64, usize); M],
    inputs: [(*const u64, usize); N],
) -> bool {
    let mut address_bits = 0;
    for (start, _) in inputs {
        if start.is_null() {
            return false;
        }
        address_bits |= start.addr();
    }
    for index in 0..M {
        let (start, len) = outputs[index];
        if start.is_null() {
            return false;
        }
        address_bits |= start.addr();
        for other in 0..index + N {
            let (other, other_len) = if other < N { inputs[other] } else { outputs[other - N] };
            // They overlap if the other's last limb is at this start or after, but by less than
            // their two lengths.
            let lead = other.wrapping_add(other_len - 1).addr().wrapping_sub(start.addr());
            if lead < 8 * (len + other_len - 1) {
                rarely();
                return false;
            }
        }
    }
    address_bits.is_multiple_of(size_of::<u64>())
}

/// Calls `work` with slices. An output that shares memory with an input is made in scratch and
/// copied on success, so the inputs are whole after any failure. Mark the closure
/// `#[inline(always)]`.
///
/// # Safety
/// Each output can be written and each input read, and no other thread writes any of them, or
/// reads an output, until this returns.
#[inline(always)]
pub unsafe fn with_slices<T: Pod, R, const M: usize, const N: usize>(
    cx: &Context,
    outputs: [Region<T>; M],
    inputs: [Region<u64>; N],
    work: impl FnOnce([&mut [T]; M], [&[u64]; N]) -> Result<R>,
) -> Result<R> {
    let mut is_apart = true;
    for (index, output) in outputs.iter().enumerate() {
        if output.overlaps(&outputs[..index]) {
            return Err(Refusal::BrokenContract);
        }
        is_apart = is_apart && !output.overlaps(&inputs);
    }
    // SAFETY: the caller vouches for the regions, and `call` gets outputs that overlap nothing.
    unsafe {
        if is_apart { call(outputs, inputs, work) } else { by_copies(cx, outputs, inputs, work) }
    }
}

/// # Safety
/// As for [`with_slices`], and no two outputs overlap.
#[inline(never)]
unsafe fn by_copies<T: Pod, R, const M: usize, const N: usize>(
    cx: &Context,
    outputs: [Region<T>; M],
    inputs: [Region<u64>; N],
    work: impl FnOnce([&mut [T]; M], [&[u64]; N]) -> Result<R>,
) -> Result<R> {
    let mut places = outputs;
    let mut copies = [const { None }; M];
    for (place, copy) in places.iter_mut().zip(&mut copies) {
        if place.overlaps(&inputs) {
            let limbs = copy.insert(cx.take((place.len * size_of::<T>()).div_ceil(8))?);
            // Text may not fill its room, and no earlier call's numbers may show in the rest.
            if size_of::<T>() == 1 {
                limbs.fill(0);
            }
            place.start = limbs.as_mut_ptr().cast();
        }
    }
    // SAFETY: every region is valid, and now no place overlaps an input or another place.
    let value = unsafe { call(places, inputs, work) }?;
    for (output, copy) in outputs.iter().zip(&copies) {
        if let Some(copy) = copy {
            // SAFETY: the slices of the inputs have ended.
            unsafe { output.write() }.copy_from_slice(&bytemuck::cast_slice(copy)[..output.len]);
        }
    }
    Ok(value)
}

/// # Safety
/// As for [`with_slices`], and the outputs overlap nothing.
#[inline(always)]
unsafe fn call<T: Pod, R, const M: usize, const N: usize>(
    outputs: [Region<T>; M],
    inputs: [Region<u64>; N],
    work: impl FnOnce([&mut [T]; M], [&[u64]; N]) -> Result<R>,
) -> Result<R> {
    // SAFETY: the caller vouches for exactly this.
    unsafe { work(from_fn(|i| outputs[i].write()), from_fn(|i| inputs[i].read())) }
}
