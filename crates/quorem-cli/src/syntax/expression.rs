//! A parsed expression, and its evaluation.

use crate::extent::Extent;
use crate::literal::Literal;
use crate::{Ratio, Terms};
use ibig::IBig;

/// An expression whose every step is known to be within the limits.
#[derive(Debug)]
pub struct Expression {
    /// In postfix order: each step finds its operands on the stack, and one value is left.
    pub(crate) steps: Vec<Step>,
    pub(crate) extent: Extent,
    pub(crate) variable: Option<String>,
    pub(crate) unknown_from: Option<i128>,
}

#[derive(Debug)]
pub enum Step {
    Push(Literal),
    PushVariable,
    Negate,
    Invert,
    Combine(Operator),
    Raise(u64),
}

#[derive(Clone, Copy, Debug)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
}

impl Expression {
    /// About how many bits the value has at most, all its parts together.
    pub fn bits(&self) -> f64 {
        self.extent.bits
    }

    /// The value, if it is an integer so short that parsing has already found it.
    pub fn exact(&self) -> Option<i128> {
        self.extent.exact()
    }

    /// The variable of a polynomial, if it has one.
    pub fn variable(&self) -> Option<&str> {
        self.variable.as_deref()
    }

    /// The k of a series that ends in `+ O(x^k)`.
    pub fn unknown_from(&self) -> Option<i128> {
        self.unknown_from
    }

    /// Computes what [`read_integer`](crate::read_integer) gave.
    pub fn evaluate(self) -> Result<IBig, quorem::Error> {
        Ok(self.evaluate_fraction()?.numerator)
    }

    /// Computes what [`read_fraction`](crate::read_fraction) gave. It may divide by zero.
    pub fn evaluate_fraction(self) -> Result<Ratio, quorem::Error> {
        Ok(self.evaluate_polynomial()?.into_term().1)
    }

    /// Computes any expression, freeing the digits as they are converted.
    pub fn evaluate_polynomial(self) -> Result<Terms, quorem::Error> {
        let pop = |stack: &mut Vec<Terms>| stack.pop().expect("operands precede their operator");
        let mut stack = Vec::new();
        for step in self.steps {
            let value = match step {
                Step::Push(Literal { digits, base }) => {
                    Terms::one(0, quorem::from_str_radix::<IBig>(&digits, base)?.into())
                }
                Step::PushVariable => Terms::one(1, IBig::from(1).into()),
                Step::Negate => pop(&mut stack).negated(),
                Step::Invert => pop(&mut stack).inverted()?,
                Step::Raise(exponent) => pop(&mut stack).raised(exponent)?,
                Step::Combine(operator) => {
                    let right = pop(&mut stack);
                    let left = pop(&mut stack);
                    match operator {
                        Operator::Add => left.plus(right)?,
                        Operator::Subtract => left.plus(right.negated())?,
                        Operator::Multiply => left.times(right)?,
                    }
                }
            };
            stack.push(value);
        }
        Ok(pop(&mut stack))
    }
}
