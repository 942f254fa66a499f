//! One pass: a butterfly and its twiddles, for each column.

use super::prefetch::Prefetch;
use super::ring::Ring;
use super::{Shared, TILE, butterfly, twiddles};
use crate::lanes::Lanes;
use crate::rows::Rows;
use core::mem::MaybeUninit;
use core::ops::Range;

/// Some columns of the first pass over some blocks.
pub struct Pass {
    pub block: Rows,
    pub blocks: usize,
    /// Whole tiles, or all the columns.
    pub columns: Range<usize>,
    /// Where the first of those columns starts in the first block.
    pub origin: usize,
    /// The distance between the rows of a column. The blocks follow one another.
    pub stride: usize,
}

impl Pass {
    /// Fetches some of `prefetch`, and returns the rest.
    ///
    /// # Safety
    /// Nothing else uses those columns of those blocks meanwhile.
    #[inline]
    pub unsafe fn run<R: Ring>(
        &self,
        ring: R,
        data: &Shared<R::Row>,
        up: bool,
        prefetch: Prefetch,
    ) -> Prefetch {
        let run = match (self.block.radix(), up) {
            (2, false) => Self::run_as::<R, 2, false>,
            (2, true) => Self::run_as::<R, 2, true>,
            (3, false) => Self::run_as::<R, 3, false>,
            (3, true) => Self::run_as::<R, 3, true>,
            (4, false) => Self::run_as::<R, 4, false>,
            (4, true) => Self::run_as::<R, 4, true>,
            (5, false) => Self::run_as::<R, 5, false>,
            (5, true) => Self::run_as::<R, 5, true>,
            (_, false) => Self::run_as::<R, 8, false>,
            (_, true) => Self::run_as::<R, 8, true>,
        };
        // SAFETY: the caller's promise is handed on.
        unsafe { run(self, ring, data, prefetch) }
    }

    /// # Safety
    /// As for [`Self::run`].
    unsafe fn run_as<R: Ring, const RADIX: usize, const UP: bool>(
        &self,
        ring: R,
        data: &Shared<R::Row>,
        mut prefetch: Prefetch,
    ) -> Prefetch {
        let Self { block, blocks, columns: Range { start, end }, origin, stride } = *self;
        let width = R::Lanes::WIDTH;
        let table = twiddles::pass(ring, block, UP);
        assert!(start <= end && end - start <= stride && start % width == 0 && end % width == 0);
        let reach = origin + (blocks * RADIX - 1) * stride + end - start;
        let first_row = data.pointer_within(reach).wrapping_add(origin);
        ring.lanes().run(
            #[inline(always)]
            move || {
                let mut generated = [MaybeUninit::uninit(); 7 * TILE / 4];
                let in_two_steps = block.get() / RADIX > twiddles::FULL_COLUMNS;
                let mut column = start;
                while column < end {
                    let twiddles = if in_two_steps {
                        generate::<R, RADIX>(ring, table, column / TILE, &mut generated)
                    } else {
                        &table[column / width * (RADIX - 1)..end / width * (RADIX - 1)]
                    };
                    let count = twiddles.len() / (RADIX - 1) * width;
                    assert!(column + count <= end);
                    for index in 0..blocks {
                        let mut row =
                            first_row.wrapping_add(index * RADIX * stride + column - start);
                        for twiddles in twiddles.chunks_exact(RADIX - 1) {
                            // Unrolled, this would spill.
                            for lane in 0..core::hint::black_box(width) {
                                // SAFETY: the column is one of the caller's, and its rows lie
                                // below `reach`, which `pointer_within` has checked.
                                unsafe {
                                    one_column::<R, RADIX, UP>(ring, row, stride, twiddles, lane)
                                };
                                row = row.wrapping_add(1);
                                if (lane * size_of::<R::Row>()) % 128 == 0 {
                                    prefetch.step();
                                }
                            }
                        }
                    }
                    column += count;
                }
                prefetch
            },
        )
    }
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
    for (k, coarse) in coarse[..RADIX - 1].iter().enumerate() {
        let factor = ring.broadcast(coarse, tile);
        for at in (k..fine.len()).step_by(RADIX - 1) {
            room[at].write(ring.mul(fine[at], factor));
        }
    }
    // SAFETY: the loops wrote every row of `room`.
    unsafe { core::slice::from_raw_parts(room.as_ptr().cast(), room.len()) }
}
