//! The vector transform, written once for any lanes and for both number systems.
//!
//! A number is cut into a segment for each lane, and each segment into rows of coefficients. The rows
//! are transformed across the lanes and twisted, which leaves every lane a cyclic transform of its
//! own, down the rows. No pass after that moves anything between lanes. The product comes back
//! modulo B^L + 1 or B^L - 1, where L is the number of limbs in all the segments.

pub mod butterfly;
mod engine;
mod interleaved;
mod layout;
pub mod packing;
mod pointwise;
mod prefetch;
mod radix_pass;
pub mod ring;
mod schedule;
mod shared;
mod tiles;
pub mod twiddles;
pub mod uninit;

pub use engine::{CoefficientBuffer, Coefficients, Engine, Tile};
pub use layout::Layout;
pub use schedule::Operation;
pub use shared::Shared;

use crate::lanes::{Lanes, MAX_WIDTH};
use crate::unity::Roots;
use core::mem::MaybeUninit;
use core::ops::Range;
use engine::Row;
use layout::MAX_BLOCKS;
use packing::Segments;
use prefetch::Prefetch;
use quorem_limb::threads::for_each;
use quorem_limb::{Context, Result, checkpoint, in_parallel, join, split, work};
use ring::Ring;
use shared::piece;

/// The rows that go between limbs and transform at a time, while they are in the cache.
pub const TILE: usize = 64;
/// More tasks than threads even out their speeds.
const TASKS_PER_THREAD: usize = 4;

/// Longer blocks would leave the cache again before their turn.
const FETCHED_BYTES: usize = 2 << 20;

/// What becomes of the part of a product from limb L up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wrap {
    /// It is subtracted, so the modulus is B^L + 1.
    Negacyclic,
    /// It is added, so the modulus is B^L - 1. Only the modular engine can do this.
    Cyclic,
}

/// One transform of an engine.
pub struct Transform<E> {
    pub engine: E,
    pub layout: Layout,
    pub wrap: Wrap,
    /// The bits in a coefficient. A row has two coefficients in each lane.
    pub bits: u32,
    pub threads: usize,
}

impl<E: Engine> Transform<E> {
    const WIDTH: usize = <E::Ring as Ring>::Lanes::WIDTH;
    /// Each part of an element has its own stretch of the number.
    const SEGMENTS: usize = Self::WIDTH * <E::Ring as Ring>::Roots::PARTS;

    /// Transforms `x` into `spectrum`. Unless that is to be kept, goes on to write the product's
    /// low limbs to `out`, and returns what carries out of limb L if `out` reaches that far.
    pub fn run(
        &self,
        cx: &Context,
        x: &[u64],
        spectrum: &mut [u64],
        operation: Operation<&[u64]>,
        out: &mut [u64],
    ) -> Result<i128> {
        let (rings, layout) = (self.engine.rings(), &self.layout);
        for &ring in rings {
            twiddles::prepare(cx, ring, layout.rows, self.wrap)?;
        }
        if !matches!(operation, Operation::Inverse) {
            touch_pages(cx, spectrum)?;
        }
        touch_pages(cx, out)?;
        let len = rings.len() * layout.ring_len();
        let data = Shared::new(&mut rings[0].rows_mut(spectrum)[..len]);
        let tasks = if self.threads > 1 { TASKS_PER_THREAD * self.threads } else { 1 };
        let tasks = tasks.min(layout.tiles());

        let packing_tasks = if matches!(operation, Operation::Inverse) { 0 } else { tasks };
        for_each(self.threads, packing_tasks, |task| {
            // SAFETY: each task has tiles of its own.
            unsafe { self.pack_tiles(packing::bytes(x), piece(layout.tiles(), tasks, task), &data) }
        })?;
        let blocks = rings.len() * layout.blocks;
        let helpers = if self.threads > blocks { self.threads / blocks } else { 1 };
        for_each(self.threads, blocks, |index| {
            let ring = rings[index * rings.len() / blocks];
            let start = index * layout.pitch;
            // SAFETY: each task has a block of its own.
            let block = unsafe { data.part(start..start + layout.block.get()) };
            let operation = operation.map(|kept| &ring.rows(kept)[start..][..block.len()]);
            let next = block.as_ptr().wrapping_add(layout.pitch);
            let len =
                if self.threads == 1 && layout.blocks > 1 && size_of_val(block) <= FETCHED_BYTES {
                    block.len()
                } else {
                    0
                };
            let ways =
                if matches!(operation, Operation::Forward | Operation::Inverse) { 1 } else { 2 };
            checkpoint(ways * self.half_work(block.len()) / rings.len())?;
            schedule::inner(ring, block, layout.block, operation, helpers, Prefetch::new(next, len))
        })?;
        if matches!(operation, Operation::Forward) {
            return Ok(0);
        }

        let number = packing::bytes_mut(out);
        let stretches = tasks * layout.blocks;
        let mut carries = cx.take(2 * Self::SEGMENTS * stretches)?;
        let carries: &mut [Carry] = carries.as_chunks_mut().0;
        let shared_number = Shared::new(number);
        let shared_carries = Shared::new(carries);
        for_each(self.threads, tasks, |task| {
            let count = Self::SEGMENTS * layout.blocks;
            // SAFETY: each task has tiles of its own, and so bytes of its own, and its own carries.
            unsafe {
                let carries = shared_carries.part(task * count..(task + 1) * count);
                self.unpack_tiles(
                    &data,
                    piece(layout.tiles(), tasks, task),
                    &shared_number,
                    carries,
                )
            }
        })?;
        self.pass_carries(number, carries, tasks)
    }

    /// Where `row`, a multiple of 8, is in the number.
    #[inline(always)]
    fn position(&self, row: usize) -> Segments {
        let bytes =
            |rows: usize| rows / 8 * self.bits as usize * (2 * Self::WIDTH / Self::SEGMENTS);
        Segments { start: bytes(row), stride: bytes(self.layout.rows.get()) }
    }

    /// From coefficients through the outer passes, for some `tiles` of every block.
    ///
    /// # Safety
    /// Nothing else uses those tiles meanwhile.
    unsafe fn pack_tiles(
        &self,
        number: &[u8],
        tiles: Range<usize>,
        data: &Shared<Row<E>>,
    ) -> Result {
        for tile in tiles {
            self.checkpoint(tile)?;
            // SAFETY: the tile is the caller's.
            unsafe {
                for block in 0..self.layout.blocks {
                    self.prefetch(number.as_ptr(), number.len(), block, tile);
                    self.split(number, block, tile, data);
                }
                schedule::outer(self.engine.rings(), data, &self.layout, tile, false);
            }
        }
        Ok(())
    }

    /// Through the outer passes to limbs. Writes what each segment of each block carries.
    ///
    /// # Safety
    /// Nothing else uses those tiles or their bytes meanwhile.
    unsafe fn unpack_tiles(
        &self,
        data: &Shared<Row<E>>,
        tiles: Range<usize>,
        number: &Shared<u8>,
        carries: &mut [Carry],
    ) -> Result {
        let (engine, layout) = (&self.engine, &self.layout);
        let mut room = [MaybeUninit::uninit(); MAX_BLOCKS];
        let unpacker = |block| [engine.unpacker(self.position(layout.row(block, tiles.start)))];
        let unpackers = uninit::fill(&mut room, layout.blocks, unpacker);
        for tile in tiles {
            self.checkpoint(tile)?;
            // SAFETY: the tile and its bytes are the caller's.
            unsafe {
                schedule::outer(engine.rings(), data, layout, tile, true);
                for (block, unpacker) in unpackers.iter_mut().enumerate() {
                    self.prefetch(number.pointer_within(0), number.len(), block, tile);
                    self.join(data, block, tile, unpacker, number);
                }
            }
        }
        for (unpacker, carries) in unpackers.iter().zip(carries.chunks_exact_mut(Self::SEGMENTS)) {
            for (segment, carry) in carries.iter_mut().enumerate() {
                *carry = split(engine.carry(unpacker, segment) as u128).into();
            }
        }
        Ok(())
    }

    /// A checkpoint before every so many tiles. They report half of the work of a transform.
    #[inline(always)]
    fn checkpoint(&self, tile: usize) -> Result {
        const TILES: usize = 8;
        if !tile.is_multiple_of(TILES) {
            return Ok(());
        }
        let rows = self.layout.row(0, tile + TILES) - self.layout.row(0, tile);
        checkpoint(self.half_work(rows * self.layout.blocks))
    }

    /// Half of the work for the limbs that these rows cover in every ring.
    #[inline(always)]
    fn half_work(&self, rows: usize) -> usize {
        rows * self.bits as usize * Self::WIDTH / 32 * (work::PER_LIMB / 2)
    }

    /// Asks for the bytes of the tile after this one, which lie too far apart to be foreseen.
    #[inline(always)]
    fn prefetch(&self, number: *const u8, len: usize, block: usize, tile: usize) {
        let layout = &self.layout;
        if layout.blocks > 1 {
            let row = if block + 1 < layout.blocks {
                layout.row(block + 1, tile)
            } else {
                layout.row(0, tile + 1)
            };
            let at = self.position(row);
            for start in (at.start..len).step_by(at.stride).take(Self::SEGMENTS) {
                prefetch::fetch_bytes(number.wrapping_add(start), self.position(TILE).start + 63);
            }
        }
    }

    /// Adds the carry of each stretch that a task wrote to the next, and returns the last.
    fn pass_carries(&self, number: &mut [u8], carries: &[Carry], tasks: usize) -> Result<i128> {
        let (layout, stride) = (&self.layout, self.position(0).stride);
        let value = |[high, low]: Carry| join(high, low) as i128;
        let mut last = [0; 2 * MAX_WIDTH];
        let shared = Shared::new(number);
        let shared_last = Shared::new(&mut last);
        for_each(self.threads, Self::SEGMENTS, |segment| {
            let mut carry = 0;
            for block in 0..layout.blocks {
                for task in 0..tasks {
                    let tiles = piece(layout.tiles(), tasks, task);
                    let place =
                        |tile| segment * stride + self.position(layout.row(block, tile)).start;
                    // SAFETY: each task has a segment of its own.
                    let bytes = unsafe { shared.part(place(tiles.start)..place(tiles.end)) };
                    let own = carries[(task * layout.blocks + block) * Self::SEGMENTS + segment];
                    carry = packing::ripple(bytes, carry) + value(own);
                }
            }
            // SAFETY: as above.
            unsafe { shared_last.part(segment..segment + 1)[0] = carry };
            Ok(())
        })?;
        let segments = number.chunks_mut(stride).zip(last);
        Ok(segments.fold(0, |carry, (bytes, own)| packing::ripple(bytes, carry) + own))
    }
}

/// The high and the low limb of a signed number.
type Carry = [u64; 2];

const _: () = assert!(TILE.is_multiple_of(MAX_WIDTH));

/// Writes to each huge page of a long buffer that is about to be overwritten, with checkpoints.
///
/// A tile has a piece in every block. So the first one would wait for the system to clear hundreds
/// of fresh pages, with no checkpoint between them.
fn touch_pages(cx: &Context, buffer: &mut [u64]) -> Result {
    const HUGE_PAGE_LIMBS: usize = 1 << 18;
    if buffer.len() < 16 * HUGE_PAGE_LIMBS {
        return Ok(());
    }
    let touch = |_, piece: &mut [u64]| {
        piece.iter_mut().step_by(HUGE_PAGE_LIMBS / 2).for_each(|limb| *limb = 0);
        0
    };
    in_parallel(cx, buffer, touch).map(drop)
}
