//! Dense polynomials, their sums and their products.

use crate::Coefficients;
use crate::error::{Error, Result, listed, pad, zeros};

/// The most coefficients that a polynomial may have: 2^27.
pub const MAX_TERMS: usize = 1 << 27;

/// A polynomial in Z, or a power series up to some power.
///
/// ```
/// use quorem_ring::{Fraction, Polynomial, Rationals};
///
/// let a = Polynomial::from_terms(Rationals, [(2, Fraction::from(1))])?; // Z²
/// let b = Polynomial::new(Rationals, [1, 2].map(Fraction::from))?; // 1 + 2Z
/// let (q, r) = a.div_rem(&b)?;
/// assert_eq!(q.mul(&b)?.add(&r)?, a);
/// assert_eq!(r.coefficients()?[0].to_string(), "1/4");
/// # Ok::<(), quorem_ring::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Polynomial<C: Coefficients> {
    pub(crate) over: C,
    /// From the lowest power. The last is not zero.
    pub(crate) numerators: Vec<C::Number>,
    /// Positive, and shares no factor with all the numerators, so equal polynomials are identical.
    pub(crate) denominator: C::Number,
}

impl<C: Coefficients> Polynomial<C> {
    /// From its `coefficients`, lowest power first. Under a modulus they are reduced.
    ///
    /// # Errors
    /// [`Error::TooManyTerms`].
    pub fn new(over: C, coefficients: impl IntoIterator<Item = C::Value>) -> Result<Self> {
        Self::from_terms(over, coefficients.into_iter().enumerate())
    }

    /// The sum of `terms`, each a power and its coefficient, in any order.
    ///
    /// # Errors
    /// [`Error::TooManyTerms`] for a power of [`MAX_TERMS`] or more, before room is made for it.
    pub fn from_terms(over: C, terms: impl IntoIterator<Item = (usize, C::Value)>) -> Result<Self> {
        let mut parts = Vec::new();
        let mut len = 0;
        let mut common = 1.into();
        for (power, value) in terms {
            len = len.max(within_limit(power.saturating_add(1))?);
            let [numerator, denominator] = over.split(value)?;
            if denominator != common {
                common = over.mul(&common, &over.ratio(&common, &denominator)?[1])?;
            }
            parts.try_reserve(1).map_err(quorem::Error::from)?;
            parts.push((power, numerator, denominator));
        }
        let mut numerators = zeros(len)?;
        for (power, mut numerator, denominator) in parts {
            if denominator != common {
                numerator = over.mul(&numerator, &over.ratio(&common, &denominator)?[0])?;
            }
            numerators[power] = over.add(&numerators[power], &numerator);
        }
        Self::of(&over, numerators, common)
    }

    /// The highest power, or `None` for zero.
    pub fn degree(&self) -> Option<usize> {
        self.numerators.len().checked_sub(1)
    }

    /// The coefficients, from the constant term to the last that is not zero.
    pub fn coefficients(&self) -> Result<Vec<C::Value>> {
        self.over.join(&self.numerators, &self.denominator)
    }

    /// The sum.
    ///
    /// # Errors
    /// [`Error::DifferentModuli`].
    pub fn add(&self, other: &Self) -> Result<Self> {
        let (over, denominator) = (self.over.clone(), self.denominator.clone());
        Self { over, numerators: self.copied_numerators()?, denominator }.plus(other)
    }

    /// The sum, in place: a fresh vector of millions of terms costs more than the additions.
    pub(crate) fn plus(self, other: &Self) -> Result<Self> {
        self.shared_ring(other)?;
        let Self { over, mut numerators, denominator } = self;
        let [for_other, for_self] = over.ratio(&denominator, &other.denominator)?;
        scale(&over, &mut numerators, &for_self)?;
        pad(&mut numerators, other.numerators.len())?;
        add_multiple(&over, &mut numerators, &other.numerators, &for_other)?;
        Self::of(&over, numerators, over.mul(&denominator, &for_self)?)
    }

    /// The product, by one multiplication of integers.
    ///
    /// # Errors
    /// [`Error::DifferentModuli`] and [`Error::TooManyTerms`].
    pub fn mul(&self, other: &Self) -> Result<Self> {
        self.mul_low(other, usize::MAX)
    }

    /// The product modulo Z^`terms`. Zeros at either end of a factor cost nothing.
    pub(crate) fn mul_low(&self, other: &Self, terms: usize) -> Result<Self> {
        let over = self.shared_ring(other)?;
        let zero = || Self::of(over, Vec::new(), 1.into());
        let (Some(a_low), Some(b_low)) = (self.valuation(), other.valuation()) else {
            return zero();
        };
        let Some(wanted @ 1..) = terms.checked_sub(a_low + b_low) else { return zero() };
        let [a, b] = [&self.numerators[a_low..], &other.numerators[b_low..]]
            .map(|numerators| trimmed(&numerators[..numerators.len().min(wanted)]));
        let mut product = zeros(within_limit(a_low + b_low + wanted.min(a.len() + b.len() - 1))?)?;
        over.convolve(&mut product[a_low + b_low..], a, b)?;
        Self::of(over, product, over.mul(&self.denominator, &other.denominator)?)
    }

    pub(crate) fn negated(mut self) -> Self {
        self.numerators.iter_mut().for_each(|number| *number = self.over.negate(number));
        self
    }

    /// The lowest power, or `None` for zero.
    pub(crate) fn valuation(&self) -> Option<usize> {
        self.numerators.iter().position(|number| *number != C::Number::default())
    }

    pub(crate) fn copied_numerators(&self) -> Result<Vec<C::Number>> {
        listed(self.numerators.iter().cloned())
    }

    /// Other `numerators` over the same denominator.
    pub(crate) fn with(&self, numerators: Vec<C::Number>) -> Result<Self> {
        Self::of(&self.over, numerators, self.denominator.clone())
    }

    pub(crate) fn of(
        over: &C,
        mut numerators: Vec<C::Number>,
        mut denominator: C::Number,
    ) -> Result<Self> {
        numerators.truncate(trimmed(&numerators).len());
        over.cancel(&mut numerators, &mut denominator)?;
        Ok(Self { over: over.clone(), numerators, denominator })
    }

    pub(crate) fn shared_ring(&self, other: &Self) -> Result<&C> {
        if self.over == other.over { Ok(&self.over) } else { Err(Error::DifferentModuli) }
    }
}

/// `sum += factor·numbers`, as far as the shorter goes.
pub fn add_multiple<C: Coefficients>(
    over: &C,
    sum: &mut [C::Number],
    numbers: &[C::Number],
    factor: &C::Number,
) -> Result<()> {
    let pairs = sum.iter_mut().zip(numbers);
    if *factor == 1.into() {
        pairs.for_each(|(sum, number)| *sum = over.add(sum, number));
    } else if *factor != C::Number::default() {
        for (sum, number) in pairs {
            *sum = over.add(sum, &over.mul(number, factor)?);
        }
    }
    Ok(())
}

/// `numbers *= factor`.
pub fn scale<C: Coefficients>(
    over: &C,
    numbers: &mut [C::Number],
    factor: &C::Number,
) -> Result<()> {
    if *factor != 1.into() {
        for number in numbers {
            *number = over.mul(number, factor)?;
        }
    }
    Ok(())
}

pub fn within_limit(terms: usize) -> Result<usize> {
    if terms <= MAX_TERMS { Ok(terms) } else { Err(Error::TooManyTerms) }
}

fn trimmed<T: Default + PartialEq>(numbers: &[T]) -> &[T] {
    &numbers[..numbers.iter().rposition(|number| *number != T::default()).map_or(0, |top| top + 1)]
}
