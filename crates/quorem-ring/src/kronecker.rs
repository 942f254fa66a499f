//! Kronecker substitution: a polynomial as the integer that it is at Z = 2^slot.
//!
//! If every coefficient of a product fits in a slot, the product of the integers holds them side
//! by side. One long multiplication then does all the work.

use crate::error::Result;
use ibig::UBig;
use quorem::{Integer, MAX_LIMBS, Sign};
use quorem_limb::{Block, funnel_right, split};
use std::borrow::Borrow;

/// The bits that hold any coefficient of a product, from the lengths of the factors and the bits
/// of their largest coefficients. It is a sum of at most as many terms as the shorter one has.
pub fn slot_bits(lens: [usize; 2], bits: [usize; 2]) -> u64 {
    let terms = lens[0].min(lens[1]);
    bits[0] as u64 + bits[1] as u64 + u64::from(terms.next_power_of_two().ilog2())
}

/// Unsigned numbers in slots of one width.
pub struct Packed {
    /// With one limb to spare, so that any 64 bits lie within two limbs that exist.
    limbs: Block,
    slot: u64,
}

impl Packed {
    /// `len` slots of `slot` bits, all zero.
    pub fn new(len: usize, slot: u64) -> Result<Self> {
        let limbs = slot.saturating_mul(len as u64).div_ceil(64);
        if limbs > MAX_LIMBS as u64 / 2 {
            return Err(quorem::Error::TooLarge.into());
        }
        Ok(Self { limbs: Block::zeroed(limbs as usize + 1)?, slot })
    }

    /// Packs integers that each fit in a slot.
    pub fn of(values: impl ExactSizeIterator<Item: Borrow<UBig>>, slot: u64) -> Result<Self> {
        let mut packed = Self::new(values.len(), slot)?;
        for (index, value) in values.enumerate() {
            value.borrow().with_limbs(|_, limbs| {
                packed.set(index, &limbs[..limbs.len().min(slot.div_ceil(64) as usize)]);
                Ok(())
            })?;
        }
        Ok(packed)
    }

    /// Fills an empty slot with `value`, which fits in it.
    #[inline]
    pub fn set(&mut self, index: usize, value: &[u64]) {
        let (first, shift) = self.place(index);
        for (at, &limb) in (first..).zip(value) {
            let (high, low) = split(u128::from(limb) << shift);
            self.limbs[at] |= low;
            self.limbs[at + 1] |= high;
        }
    }

    /// Copies a slot to `value`, which has [`Self::slot_limbs`] limbs.
    #[inline]
    pub fn get(&self, index: usize, value: &mut [u64]) {
        let (first, shift) = self.place(index);
        for (limb, pair) in value.iter_mut().zip(self.limbs[first..].windows(2)) {
            *limb = funnel_right(pair[1], pair[0], shift);
        }
        value[value.len() - 1] &= u64::MAX >> (self.slot.wrapping_neg() % 64);
    }

    /// The number in a slot.
    pub fn integer(&self, index: usize) -> Result<UBig> {
        Ok(UBig::build(self.slot_limbs(), |limbs| {
            self.get(index, limbs);
            Ok(Sign::Positive)
        })?)
    }

    pub fn slot_limbs(&self) -> usize {
        self.slot.div_ceil(64) as usize
    }

    pub fn mul(self, other: Self) -> Result<Self> {
        let mut limbs = Block::zeroed(self.limbs.len() + other.limbs.len())?;
        quorem::limbs::mul(&mut limbs, &self.limbs, &other.limbs)?;
        Ok(Self { limbs, slot: self.slot })
    }

    /// The limb in which a slot starts, and the bit.
    #[inline]
    fn place(&self, index: usize) -> (usize, u32) {
        let bit = index as u64 * self.slot;
        ((bit / 64) as usize, (bit % 64) as u32)
    }
}
