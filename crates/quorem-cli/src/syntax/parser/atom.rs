//! What operators work on: numbers, the variable, and parentheses.

use super::{Kind, Parser, SIGNS};
use crate::estimate::Estimate;
use crate::expression::{Operator, Step};
use crate::extent::Extent;
use crate::literal::Literal;
use crate::{Error, Result};

const NO_POINT: &str = "expected an integer, but found a decimal point; fractions need --digits";
/// A longer name is more likely a number with a damaged first digit.
const LONGEST_NAME: usize = 16;
const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

impl Parser<'_> {
    pub(super) fn atom(&mut self) -> Result<Extent> {
        let at = self.next_token();
        if self.cursor.take("(") {
            let value = self.sum()?;
            return match self.cursor.peek() {
                None => Err(Error::malformed(at, "this parenthesis is never closed")),
                Some(_) if self.cursor.take(")") => Ok(value),
                Some(_) => Err(self.unexpected("an operator or `)`")),
            };
        }
        if self.cursor.peek().is_some_and(|c| self.is_letter(c)) {
            return self.variable(at);
        }
        self.count(at)?;
        self.number(at)
    }

    pub(super) fn is_letter(&self, c: char) -> bool {
        self.grammar.kind == Kind::Polynomial && c.is_alphabetic() && !c.is_digit(self.grammar.base)
    }

    /// Takes the `⁻²` of `x⁻²`.
    pub(super) fn take_superscript(&mut self) -> Option<Extent> {
        let mut ahead = self.cursor;
        let is_negative = ahead.take("⁻");
        let raised = ahead.take_while(|c| SUPERSCRIPTS.contains(&c));
        let lower = |c| ('0'..='9').zip(SUPERSCRIPTS).find(|&(_, raised)| raised == c);
        let digits: String = raised.chars().filter_map(|c| Some(lower(c)?.0)).collect();
        // In another base, it would be anyone's guess which base these digits are in.
        if digits.is_empty() || self.grammar.base != 10 {
            return None;
        }
        self.cursor = ahead;
        Some(decimal_exponent(digits, is_negative))
    }

    fn count(&mut self, at: usize) -> Result<()> {
        let most = self.grammar.limits.terms;
        self.terms += 1;
        if self.terms > most {
            return Err(Error::past_limit(at, format!("more numbers than the limit of {most}")));
        }
        Ok(())
    }

    /// A name such as `x`, `t1` or `theta`. One letter written twice is its square.
    fn variable(&mut self, at: usize) -> Result<Extent> {
        let mut ahead = self.cursor;
        let word =
            ahead.take_while(|c| c.is_alphabetic() || matches!(c, '0'..='9' | '₀'..='₉' | '_'));
        let letter_len = word.chars().next().map_or(0, char::len_utf8);
        let name = if word.trim_start_matches(&word[..letter_len]).is_empty() {
            &word[..letter_len]
        } else {
            word
        };
        let first = *self.variable.get_or_insert(name);
        if name.len() > LONGEST_NAME {
            return Err(Error::malformed(at, "this is too long for the name of a variable"));
        } else if name != first {
            let cause = format!("a polynomial has one variable, but `{name}` follows `{first}`");
            return Err(Error::malformed(at, cause));
        } else if name.chars().filter(|c| c.is_alphabetic()).count() > 1
            && ahead.peek() == Some('(')
        {
            let cause = format!("`{name}` may be a function: write `{name}*(` for a product");
            return Err(Error::malformed(at, cause));
        }
        self.count(at)?;
        self.cursor.take(name);
        self.emit(at, Step::PushVariable, Extent::term(Estimate::Exact(1), 1))
    }

    fn number(&mut self, at: usize) -> Result<Extent> {
        let kind = self.grammar.kind;
        let bare_base = self.grammar.base;
        if self.is_zero_times_letter() && self.cursor.take("0") {
            return self.push(at, Literal { digits: "0".into(), base: 10 });
        }
        let whole = Literal::take(&mut self.cursor, bare_base)?;
        let mut literal = whole.unwrap_or(Literal { digits: String::new(), base: bare_base });
        let point = self.cursor.offset();
        let written_places = literal.take_places(&mut self.cursor)?;
        let base = literal.base;
        if literal.digits.is_empty() {
            return Err(self.not_a_digit(base).unwrap_or_else(|| self.unexpected("a number")));
        }
        let exponent = if base == 10 { self.take_decimal_exponent() } else { None };
        if let Some(error) = self.not_a_digit(base) {
            return Err(error);
        }

        let places = written_places - literal.drop_zeros(written_places);
        let scale = exponent.unwrap_or(small(0)).combined(Operator::Subtract, small(places));
        // `2.5e6` and `7.0` are integers, but `7.000` may be seven thousand.
        let is_fraction = places > 0 && scale.exact().is_some_and(i128::is_negative);
        if kind == Kind::Integer && (is_fraction || (written_places == 3 && exponent.is_none())) {
            return Err(Error::malformed(point, NO_POINT));
        }
        let mantissa = self.push(at, literal)?;
        if scale.exact() == Some(0) {
            return Ok(mantissa);
        }
        let radix = self.push(at, Literal { digits: "10".into(), base })?;
        let scale = self.raise(at, radix, scale)?;
        self.multiply(at, mantissa, scale)
    }

    /// The `0x` of `x^2 + 0x + 1` is no prefix, since no digit follows.
    fn is_zero_times_letter(&self) -> bool {
        let mut ahead = self.cursor;
        let word = ahead.take_while(|c| c.is_ascii_alphanumeric() || c == '_');
        matches!(word.as_bytes(), &[b'0', letter] if self.is_letter(letter.into()))
    }

    /// Takes the `e100` of `1e100`.
    fn take_decimal_exponent(&mut self) -> Option<Extent> {
        let mut ahead = self.cursor;
        let mark = ahead.take_any(&['e', 'E'])?;
        let is_negative = ahead.take_any(&SIGNS).is_some_and(|sign| sign != '+');
        ahead.peek().filter(char::is_ascii_digit)?;
        let digits = ahead.take_while(|c| c.is_ascii_digit() || c == '_').replace('_', "");
        self.power_of_ten.get_or_insert((self.cursor.offset(), mark));
        self.cursor = ahead;
        Some(decimal_exponent(digits, is_negative))
    }

    fn push(&mut self, at: usize, literal: Literal) -> Result<Extent> {
        let extent = Extent::term(Estimate::of(&literal), 0);
        self.emit(at, Step::Push(literal), extent)
    }
}

fn small(value: usize) -> Extent {
    Extent::term(Estimate::Exact(value as i128), 0)
}

fn decimal_exponent(digits: String, is_negative: bool) -> Extent {
    let magnitude = Extent::term(Estimate::of(&Literal { digits, base: 10 }), 0);
    if is_negative { magnitude.negated() } else { magnitude }
}
