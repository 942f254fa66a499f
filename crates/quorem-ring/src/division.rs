//! Division of polynomials with remainder.

use crate::error::{Error, Result, listed, pad, zeros};
use crate::polynomial::{add_multiple, scale};
use crate::{Coefficients, Polynomial};

/// Whether long division is the faster way to a quotient of `terms` terms by a divisor of `degree`.
pub fn prefers_long_division(terms: usize, degree: usize) -> bool {
    terms.min(degree) <= 32
}

impl<C: Coefficients> Polynomial<C> {
    /// The q and r with `self` = q·`divisor` + r, where r has a lower degree than the divisor.
    ///
    /// Read from the top, q is the power series of `self`/`divisor`, and r lies beyond its end. So
    /// the inverse of the reversed divisor and one product give q, and a second product gives r.
    ///
    /// # Errors
    /// [`quorem::Error::DivisionByZero`], [`Error::LeadingNotUnit`] and [`Error::DifferentModuli`].
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        let degree = divisor.degree().unwrap_or(0);
        let terms = self.numerators.len().saturating_sub(degree);
        if prefers_long_division(terms, degree) {
            return self.long_div_rem(divisor);
        }
        self.inverse_of_leading(divisor)?;
        let top = |p: &Self| p.with(listed(p.numerators.iter().rev().take(terms).cloned())?);
        let mut quotient = top(self)?.mul_low(&top(divisor)?.inverse(terms)?, terms)?;
        pad(&mut quotient.numerators, terms)?;
        quotient.numerators.reverse();
        let low = self.with(listed(self.numerators[..degree].iter().cloned())?)?;
        let remainder = quotient.mul_low(divisor, degree)?.negated().plus(&low)?;
        Ok((quotient, remainder))
    }

    /// As [`Polynomial::div_rem`], by long division, in time that grows with the length of the
    /// quotient times that of the divisor.
    pub fn long_div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        // This brings the leading numerator to 1 under a modulus, and else makes it positive.
        let unit = self.inverse_of_leading(divisor)?;
        let over = &self.over;
        let mut b = divisor.copied_numerators()?;
        let degree = divisor.numerators.len() - 1;
        scale(over, &mut b, &unit)?;

        // Where a digit is a fraction, the window of `degree` numerators that it touches moves to
        // a larger denominator, by a factor. Those below catch up as they enter the window.
        let mut rest = self.copied_numerators()?;
        let mut factors = zeros(rest.len().saturating_sub(degree))?;
        let mut growth = 1.into();
        for (power, factor) in factors.iter_mut().enumerate().rev() {
            scale(over, &mut rest[power..=power], &growth)?;
            let (window, top) = rest[power..].split_at_mut(degree);
            [top[0], *factor] = over.ratio(&top[0], &b[degree])?;
            scale(over, window, factor)?;
            scale(over, std::slice::from_mut(&mut growth), factor)?;
            add_multiple(over, window, &b, &over.negate(&top[0]))?;
        }

        // Each digit still lacks the factors of the steps after its own.
        let mut digits = listed(rest.drain(degree.min(rest.len())..))?;
        let mut later = over.mul(&unit, &divisor.denominator)?;
        for (digit, factor) in digits.iter_mut().zip(&factors) {
            (*digit, later) = (over.mul(digit, &later)?, over.mul(&later, factor)?);
        }
        let denominator = over.mul(&self.denominator, &growth)?;
        Ok((Self::of(over, digits, denominator.clone())?, Self::of(over, rest, denominator)?))
    }

    /// Checks that `divisor` can divide `self`. Returns the numerator of 1/(its leading numerator).
    fn inverse_of_leading(&self, divisor: &Self) -> Result<C::Number> {
        let leading = divisor.numerators.last().ok_or(quorem::Error::DivisionByZero)?;
        let inverse = self.shared_ring(divisor)?.ratio(&1.into(), leading);
        let [numerator, _] =
            inverse.map_err(|error| error.naming_non_unit(Error::LeadingNotUnit))?;
        Ok(numerator)
    }
}
