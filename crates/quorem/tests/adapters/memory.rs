//! A large allocation that is refused is an error, also where the library would abort.

use crate::Peer;
use quorem::Error;
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

const LARGE_LIMBS: usize = 1 << 16;

thread_local!(static ROOM: Cell<usize> = const { Cell::new(usize::MAX) });

/// Refuses a large request that is over this thread's [`ROOM`], in bytes.
struct Limited;

#[global_allocator]
static ALLOCATOR: Limited = Limited;

// SAFETY: every request goes to the system's allocator unchanged, or fails.
unsafe impl GlobalAlloc for Limited {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        if layout.size() >= 8 * LARGE_LIMBS {
            let Some(left) = ROOM.get().checked_sub(layout.size()) else {
                return std::ptr::null_mut();
            };
            ROOM.set(left);
        }
        // SAFETY: the caller's contract is the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, start: *mut u8, layout: Layout) {
        if layout.size() >= 8 * LARGE_LIMBS {
            ROOM.set(ROOM.get().saturating_add(layout.size()));
        }
        // SAFETY: the system's allocator gave this block.
        unsafe { System.dealloc(start, layout) }
    }
}

pub fn refusals<T: Peer>() {
    let a = (T::from(1) << (64 * (LARGE_LIMBS + 99))) - T::from(1);
    let b = T::from(7);
    let expected = a.clone() * b.clone();
    let outcomes = (0..24).map(|quarters| {
        ROOM.set(2 * LARGE_LIMBS * quarters);
        let product = quorem::mul(&a, &b);
        ROOM.set(usize::MAX);
        product.map(|product| product == expected)
    });
    let mut outcomes: Vec<_> = outcomes.collect();
    outcomes.dedup();
    assert_eq!(outcomes, [Err(Error::OutOfMemory), Ok(true)]);
}
