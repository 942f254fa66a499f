//! Scratch memory: a stack that each thread keeps between calls, because fresh pages are dear.

use crate::memory::block::{Block, LINE};
#[cfg(feature = "std")]
use crate::memory::confined::{SLOT_LIMBS, Slot};
use crate::memory::kept::Stack;
use crate::{Error, Result};
use core::cell::{Cell, OnceCell};
use core::ops::{Deref, DerefMut};
use core::ptr::NonNull;
use core::slice;

/// The size of the first block, unless a call needs more.
const LEAST_LIMBS: usize = 4096;

/// One block, lent out like a stack. What does not fit gets a block of its own, and the stack is
/// made large enough before the next call.
#[derive(Default)]
pub(crate) struct Arena {
    block: OnceCell<Stack>,
    /// Set for a call that must not allocate. Its one block is then a slot of its thread, if any.
    #[cfg(feature = "std")]
    confined: Option<Option<Slot>>,
    /// No limb from here up is on loan.
    top: Cell<usize>,
    /// The number of loans from `block`.
    loans: Cell<usize>,
    /// The limbs on loan now, those in blocks of their own included.
    in_use: Cell<usize>,
    /// The size that `block` should have.
    wanted: Cell<usize>,
}

/// Limbs on loan, aligned to a cache line. They hold whatever the last borrower left.
pub struct Scratch<'a> {
    arena: &'a Arena,
    limbs: Loan<'a>,
}

enum Loan<'a> {
    Stacked { offset: usize, limbs: &'a mut [u64] },
    Separate(Block),
}

impl Arena {
    /// Says that about `len` limbs will be in use at once.
    #[inline]
    fn reserve(&self, len: usize) {
        self.wanted.set(self.wanted.get().max(len));
    }

    #[inline]
    pub(crate) fn in_use(&self) -> usize {
        self.in_use.get()
    }

    #[inline]
    pub(crate) fn take(&self, len: usize) -> Result<Scratch<'_>> {
        let padded = len.checked_next_multiple_of(LINE).ok_or(Error::OutOfMemory)?;
        let offset = self.top.get();
        #[cfg(feature = "fuzzing")]
        if let Some(garbage) = crate::fuzzing::garbage() {
            let limbs = Loan::Separate(Block::exact(len, garbage)?);
            self.in_use.set(self.in_use.get() + padded);
            return Ok(Scratch { arena: self, limbs });
        }
        let (start, capacity) = self.stack(padded)?;
        let limbs = if padded <= capacity - offset {
            self.top.set(offset + padded);
            self.loans.set(self.loans.get() + 1);
            // SAFETY: the range is within the block, which is initialised and cannot be replaced
            // while `self` is borrowed. It starts at the old `top`, so no other loan overlaps it,
            // and `top` stays above it until the `Scratch` is dropped.
            let limbs = unsafe { slice::from_raw_parts_mut(start.as_ptr().add(offset), len) };
            Loan::Stacked { offset, limbs }
        } else {
            Loan::Separate(Block::zeroed(len)?)
        };
        self.in_use.set(self.in_use.get() + padded);
        self.reserve(self.in_use.get().max(self.top.get()));
        Ok(Scratch { arena: self, limbs })
    }

    /// The start and the length of the stack, from which `len` more limbs are wanted.
    #[inline]
    fn stack(&self, len: usize) -> Result<(NonNull<u64>, usize)> {
        #[cfg(feature = "std")]
        if let Some(slot) = &self.confined {
            // A call that expects to need more gives up before it has done any work.
            let fits = len <= SLOT_LIMBS - self.top.get() && self.wanted.get() <= SLOT_LIMBS;
            let slot = slot.as_ref().filter(|_| fits).ok_or(Error::OutOfMemory)?;
            return Ok((slot.start, SLOT_LIMBS));
        }
        Ok(self.block.get().map_or_else(|| self.open(len), Ok)?.raw_parts())
    }

    /// Allocates the block. A size that was only expected is given up if the allocator refuses it.
    #[cold]
    fn open(&self, len: usize) -> Result<&Stack> {
        let wanted = self.wanted.get().max(len).max(LEAST_LIMBS);
        let block = Stack::new(wanted.saturating_add(wanted / 8)).or_else(|_| Stack::new(len))?;
        Ok(self.block.get_or_init(|| block))
    }

    /// Drops the block if it is idle and of the wrong size, so that the next loan opens a new one.
    #[inline]
    fn refit(&mut self) {
        if self.block.get().is_some_and(|block| !block.suits(self.wanted.get())) {
            self.block.take();
        }
    }
}

#[cfg(feature = "std")]
std::thread_local!(static KEPT: Cell<Option<Arena>> = const { Cell::new(None) });

/// Frees the scratch that this thread has kept.
#[cfg(feature = "std")]
pub(crate) fn free_kept() {
    drop(can_keep().then(|| KEPT.try_with(Cell::take)));
}

/// Whether [`KEPT`] may be touched. The first time, the C library records its destructor on the
/// heap, and aborts if it cannot.
#[cfg(feature = "std")]
#[inline]
pub(crate) fn can_keep() -> bool {
    std::thread_local!(static CAN: Cell<bool> = const { Cell::new(false) });
    if !CAN.get() {
        crate::rarely();
        CAN.set(crate::room_for(4 << 10).is_ok());
    }
    CAN.get()
}

impl Arena {
    /// Takes this thread's arena out of its slot. A call that starts meanwhile on the same
    /// thread, as one may while rayon waits, finds the slot empty and makes its own.
    #[inline]
    pub(crate) fn acquire(expected: usize) -> Self {
        #[cfg(feature = "std")]
        let mut arena =
            can_keep().then(|| KEPT.try_with(Cell::take).ok()?).flatten().unwrap_or_default();
        #[cfg(not(feature = "std"))]
        let mut arena = Self::default();
        arena.reserve(expected);
        arena.refit();
        arena
    }

    /// An arena that never allocates, for the call whose stack frame holds the address `frame`.
    #[cfg(feature = "std")]
    #[inline]
    pub(crate) fn confined(expected: usize, frame: usize) -> Self {
        Self { confined: Some(Slot::borrow(frame)), wanted: Cell::new(expected), ..Self::default() }
    }

    /// Empties `cell`, and leaves its arena for this thread's next call unless it is too large.
    #[inline(never)]
    pub(crate) fn release(cell: &mut OnceCell<Self>) {
        let arena = cell.take();
        #[cfg(feature = "std")]
        if let Some(mut arena) = arena
            && arena.confined.is_none()
            && can_keep()
        {
            if !arena.block.get_mut().is_none_or(|block| block.lay_by(arena.wanted.get())) {
                return;
            }
            // A thread that is ending has no slot, and then the arena is simply freed.
            let _ = KEPT.try_with(|slot| slot.set(Some(arena)));
        }
        #[cfg(not(feature = "std"))]
        drop(arena);
    }
}

impl Deref for Scratch<'_> {
    type Target = [u64];

    #[inline]
    fn deref(&self) -> &[u64] {
        match &self.limbs {
            Loan::Stacked { limbs, .. } => limbs,
            Loan::Separate(block) => block,
        }
    }
}

impl DerefMut for Scratch<'_> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u64] {
        match &mut self.limbs {
            Loan::Stacked { limbs, .. } => limbs,
            Loan::Separate(block) => block,
        }
    }
}

impl Drop for Scratch<'_> {
    #[inline]
    fn drop(&mut self) {
        let arena = self.arena;
        let padded = self.len().next_multiple_of(LINE);
        arena.in_use.set(arena.in_use.get() - padded);
        if let Loan::Stacked { offset, .. } = self.limbs {
            arena.loans.set(arena.loans.get() - 1);
            // A loan that ends out of turn leaves a hole until all have ended.
            if arena.loans.get() == 0 {
                arena.top.set(0);
            } else if arena.top.get() == offset + padded {
                arena.top.set(offset);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn loans_never_overlap_in_whatever_order_they_end() {
        let arena = Arena::default();
        let mut rng = quorem_testkit::Rng::new(1);
        let mut loans = alloc::vec::Vec::new();
        for mark in 0..2000 {
            let mut loan = arena.take(rng.below(700)).unwrap();
            assert_eq!(loan.as_ptr().addr() % 64, 0);
            loan.fill(mark);
            loans.push((mark, loan));
            while rng.below(12) < loans.len() {
                let (mark, loan) = loans.swap_remove(rng.below(loans.len()));
                assert!(loan.iter().all(|&limb| limb == mark));
            }
        }
    }

    #[test]
    fn the_stack_grows_to_what_the_last_call_used() {
        let mut arena = Arena::default();
        let stacked = |arena: &Arena| {
            let loans = [100, 9000, 20_000].map(|len| arena.take(len).unwrap());
            loans.iter().all(|loan| matches!(loan.limbs, Loan::Stacked { .. }))
        };
        assert!(!stacked(&arena));
        arena.refit();
        assert!(stacked(&arena));
    }

    #[test]
    fn an_impossible_request_is_an_error() {
        for len in [usize::MAX / 16, usize::MAX - 8, usize::MAX] {
            assert_eq!(Arena::default().take(len).err(), Some(Error::OutOfMemory));
        }
    }
}
