//! Series that may start at any power.

use crate::error::{Error, Result};
use crate::{Polynomial, Rationals, Trace};

/// A Laurent series over the rationals: Z^valuation times a series with a constant term.
///
/// ```
/// use quorem_ring::{Fraction, Laurent, Polynomial, Rationals};
///
/// let b = Polynomial::new(Rationals, [0, 0, 1, 1].map(Fraction::from))?; // Z² + Z³
/// let x = Laurent::new(0, b)?.inverse(3)?;
/// assert_eq!(x.valuation(), -2);
/// assert_eq!(x.series().coefficients()?, [1, -1, 1].map(Fraction::from));
/// # Ok::<(), quorem_ring::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Laurent {
    /// Never `i64::MIN`, so that it can be negated.
    valuation: i64,
    series: Polynomial<Rationals>,
}

impl Laurent {
    /// Z^`power` times `series`.
    ///
    /// # Errors
    /// [`quorem::Error::TooLarge`] if the lowest power is 2^63 or more in magnitude.
    pub fn new(power: i64, mut series: Polynomial<Rationals>) -> Result<Self> {
        let Some(zeros) = series.valuation() else { return Ok(Self { valuation: 0, series }) };
        series.numerators.drain(..zeros);
        let valuation = power.checked_add(zeros as i64).filter(|&power| power != i64::MIN);
        Ok(Self { valuation: valuation.ok_or(Error::Integer(quorem::Error::TooLarge))?, series })
    }

    /// The lowest power, or 0 if the series is zero.
    pub fn valuation(&self) -> i64 {
        self.valuation
    }

    /// The series divided by Z^valuation.
    pub fn series(&self) -> &Polynomial<Rationals> {
        &self.series
    }

    /// `terms` terms of 1/`self`, counted from its lowest power, Z^-valuation.
    ///
    /// # Errors
    /// [`Error::ZeroSeries`] and [`Error::TooManyTerms`].
    pub fn inverse(&self, terms: usize) -> Result<Self> {
        self.inverse_with(terms, None)
    }

    /// As [`Laurent::inverse`]. A `trace` sees each step toward the inverse of [`Laurent::series`].
    pub fn inverse_with(&self, terms: usize, trace: Trace<Polynomial<Rationals>>) -> Result<Self> {
        Self::new(-self.valuation, self.series.inverse_with(terms, trace)?)
    }
}
