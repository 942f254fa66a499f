//! The grammar of integer expressions.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = signed { "*" signed }
//! signed  = ("+" | "-") signed | power
//! power   = atom [ ("^" | "**") signed ]
//! atom    = "(" sum ")" | literal [ "e" ["+" | "-"] digits ]
//! ```
//!
//! Each rule appends its steps and returns an estimate of their value, so a size past the limit
//! is refused at the operator that causes it.

use crate::cursor::Cursor;
use crate::estimate::Estimate;
use crate::expression::{Operator, Step};
use crate::literal::Literal;
use crate::{Error, Expression, Limits, Result};

const SIGNS: [char; 3] = ['+', '-', '−'];

/// Parses one line, in which bare digits are in `base`.
pub fn parse(text: &str, base: u32, limits: &Limits) -> Result<Expression> {
    let cursor = Cursor::new(text);
    let mut parser = Parser { cursor, base, limits, steps: Vec::new(), depth: 0, terms: 0 };
    let estimate = parser.sum()?;
    if parser.cursor.peek().is_some() {
        return Err(parser.unexpected("an operator"));
    }
    Ok(Expression { steps: parser.steps, bits: estimate.bits() })
}

struct Parser<'a> {
    cursor: Cursor<'a>,
    base: u32,
    limits: &'a Limits,
    steps: Vec<Step>,
    depth: usize,
    terms: usize,
}

impl Parser<'_> {
    fn sum(&mut self) -> Result<Estimate> {
        let mut left = self.product()?;
        loop {
            let at = self.next_token();
            let Some(sign) = self.cursor.take_any(&SIGNS) else { return Ok(left) };
            let operator = if sign == '+' { Operator::Add } else { Operator::Subtract };
            let right = self.product()?;
            left = self.emit(at, Step::Combine(operator), left.combined(operator, right))?;
        }
    }

    fn product(&mut self) -> Result<Estimate> {
        let mut left = self.signed()?;
        loop {
            let at = self.next_token();
            if !self.cursor.take("*") {
                return Ok(left);
            }
            let right = self.signed()?;
            left = self.multiply(at, left, right)?;
        }
    }

    /// Every cycle of the grammar passes through this rule, so the depth is counted here.
    fn signed(&mut self) -> Result<Estimate> {
        let at = self.next_token();
        if self.depth > self.limits.depth {
            let cause = format!("nested deeper than the limit of {}", self.limits.depth);
            return Err(Error::past_limit(at, cause));
        }
        self.depth += 1;
        let value = match self.cursor.take_any(&SIGNS) {
            None => self.power()?,
            Some('+') => self.signed()?,
            Some(_) => {
                let negated = self.signed()?.negated();
                self.emit(at, Step::Negate, negated)?
            }
        };
        self.depth -= 1;
        Ok(value)
    }

    fn power(&mut self) -> Result<Estimate> {
        let base = self.atom()?;
        let at = self.next_token();
        if !(self.cursor.take("^") || self.cursor.take("**")) {
            return Ok(base);
        }
        // The estimate gives the exponent exactly, so its steps need never run.
        let before_exponent = self.steps.len();
        let exponent = self.signed()?;
        self.steps.truncate(before_exponent);
        self.raise(at, base, exponent)
    }

    fn atom(&mut self) -> Result<Estimate> {
        let at = self.next_token();
        if self.cursor.take("(") {
            let value = self.sum()?;
            return match self.cursor.peek() {
                None => Err(Error::malformed(at, "this parenthesis is never closed")),
                Some(_) if self.cursor.take(")") => Ok(value),
                Some(_) => Err(self.unexpected("an operator or `)`")),
            };
        }

        self.terms += 1;
        if self.terms > self.limits.terms {
            let cause = format!("more numbers than the limit of {}", self.limits.terms);
            return Err(Error::past_limit(at, cause));
        }
        let Some(literal) = Literal::take(&mut self.cursor, self.base)? else {
            return Err(self.not_a_digit(self.base).unwrap_or_else(|| self.unexpected("a number")));
        };
        let base = literal.base;
        let exponent = if base == 10 { self.take_decimal_exponent() } else { None };
        if let Some(error) = self.not_a_digit(base) {
            return Err(error);
        }
        let mantissa = self.push(at, literal)?;
        let Some(exponent) = exponent else { return Ok(mantissa) };
        let ten = self.push(at, Literal { digits: "10".into(), base })?;
        let scale = self.raise(at, ten, exponent)?;
        self.multiply(at, mantissa, scale)
    }

    /// Takes the `e100` of `1e100`.
    fn take_decimal_exponent(&mut self) -> Option<Estimate> {
        let mut ahead = self.cursor;
        ahead.take_any(&['e', 'E'])?;
        let is_negative = ahead.take_any(&SIGNS).is_some_and(|sign| sign != '+');
        ahead.peek().filter(char::is_ascii_digit)?;
        let digits = ahead.take_while(|c| c.is_ascii_digit() || c == '_').replace('_', "");
        self.cursor = ahead;
        let magnitude = Estimate::of(&Literal { digits, base: 10 });
        Some(if is_negative { magnitude.negated() } else { magnitude })
    }

    fn push(&mut self, at: usize, literal: Literal) -> Result<Estimate> {
        let estimate = Estimate::of(&literal);
        self.emit(at, Step::Push(literal), estimate)
    }

    fn multiply(&mut self, at: usize, left: Estimate, right: Estimate) -> Result<Estimate> {
        self.emit(at, Step::Combine(Operator::Multiply), left.combined(Operator::Multiply, right))
    }

    fn raise(&mut self, at: usize, base: Estimate, exponent: Estimate) -> Result<Estimate> {
        let too_large = || Error::past_limit(at, "this exponent is past the limit on powers");
        let exponent = u128::try_from(exponent.exact().ok_or_else(too_large)?)
            .map_err(|_| Error::malformed(at, "an integer cannot have a negative exponent"))?;
        let exponent = base.least_exponent(exponent);
        let step = Step::Raise(exponent.try_into().map_err(|_| too_large())?);
        self.emit(at, step, base.raised(exponent))
    }

    /// Appends the `step` written at offset `at`, if its `result` is within the limit.
    fn emit(&mut self, at: usize, step: Step, result: Estimate) -> Result<Estimate> {
        let too_large = |excess| Error::past_limit(at, format!("this value {excess}"));
        self.limits.check_bits(result.bits()).map_err(too_large)?;
        self.steps.push(step);
        Ok(result)
    }

    /// Moves to the next token, and returns its offset.
    fn next_token(&mut self) -> usize {
        self.cursor.skip_spaces();
        self.cursor.offset()
    }

    /// The error for a letter or digit at the cursor, where a number in `base` cannot go on.
    fn not_a_digit(&self, base: u32) -> Option<Error> {
        let mut ahead = self.cursor;
        let word = ahead.take_while(|c| c.is_ascii_alphanumeric());
        let stray = word.chars().next()?;
        let mut cause = format!("`{stray}` is not a digit of base {base}");
        if base == 10 && word.chars().all(|c| c.is_ascii_hexdigit()) {
            cause += "; hexadecimal needs the prefix 0x, or --input-base 16";
        }
        Some(Error::malformed(self.cursor.offset(), cause))
    }

    /// The error for whatever stands at the cursor in place of what was `expected`.
    fn unexpected(&self, expected: &str) -> Error {
        let cause = match self.cursor.peek() {
            None => format!("expected {expected}, but the text ends"),
            Some('.') => "expected an integer, but found a decimal point".into(),
            Some('\\') if self.cursor.rest() == "\\" => {
                "no line follows this backslash; the number may be cut short".into()
            }
            Some(char::REPLACEMENT_CHARACTER) => "these bytes are neither UTF-8 nor UTF-16".into(),
            Some('0'..='9') => "a second number starts here; give one number per operand".into(),
            Some(c) if c.is_ascii_graphic() => format!("expected {expected}, but found `{c}`"),
            Some(c) => format!("expected {expected}, but found {c:?} (U+{:04X})", u32::from(c)),
        };
        Error::malformed(self.cursor.offset(), cause)
    }
}
