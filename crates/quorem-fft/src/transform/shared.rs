//! A slice that several tasks write, each in its own parts.

use core::marker::PhantomData;
use core::ops::Range;

/// An exclusive borrow of a slice, which can be handed out in pieces that interleave.
pub struct Shared<'a, T> {
    start: *mut T,
    len: usize,
    borrow: PhantomData<&'a mut [T]>,
}

// SAFETY: every access through it is `unsafe`, and those who make one keep the pieces apart.
unsafe impl<T: Send> Sync for Shared<'_, T> {}

impl<'a, T> Shared<'a, T> {
    #[inline(always)]
    pub fn new(slice: &'a mut [T]) -> Self {
        Self { start: slice.as_mut_ptr(), len: slice.len(), borrow: PhantomData }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.len
    }

    /// The start of the slice, which must have `len` items or more.
    #[inline(always)]
    pub fn pointer_within(&self, len: usize) -> *mut T {
        assert!(len <= self.len);
        self.start
    }

    /// As much of `range` as lies within the slice.
    ///
    /// # Safety
    /// No other piece that overlaps it is in use while this one is.
    #[inline(always)]
    #[expect(clippy::mut_from_ref, reason = "the caller vouches that the piece is exclusive")]
    pub unsafe fn part(&self, range: Range<usize>) -> &mut [T] {
        let end = range.end.min(self.len);
        let start = range.start.min(end);
        // SAFETY: the piece lies within the borrowed slice, and the caller keeps it exclusive.
        unsafe { core::slice::from_raw_parts_mut(self.start.add(start), end - start) }
    }
}

/// Piece `index` of `0..len` cut into `count` nearly equal pieces.
#[inline(always)]
pub fn piece(len: usize, count: usize, index: usize) -> Range<usize> {
    if count == 1 {
        return 0..len;
    }
    let start = |index: usize| (len as u64 * index as u64 / count as u64) as usize;
    start(index)..start(index + 1)
}
