//! A parsed integer expression, and its evaluation.

use crate::literal::Literal;
use ibig::IBig;

/// An expression whose every step is known to be within the limits.
#[derive(Debug)]
pub struct Expression {
    /// In postfix order: each step finds its operands on the stack, and one value is left.
    pub(crate) steps: Vec<Step>,
    pub(crate) bits: f64,
}

#[derive(Debug)]
pub enum Step {
    Push(Literal),
    Negate,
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
    /// About how many bits the value has at most.
    pub fn bits(&self) -> f64 {
        self.bits
    }

    /// Computes the value, freeing the digits as they are converted.
    pub fn evaluate(self) -> Result<IBig, quorem::Error> {
        let pop = |stack: &mut Vec<IBig>| stack.pop().expect("operands precede their operator");
        let mut stack = Vec::new();
        for step in self.steps {
            let value = match step {
                Step::Push(literal) => quorem::from_str_radix(&literal.digits, literal.base)?,
                Step::Negate => -pop(&mut stack),
                Step::Raise(exponent) => quorem::pow(&pop(&mut stack), exponent)?,
                Step::Combine(operator) => {
                    let (right, left) = (pop(&mut stack), pop(&mut stack));
                    match operator {
                        Operator::Add => left + right,
                        Operator::Subtract => left - right,
                        Operator::Multiply => quorem::mul(&left, &right)?,
                    }
                }
            };
            stack.push(value);
        }
        Ok(pop(&mut stack))
    }
}
