//! The cyclic transform down the rows, with each lane a transform of its own.
//!
//! Passes go down by decimation in frequency and come back up by decimation in time, so nothing
//! is ever reordered.

use super::prefetch::{Prefetch, fetch_after};
use super::radix_pass::Pass;
use super::ring::Ring;
use super::shared::{Shared, piece};
use super::{Layout, TILE, butterfly};
use crate::lanes::Lanes;
use crate::rows::{LEAF, Rows};
use quorem_limb::threads::for_each;
use quorem_limb::{Result, checkpoint_aside};

/// Blocks up to this size run pass by pass. Larger ones run depth first, to stay in the cache.
const FLAT_BYTES: usize = 16 << 10;

/// What happens at the bottom of the way down.
#[derive(Clone, Copy)]
pub enum Operation<K> {
    /// Stop, and leave the transform for later products.
    Forward,
    /// Square, and come back up.
    Square,
    /// Multiply by a kept transform, and come back up.
    Multiply(K),
    /// The rows are already those of the bottom: only come back up.
    Inverse,
}

impl<K> Operation<K> {
    #[inline(always)]
    pub fn map<T>(self, f: impl FnOnce(K) -> T) -> Operation<T> {
        match self {
            Self::Forward => Operation::Forward,
            Self::Square => Operation::Square,
            Self::Inverse => Operation::Inverse,
            Self::Multiply(kept) => Operation::Multiply(f(kept)),
        }
    }
}

/// The passes that join the blocks of `layout`, over one `tile` of each.
///
/// # Safety
/// Nothing else uses those tiles meanwhile.
#[inline]
pub unsafe fn outer<R: Ring>(
    rings: &[R],
    data: &Shared<R::Row>,
    layout: &Layout,
    tile: usize,
    up: bool,
) {
    /// The passes over `blocks` stretches of `rows` each.
    ///
    /// # Safety
    /// As above.
    unsafe fn from<R: Ring>(
        ring: R,
        data: &Shared<R::Row>,
        layout: &Layout,
        (origin, column): (usize, usize),
        (rows, blocks): (Rows, usize),
        up: bool,
    ) {
        let Some(inner) = rows.inner().filter(|_| blocks < layout.blocks) else { return };
        let spanned = inner.get() / layout.block.get();
        let below = (inner, blocks * rows.radix());
        // SAFETY: every column below lies in the caller's tile of some block.
        unsafe {
            if up {
                from(ring, data, layout, (origin, column), below, up);
            }
            for index in 0..spanned {
                let start = index * layout.block.get() + column;
                let origin = origin + index * layout.pitch;
                let columns = start..start + TILE;
                let stride = spanned * layout.pitch;
                Pass { block: rows, blocks, columns, origin, stride }.run(
                    ring,
                    data,
                    up,
                    Prefetch::NOTHING,
                );
            }
            if !up {
                from(ring, data, layout, (origin, column), below, up);
            }
        }
    }

    for (index, &ring) in rings.iter().enumerate().filter(|_| layout.blocks > 1) {
        // SAFETY: the caller's promise is handed on.
        unsafe {
            from(
                ring,
                data,
                layout,
                (layout.place(index, 0, tile), tile * TILE),
                (layout.rows, 1),
                up,
            )
        };
    }
}

/// Transforms each `block` of `data`. Threads share out the columns of the top passes, until
/// there are enough blocks to share.
pub fn inner<R: Ring>(
    ring: R,
    data: &mut [R::Row],
    block: Rows,
    operation: Operation<&[R::Row]>,
    threads: usize,
    mut prefetch: Prefetch,
) -> Result {
    if threads == 1 {
        return descend(ring, data, block, operation, &mut prefetch);
    }
    let len = block.get();
    let blocks = data.len() / block.get();
    let tasks = 2 * threads;
    let Some(below) = block.inner().filter(|below| blocks < tasks && below.get() % TILE == 0)
    else {
        let data = Shared::new(data);
        return for_each(threads, blocks, |index| {
            // SAFETY: each task has a block of its own.
            let part = unsafe { data.part(index * len..(index + 1) * len) };
            descend(ring, part, block, operation.map(|kept| &kept[index * len..]), &mut {
                Prefetch::NOTHING
            })
        });
    };
    let stride = below.get();
    let cuts = tasks.div_ceil(blocks).min(below.get() / TILE);
    let pass = |data: &mut [R::Row], up: bool| {
        let data = Shared::new(data);
        for_each(threads, blocks * cuts, |task| {
            let tiles = piece(stride / TILE, cuts, task % cuts);
            let columns = tiles.start * TILE..tiles.end * TILE;
            let origin = task / cuts * len + columns.start;
            // SAFETY: each task has columns of its own in one block.
            unsafe {
                Pass { block, blocks: 1, columns, origin, stride }.run(
                    ring,
                    &data,
                    up,
                    Prefetch::NOTHING,
                )
            };
            Ok(())
        })
    };
    if !matches!(operation, Operation::Inverse) {
        pass(data, false)?;
    }
    inner(ring, data, below, operation, threads, prefetch)?;
    if matches!(operation, Operation::Forward) { Ok(()) } else { pass(data, true) }
}

/// Transforms each `block` of `data`, on this thread.
fn descend<R: Ring>(
    ring: R,
    data: &mut [R::Row],
    block: Rows,
    operation: Operation<&[R::Row]>,
    prefetch: &mut Prefetch,
) -> Result {
    let Some(inner) = block.inner() else {
        leaves(ring, data, operation);
        return Ok(());
    };
    if data.len() > block.get() && size_of_val(data) > FLAT_BYTES {
        for (index, part) in data.chunks_exact_mut(block.get()).enumerate() {
            descend(
                ring,
                part,
                block,
                operation.map(|kept| &kept[index * block.get()..]),
                prefetch,
            )?;
        }
        return Ok(());
    }
    if size_of_val(data) > 4 * FLAT_BYTES {
        checkpoint_aside(size_of_val(data) / 8)?;
    }
    let blocks = data.len() / block.get();
    let stride = inner.get();
    let pass = Pass { block, blocks, columns: 0..stride, origin: 0, stride };
    // SAFETY: nothing else sees this `Shared`.
    let run = |data: &mut [R::Row], up, prefetch| unsafe {
        pass.run(ring, &Shared::new(data), up, prefetch)
    };
    if !matches!(operation, Operation::Inverse) {
        *prefetch = run(data, false, *prefetch);
    }
    descend(ring, data, inner, operation, prefetch)?;
    if !matches!(operation, Operation::Forward) {
        *prefetch = run(data, true, *prefetch);
    }
    Ok(())
}

fn leaves<R: Ring>(ring: R, data: &mut [R::Row], operation: Operation<&[R::Row]>) {
    let leaves = data.as_chunks_mut::<LEAF>().0;
    ring.lanes().run(
        #[inline(always)]
        move || match operation {
            Operation::Forward => {
                for leaf in leaves {
                    let mut x = *leaf;
                    butterfly::forward_leaf(ring, &mut x);
                    *leaf = x;
                }
            }
            Operation::Square => {
                for leaf in leaves {
                    let mut x = *leaf;
                    butterfly::multiply(ring, &mut x, None);
                    *leaf = x;
                }
            }
            Operation::Inverse => {
                for leaf in leaves {
                    let mut x = *leaf;
                    butterfly::transform_back(ring, &mut x);
                    *leaf = x;
                }
            }
            Operation::Multiply(kept) => {
                for (leaf, kept) in leaves.iter_mut().zip(kept.as_chunks().0) {
                    fetch_after(kept, FLAT_BYTES);
                    let mut x = *leaf;
                    butterfly::multiply(ring, &mut x, Some(kept));
                    *leaf = x;
                }
            }
        },
    );
}
