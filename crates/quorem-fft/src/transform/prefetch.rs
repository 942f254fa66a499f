//! Fetching memory before it is needed. Left alone, the processor would fetch a block only during
//! the first pass over it, and wait, while the other passes leave the memory idle.

const LINE: usize = 64;

/// Asks for the line at `address`, which need not be valid.
#[inline(always)]
fn fetch_line(_address: *const u8) {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(miri)))]
    // SAFETY: every x86-64 processor has this instruction, and it never faults.
    unsafe {
        use core::arch::x86_64::{_MM_HINT_T1, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T1>(_address.cast());
    }
}

/// Asks for `len` bytes from `start`, which need not be valid.
#[inline(always)]
pub fn fetch_bytes(start: *const u8, len: usize) {
    for offset in (0..len).step_by(LINE) {
        fetch_line(start.wrapping_add(offset));
    }
}

/// Asks for as much memory as `item` has, `distance` bytes further on.
#[inline(always)]
pub fn fetch_after<T>(item: &T, distance: usize) {
    fetch_bytes(core::ptr::from_ref(item).cast::<u8>().wrapping_add(distance), size_of::<T>());
}

/// Memory that is asked for a line at a time, in the course of other work.
#[derive(Clone, Copy)]
pub struct Prefetch {
    next: *const u8,
    end: *const u8,
}

impl Prefetch {
    pub const NOTHING: Self = Self { next: core::ptr::null(), end: core::ptr::null() };

    /// `len` items from `start`, which need not be valid.
    #[inline(always)]
    pub fn new<T>(start: *const T, len: usize) -> Self {
        Self { next: start.cast(), end: start.wrapping_add(len).cast() }
    }

    #[inline(always)]
    pub fn step(&mut self) {
        if self.next < self.end {
            fetch_bytes(self.next, 2 * LINE);
            self.next = self.next.wrapping_add(2 * LINE);
        }
    }
}
