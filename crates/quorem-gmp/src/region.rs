//! From C's pointers to Rust's slices, which must not overlap.

use core::slice;
use quorem_limb::{Error, MAX_LIMBS, zeroed};

/// Why quorem does not finish a call.
#[derive(Clone, Copy, Debug)]
pub enum Refusal {
    Failed(Error),
    BrokenContract,
    Panicked,
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

pub type Result<T = (), E = Refusal> = core::result::Result<T, E>;

/// Items in the caller's memory.
#[derive(Clone, Copy)]
pub struct Region<T> {
    start: *mut T,
    len: usize,
}

impl<T: Copy + Default> Region<T> {
    /// # Safety
    /// While the region is in use, no other thread touches the `len` items at `start`, and they
    /// can be read or, if the region is an output, written.
    pub unsafe fn new(start: *const T, len: usize) -> Result<Self> {
        let start = if len == 0 { core::ptr::dangling() } else { start }.cast_mut();
        if len > MAX_LIMBS * if size_of::<T>() == 1 { 64 } else { 1 } {
            Err(Error::TooLarge.into())
        } else if start.is_null() || !start.is_aligned() {
            Err(Refusal::BrokenContract)
        } else {
            Ok(Self { start, len })
        }
    }

    pub fn len(self) -> usize {
        self.len
    }

    fn overlaps<U>(self, other: Region<U>) -> bool {
        let (this, that) = (self.start.addr(), other.start.addr());
        this < that + other.len * size_of::<U>() && that < this + self.len * size_of::<T>()
    }

    /// Calls `work` with the items.
    ///
    /// # Safety
    /// `work` does not write them.
    pub unsafe fn read<R>(self, work: impl FnOnce(&[T]) -> R) -> R {
        // SAFETY: `new` was promised that the items are readable, and nothing writes them.
        work(unsafe { slice::from_raw_parts(self.start, self.len) })
    }
}

/// Calls `work` with slices. An output that shares memory with an input is made elsewhere and
/// copied on success, so that after a refusal GMP finds the inputs as they were.
///
/// # Safety
/// The outputs can be written, and no reference to any of the regions exists.
pub unsafe fn with_slices<T: Copy + Default, R, const M: usize, const N: usize>(
    outputs: [Region<T>; M],
    inputs: [Region<u64>; N],
    work: impl FnOnce([&mut [T]; M], [&[u64]; N]) -> Result<R>,
) -> Result<R> {
    let (mut places, mut copies) = (outputs, [const { Vec::new() }; M]);
    for (i, (place, copy)) in places.iter_mut().zip(&mut copies).enumerate() {
        if outputs[..i].iter().any(|other| other.overlaps(*place)) {
            return Err(Refusal::BrokenContract);
        } else if inputs.iter().any(|input| input.overlaps(*place)) {
            *copy = zeroed(place.len)?;
            place.start = copy.as_mut_ptr();
        }
    }
    // SAFETY: every region is valid, and now no place overlaps an input or another place.
    let value = unsafe {
        work(
            places.map(|place| slice::from_raw_parts_mut(place.start, place.len)),
            inputs.map(|input| slice::from_raw_parts(input.start, input.len)),
        )?
    };
    for (output, copy) in outputs.iter().zip(&copies) {
        // SAFETY: the slices have ended, and a copy is empty or as long as its output.
        unsafe { output.start.copy_from_nonoverlapping(copy.as_ptr(), copy.len()) };
    }
    Ok(value)
}

/// Copies `items` to `output`.
///
/// # Safety
/// That many items can be written there, and no reference to them exists.
pub unsafe fn store<T: Copy + Default>(output: *mut T, items: &[T]) -> Result {
    // SAFETY: the caller's promise is the one that both calls need.
    unsafe { Region::new(output, items.len())?.start.copy_from(items.as_ptr(), items.len()) };
    Ok(())
}
