//! Where the rows of a transform lie in memory.
//!
//! A long transform is cut into blocks. Its outer passes, which join the blocks, run on one tile
//! of each at a time, right where the coefficients come in or go out. The inner ones run a block at a
//! time. So the data leaves the cache twice, however many passes there are.

use super::TILE;
use crate::rows::Rows;

/// The most blocks. One tile of each must fit in the second-level cache.
pub const MAX_BLOCKS: usize = 64;
/// Fewer rows than this, in all rings, stay in the last cache anyway.
const CUT_FROM: usize = 48 << 10;
/// Shorter blocks would gain nothing.
const LEAST_BLOCK: usize = 1024;
/// The rows between blocks, which keep their tiles out of each other's cache sets.
const GAP: usize = TILE + 2;

/// The blocks of each ring, one ring after another.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    pub rows: Rows,
    pub block: Rows,
    pub blocks: usize,
    /// The distance from one block to the next.
    pub pitch: usize,
}

impl Layout {
    /// For `rows` in each of `rings`.
    #[inline]
    pub fn new(rows: Rows, rings: usize) -> Self {
        let mut layout = Self { rows, block: rows, blocks: 1, pitch: rows.get() };
        let most = if rings > 1 { MAX_BLOCKS / 2 } else { MAX_BLOCKS };
        if rows.get() >= CUT_FROM / rings {
            while let Some(block) = layout.block.inner()
                && let blocks = layout.blocks * layout.block.radix()
                && blocks <= most
                && block.get() >= LEAST_BLOCK
                && block.get() % TILE == 0
            {
                layout = Self { rows, block, blocks, pitch: block.get() + GAP };
            }
        }
        layout
    }

    /// The room that one ring takes, in rows.
    #[inline]
    pub fn ring_len(&self) -> usize {
        self.blocks * self.pitch
    }

    /// The tiles in a block.
    #[inline]
    pub fn tiles(&self) -> usize {
        self.block.get().div_ceil(TILE)
    }

    /// The rows in a tile, which are fewer only at the end of a single block.
    #[inline]
    pub fn tile_len(&self, tile: usize) -> usize {
        TILE.min(self.block.get() - tile * TILE)
    }

    /// The number of the first row of a tile.
    #[inline]
    pub fn row(&self, block: usize, tile: usize) -> usize {
        block * self.block.get() + self.block.get().min(tile * TILE)
    }

    /// Where a tile starts.
    #[inline]
    pub fn place(&self, ring: usize, block: usize, tile: usize) -> usize {
        (ring * self.blocks + block) * self.pitch + tile * TILE
    }
}
