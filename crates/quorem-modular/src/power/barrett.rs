//! Powers modulo a long number, by a divisor that keeps its reciprocal and its transforms.
//!
//! Residues are plain numbers, so the modulus may be even, and a short base stays short: a product
//! with it needs a quotient of only a few limbs.

use super::window::{Multiplier, raise};
use crate::reduce;
use quorem_div::Divisor;
use quorem_limb::{Context, Result, copy_in_stretches, trim};

/// As [`super::pow_mod`], for an exponent that is not zero.
pub fn pow_mod(cx: &Context, r: &mut [u64], a: &[u64], exponent: &[u64], m: &[u64]) -> Result {
    reduce(cx, r, a, m)?;
    let divisor = Divisor::new(cx, m)?;
    let product = &mut cx.take(2 * m.len())?;
    raise(cx, &mut ByDivision { cx, divisor, product }, r, exponent)
}

struct ByDivision<'a> {
    cx: &'a Context,
    divisor: Divisor,
    product: &'a mut [u64],
}

impl ByDivision<'_> {
    /// Returns the length of the product.
    fn multiply(&mut self, x: &[u64], y: &[u64]) -> Result<usize> {
        let (x, y) = (trim(x), trim(y));
        let len = x.len() + y.len();
        quorem_fft::mul(self.cx, &mut self.product[..len], x, y).map(|()| len)
    }

    fn reduce(&self, x: &mut [u64], len: usize) -> Result {
        if len < x.len() {
            return copy_in_stretches(x, &self.product[..len]);
        }
        self.divisor.div_rem(self.cx, &mut [], x, &self.product[..len])
    }
}

impl Multiplier for ByDivision<'_> {
    fn unreported_work(&self) -> usize {
        self.product.len()
    }

    fn copy(x: &mut [u64], y: &[u64]) -> Result {
        copy_in_stretches(x, y)
    }

    fn mul(&mut self, x: &mut [u64], y: &[u64]) -> Result {
        let len = self.multiply(x, y)?;
        self.reduce(x, len)
    }

    fn square(&mut self, x: &mut [u64]) -> Result {
        let len = self.multiply(x, x)?;
        self.reduce(x, len)
    }
}
