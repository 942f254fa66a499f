//! From the whole text of an operand to its expression.

use crate::lines::{Line, Lines};
use crate::parser::{Grammar, Kind};
use crate::title::{self, MOST_TITLES, is_polynomial_title, is_title};
use crate::wrapping::Wrapped;
use crate::{Error, Expression, Limits, Result};

/// An operand that has been read but not yet computed.
#[derive(Debug)]
pub struct Reading {
    /// What the text says.
    pub expression: Expression,
    /// What the reader had to infer, for the user to check.
    pub notes: Vec<String>,
}

/// Reads the one integer in `text`. Bare digits are in `base`, which is from 2 to 36.
pub fn read_integer(text: &str, base: u32, limits: &Limits) -> Result<Reading> {
    read(text, Grammar { kind: Kind::Integer, base, limits })
}

/// As [`read_integer`], with points, `/` and negative exponents too.
pub fn read_fraction(text: &str, base: u32, limits: &Limits) -> Result<Reading> {
    read(text, Grammar { kind: Kind::Fraction, base, limits })
}

/// As [`read_fraction`], with any one letter too that is not a digit of `base`.
pub fn read_polynomial(text: &str, base: u32, limits: &Limits) -> Result<Reading> {
    read(text, Grammar { kind: Kind::Polynomial, base, limits })
}

fn read(text: &str, grammar: Grammar) -> Result<Reading> {
    let is_title = if grammar.kind == Kind::Polynomial { is_polynomial_title } else { is_title };
    let mut lines = Lines::new(text);
    let above_others = lines.clone().zip(lines.clone().skip(1)).map(|(line, _)| line);
    let titles: Vec<_> = above_others
        .take(MOST_TITLES)
        .take_while(|line| is_title(line.text, grammar.base))
        .collect();
    lines.by_ref().take(titles.len()).for_each(drop);
    let mut notes = Vec::from_iter(title::note(text, &titles));

    let lines = lines.unquoted();
    let Some(first) = lines.clone().next() else {
        return Err(Error::malformed(0, "there is no number"));
    };
    let wrapped = Wrapped::new(lines).map_err(|stray| not_one_number(first, stray, grammar))?;
    if let Some(count) = wrapped.inferred_lines {
        notes.push(format!("read {count} lines as one wrapped number"));
    }

    let expression = grammar
        .parse(&wrapped.joined())
        .map_err(|error| Error { offset: wrapped.source_offset(error.offset), ..error })?;
    Ok(Reading { expression, notes })
}

/// Blames the line `stray`, unless the `first` line is not a number in the first place.
fn not_one_number(first: Line, stray: Line, grammar: Grammar) -> Error {
    match grammar.parse(first.text.trim_end_matches('\\')) {
        Err(error) => Error { offset: first.offset + error.offset, ..error },
        Ok(_) => Error::malformed(
            stray.offset,
            "this line may be a second number; give one number per operand, \
             or end each line that goes on with a backslash",
        ),
    }
}
