//! The number-theoretic transform modulo four primes of 49 bits, in doubles. It packs the most
//! bits into each double, and so is the faster engine once memory sets the pace.
//!
//! Two coefficients make one term of a polynomial modulo x^N + 1. Residues are signed and only
//! loosely reduced; [`bound`] proves that every step is exact all the same.

pub mod bound;
mod crt;
pub mod prime;

use crate::lanes::{Lanes, Vector};
use crate::transform::packing::{self, ROUNDER, Segments, power_of_two};
use crate::transform::ring::{Arithmetic, Constant, Ring};
use crate::transform::{CoefficientBuffer, Coefficients, Engine, Shared, Tile};
use crt::Combiner;
use prime::{PRIMES, Prime};

/// The integers modulo one prime.
#[derive(Clone, Copy)]
pub struct Residues<L> {
    lanes: L,
    prime: &'static Prime,
    p: f64,
    reciprocal: f64,
}

impl<L: Lanes> Residues<L> {
    /// `x` less the multiple of p that seems nearest.
    #[inline(always)]
    fn remainder(self, x: L::Vector) -> L::Vector {
        let rounder = self.lanes.splat(ROUNDER);
        let quotient = x.mul_add(self.lanes.splat(self.reciprocal), rounder).sub(rounder);
        quotient.neg_mul_add(self.lanes.splat(self.p), x)
    }
}

impl<L: Lanes> Arithmetic for Residues<L> {
    type Row = L::Vector;

    #[inline(always)]
    fn add(self, a: Self::Row, b: Self::Row) -> Self::Row {
        a.add(b)
    }

    #[inline(always)]
    fn sub(self, a: Self::Row, b: Self::Row) -> Self::Row {
        a.sub(b)
    }

    /// The rounded product and its rounding error add up to the exact one.
    #[inline(always)]
    fn mul(self, a: Self::Row, b: Self::Row) -> Self::Row {
        let high = a.mul(b);
        self.remainder(high).add(a.mul_sub(b, high))
    }

    #[inline(always)]
    fn times(self, a: Self::Row, constant: Constant) -> Self::Row {
        self.mul(a, self.lanes.splat(self.prime.constant(constant)))
    }

    #[inline(always)]
    fn reduce(self, a: Self::Row) -> Self::Row {
        self.remainder(a)
    }

    #[inline(always)]
    fn exchange(self, a: Self::Row, b: Self::Row, level: u32) -> (Self::Row, Self::Row) {
        a.exchange(b, level)
    }
}

// SAFETY: a row is one vector.
unsafe impl<L: Lanes> Ring for Residues<L> {
    type Lanes = L;
    type Roots = &'static Prime;

    #[inline(always)]
    fn lanes(self) -> L {
        self.lanes
    }

    #[inline(always)]
    fn roots(self) -> &'static Prime {
        self.prime
    }

    #[inline(always)]
    fn broadcast(self, row: &Self::Row, lane: usize) -> Self::Row {
        self.lanes.splat_int(self.lanes.lane(row, lane))
    }
}

/// The engine with two coefficients in each term.
pub struct NttEngine<L> {
    lanes: L,
    rings: [Residues<L>; 4],
    bits: u32,
}

impl<L: Lanes> NttEngine<L> {
    pub fn new(lanes: L, bits: u32) -> Self {
        let rings = PRIMES.each_ref().map(|prime| {
            let p = prime.p as f64;
            Residues { lanes, prime, p, reciprocal: 1.0 / p }
        });
        Self { lanes, rings, bits }
    }
}

impl<L: Lanes> Engine for NttEngine<L> {
    type Ring = Residues<L>;
    type Unpacker = Combiner<L>;

    #[inline(always)]
    fn rings(&self) -> &[Self::Ring] {
        &self.rings
    }

    #[inline(always)]
    fn read<'a>(
        &self,
        number: &[u8],
        at: Segments,
        rows: usize,
        room: &'a mut CoefficientBuffer<Self>,
    ) -> Coefficients<'a, Self> {
        [packing::read(self.lanes, number, at, self.bits, &mut room[..2 * rows]), &[]]
    }

    /// Scaling the high coefficient to its place is exact, so it can be fused with the reduction.
    #[inline(always)]
    fn row(
        &self,
        ring: Self::Ring,
        [coefficients, _]: Coefficients<Self>,
        row: usize,
    ) -> L::Vector {
        let low = coefficients[2 * row];
        let high = coefficients[2 * row + 1];
        let lanes = self.lanes;
        let place = power_of_two(self.bits as i32);
        let rounder = lanes.splat(ROUNDER);
        let quotient = high.mul_add(lanes.splat(place * ring.reciprocal), rounder).sub(rounder);
        let scaled = quotient.neg_mul_add(lanes.splat(ring.p / place), high);
        scaled.mul_add(lanes.splat(place), low)
    }

    #[inline(always)]
    fn unpacker(&self, at: Segments) -> Combiner<L> {
        Combiner::new(self.lanes, at, self.bits)
    }

    #[inline(always)]
    unsafe fn write(&self, combiner: &mut Combiner<L>, tile: Tile<Self>, number: &Shared<u8>) {
        // SAFETY: the caller's promise is handed on.
        unsafe { combiner.write(tile, number) }
    }

    #[inline(always)]
    fn carry(&self, combiner: &Combiner<L>, segment: usize) -> i128 {
        combiner.carry(segment)
    }
}
