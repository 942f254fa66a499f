//! What a number system supplies to the transform.

use super::Shared;
use super::packing::{MAX_COEFFICIENTS, Segments};
use super::ring::{Arithmetic, Ring};
use crate::lanes::Lanes;
use core::mem::MaybeUninit;

pub type Row<E> = <<E as Engine>::Ring as Arithmetic>::Row;
pub type VectorOf<E> = <<<E as Engine>::Ring as Ring>::Lanes as Lanes>::Vector;

/// The coefficients of a tile, two for each row, in an order of the engine's choosing.
pub type Coefficients<'a, E> = [&'a [VectorOf<E>]; 2];
/// Room for those coefficients.
pub type CoefficientBuffer<E> = [MaybeUninit<VectorOf<E>>; MAX_COEFFICIENTS];
/// The rows of a tile, in each ring.
pub type Tile<'a, E> = [&'a [Row<E>]; MAX_RINGS];
/// The most rings of an engine.
pub const MAX_RINGS: usize = 4;

/// How coefficients become rows of one or more rings, and rows become limbs again.
pub trait Engine: Sync + Sized {
    type Ring: Ring;
    /// What is carried from one tile of the product to the next.
    type Unpacker: Copy;

    fn rings(&self) -> &[Self::Ring];
    /// Reads the coefficients of the next `rows` rows.
    fn read<'a>(
        &self,
        number: &[u8],
        at: Segments,
        rows: usize,
        room: &'a mut CoefficientBuffer<Self>,
    ) -> Coefficients<'a, Self>;
    fn row(&self, ring: Self::Ring, coefficients: Coefficients<Self>, row: usize) -> Row<Self>;
    fn unpacker(&self, at: Segments) -> Self::Unpacker;
    /// Writes the limbs of the next rows.
    ///
    /// # Safety
    /// Nothing else uses the bytes of those rows meanwhile.
    unsafe fn write(&self, unpacker: &mut Self::Unpacker, tile: Tile<Self>, number: &Shared<u8>);
    /// What a segment carries past the rows written.
    fn carry(&self, unpacker: &Self::Unpacker, segment: usize) -> i128;
}
