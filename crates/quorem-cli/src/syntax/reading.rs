//! From the whole text of an operand to its expression.

use crate::layout::{Frame, Joined};
use crate::parser::{Grammar, Kind};
use crate::{Error, Expression, Limits, Result};

/// What the user has said of how operands are written.
#[derive(Clone, Copy, Debug)]
pub struct Conventions {
    /// The base of bare digits, from 2 to 36.
    pub base: u32,
    /// Bare lines of digits are one number, whatever their shape.
    pub is_wrapped: bool,
}

impl From<u32> for Conventions {
    fn from(base: u32) -> Self {
        Self { base, is_wrapped: false }
    }
}

/// An operand that has been read but not yet computed.
#[derive(Debug)]
pub struct Reading {
    /// What the text says.
    pub expression: Expression,
    /// What the reader had to infer, for the user to check.
    pub notes: Vec<String>,
}

/// Reads the one integer in `text`.
pub fn read_integer(
    text: &str,
    conventions: impl Into<Conventions>,
    limits: &Limits,
) -> Result<Reading> {
    read(text, Kind::Integer, conventions.into(), limits)
}

/// As [`read_integer`], with points, `/` and negative exponents too.
pub fn read_fraction(
    text: &str,
    conventions: impl Into<Conventions>,
    limits: &Limits,
) -> Result<Reading> {
    read(text, Kind::Fraction, conventions.into(), limits)
}

/// As [`read_fraction`], with one variable too, whose first letter is not a digit of the base.
pub fn read_polynomial(
    text: &str,
    conventions: impl Into<Conventions>,
    limits: &Limits,
) -> Result<Reading> {
    read(text, Kind::Polynomial, conventions.into(), limits)
}

/// As [`read_polynomial`], but no value is too large yet. Only [`Expression::expand`] may compute it.
pub fn read_for_expansion(
    text: &str,
    conventions: impl Into<Conventions>,
    limits: &Limits,
) -> Result<Reading> {
    let conventions = conventions.into();
    let grammar =
        Grammar { kind: Kind::Polynomial, base: conventions.base, limits, defers_sizes: true };
    read_by(text, grammar, conventions)
}

fn read(text: &str, kind: Kind, conventions: Conventions, limits: &Limits) -> Result<Reading> {
    read_by(
        text,
        Grammar { kind, base: conventions.base, limits, defers_sizes: false },
        conventions,
    )
}

fn read_by(text: &str, grammar: Grammar, conventions: Conventions) -> Result<Reading> {
    let mut frame = Frame::find(text, grammar)?;
    let joined = Joined::new(&frame, grammar, conventions.is_wrapped)?;
    frame.notes.extend(joined.note());
    let expression = grammar
        .parse(&joined.text())
        .map_err(|error| Error { offset: joined.source_offset(error.offset), ..error })?;
    Ok(Reading { expression, notes: frame.notes })
}
