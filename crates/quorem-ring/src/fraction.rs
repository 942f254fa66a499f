//! Fractions in lowest terms.

use crate::error::Result;
use ibig::IBig;
use std::fmt;

/// A rational number in lowest terms, with a positive denominator. The default is zero.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fraction {
    numerator: IBig,
    denominator: IBig,
}

impl Fraction {
    /// Reduces `numerator`/`denominator`.
    ///
    /// # Errors
    /// [`quorem::Error::DivisionByZero`].
    pub fn new(numerator: IBig, denominator: IBig) -> Result<Self> {
        if is_zero(&denominator) {
            return Err(quorem::Error::DivisionByZero.into());
        }
        let common = gcd(&numerator, &denominator)? * denominator.signum();
        Self { numerator, denominator }.without(&common)
    }

    /// The part above the line, which has the sign.
    pub fn numerator(&self) -> &IBig {
        &self.numerator
    }

    /// The part below the line.
    pub fn denominator(&self) -> &IBig {
        &self.denominator
    }

    pub(crate) fn into_parts(self) -> [IBig; 2] {
        [self.numerator, self.denominator]
    }

    /// Takes out a `factor` of both parts.
    fn without(self, factor: &IBig) -> Result<Self> {
        if is_one(factor) {
            return Ok(self);
        }
        let numerator = quorem::div_exact_trusted(&self.numerator, factor)?;
        Ok(Self { numerator, denominator: quorem::div_exact_trusted(&self.denominator, factor)? })
    }

    /// Cancels every prime of `primes`, twice as many times in each round.
    fn without_powers_of(mut self, mut primes: IBig) -> Result<Self> {
        loop {
            let common = gcd(&self.denominator, &gcd(&self.numerator, &primes)?)?;
            if is_one(&common) {
                return Ok(self);
            }
            (self, primes) = (self.without(&common)?, times(&common, &common)?);
        }
    }
}

impl From<IBig> for Fraction {
    fn from(numerator: IBig) -> Self {
        Self { numerator, denominator: IBig::from(1) }
    }
}

impl From<i64> for Fraction {
    fn from(numerator: i64) -> Self {
        IBig::from(numerator).into()
    }
}

impl Default for Fraction {
    fn default() -> Self {
        0.into()
    }
}

/// `-3/2`, or `5` for an integer.
impl fmt::Display for Fraction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { numerator, denominator } = self;
        if is_one(denominator) { numerator.fmt(f) } else { write!(f, "{numerator}/{denominator}") }
    }
}

/// Each of the `numerators` over the positive `denominator`.
///
/// A whole gcd for each would cost far more than finding a series does. But neighbours cancel
/// nearly the same factor, and the denominator is mostly a power of that at one end. So a short
/// gcd with the neighbour's factor does the bulk, and short gcds with those primes do the rest.
pub fn in_lowest_terms(numerators: &[IBig], denominator: &IBig) -> Result<Vec<Fraction>> {
    let over = |numerator: &IBig| Fraction {
        numerator: numerator.clone(),
        denominator: denominator.clone(),
    };
    if is_one(denominator) {
        return Ok(numerators.iter().map(over).collect());
    }
    let mut nonzero = numerators.iter().filter(|numerator| !is_zero(numerator));
    let mut factor = IBig::from(1);
    for end in [nonzero.next(), nonzero.next_back()].into_iter().flatten() {
        factor = factor.max(gcd(end, denominator)?);
    }
    let least = quorem::div_exact_trusted(denominator, &factor)?;
    let others = over(denominator).without_powers_of(least.clone())?.denominator;
    let primes = times(&least, &others)?;

    let reduce = |numerator: &IBig| {
        if is_zero(numerator) {
            return Ok(Fraction::default());
        }
        let bulk = gcd(numerator, &factor)?;
        let fraction = over(numerator).without(&bulk)?.without_powers_of(primes.clone())?;
        factor = quorem::div_exact_trusted(denominator, &fraction.denominator)?;
        Ok(fraction)
    };
    numerators.iter().map(reduce).collect()
}

/// The positive greatest common divisor, where `b` is not zero.
pub fn gcd(a: &IBig, b: &IBig) -> Result<IBig> {
    Ok(quorem::gcd(a, b)?)
}

/// `a`·`b`, by ibig itself where a copy into limbs would cost more than the product.
pub fn times(a: &IBig, b: &IBig) -> Result<IBig> {
    Ok(if is_short(a) || is_short(b) { a * b } else { quorem::mul(a, b)? })
}

fn is_short(a: &IBig) -> bool {
    i128::try_from(a).is_ok()
}

fn is_zero(a: &IBig) -> bool {
    *a == IBig::default()
}

pub fn is_one(a: &IBig) -> bool {
    *a == IBig::from(1)
}
