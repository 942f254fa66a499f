//! The vector transform, written once for any lanes and for both number systems.
//!
//! A number is cut into a segment for each lane, and each segment into rows of digits. The rows
//! are transformed across the lanes and twisted, which leaves every lane a cyclic transform of its
//! own, down the rows. No pass after that moves anything between lanes. The product comes back
//! modulo 2^L + 1, where L is the number of bits in all the segments.

pub mod butterfly;
pub mod digits;
mod passes;
pub mod ring;
mod shared;
pub mod tables;

pub use passes::Then;
pub use shared::Shared;

use crate::lanes::{Lanes, MAX_WIDTH};
use crate::roots::Roots;
use crate::rows::Rows;
use core::ops::Range;
use digits::{MAX_DIGITS, Segments};
use quorem_limb::threads::for_each;
use quorem_limb::{Context, Result, join, split};
use ring::{Arithmetic, Ring};
use shared::piece;

/// The rows that go between limbs and transform at a time, while they are in the cache.
pub const TILE: usize = 64;
/// More tasks than threads even out their speeds.
const TASKS_PER_THREAD: usize = 4;

pub type Row<E> = <<E as Engine>::Ring as Arithmetic>::Row;
pub type VectorOf<E> = <<<E as Engine>::Ring as Ring>::Lanes as Lanes>::Vector;

/// The two digits of each row of a tile, in an order of the engine's choosing.
pub type Digits<E> = [VectorOf<E>; MAX_DIGITS];

/// How digits become rows of one or more rings, and rows become limbs again.
pub trait Engine: Sync + Sized {
    type Ring: Ring;
    /// What is carried from one tile of the product to the next.
    type Joiner;
    /// The rows of a tile in every ring.
    type Tile: AsMut<[Row<Self>]>;

    fn rings(&self) -> &[Self::Ring];
    fn empty_tile(&self) -> Self::Tile;
    /// Reads the digits of the next `rows` rows.
    fn read(&self, number: &[u8], at: Segments, rows: usize, digits: &mut Digits<Self>);
    fn row(&self, ring: Self::Ring, digits: &Digits<Self>, row: usize) -> Row<Self>;
    fn joiner(&self, at: Segments) -> Self::Joiner;
    /// Writes the limbs of the next `rows` rows.
    ///
    /// # Safety
    /// Nothing else uses the bytes of those rows meanwhile.
    unsafe fn write(
        &self,
        joiner: &mut Self::Joiner,
        tile: &Self::Tile,
        rows: usize,
        number: &Shared<u8>,
    );
    /// What a segment carries past the rows written.
    fn carry(&self, joiner: &Self::Joiner, segment: usize) -> i128;
}

/// One transform of an engine.
pub struct Transform<E> {
    pub engine: E,
    pub rows: Rows,
    /// The bits in a digit. A row has two digits in each lane.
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
        then: Then<&[u64]>,
        out: &mut [u64],
    ) -> Result<i128> {
        let rings = self.engine.rings();
        for &ring in rings {
            tables::prepare(ring, self.rows)?;
        }
        let data = &mut rings[0].rows_mut(spectrum)[..rings.len() * self.rows.get()];
        let tasks = if self.threads > 1 { TASKS_PER_THREAD * self.threads } else { 1 };
        let stretches = tasks.min(self.rows.get().div_ceil(TILE));

        let shared = Shared::new(data);
        for_each(self.threads, stretches, |task| {
            // SAFETY: each task has rows of its own.
            unsafe { self.split(digits::bytes(x), self.stretch(stretches, task), &shared) }
        });
        let kept = then.map(|kept| &rings[0].rows(kept)[..data.len()]);
        passes::run(rings, data, self.rows, kept, self.threads, tasks);
        match then {
            Then::Keep => Ok(0),
            _ => self.recombine(cx, data, digits::bytes_mut(out), stretches),
        }
    }

    /// The rows of one task.
    fn stretch(&self, stretches: usize, task: usize) -> Range<usize> {
        let tiles = piece(self.rows.get().div_ceil(TILE), stretches, task);
        tiles.start * TILE..self.rows.get().min(tiles.end * TILE)
    }

    /// Where `row`, a multiple of 8, is in the number.
    #[inline(always)]
    fn position(&self, row: usize) -> Segments {
        let bytes =
            |rows: usize| rows / 8 * self.bits as usize * (2 * Self::WIDTH / Self::SEGMENTS);
        Segments { start: bytes(row), stride: bytes(self.rows.get()) }
    }

    /// Makes `rows` of every ring from the digits of `number`.
    ///
    /// # Safety
    /// Nothing else uses those rows meanwhile.
    unsafe fn split(&self, number: &[u8], rows: Range<usize>, data: &Shared<Row<E>>) {
        let (engine, lanes) = (&self.engine, self.engine.rings()[0].lanes());
        lanes.run(
            #[inline(always)]
            move || {
                let mut digits = [lanes.splat(0.0); MAX_DIGITS];
                for first in rows.clone().step_by(TILE) {
                    let count = TILE.min(rows.end - first);
                    engine.read(number, self.position(first), count, &mut digits);
                    for (index, &ring) in engine.rings().iter().enumerate() {
                        let start = index * self.rows.get() + first;
                        // SAFETY: these are among the caller's rows.
                        let pairs = unsafe { data.part(start..start + count) }.as_chunks_mut().0;
                        let outer = tables::outer(ring, self.rows, false);
                        let coarse = outer.coarse[first / TILE];
                        for (i, (pair, [twist_a, twist_b])) in
                            pairs.iter_mut().zip(outer.fine.as_chunks().0).enumerate()
                        {
                            let (a, b) = (
                                engine.row(ring, &digits, 2 * i),
                                engine.row(ring, &digits, 2 * i + 1),
                            );
                            let (mut a, mut b) = butterfly::across(ring, a, b, outer.across);
                            if first > 0 {
                                (a, b) = (ring.mul(a, coarse), ring.mul(b, coarse));
                            }
                            *pair = [ring.mul(a, *twist_a), ring.mul(b, *twist_b)];
                        }
                    }
                }
            },
        );
    }

    /// Writes every stretch of every segment, then passes the carries along in order.
    fn recombine(
        &self,
        cx: &Context,
        data: &[Row<E>],
        number: &mut [u8],
        stretches: usize,
    ) -> Result<i128> {
        let mut carries = cx.take(2 * Self::SEGMENTS * stretches)?;
        let carries: &mut [[u64; 2]] = carries.as_chunks_mut().0;
        let (shared, shared_carries) = (Shared::new(number), Shared::new(carries));
        for_each(self.threads, stretches, |task| {
            // SAFETY: each task has rows of its own, and so bytes of its own, and its own carries.
            unsafe {
                let carries =
                    shared_carries.part(task * Self::SEGMENTS..(task + 1) * Self::SEGMENTS);
                self.join(data, self.stretch(stretches, task), &shared, carries);
            }
        });
        let (mut carry, len) = (0, number.len());
        for segment in 0..Self::SEGMENTS {
            for task in 0..stretches {
                let rows = self.stretch(stretches, task);
                let [start, end] = [rows.start, rows.end].map(|row| {
                    let at = self.position(row);
                    len.min(at.start + segment * at.stride)
                });
                if start == len {
                    return Ok(0);
                }
                let [high, low] = carries[task * Self::SEGMENTS + segment];
                carry = digits::ripple(&mut number[start..end], carry) + join(high, low) as i128;
            }
        }
        Ok(carry)
    }

    /// Writes the limbs of `rows`, and each segment's carry.
    ///
    /// # Safety
    /// Nothing else uses the bytes of those rows meanwhile.
    unsafe fn join(
        &self,
        data: &[Row<E>],
        rows: Range<usize>,
        number: &Shared<u8>,
        carries: &mut [[u64; 2]],
    ) {
        let (engine, len) = (&self.engine, self.rows.get());
        engine.rings()[0].lanes().run(
            #[inline(always)]
            move || {
                let (mut joiner, mut tile) =
                    (engine.joiner(self.position(rows.start)), engine.empty_tile());
                for first in rows.clone().step_by(TILE) {
                    let count = TILE.min(rows.end - first);
                    for (index, &ring) in engine.rings().iter().enumerate() {
                        let data = &data[index * len..][..len];
                        let pairs = tile.as_mut()[index * TILE..][..count].as_chunks_mut().0;
                        let outer = tables::outer(ring, self.rows, true);
                        let coarse = outer.coarse[first / TILE];
                        for (i, (pair, [twist_a, twist_b])) in
                            pairs.iter_mut().zip(outer.fine.as_chunks().0).enumerate()
                        {
                            let row = first + 2 * i;
                            let mut a =
                                ring.mul(data[if row == 0 { 0 } else { len - row }], *twist_a);
                            let mut b = ring.mul(data[len - row - 1], *twist_b);
                            if first > 0 {
                                (a, b) = (ring.mul(a, coarse), ring.mul(b, coarse));
                            }
                            *pair = butterfly::back_across(ring, a, b, outer.across).into();
                        }
                    }
                    // SAFETY: these are among the caller's rows.
                    unsafe { engine.write(&mut joiner, &tile, count, number) };
                }
                for (segment, carry) in carries.iter_mut().enumerate() {
                    *carry = split(engine.carry(&joiner, segment) as u128).into();
                }
            },
        );
    }
}

const _: () = assert!(TILE.is_multiple_of(MAX_WIDTH));
