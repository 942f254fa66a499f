//! Coefficients modulo a number of one word.

use super::{Arithmetic, Coefficients};
use crate::error::{Error, Result, listed};
use crate::kronecker::{Packed, slot_bits};
use quorem_limb::{div_wide, mul_wide, split};

/// The integers modulo a `u64`, prime or not. Coefficients are `u64`, and are stored as such.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WordModulus(u64);

impl WordModulus {
    /// # Errors
    /// [`Error::InvalidModulus`] if `modulus` is less than 2.
    pub fn new(modulus: u64) -> Result<Self> {
        if modulus < 2 { Err(Error::InvalidModulus) } else { Ok(Self(modulus)) }
    }

    /// The residue of a number of one limb or more.
    #[inline(always)]
    fn reduce<const N: usize>(self, limbs: [u64; N]) -> u64 {
        // A top limb below the modulus, which is the rule, needs no division.
        let top = if limbs[N - 1] < self.0 { limbs[N - 1] } else { limbs[N - 1] % self.0 };
        limbs[..N - 1].iter().rev().fold(top, |rest, &limb| div_wide(rest, limb, self.0).1)
    }

    /// Reduces the slots of `packed`, which have `N` limbs.
    fn unpack<const N: usize>(self, out: &mut [u64], packed: &Packed) {
        for (index, out) in out.iter_mut().enumerate() {
            let mut sum = [0; N];
            packed.get(index, &mut sum);
            *out = self.reduce(sum);
        }
    }
}

impl Coefficients for WordModulus {
    type Value = u64;
}

impl Arithmetic for WordModulus {
    type Outside = u64;
    type Number = u64;

    fn split(&self, value: u64) -> Result<[u64; 2]> {
        Ok([value % self.0, 1])
    }

    fn join(&self, numerators: &[u64], _: &u64) -> Result<Vec<u64>> {
        listed(numerators.iter().copied())
    }

    #[inline]
    fn add(&self, &a: &u64, &b: &u64) -> u64 {
        let room = self.0 - b;
        if a >= room { a - room } else { a + b }
    }

    #[inline]
    fn negate(&self, &a: &u64) -> u64 {
        if a == 0 { 0 } else { self.0 - a }
    }

    #[inline]
    fn mul(&self, &a: &u64, &b: &u64) -> Result<u64> {
        let (high, low) = split(mul_wide(a, b));
        Ok(self.reduce([low, high]))
    }

    #[inline]
    fn ratio(&self, a: &u64, &b: &u64) -> Result<[u64; 2]> {
        if b == 1 {
            return Ok([*a, 1]);
        }
        let mut inverse = [0];
        quorem::limbs::inv_mod(&mut inverse, &[b], &[self.0])?;
        Ok([self.mul(a, &inverse[0])?, 1])
    }

    fn convolve(&self, out: &mut [u64], a: &[u64], b: &[u64]) -> Result<()> {
        let bits =
            |words: &[u64]| words.iter().fold(1, |all, word| all | word).ilog2() as usize + 1;
        let slot = slot_bits([a.len(), b.len()], [bits(a), bits(b)]);
        let pack = |words: &[u64]| {
            let mut packed = Packed::new(words.len(), slot)?;
            words.iter().enumerate().for_each(|(index, &word)| packed.set(index, &[word]));
            Ok::<_, Error>(packed)
        };
        let product = pack(a)?.mul(pack(b)?)?;
        // A slot has at most 64 + 64 + 27 bits.
        match product.slot_limbs() {
            1 => self.unpack::<1>(out, &product),
            2 => self.unpack::<2>(out, &product),
            _ => self.unpack::<3>(out, &product),
        }
        Ok(())
    }
}
