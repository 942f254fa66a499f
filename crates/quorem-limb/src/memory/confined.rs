//! Scratch for calls that a signal handler may abandon at any instruction, by `longjmp`.
//!
//! Such a call must own nothing, so it borrows one of a few slots that belong to its thread, and
//! marks the slot with an address in its stack frame. If the call is abandoned the mark stays. A
//! later call cannot tell that from a call that is only suspended under a handler, except by the
//! stack: a mark in the stretch that the later call is itself about to use is certainly dead.

use core::cell::Cell;
use core::ptr::NonNull;
use core::sync::atomic::{Ordering::SeqCst, compiler_fence};
use std::vec::Vec;

use crate::memory::block::LINE;

/// One for a call, and the rest for calls from handlers and for marks not yet known to be dead.
const SLOTS: usize = 4;
/// The size of a slot. Pages that are never used cost nothing.
pub(crate) const SLOT_LIMBS: usize = 60 << 10;
/// Every caller leaves at least this much stack below a call's frame.
const OWN_STACK_BYTES: usize = 32 << 10;
const FREE: usize = 0;

struct Slots {
    /// The first slot, aligned to a cache line, for as long as [`MEMORY`] holds them.
    start: Cell<Option<NonNull<u64>>>,
    marks: [Cell<usize>; SLOTS],
}

impl Slots {
    /// A slot whose mark must be dead, as seen from `frame`. A stack for signals may lie anywhere,
    /// even just above the interrupted call, so nothing can be seen from one.
    #[cold]
    fn abandoned(&self, frame: usize) -> Option<usize> {
        #[cfg(target_os = "linux")]
        if crate::host::is_on_signal_stack() {
            return None;
        }
        self.marks.iter().position(|mark| frame.wrapping_sub(mark.get()) < OWN_STACK_BYTES)
    }
}

struct Memory(Cell<Vec<u64>>);

impl Drop for Memory {
    fn drop(&mut self) {
        THREAD.with(|slots| slots.start.set(None));
    }
}

std::thread_local! {
    // This has no destructor, so that looking at it never allocates.
    static THREAD: Slots = const {
        Slots { start: Cell::new(None), marks: [const { Cell::new(FREE) }; SLOTS] }
    };
    static MEMORY: Memory = const { Memory(Cell::new(Vec::new())) };
}

/// Gives this thread its slots, unless it has them or memory is short. No jump may interrupt this.
pub fn prepare() {
    const LIMBS: usize = SLOTS * SLOT_LIMBS + LINE;
    if THREAD.with(|slots| slots.start.get().is_some()) || !crate::memory::arena::can_keep() {
        return;
    }
    let _ = MEMORY.try_with(|memory| {
        let Ok(mut limbs) = crate::memory::block::untouched_zeros(LIMBS) else { return };
        let start = limbs.as_mut_ptr();
        let start = NonNull::new(start.wrapping_add(start.align_offset(8 * LINE)));
        memory.0.set(limbs);
        THREAD.with(|slots| slots.start.set(start));
    });
}

/// A slot on loan to the call that holds this.
pub(crate) struct Slot {
    /// The first of [`SLOT_LIMBS`] initialised limbs.
    pub start: NonNull<u64>,
    mark: NonNull<Cell<usize>>,
}

impl Slot {
    /// Borrows a slot for the call whose stack frame holds the address `frame`. The call borrows
    /// no other, and drops this one before it returns.
    #[inline]
    pub fn borrow(frame: usize) -> Option<Self> {
        THREAD.with(|slots| {
            let start = slots.start.get()?;
            let free = slots.marks.iter().position(|mark| mark.get() == FREE);
            let index = free.or_else(|| slots.abandoned(frame))?;
            // A handler that comes before the mark is set has finished with the slot when it
            // returns.
            slots.marks[index].set(frame);
            compiler_fence(SeqCst);
            // SAFETY: the allocation holds that many slots.
            let start = unsafe { start.add(index * SLOT_LIMBS) };
            Some(Self { start, mark: NonNull::from(&slots.marks[index]) })
        })
    }
}

impl Drop for Slot {
    #[inline]
    fn drop(&mut self) {
        compiler_fence(SeqCst);
        // SAFETY: a slot cannot leave its thread, whose marks last as long as it does.
        unsafe { self.mark.as_ref() }.set(FREE);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_slot_is_taken_back_only_from_a_frame_that_must_be_dead() {
        const FRAME: usize = 1 << 20;
        assert!(Slot::borrow(FRAME).is_none());
        prepare();
        let abandon = |frame| core::mem::ManuallyDrop::new(Slot::borrow(frame).unwrap()).start;
        let starts = [0, 1, 2, 3].map(|depth| abandon(FRAME - 64 * depth));
        assert!(starts.is_sorted_by(|a, b| a < b) && starts.len() == SLOTS);
        assert!(Slot::borrow(FRAME - 64 * SLOTS).is_none() && Slot::borrow(2 * FRAME).is_none());
        assert_eq!(Slot::borrow(FRAME - 100).unwrap().start, starts[2]);
        assert_eq!(Slot::borrow(2 * FRAME).unwrap().start, starts[2]);
    }
}
