//! Fractions as they are written.

use ibig::IBig;
use quorem::Error;

/// A fraction that is not reduced, as a gcd costs as much as a dozen divisions or more.
#[derive(Clone, Debug)]
pub struct Ratio {
    /// It has the sign.
    pub numerator: IBig,
    /// It is positive.
    pub denominator: IBig,
}

impl From<IBig> for Ratio {
    fn from(numerator: IBig) -> Self {
        Self { numerator, denominator: IBig::from(1) }
    }
}

impl Ratio {
    /// The numerator and the denominator.
    pub fn parts(&self) -> (&IBig, &IBig) {
        (&self.numerator, &self.denominator)
    }

    /// Whether this is zero.
    pub fn is_zero(&self) -> bool {
        self.numerator == IBig::from(0)
    }

    /// The product.
    pub fn times(self, other: &Self) -> Result<Self, Error> {
        let numerator = times(self.numerator, &other.numerator)?;
        Ok(Self { numerator, denominator: times(self.denominator, &other.denominator)? })
    }

    /// The reciprocal.
    pub fn inverted(self) -> Result<Self, Error> {
        if self.is_zero() {
            return Err(Error::DivisionByZero);
        }
        let sign = self.numerator.signum();
        Ok(Self { numerator: self.denominator * &sign, denominator: self.numerator * sign })
    }

    pub(crate) fn plus(self, other: Self) -> Result<Self, Error> {
        let numerator =
            times(self.numerator, &other.denominator)? + times(other.numerator, &self.denominator)?;
        Ok(Self { numerator, denominator: times(self.denominator, &other.denominator)? })
    }

    pub(crate) fn raised(&self, exponent: u64) -> Result<Self, Error> {
        // Each `x^k` of a long polynomial comes here with two ones.
        let pow =
            |a: &IBig| if *a == IBig::from(1) { Ok(a.clone()) } else { quorem::pow(a, exponent) };
        Ok(Self { numerator: pow(&self.numerator)?, denominator: pow(&self.denominator)? })
    }
}

/// Integers pay nothing for their denominators.
fn times(a: IBig, b: &IBig) -> Result<IBig, Error> {
    if *b == IBig::from(1) { Ok(a) } else { quorem::mul(&a, b) }
}
