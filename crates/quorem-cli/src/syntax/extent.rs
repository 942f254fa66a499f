//! The size of a fraction or a polynomial, known without computing it.

use crate::estimate::Estimate;
use crate::expression::Operator;

/// What is known of a sum of terms before it is computed. A number is one term, of power 0.
#[derive(Clone, Copy, Debug)]
pub struct Extent {
    /// The numerator. For several terms, the sum of their magnitudes over one denominator.
    over: Estimate,
    under: Estimate,
    /// Bounds on the lowest and the highest power of the letter.
    powers: [i128; 2],
    /// A bound on the number of terms.
    terms: f64,
    /// About how many bits all the terms have together, at most.
    pub bits: f64,
}

impl Extent {
    /// An integer times the letter to a `power`.
    pub fn term(over: Estimate, power: i128) -> Self {
        Self { over, under: Estimate::Exact(1), powers: [power; 2], terms: 1.0, bits: over.bits() }
    }

    /// The value, if it is a short integer.
    pub fn exact(self) -> Option<i128> {
        let (over, under) = self.exact_ratio()?;
        over.checked_div(under).filter(|_| over % under == 0)
    }

    /// Whether it is known to be something other than an integer.
    pub fn is_no_integer(self) -> bool {
        self.powers != [0, 0] || (self.exact_ratio().is_some() && self.exact().is_none())
    }

    pub fn is_one_term(self) -> bool {
        self.powers[0] == self.powers[1]
    }

    /// The largest magnitude of a power of the letter.
    pub fn farthest_power(self) -> u128 {
        self.powers[0].unsigned_abs().max(self.powers[1].unsigned_abs())
    }

    /// The k of x^k, if this is that.
    pub fn power_of_variable(self) -> Option<i128> {
        let is_one = self.over.exact() == Some(1) && self.under.exact() == Some(1);
        (is_one && self.is_one_term()).then_some(self.powers[0])
    }

    pub fn negated(self) -> Self {
        Self { over: self.over.negated(), ..self }
    }

    /// For one term.
    pub fn inverted(self) -> Self {
        Self { over: self.under, under: self.over, powers: [-self.powers[0]; 2], ..self }
    }

    pub fn combined(self, operator: Operator, other: Self) -> Self {
        let times = |a: Estimate, b| a.combined(Operator::Multiply, b);
        let under = times(self.under, other.under);
        let [a, b] = [self.powers, other.powers];
        if let Operator::Multiply = operator {
            // A product of two sums is computed with every power in its place.
            let (terms, bits) = if self.is_one_term() || other.is_one_term() {
                (self.terms * other.terms, self.bits * other.terms + other.bits * self.terms)
            } else {
                (f64::INFINITY, f64::INFINITY)
            };
            let over = times(self.over, other.over);
            let powers = [a[0] + b[0], a[1] + b[1]];
            return Self { over, under, powers, terms, bits }.tightened();
        }
        let powers = [a[0].min(b[0]), a[1].max(b[1])];
        let left = times(self.over, other.under);
        let right = times(other.over, self.under);
        // Terms of different powers do not cancel.
        let left = if powers[0] == powers[1] { left } else { Estimate::Log2(left.log2()) };
        let bits = if powers[0] == powers[1] { f64::INFINITY } else { self.bits + other.bits };
        let over = left.combined(operator, right);
        let terms = self.terms + other.terms;
        Self { over, under, powers, terms, bits }.tightened()
    }

    /// The least exponent that gives the same power as `exponent`. Only 0, 1 and -1 have repeats.
    pub fn least_exponent(self, exponent: u128) -> u128 {
        match self.exact_ratio() {
            Some((-1..=1, -1..=1)) if exponent > 2 => 2 - exponent % 2,
            _ => exponent,
        }
    }

    pub fn raised(self, exponent: u64) -> Self {
        let [over, under] = [self.over, self.under].map(|part| part.raised(exponent));
        let powers = self.powers.map(|power| power.saturating_mul(exponent.into()));
        Self { over, under, powers, terms: f64::INFINITY, bits: f64::INFINITY }.tightened()
    }

    fn exact_ratio(self) -> Option<(i128, i128)> {
        self.over.exact().zip(self.under.exact()).filter(|_| self.powers == [0, 0])
    }

    /// There are no more terms than powers, and none is longer than `over` and `under` allow.
    fn tightened(self) -> Self {
        let terms = self.terms.min(self.powers[1].abs_diff(self.powers[0]) as f64 + 1.0);
        Self { terms, bits: self.bits.min(terms * (self.over.bits() + self.under.log2())), ..self }
    }
}
