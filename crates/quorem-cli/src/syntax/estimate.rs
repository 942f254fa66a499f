//! The size of an integer, known without computing it.

use crate::expression::Operator;
use crate::literal::Literal;

/// What is known of a value before it is computed.
#[derive(Clone, Copy, Debug)]
pub enum Estimate {
    /// The value itself. Exponents must be known this well.
    Exact(i128),
    /// An upper bound on the binary logarithm of its magnitude.
    Log2(f64),
}

impl Estimate {
    pub fn of(literal: &Literal) -> Self {
        let length = literal.digits.trim_start_matches('0').len();
        let bound = Self::Log2(length as f64 * f64::from(literal.base).log2());
        i128::from_str_radix(&literal.digits, literal.base).map_or(bound, Self::Exact)
    }

    /// About how many bits the value has at most.
    pub fn bits(self) -> f64 {
        self.log2() + 1.0
    }

    pub fn negated(self) -> Self {
        self.exact().and_then(i128::checked_neg).map_or(Self::Log2(self.log2()), Self::Exact)
    }

    pub fn combined(self, operator: Operator, other: Self) -> Self {
        let exact = self.exact().zip(other.exact()).and_then(|(a, b)| match operator {
            Operator::Add => a.checked_add(b),
            Operator::Subtract => a.checked_sub(b),
            Operator::Multiply => a.checked_mul(b),
        });
        let high = self.log2().max(other.log2());
        let low = self.log2().min(other.log2());
        let bound = match operator {
            Operator::Add | Operator::Subtract => high + (1.0 + (low - high).exp2()).log2(),
            Operator::Multiply => high + low,
        };
        exact.map_or(Self::Log2(bound), Self::Exact)
    }

    pub fn raised(self, exponent: u64) -> Self {
        let small = self.exact().zip(u32::try_from(exponent).ok());
        let exact = small.and_then(|(base, exponent)| base.checked_pow(exponent));
        exact.map_or(Self::Log2(self.log2() * exponent as f64), Self::Exact)
    }

    pub fn exact(self) -> Option<i128> {
        match self {
            Self::Exact(value) => Some(value),
            Self::Log2(_) => None,
        }
    }

    /// Never negative: zero is bounded as if it were one.
    pub fn log2(self) -> f64 {
        match self {
            Self::Exact(value) => (value.unsigned_abs().max(1) as f64).log2(),
            Self::Log2(bound) => bound,
        }
    }
}
