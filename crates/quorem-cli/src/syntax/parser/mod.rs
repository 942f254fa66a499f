//! The grammar of expressions.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = signed { ("*" | "/") signed | power }
//! signed  = ("+" | "-") signed | power
//! power   = atom [ ("^" | "**") signed | superscript ]
//! atom    = "(" sum ")" | variable | literal [ "." digits ] [ "e" ["+" | "-"] digits ]
//! ```
//!
//! Integers have no `/`, fractional part or negative exponent. Only polynomials have a variable,
//! and leave out the `*` before it or a parenthesis. Their outermost sum may end in `+ O(x^k)`.
//!
//! Each rule appends its steps and returns the extent of their value, so a size past the limit
//! is refused at the operator that causes it.

mod atom;
mod faults;

use crate::cursor::Cursor;
use crate::expression::{Operator, Step};
use crate::extent::Extent;
use crate::{Error, Expression, Limits, Result};

pub const SIGNS: [char; 3] = ['+', '-', '−'];

/// What an expression may stand for. Each takes in the one before.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Integer,
    Fraction,
    Polynomial,
}

/// How to read an expression.
#[derive(Clone, Copy)]
pub struct Grammar<'a> {
    pub kind: Kind,
    /// The base of bare digits.
    pub base: u32,
    pub limits: &'a Limits,
    /// Whether the sizes of values are left to [`Expression::expand`], which may not need them whole.
    pub defers_sizes: bool,
}

impl Grammar<'_> {
    /// Parses one line.
    pub fn parse(self, text: &str) -> Result<Expression> {
        let mut parser = Parser {
            cursor: Cursor::new(text),
            grammar: self,
            steps: Vec::new(),
            depth: 0,
            terms: 0,
            variable: None,
            unknown_from: None,
            power_of_ten: None,
        };
        let extent = parser.sum()?;
        // A spreadsheet may end a row with empty cells. But `123,` may be a number cut short.
        let (cell, rest) = text.split_at(parser.cursor.offset());
        let may_be_cut = rest == "," && (cell.len() <= 4 || cell.contains(','));
        if may_be_cut || !rest.chars().all(|c| c == ',' || c == ';') {
            return Err(parser.unexpected("an operator"));
        }
        let is_variable = |e: char| parser.variable.is_some_and(|name| name.starts_with(e));
        if let Some((at, _)) = parser.power_of_ten.filter(|&(_, e)| is_variable(e)) {
            let cause = "this may be the letter or a power of ten: use another letter, or a `*`";
            return Err(Error::malformed(at, cause));
        }
        let variable = parser.variable.map(String::from);
        Ok(Expression { steps: parser.steps, extent, variable, unknown_from: parser.unknown_from })
    }
}

struct Parser<'a> {
    cursor: Cursor<'a>,
    grammar: Grammar<'a>,
    steps: Vec<Step>,
    depth: usize,
    terms: usize,
    variable: Option<&'a str>,
    /// The k of a closing `+ O(x^k)`.
    unknown_from: Option<i128>,
    /// The offset of the first `e` or `E` that was read as in `1e5`, and which of them it is.
    power_of_ten: Option<(usize, char)>,
}

impl Parser<'_> {
    fn sum(&mut self) -> Result<Extent> {
        let mut left = self.product()?;
        loop {
            let at = self.next_token();
            let Some(sign) = self.cursor.take_any(&SIGNS) else { return Ok(left) };
            let operator = if sign == '+' { Operator::Add } else { Operator::Subtract };
            if self.grammar.kind == Kind::Polynomial && self.depth == 0 {
                // The terms of a polynomial stay apart, so each has the limit to itself.
                self.terms = 0;
                if sign == '+' && self.order_term()? {
                    return Ok(left);
                }
            }
            let right = self.product()?;
            left = self.emit(at, Step::Combine(operator), left.combined(operator, right))?;
        }
    }

    /// Takes the `O(x^3)` that may end a series, and returns whether there is one.
    fn order_term(&mut self) -> Result<bool> {
        let at = self.next_token();
        if self.variable == Some("O") || !self.cursor.take("O(") {
            return Ok(false);
        }
        let before = self.steps.len();
        self.unknown_from = self.product()?.power_of_variable();
        self.steps.truncate(before);
        if self.unknown_from.is_none() || !self.cursor.take(")") {
            return Err(Error::malformed(at, "expected a power of the variable, as in O(x^3)"));
        }
        self.next_token();
        Ok(true)
    }

    fn product(&mut self) -> Result<Extent> {
        let mut left = self.signed()?;
        let mut has_just_divided = false;
        loop {
            let at = self.next_token();
            let divides = self.grammar.kind != Kind::Integer && self.cursor.take("/");
            if !divides && self.cursor.take_any(&['*', '·', '×']).is_none() {
                let starts_factor =
                    self.cursor.peek().is_some_and(|c| c == '(' || self.is_letter(c));
                if self.grammar.kind != Kind::Polynomial || !starts_factor {
                    return Ok(left);
                } else if has_just_divided {
                    let cause = "this may be above or below the line: write 1/2*x or 1/(2*x)";
                    return Err(Error::malformed(at, cause));
                }
            }
            let right = self.signed()?;
            let right = if divides { self.invert(at, right)? } else { right };
            (left, has_just_divided) = (self.multiply(at, left, right)?, divides);
        }
    }

    /// Every cycle of the grammar passes through this rule, so the depth is counted here.
    fn signed(&mut self) -> Result<Extent> {
        let at = self.next_token();
        let most = self.grammar.limits.depth;
        if self.depth > most {
            return Err(Error::past_limit(at, format!("nested deeper than the limit of {most}")));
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

    fn power(&mut self) -> Result<Extent> {
        let base = self.atom()?;
        if let (at, Some(exponent)) = (self.cursor.offset(), self.take_superscript()) {
            return self.raise(at, base, exponent);
        }
        let at = self.next_token();
        if !(self.cursor.take("^") || self.cursor.take("**")) {
            return Ok(base);
        }
        // The extent gives the exponent exactly, so its steps need never run.
        let before_exponent = self.steps.len();
        let exponent = self.signed()?;
        self.steps.truncate(before_exponent);
        self.raise(at, base, exponent)
    }

    fn multiply(&mut self, at: usize, left: Extent, right: Extent) -> Result<Extent> {
        self.emit(at, Step::Combine(Operator::Multiply), left.combined(Operator::Multiply, right))
    }

    fn invert(&mut self, at: usize, value: Extent) -> Result<Extent> {
        if self.grammar.kind == Kind::Integer {
            return Err(Error::malformed(at, "an integer cannot have a negative exponent"));
        } else if !value.is_one_term() {
            return Err(Error::malformed(at, "a polynomial cannot have a sum below the line"));
        }
        self.emit(at, Step::Invert, value.inverted())
    }

    fn raise(&mut self, at: usize, base: Extent, exponent: Extent) -> Result<Extent> {
        if exponent.is_no_integer() {
            return Err(Error::malformed(at, "an exponent must be an integer"));
        }
        let too_large = || Error::past_limit(at, "this exponent is past the limit on powers");
        let exponent = exponent.exact().ok_or_else(too_large)?;
        let base = if exponent < 0 { self.invert(at, base)? } else { base };
        let exponent = base.least_exponent(exponent.unsigned_abs());
        let exponent = exponent.try_into().map_err(|_| too_large())?;
        self.emit(at, Step::Raise(exponent), base.raised(exponent))
    }

    /// Appends the `step` written at offset `at`, if its `result` is within the limits.
    fn emit(&mut self, at: usize, step: Step, result: Extent) -> Result<Extent> {
        let limits = self.grammar.limits;
        // Sums of two such powers must not overflow.
        let powers = if self.grammar.defers_sizes { 1 << 60 } else { limits.coefficients() };
        if result.farthest_power() >= u128::from(powers) {
            let most = powers.saturating_sub(1);
            return Err(Error::past_limit(at, format!("this power is past the limit of {most}")));
        }
        if !self.grammar.defers_sizes {
            let too_large = |excess| Error::past_limit(at, format!("this value {excess}"));
            limits.check_bits(result.bits).map_err(too_large)?;
        }
        self.steps.push(step);
        Ok(result)
    }

    /// Moves to the next token, and returns its offset.
    fn next_token(&mut self) -> usize {
        self.cursor.skip_spaces();
        self.cursor.offset()
    }
}
