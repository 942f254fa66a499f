//! Coefficients modulo a number of any size.

use super::{Arithmetic, Coefficients};
use crate::error::{Error, Result, listed};
use crate::kronecker::{Packed, slot_bits};
use ibig::UBig;
use quorem::Divisor;
use std::sync::Arc;

/// The integers modulo a `UBig`, prime or not. Coefficients are `UBig`.
///
/// It is prepared once as a [`Divisor`], which its clones share.
#[derive(Clone, Debug)]
pub struct Modulus {
    value: UBig,
    divisor: Arc<Divisor>,
}

impl Modulus {
    /// # Errors
    /// [`Error::InvalidModulus`] if `modulus` is less than 2.
    pub fn new(modulus: UBig) -> Result<Self> {
        if modulus.bit_len() < 2 {
            return Err(Error::InvalidModulus);
        }
        Ok(Self { divisor: Arc::new(Divisor::new(&modulus)?), value: modulus })
    }
}

impl PartialEq for Modulus {
    fn eq(&self, other: &Self) -> bool {
        self.value == other.value
    }
}

impl Eq for Modulus {}

impl Coefficients for Modulus {
    type Value = UBig;
}

impl Arithmetic for Modulus {
    type Outside = UBig;
    type Number = UBig;

    fn split(&self, value: UBig) -> Result<[UBig; 2]> {
        Ok([self.divisor.rem(&value)?, 1u8.into()])
    }

    fn join(&self, numerators: &[UBig], _: &UBig) -> Result<Vec<UBig>> {
        listed(numerators.iter().cloned())
    }

    fn add(&self, a: &UBig, b: &UBig) -> UBig {
        let sum = a + b;
        if sum >= self.value { sum - &self.value } else { sum }
    }

    fn negate(&self, a: &UBig) -> UBig {
        if a.bit_len() == 0 { UBig::default() } else { &self.value - a }
    }

    fn mul(&self, a: &UBig, b: &UBig) -> Result<UBig> {
        Ok(self.divisor.rem(&quorem::mul(a, b)?)?)
    }

    fn ratio(&self, a: &UBig, b: &UBig) -> Result<[UBig; 2]> {
        if b.bit_len() == 1 {
            return Ok([a.clone(), 1u8.into()]);
        }
        Ok([self.mul(a, &quorem::inv_mod(b, &self.value)?)?, 1u8.into()])
    }

    fn convolve(&self, out: &mut [UBig], a: &[UBig], b: &[UBig]) -> Result<()> {
        let bits = |values: &[UBig]| values.iter().map(UBig::bit_len).fold(1, usize::max);
        let slot = slot_bits([a.len(), b.len()], [bits(a), bits(b)]);
        let product = Packed::of(a.iter(), slot)?.mul(Packed::of(b.iter(), slot)?)?;
        for (index, out) in out.iter_mut().enumerate() {
            *out = self.divisor.rem(&product.integer(index)?)?;
        }
        Ok(())
    }
}
