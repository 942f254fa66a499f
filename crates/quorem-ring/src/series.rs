//! Power series: polynomials modulo Z^N, where the norm is 2^-(the lowest power).

use crate::error::{Error, Result, listed};
use crate::polynomial::within_limit;
use crate::{Coefficients, Polynomial, Ring, Trace, invert};
use std::iter::{once, repeat_n};

impl<C: Coefficients> Polynomial<C> {
    /// The first `terms` terms of the power series 1/`self`, in ⌈log₂ `terms`⌉ steps or fewer.
    ///
    /// # Errors
    /// [`Error::ZeroSeries`], [`Error::ConstantNotUnit`] and [`Error::TooManyTerms`].
    pub fn inverse(&self, terms: usize) -> Result<Self> {
        self.inverse_with(terms, None)
    }

    /// As [`Polynomial::inverse`]. A `trace` sees each step, and counts terms as digits.
    pub fn inverse_with(&self, terms: usize, trace: Trace<Self>) -> Result<Self> {
        let constant = self.numerators.first().ok_or(Error::ZeroSeries)?;
        let [numerator, denominator] = self
            .over
            .ratio(&self.denominator, constant)
            .map_err(|error| error.naming_non_unit(Error::ConstantNotUnit))?;
        let start = Self::of(&self.over, listed(repeat_n(numerator, terms.min(1)))?, denominator)?;
        let ring = PowerSeries { one: Self::of(&self.over, listed(once(1.into()))?, 1.into())? };
        Ok(invert(&ring, self, start, within_limit(terms)? as u64, trace)?.value)
    }
}

struct PowerSeries<C: Coefficients> {
    one: Polynomial<C>,
}

impl<C: Coefficients> Ring for PowerSeries<C> {
    type Element = Polynomial<C>;
    const EXACT: bool = true;

    fn residual(&self, b: &Polynomial<C>, x: &Polynomial<C>, terms: u64) -> Result<Polynomial<C>> {
        b.mul_low(x, terms as usize)?.negated().plus(&self.one)
    }

    /// The low half of `h` is zero, so only half of `x` takes part in the product.
    fn refine(&self, x: &Polynomial<C>, h: &Polynomial<C>, terms: u64) -> Result<Polynomial<C>> {
        x.mul_low(h, terms as usize)?.plus(x)
    }

    fn zero_digits(&self, h: &Polynomial<C>) -> Result<f64> {
        Ok(h.valuation().map_or(f64::INFINITY, |power| power as f64))
    }
}
