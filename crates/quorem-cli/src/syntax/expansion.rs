//! Expands a polynomial only as far as a command needs it: to its first terms, or modulo a number.
//!
//! Every product is cut and reduced as soon as it is made, so `(1 - x)^1000000` to three terms takes
//! twenty tiny products. Each value knows from which power on it has been cut. If low terms cancel,
//! too few may be left, and the expansion starts again with twice as many.

use crate::expression::{Expression, Operator, Step};
use crate::literal::Literal;
use crate::{Limits, Ratio, Terms};
use ibig::ops::UnsignedAbs;
use ibig::{IBig, UBig};
use quorem::Error;
use std::cell::Cell;

/// The power from which a whole value is cut: above any that the parser lets through.
const WHOLE: i64 = i64::MAX;
/// An expansion that is too large in full looks past terms that cancel, until a product has this
/// many bits, or several times as many as at the first try.
const SEARCH_BITS: f64 = 2e6;

/// What is needed of a polynomial.
#[derive(Clone, Copy)]
pub struct Need<'a> {
    /// This many terms from the lowest, or all.
    pub terms: Option<usize>,
    /// The coefficients only modulo this.
    pub modulus: Option<&'a UBig>,
}

/// Why a polynomial was not expanded.
#[derive(Debug)]
pub enum Unexpanded {
    /// It is past a limit. The text completes a sentence such as "the polynomial …".
    TooLarge(String),
    /// It divides by zero, or memory ran out.
    Arithmetic(Error),
}

impl From<Error> for Unexpanded {
    fn from(error: Error) -> Self {
        Self::Arithmetic(error)
    }
}

type Result<T> = std::result::Result<T, Unexpanded>;

impl Expression {
    /// Terms that agree with the polynomial as far as `need` says. Beyond that there may be more or
    /// fewer, and a coefficient may be any number that is congruent to the true one.
    pub fn expand(&self, need: Need, limits: &Limits) -> Result<Terms> {
        let mut expansion = Expansion {
            width: need.terms.map_or(WHOLE, |terms| terms.max(1) as i64),
            modulus: need.modulus.map(IBig::from),
            limits,
            largest_product: Cell::new(0.0),
        };
        let wanted = expansion.width;
        let mut search_bits = None;
        loop {
            let value = match expansion.run(&self.steps) {
                // A denominator that has no inverse may still cancel over the rationals.
                Err(Unexpanded::Arithmetic(Error::NotInvertible)) => {
                    expansion.modulus = None;
                    continue;
                }
                other => other?,
            };
            // Under a modulus a series is inverted only if it starts at the power 0.
            let start = if need.modulus.is_some() { 0 } else { value.lowest() };
            if value.cut == WHOLE || value.cut.saturating_sub(start) >= wanted {
                return Ok(value.terms);
            }
            let largest = expansion.largest_product.get();
            if largest > *search_bits.get_or_insert(SEARCH_BITS.max(4.0 * largest)) {
                limits.check_bits(self.bits()).map_err(Unexpanded::TooLarge)?;
            }
            expansion.width = expansion.width.saturating_mul(2);
        }
    }
}

/// The terms of a polynomial below the power `cut`.
#[derive(Clone)]
struct Value {
    terms: Terms,
    cut: i64,
}

impl Value {
    fn whole(terms: Terms) -> Self {
        Self { terms, cut: WHOLE }
    }

    /// No term of the polynomial is lower than this.
    fn lowest(&self) -> i64 {
        if self.terms.len() == 0 { self.cut } else { self.terms.lowest() }
    }

    fn cut_at(mut self, power: i64) -> Self {
        if self.terms.len() > 0 && self.terms.highest() >= power || self.cut != WHOLE {
            self.cut = self.cut.min(power);
            self.terms.truncate(self.cut);
        }
        self
    }

    /// The most bits in a coefficient.
    fn width(&self) -> f64 {
        self.terms.iter().map(|(_, ratio)| bits_of(ratio)).fold(0.0, f64::max)
    }

    /// The powers from the lowest term to the highest.
    fn span(&self) -> f64 {
        (self.terms.highest() - self.terms.lowest()) as f64 + 1.0
    }
}

/// The base 2 logarithm of the numerator and the denominator together, to within a few percent.
fn bits_of(ratio: &Ratio) -> f64 {
    let log2 = |x: &IBig| match i64::try_from(x) {
        Ok(short) => (short.unsigned_abs().max(1) as f64).log2(),
        Err(_) => x.unsigned_abs().bit_len() as f64,
    };
    log2(&ratio.numerator) + log2(&ratio.denominator)
}

struct Expansion<'a> {
    /// The terms that a product keeps, counted from its lowest.
    width: i64,
    modulus: Option<IBig>,
    limits: &'a Limits,
    /// The most bits that a product has had, with a word of overhead for each term.
    largest_product: Cell<f64>,
}

impl Expansion<'_> {
    fn run(&self, steps: &[Step]) -> Result<Value> {
        let pop = |stack: &mut Vec<Value>| stack.pop().expect("operands precede their operator");
        let negated = |value: Value| Value { terms: value.terms.negated(), ..value };
        let mut stack = Vec::new();
        for step in steps {
            let value = match step {
                Step::Push(Literal { digits, base }) => {
                    let number = quorem::from_str_radix::<IBig>(digits, *base)?;
                    Value::whole(self.reduced(Terms::one(0, number.into()))?)
                }
                Step::PushVariable => Value::whole(Terms::one(1, IBig::from(1).into())),
                Step::Negate => negated(pop(&mut stack)),
                Step::Invert => Value::whole(self.inverse(pop(&mut stack).terms)?),
                Step::Raise(exponent) => self.power(pop(&mut stack), *exponent)?,
                Step::Combine(operator) => {
                    let right = pop(&mut stack);
                    let left = pop(&mut stack);
                    match operator {
                        Operator::Add => Self::sum(left, right)?,
                        Operator::Subtract => Self::sum(left, negated(right))?,
                        Operator::Multiply => self.product(left, right)?,
                    }
                }
            };
            stack.push(value);
        }
        let value = pop(&mut stack);
        Ok(Value { terms: self.reduced(value.terms)?, ..value })
    }

    fn reduced(&self, terms: Terms) -> Result<Terms> {
        Ok(match &self.modulus {
            Some(modulus) => terms.reduced(modulus)?,
            None => terms,
        })
    }

    /// Refuses a value of so many terms and bits, if it is past the limits.
    fn admit(&self, terms: f64, bits: f64) -> Result<()> {
        let most = self.limits.coefficients();
        if terms > most as f64 {
            return Err(Unexpanded::TooLarge(format!(
                "would have more terms than the limit of {most}"
            )));
        }
        self.limits.check_bits(bits).map_err(Unexpanded::TooLarge)
    }

    /// The parser lets only a single term come here.
    fn inverse(&self, term: Terms) -> Result<Terms> {
        let Some(modulus) = &self.modulus else { return Ok(term.inverted()?) };
        let (power, ratio) = term.into_term();
        Ok(Terms::one(-power, quorem::inv_mod(&ratio.numerator, modulus)?.into()))
    }

    fn sum(left: Value, right: Value) -> Result<Value> {
        let cut = left.cut.min(right.cut);
        let mut terms = left.terms.plus(right.terms)?;
        if cut != WHOLE {
            terms.truncate(cut);
        }
        Ok(Value { terms, cut })
    }

    fn product(&self, left: Value, right: Value) -> Result<Value> {
        let [left, right] = [left, right].map(|value| self.shortened(value));
        let reach = |a: &Value, b: &Value| match (a.cut, b.lowest()) {
            (WHOLE, _) | (_, WHOLE) => WHOLE,
            (cut, lowest) => cut.saturating_add(lowest).min(WHOLE - 1),
        };
        let cut = reach(&left, &right).min(reach(&right, &left));
        // A product of two sums is computed with every power in its place.
        let lens = [left.terms.len(), right.terms.len()];
        let is_dense = lens[0].min(lens[1]) > 1;
        let terms = if is_dense { left.span() + right.span() } else { (lens[0] * lens[1]) as f64 };
        let bits = terms * (left.width() + right.width());
        self.admit(terms - 1.0, bits)?;
        self.largest_product.update(|largest| largest.max(bits + 64.0 * terms));
        let mut terms = left.terms.times(right.terms)?;
        terms.truncate(cut);
        let product = self.shortened(Value { terms, cut });
        Ok(Value { terms: self.reduced(product.terms)?, ..product })
    }

    fn shortened(&self, value: Value) -> Value {
        if self.width == WHOLE {
            return value;
        }
        let end = value.lowest().saturating_add(self.width);
        value.cut_at(end)
    }

    fn power(&self, base: Value, exponent: u64) -> Result<Value> {
        let times = exponent as f64;
        if exponent == 0 || base.cut == WHOLE && base.terms.len() <= 1 {
            let (power, ratio) = base.terms.into_term();
            let ratio = match &self.modulus {
                Some(modulus) => {
                    quorem::pow_mod(&ratio.numerator, &exponent.into(), modulus)?.into()
                }
                None => {
                    self.admit(1.0, times * bits_of(&ratio)).map(|()| ratio.raised(exponent))??
                }
            };
            return Ok(Value::whole(Terms::one(power * exponent as i64, ratio)));
        }
        // The squarings would find out that the power is too large only after most of the work.
        // Its terms have about the bits of the lowest one's power, and of a binomial coefficient.
        let terms = (times * (base.span() - 1.0) + 1.0).min(self.width as f64);
        let width = match (&self.modulus, base.terms.iter().next()) {
            (None, Some((_, lowest))) => times * bits_of(lowest) + terms.min(times) / 2.0,
            (modulus, _) => modulus.as_ref().map_or(0.0, |m| bits_of(&m.clone().into())),
        };
        self.admit(terms, terms * width)?;
        (0..exponent.ilog2()).rev().try_fold(base.clone(), |power, bit| {
            let square = self.product(power.clone(), power)?;
            if exponent >> bit & 1 == 1 { self.product(square, base.clone()) } else { Ok(square) }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::read_polynomial;
    use quorem_testkit::Rng;

    fn expression(rng: &mut Rng, depth: usize) -> String {
        let mut part = || expression(rng, depth - 1);
        if depth == 0 {
            return ["x", "1", "2", "7", "x^2", "(1/3)", "x^-1", "(1+x)"][rng.below(8)].into();
        }
        let [a, b] = [part(), part()];
        match rng.below(5) {
            0 => format!("({a} + {b})"),
            1 => format!("({a} - {b})"),
            2 => format!("({a})^{}", rng.below(5)),
            3 => format!("(({a} + x^3) * {b} - {a} * {b})"),
            _ => format!("({a} * {b})"),
        }
    }

    #[test]
    fn the_first_terms_and_the_residues_are_those_of_the_whole() {
        let mut rng = Rng::new(51);
        let limits = &Limits::DEFAULT;
        for _ in 0..600 {
            let text = expression(&mut rng, 4);
            let read = || read_polynomial(&text, 10, limits).unwrap().expression;
            let whole = read().evaluate_polynomial().unwrap();
            let terms = rng.size(6);
            for modulus in [None, Some(&UBig::from(35u8)), Some(&UBig::from(6u8))] {
                let first = read().expand(Need { terms: Some(terms), modulus }, limits).unwrap();
                let end = terms as i64 + if modulus.is_some() { 0 } else { whole.lowest() };
                let difference = first.plus(whole.clone().negated()).unwrap();
                for (_, ratio) in difference.iter().filter(|&(power, _)| power < end) {
                    let modulus = modulus.unwrap_or_else(|| panic!("{text} has another term"));
                    let common = quorem::gcd(&ratio.numerator, &ratio.denominator).unwrap();
                    assert_eq!(&ratio.numerator / common % IBig::from(modulus), 0.into(), "{text}");
                }
            }
        }
    }
}
