//! What the suite needs of a library. Nothing here goes through its adapter.

use quorem_testkit::Rng;
use std::fmt::{Debug, Display, LowerHex};
use std::ops::{Add, Div, Mul, Rem, Shl, Sub};

pub trait Peer:
    quorem::Integer
    + Clone
    + Ord
    + Debug
    + Display
    + LowerHex
    + From<u64>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Rem<Output = Self>
    + Shl<usize, Output = Self>
{
    const SIGNED: bool;

    fn of(limbs: &[u64]) -> Self {
        if limbs.len() < 2 {
            return Self::from(limbs.first().copied().unwrap_or(0));
        }
        let (low, high) = limbs.split_at(limbs.len() / 2);
        (Self::of(high) << (64 * low.len())) + Self::of(low)
    }

    /// A structured number of 1 to `most` limbs.
    fn positive(rng: &mut Rng, most: usize) -> Self {
        let len = rng.size(most);
        Self::of(&rng.number(len))
    }

    /// The number with each sign that the type has.
    fn signs(self) -> Vec<Self> {
        if Self::SIGNED { vec![self.clone(), Self::from(0) - self] } else { vec![self] }
    }

    fn is_below_zero(&self) -> bool {
        *self < Self::from(0)
    }

    fn size(&self) -> Self {
        if self.is_below_zero() { Self::from(0) - self.clone() } else { self.clone() }
    }

    fn power(&self, exponent: u32) -> Self {
        (0..exponent).fold(Self::from(1), |power, _| power * self.clone())
    }
}
