//! Owned, aligned heap memory whose allocation can fail.

use crate::{Error, Result};
use alloc::alloc::{Layout, alloc_zeroed, dealloc};
use alloc::vec::Vec;
use core::ops::{Deref, DerefMut};
use core::ptr::NonNull;
use core::slice;

/// The limbs in a cache line, which is also the widest vector.
pub const LINE: usize = 8;
const HUGE_PAGE_BYTES: usize = 2 << 20;
/// From this size, clearing one huge page is cheaper than taking a fault on each small one.
const HUGE_FROM_BYTES: usize = 512 << 10;

/// Limbs on the heap: zero at first, aligned to a cache line, and on huge pages if they are many.
pub struct Block {
    allocation: NonNull<u8>,
    layout: Layout,
    start: NonNull<u64>,
    len: usize,
}

// SAFETY: a block owns its memory alone, as a `Box<[u64]>` does.
unsafe impl Send for Block {}
// SAFETY: as above; a shared reference only reads.
unsafe impl Sync for Block {}

impl Block {
    /// Allocates `len` limbs.
    pub fn zeroed(len: usize) -> Result<Self> {
        let bytes = len.checked_mul(8).ok_or(Error::OutOfMemory)?;
        let huge = bytes >= HUGE_FROM_BYTES;
        // Under a cap nothing is rounded up, and the huge pages are those that fit inside.
        let align = if huge && super::cap::get().is_none() { HUGE_PAGE_BYTES } else { 8 * LINE };
        // Aligning by hand keeps the request on the allocator's `calloc` path, which hands out
        // fresh pages without touching them.
        let layout = (bytes.checked_next_multiple_of(align))
            .and_then(|rounded| rounded.checked_add(align))
            .and_then(|size| Layout::from_size_align(size, 8).ok())
            .ok_or(Error::OutOfMemory)?;
        // SAFETY: the size is at least `align`, so it is not zero.
        let allocation = NonNull::new(unsafe { alloc_zeroed(layout) }).ok_or(Error::OutOfMemory)?;
        // SAFETY: the offset is below `align`, and the layout has that many bytes to spare.
        let start = unsafe { allocation.add(allocation.addr().get().wrapping_neg() % align) };
        #[cfg(all(feature = "std", target_os = "linux", not(miri)))]
        if huge {
            let skipped = start.addr().get().wrapping_neg() % HUGE_PAGE_BYTES;
            let whole = (layout.size() - align).saturating_sub(skipped) / HUGE_PAGE_BYTES;
            let first = start.as_ptr().wrapping_add(skipped).cast();
            // SAFETY: the range is empty or lies within the allocation, and this advice changes no
            // contents. A refusal only costs speed.
            unsafe { libc::madvise(first, whole * HUGE_PAGE_BYTES, libc::MADV_HUGEPAGE) };
        }
        Ok(Self { allocation, layout, start: start.cast(), len })
    }

    /// `len` copies of `limb` with no room around them, so that a sanitizer sees any overrun.
    #[cfg(feature = "fuzzing")]
    pub(crate) fn exact(len: usize, limb: u64) -> Result<Self> {
        let layout = Layout::from_size_align(len.saturating_mul(8).max(1), 8 * LINE);
        let layout = layout.map_err(|_| Error::OutOfMemory)?;
        // SAFETY: the size is not zero.
        let allocation = NonNull::new(unsafe { alloc_zeroed(layout) }).ok_or(Error::OutOfMemory)?;
        let mut block = Self { allocation, layout, start: allocation.cast(), len };
        block.fill(limb);
        Ok(block)
    }

    /// Tells the system that the contents of the block's whole pages are no longer needed, by
    /// `MADV_DONTNEED` or `MADV_FREE`. Returns whether it took the advice.
    #[cfg(all(feature = "std", target_os = "linux", not(miri)))]
    pub(crate) fn advise(&mut self, advice: core::ffi::c_int) -> bool {
        /// A multiple of every size of page.
        const GRAIN: usize = 64 << 10;
        let start = self.start.as_ptr().cast::<u8>();
        let skipped = start.addr().wrapping_neg() % GRAIN;
        let bytes = (8 * self.len).saturating_sub(skipped) / GRAIN * GRAIN;
        // SAFETY: these pages lie within the block, which is borrowed exclusively. Each keeps its
        // contents or turns to zeros until it is next written, and no user of scratch relies on a
        // limb that it has not written.
        unsafe { libc::madvise(start.wrapping_add(skipped).cast(), bytes, advice) == 0 }
    }

    /// The first limb and the length, without forming a reference to the limbs.
    pub(crate) fn raw_parts(&self) -> (NonNull<u64>, usize) {
        (self.start, self.len)
    }
}

impl Deref for Block {
    type Target = [u64];

    #[inline]
    fn deref(&self) -> &[u64] {
        // SAFETY: `zeroed` made `len` initialised limbs at `start`, which `self` owns.
        unsafe { slice::from_raw_parts(self.start.as_ptr(), self.len) }
    }
}

impl DerefMut for Block {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u64] {
        // SAFETY: as in `deref`, and the borrow is exclusive.
        unsafe { slice::from_raw_parts_mut(self.start.as_ptr(), self.len) }
    }
}

impl Drop for Block {
    fn drop(&mut self) {
        // An allocator may keep freed pages, which under a cap would count beside the next block's.
        #[cfg(all(feature = "std", target_os = "linux", not(miri)))]
        if 8 * self.len >= HUGE_FROM_BYTES && super::cap::get().is_some() {
            self.advise(libc::MADV_DONTNEED);
        }
        // SAFETY: this is the pointer and the layout that `zeroed` allocated.
        unsafe { dealloc(self.allocation.as_ptr(), self.layout) }
    }
}

/// `len` zeros, or an error where `vec!` would abort.
pub fn zeroed<T: Copy + Default>(len: usize) -> Result<Vec<T>> {
    let mut items = Vec::new();
    items.try_reserve_exact(len)?;
    grow(&mut items, len, |items, end| items.resize(end, T::default()))?;
    Ok(items)
}

/// Has `extend` lengthen `items` to `len`, in steps with a checkpoint between them: fresh pages
/// can take a second for each gigabyte.
#[inline]
fn grow<T>(items: &mut Vec<T>, len: usize, extend: impl Fn(&mut Vec<T>, usize)) -> Result {
    const STEP: usize = 1 << 19;
    while len - items.len() > STEP {
        extend(items, items.len() + STEP);
        crate::checkpoint_aside(STEP * size_of::<T>())?;
    }
    extend(items, len);
    Ok(())
}

/// `len` zero limbs, one or more, whose pages are not touched until they are used.
#[cfg(feature = "std")]
pub(crate) fn untouched_zeros(len: usize) -> Result<Vec<u64>> {
    let layout = Layout::array::<u64>(len).map_err(|_| Error::OutOfMemory)?;
    assert!(len > 0);
    // SAFETY: the size is not zero, and a vector of `len` limbs has this layout.
    unsafe {
        let start = NonNull::new(alloc_zeroed(layout)).ok_or(Error::OutOfMemory)?;
        Ok(Vec::from_raw_parts(start.as_ptr().cast(), len, len))
    }
}

/// A copy of `a`, or an error where `to_vec` would abort.
pub fn copied(a: &[u64]) -> Result<Vec<u64>> {
    let mut limbs = Vec::new();
    limbs.try_reserve_exact(a.len())?;
    grow(&mut limbs, a.len(), |limbs, end| limbs.extend_from_slice(&a[limbs.len()..end]))?;
    Ok(limbs)
}

/// Asks the allocator for `bytes` and gives them back. Code that would abort if it were refused can
/// then take that much, unless another thread takes the room between.
pub fn room_for(bytes: usize) -> Result {
    let mut room = Vec::<u8>::new();
    room.try_reserve_exact(bytes)?;
    // The compiler may remove an allocation that nothing sees.
    core::hint::black_box(room);
    Ok(())
}
