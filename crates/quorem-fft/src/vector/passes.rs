//! The cyclic transform down the rows, with each lane a transform of its own.
//!
//! Passes go down by decimation in frequency and come back up by decimation in time, so nothing
//! is ever reordered. Both ways use the same twiddles, which leaves row j of the result in place -j.

use super::ring::Ring;
use super::shared::{Shared, piece};
use super::{TILE, butterfly, tables};
use crate::lanes::Lanes;
use crate::rows::{LEAF, Rows};
use core::mem::MaybeUninit;
use core::ops::Range;
use quorem_limb::threads::for_each;

/// Blocks up to this size run pass by pass. Larger ones run depth first, to stay in the cache.
const FLAT_BYTES: usize = 16 << 10;

/// What happens at the bottom of the way down.
#[derive(Clone, Copy)]
pub enum Then<K> {
    /// Stop, and leave the transform for later products.
    Keep,
    /// Square, and come back up.
    Square,
    /// Multiply by a kept transform, and come back up.
    Multiply(K),
}

impl<K> Then<K> {
    #[inline(always)]
    pub fn map<T>(self, f: impl FnOnce(K) -> T) -> Then<T> {
        match self {
            Self::Keep => Then::Keep,
            Self::Square => Then::Square,
            Self::Multiply(kept) => Then::Multiply(f(kept)),
        }
    }
}

/// Transforms each `block` of `data`, which has an equal share for each of `rings`.
///
/// Threads share out the columns of the top passes, until there are `tasks` blocks to share.
pub fn run<R: Ring>(
    rings: &[R],
    data: &mut [R::Row],
    block: Rows,
    then: Then<&[R::Row]>,
    threads: usize,
    tasks: usize,
) {
    let (len, blocks) = (block.get(), data.len() / block.get());
    let ring_of = |index: usize| rings[index * rings.len() / blocks];
    let Some(inner) = block.inner().filter(|inner| blocks < tasks && inner.get() % TILE == 0)
    else {
        let data = Shared::new(data);
        return for_each(threads, blocks, |index| {
            let start = index * len;
            // SAFETY: each task has a block of its own.
            let part = unsafe { data.part(start..start + len) };
            descend(ring_of(index), part, block, then.map(|kept| &kept[start..]));
        });
    };
    let cuts = tasks.div_ceil(blocks).min(inner.get() / TILE);
    let pass = |data: &mut [R::Row], up: bool| {
        let data = Shared::new(data);
        for_each(threads, blocks * cuts, |task| {
            let (index, tiles) = (task / cuts, piece(inner.get() / TILE, cuts, task % cuts));
            let columns = tiles.start * TILE..tiles.end * TILE;
            // SAFETY: each task has columns of its own in one block.
            unsafe { pass(ring_of(index), &data, index..index + 1, block, columns, up) };
        });
    };
    pass(data, false);
    run(rings, data, inner, then, threads, tasks);
    if !matches!(then, Then::Keep) {
        pass(data, true);
    }
}

/// Transforms each `block` of `data`, on this thread.
fn descend<R: Ring>(ring: R, data: &mut [R::Row], block: Rows, then: Then<&[R::Row]>) {
    let Some(inner) = block.inner() else {
        return leaves(ring, data, then);
    };
    if data.len() > block.get() && size_of_val(data) > FLAT_BYTES {
        for (index, part) in data.chunks_exact_mut(block.get()).enumerate() {
            descend(ring, part, block, then.map(|kept| &kept[index * block.get()..]));
        }
        return;
    }
    let pass = |data: &mut [R::Row], up: bool| {
        let blocks = 0..data.len() / block.get();
        // SAFETY: nothing else sees this `Shared`.
        unsafe { pass(ring, &Shared::new(data), blocks, block, 0..inner.get(), up) };
    };
    pass(data, false);
    descend(ring, data, inner, then);
    if !matches!(then, Then::Keep) {
        pass(data, true);
    }
}

fn leaves<R: Ring>(ring: R, data: &mut [R::Row], then: Then<&[R::Row]>) {
    let leaves = data.as_chunks_mut::<LEAF>().0;
    ring.lanes().run(
        #[inline(always)]
        move || match then {
            Then::Keep => {
                for leaf in leaves {
                    let mut x = *leaf;
                    butterfly::keep(ring, &mut x);
                    *leaf = x;
                }
            }
            Then::Square => {
                for leaf in leaves {
                    let mut x = *leaf;
                    butterfly::multiply(ring, &mut x, None);
                    *leaf = x;
                }
            }
            Then::Multiply(kept) => {
                for (leaf, kept) in leaves.iter_mut().zip(kept.as_chunks().0) {
                    let mut x = *leaf;
                    butterfly::multiply(ring, &mut x, Some(kept));
                    *leaf = x;
                }
            }
        },
    );
}

/// The first pass over some `columns` of some `blocks`. The columns are whole tiles, or all.
///
/// # Safety
/// Nothing else uses those columns of those blocks meanwhile.
unsafe fn pass<R: Ring>(
    ring: R,
    data: &Shared<R::Row>,
    blocks: Range<usize>,
    block: Rows,
    columns: Range<usize>,
    up: bool,
) {
    let pass = match (block.radix(), up) {
        (2, false) => pass_of::<R, 2, false>,
        (2, true) => pass_of::<R, 2, true>,
        (3, false) => pass_of::<R, 3, false>,
        (3, true) => pass_of::<R, 3, true>,
        (4, false) => pass_of::<R, 4, false>,
        (4, true) => pass_of::<R, 4, true>,
        (5, false) => pass_of::<R, 5, false>,
        (5, true) => pass_of::<R, 5, true>,
        (_, false) => pass_of::<R, 8, false>,
        (_, true) => pass_of::<R, 8, true>,
    };
    // SAFETY: the caller's promise is handed on.
    unsafe { pass(ring, data, blocks, block, columns) }
}

/// # Safety
/// As for [`pass`].
unsafe fn pass_of<R: Ring, const RADIX: usize, const UP: bool>(
    ring: R,
    data: &Shared<R::Row>,
    blocks: Range<usize>,
    block: Rows,
    columns: Range<usize>,
) {
    let (width, stride, table) = (R::Lanes::WIDTH, block.get() / RADIX, tables::pass(ring, block));
    assert!(columns.end <= stride && columns.start % width == 0 && columns.end % width == 0);
    let first_row = data.pointer_within(blocks.end * block.get());
    ring.lanes().run(
        #[inline(always)]
        move || {
            let mut generated = [MaybeUninit::uninit(); 7 * TILE / 4];
            let step = if stride > tables::FULL_COLUMNS { TILE } else { stride };
            let mut column = columns.start;
            while column < columns.end {
                let twiddles = if stride > tables::FULL_COLUMNS {
                    generate::<R, RADIX>(ring, table, column / TILE, &mut generated)
                } else {
                    &table[column / width * (RADIX - 1)..columns.end / width * (RADIX - 1)]
                };
                for index in blocks.clone() {
                    let mut row = first_row.wrapping_add(index * block.get() + column);
                    for twiddles in twiddles.chunks_exact(RADIX - 1) {
                        for lane in 0..core::hint::black_box(width) {
                            // SAFETY: the column is one of the caller's, and its rows lie within
                            // a block that `pointer_within` has checked.
                            unsafe {
                                one_column::<R, RADIX, UP>(ring, row, stride, twiddles, lane)
                            };
                            row = row.wrapping_add(1);
                        }
                    }
                }
                column += step;
            }
        },
    );
}

/// # Safety
/// The `RADIX` rows from `row`, `stride` apart, are valid and not otherwise in use.
#[inline(always)]
unsafe fn one_column<R: Ring, const RADIX: usize, const UP: bool>(
    ring: R,
    row: *mut R::Row,
    stride: usize,
    twiddles: &[R::Row],
    lane: usize,
) {
    // SAFETY: the caller vouches for exactly these rows.
    unsafe {
        let mut x = [row.read(); RADIX];
        for (k, x) in x.iter_mut().enumerate() {
            *x = row.add(k * stride).read();
        }
        butterfly::twiddled::<R, RADIX, UP>(
            ring,
            &mut x,
            #[inline(always)]
            |k| ring.broadcast(&twiddles[k], lane),
        );
        for (k, &x) in x.iter().enumerate() {
            row.add(k * stride).write(x);
        }
    }
}

/// The twiddles of one tile of columns, from a table of fine and coarse steps.
#[inline(always)]
fn generate<'a, R: Ring, const RADIX: usize>(
    ring: R,
    table: &[R::Row],
    tile: usize,
    room: &'a mut [MaybeUninit<R::Row>],
) -> &'a [R::Row] {
    let width = R::Lanes::WIDTH;
    let (fine, coarse) = table.split_at(TILE / width * (RADIX - 1));
    let (coarse, room) = (&coarse[tile / width * (RADIX - 1)..], &mut room[..fine.len()]);
    for k in 0..RADIX - 1 {
        let factor = ring.broadcast(&coarse[k], tile);
        for at in (k..fine.len()).step_by(RADIX - 1) {
            room[at].write(ring.mul(fine[at], factor));
        }
    }
    // SAFETY: the loops wrote every row of `room`.
    unsafe { core::slice::from_raw_parts(room.as_ptr().cast(), room.len()) }
}
