//! Buffers on the stack that are not cleared first, which would take a tenth of a short transform.

use core::mem::MaybeUninit;

/// Fills the start of `room` with `count` items, `G` at a time from `group`, and returns them.
#[inline(always)]
pub fn fill<T: Copy, const G: usize>(
    room: &mut [MaybeUninit<T>],
    count: usize,
    mut group: impl FnMut(usize) -> [T; G],
) -> &mut [T] {
    let groups = room[..count].as_chunks_mut::<G>().0;
    for (index, slots) in groups.iter_mut().enumerate() {
        let items = group(index);
        for (slot, item) in slots.iter_mut().zip(&items) {
            slot.write(*item);
        }
    }
    // SAFETY: every item of every group was just written.
    unsafe { core::slice::from_raw_parts_mut(groups.as_mut_ptr().cast(), G * groups.len()) }
}
