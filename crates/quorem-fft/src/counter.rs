//! Counts transform work, so that claims about cost can be tested without a clock.

use core::cell::Cell;

std::thread_local!(static LIMBS: Cell<u64> = const { Cell::new(0) });

pub(crate) fn count(len: usize, transforms: u64) {
    LIMBS.set(LIMBS.get().wrapping_add(len as u64 * transforms));
}

/// The summed lengths, in limbs, of the transforms that `work` starts on this thread.
pub fn transformed_limbs(work: impl FnOnce()) -> u64 {
    let before = LIMBS.get();
    work();
    LIMBS.get().wrapping_sub(before)
}
