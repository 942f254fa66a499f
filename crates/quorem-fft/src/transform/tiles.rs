//! The two ends of a transform, a tile at a time: the layers across the lanes, and the twist.

use super::engine::{Engine, MAX_RINGS, Row, Tile};
use super::interleaved::{Interleaved, each};
use super::packing::MAX_COEFFICIENTS;
use super::prefetch::fetch_after;
use super::ring::{Arithmetic, Ring};
use super::{Shared, TILE, Transform, butterfly, twiddles, uninit};
use crate::lanes::Lanes;
use core::mem::MaybeUninit;

impl<E: Engine> Transform<E> {
    const LAYERS: u32 = Self::WIDTH.ilog2();
    const TILE_BYTES: usize = TILE * size_of::<Row<E>>();
    /// Residues have long chains of products, and take one register each.
    const INTERLEAVES: bool = Self::SEGMENTS == Self::WIDTH;

    /// Makes one tile of every ring from the coefficients of `number`.
    ///
    /// # Safety
    /// Nothing else uses that tile meanwhile.
    #[inline(always)]
    pub(super) unsafe fn split(
        &self,
        number: &[u8],
        block: usize,
        tile: usize,
        data: &Shared<Row<E>>,
    ) {
        // SAFETY: the caller's promise is handed on.
        unsafe {
            if const { Self::INTERLEAVES } {
                self.split_pairs::<4>(number, block, tile, data);
            } else {
                self.split_pairs::<2>(number, block, tile, data);
            }
        }
    }

    /// Writes the limbs of one tile.
    ///
    /// # Safety
    /// Nothing else uses that tile or its bytes meanwhile.
    #[inline(always)]
    pub(super) unsafe fn join(
        &self,
        data: &Shared<Row<E>>,
        block: usize,
        tile: usize,
        unpacker: &mut E::Unpacker,
        number: &Shared<u8>,
    ) {
        // SAFETY: the caller's promise is handed on.
        unsafe {
            if const { Self::INTERLEAVES } {
                self.join_pairs::<4, { TILE / 8 }>(data, block, tile, unpacker, number);
            } else {
                self.join_pairs::<2, { TILE / 4 }>(data, block, tile, unpacker, number);
            }
        }
    }

    /// # Safety
    /// As for [`Self::split`].
    #[inline(always)]
    unsafe fn split_pairs<const K: usize>(
        &self,
        number: &[u8],
        block: usize,
        tile: usize,
        data: &Shared<Row<E>>,
    ) {
        let (engine, layout) = (&self.engine, &self.layout);
        engine.rings()[0].lanes().run(
            #[inline(always)]
            move || {
                let first = layout.row(block, tile);
                let len = layout.tile_len(tile);
                let mut room = [MaybeUninit::uninit(); MAX_COEFFICIENTS];
                let coefficients = engine.read(number, self.position(first), len, &mut room);
                for (index, &ring) in engine.rings().iter().enumerate() {
                    let start = layout.place(index, block, tile);
                    // SAFETY: this is the caller's tile.
                    let rows = unsafe { data.part(start..start + len) }.as_chunks_mut().0;
                    let all = Interleaved::<_, K>(ring);
                    let outer = twiddles::outer(ring, layout.rows, self.wrap, false);
                    let coarse = [outer.of_tile(ring, first / TILE); K];
                    for (group, (out, fine)) in
                        rows.as_chunks_mut().0.iter_mut().zip(pairs(outer.fine)).enumerate()
                    {
                        let a = each!(i => engine.row(ring, coefficients, 2 * K * group + i));
                        let b = each!(i => engine.row(ring, coefficients, 2 * K * group + K + i));
                        let (mut a, mut b) = butterfly::cross_lane(
                            all,
                            (a, b),
                            Self::LAYERS,
                            #[inline(always)]
                            |layer| [outer.cross_lane[layer as usize]; K],
                        );
                        if first > 0 {
                            (a, b) = (all.mul(a, coarse), all.mul(b, coarse));
                        }
                        if layout.blocks > 1 {
                            fetch_after(out, Self::TILE_BYTES);
                        }
                        *out = [all.mul(a, fine[0]), all.mul(b, fine[1])];
                    }
                }
            },
        );
    }

    /// # Safety
    /// As for [`Self::join`].
    #[inline(always)]
    unsafe fn join_pairs<const K: usize, const GROUPS: usize>(
        &self,
        data: &Shared<Row<E>>,
        block: usize,
        tile: usize,
        unpacker: &mut E::Unpacker,
        number: &Shared<u8>,
    ) {
        let (engine, layout) = (&self.engine, &self.layout);
        engine.rings()[0].lanes().run(
            #[inline(always)]
            move || {
                let first = layout.row(block, tile);
                let len = layout.tile_len(tile);
                let mut rooms = [[MaybeUninit::uninit(); GROUPS]; MAX_RINGS];
                let mut done = Tile::<E>::default();
                for (index, (&ring, room)) in engine.rings().iter().zip(&mut rooms).enumerate() {
                    let start = layout.place(index, block, tile);
                    // SAFETY: this is the caller's tile.
                    let rows = pairs::<_, K>(unsafe { data.part(start..start + len) });
                    let all = Interleaved::<_, K>(ring);
                    let outer = twiddles::outer(ring, layout.rows, self.wrap, true);
                    let (coarse, fine) =
                        ([outer.of_tile(ring, first / TILE); K], &pairs(outer.fine)[..rows.len()]);
                    let groups = uninit::fill(
                        room,
                        rows.len(),
                        #[inline(always)]
                        |group| {
                            let (rows, fine) = (&rows[group], &fine[group]);
                            if layout.blocks > 1 {
                                fetch_after(rows, Self::TILE_BYTES);
                            }
                            let mut a = all.mul(rows[0], fine[0]);
                            let mut b = all.mul(rows[1], fine[1]);
                            if first > 0 {
                                (a, b) = (all.mul(a, coarse), all.mul(b, coarse));
                            }
                            let (a, b) = butterfly::cross_lane_inverse(
                                all,
                                (a, b),
                                Self::LAYERS,
                                #[inline(always)]
                                |layer| [outer.cross_lane[layer as usize]; K],
                            );
                            [[a, b]]
                        },
                    );
                    done[index] = groups.as_flattened().as_flattened();
                }
                // SAFETY: these are the bytes of the caller's tile.
                unsafe { engine.write(unpacker, done, number) };
            },
        );
    }
}

/// Rows, as pairs of `K`.
#[inline(always)]
fn pairs<T, const K: usize>(rows: &[T]) -> &[[[T; K]; 2]] {
    rows.as_chunks().0.as_chunks().0
}
