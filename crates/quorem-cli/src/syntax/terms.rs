//! The value of an expression: a sum of fractions times powers of one letter.

use crate::Ratio;
use ibig::IBig;
use quorem::{Error, Round};
use quorem_ring::{Fraction, Polynomial, Rationals};
use std::collections::BTreeMap;
use std::mem::take;

/// The coefficient of each power, without those that are zero.
#[derive(Clone, Debug, Default)]
pub struct Terms(BTreeMap<i64, Ratio>);

impl Terms {
    pub(crate) fn one(power: i64, coefficient: Ratio) -> Self {
        Self((!coefficient.is_zero()).then_some((power, coefficient)).into_iter().collect())
    }

    /// Each power and its coefficient, from the lowest.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (i64, &Ratio)> {
        self.0.iter().map(|(&power, coefficient)| (power, coefficient))
    }

    /// The lowest power, or 0 if there is no term.
    pub fn lowest(&self) -> i64 {
        self.iter().next().map_or(0, |(power, _)| power)
    }

    /// The highest power, or 0 if there is no term.
    pub fn highest(&self) -> i64 {
        self.iter().next_back().map_or(0, |(power, _)| power)
    }

    /// The polynomial that has each term at the power that `place` gives, if it gives one.
    pub fn placed(
        &self,
        place: impl Fn(i64) -> Option<usize>,
    ) -> Result<Polynomial<Rationals>, quorem_ring::Error> {
        let mut terms = Vec::new();
        for (power, ratio) in self.iter().filter_map(|(power, ratio)| Some((place(power)?, ratio)))
        {
            terms.push((power, Fraction::new(ratio.numerator.clone(), ratio.denominator.clone())?));
        }
        Polynomial::from_terms(Rationals, terms)
    }

    /// The only term, or zero.
    pub(crate) fn into_term(mut self) -> (i64, Ratio) {
        self.0.pop_first().unwrap_or((0, IBig::from(0).into()))
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    /// Drops the terms from `power` up.
    pub(crate) fn truncate(&mut self, power: i64) {
        self.0.split_off(&power);
    }

    /// Replaces each coefficient, an integer, by its residue of least magnitude.
    pub(crate) fn reduced(mut self, modulus: &IBig) -> Result<Self, Error> {
        for ratio in self.0.values_mut() {
            ratio.numerator = quorem::div_rem_round(&ratio.numerator, modulus, Round::Nearest)?.1;
        }
        self.0.retain(|_, ratio| !ratio.is_zero());
        Ok(self)
    }

    pub(crate) fn negated(mut self) -> Self {
        self.0.values_mut().for_each(|ratio| ratio.numerator = -take(&mut ratio.numerator));
        self
    }

    /// For at most one term.
    pub(crate) fn inverted(self) -> Result<Self, Error> {
        let (power, coefficient) = self.into_term();
        Ok(Self::one(-power, coefficient.inverted()?))
    }

    pub(crate) fn plus(self, other: Self) -> Result<Self, Error> {
        let [short, mut long] = self.by_length(other);
        for (power, mut coefficient) in short.0 {
            if let Some(present) = long.0.remove(&power) {
                coefficient = coefficient.plus(present)?;
            }
            long.0.extend(Self::one(power, coefficient).0);
        }
        Ok(long)
    }

    pub(crate) fn times(self, other: Self) -> Result<Self, Error> {
        let [short, long] = self.by_length(other);
        match short.0.len() {
            0 => Ok(short),
            1 => {
                let (shift, factor) = short.into_term();
                let scale =
                    |(power, ratio): (i64, Ratio)| Ok((power + shift, ratio.times(&factor)?));
                long.0.into_iter().map(scale).collect::<Result<_, _>>().map(Self)
            }
            _ => short.dense_product(&long).map_err(|error| match error {
                quorem_ring::Error::Integer(error) => error,
                // Over the rationals, the only other fault of a product is its length.
                _ => Error::TooLarge,
            }),
        }
    }

    pub(crate) fn raised(self, exponent: u64) -> Result<Self, Error> {
        if self.0.len() <= 1 || exponent == 0 {
            let (power, coefficient) = self.into_term();
            return Ok(Self::one(power * exponent as i64, coefficient.raised(exponent)?));
        }
        let half = self.clone().raised(exponent / 2)?;
        let square = half.clone().times(half)?;
        if exponent % 2 == 1 { square.times(self) } else { Ok(square) }
    }

    fn dense_product(&self, other: &Self) -> Result<Self, quorem_ring::Error> {
        let dense = |terms: &Self| {
            let lowest = terms.lowest();
            terms.placed(|power| (power - lowest).try_into().ok())
        };
        let coefficients = dense(self)?.mul(&dense(other)?)?.coefficients()?;
        let ratios = coefficients.into_iter().map(|fraction| Ratio {
            numerator: fraction.numerator().clone(),
            denominator: fraction.denominator().clone(),
        });
        let terms = (self.lowest() + other.lowest()..).zip(ratios);
        Ok(Self(terms.filter(|(_, ratio)| !ratio.is_zero()).collect()))
    }

    fn by_length(self, other: Self) -> [Self; 2] {
        if self.0.len() < other.0.len() { [self, other] } else { [other, self] }
    }
}
