//! From the whole text of an integer operand to its expression.

use crate::lines::{Line, Lines};
use crate::parser::parse;
use crate::title::is_title;
use crate::wrapping::Wrapped;
use crate::{Error, Expression, Limits, Place, Result};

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
    let mut notes = Vec::new();
    let mut lines = Lines::new(text);
    let mut below = lines.clone();
    if let Some(first) = below.next()
        && below.clone().next().is_some()
        && is_title(first.text, base)
    {
        notes.push(format!("skipped line {} as a title", Place::of(text, first.offset).line));
        lines = below;
    }

    let lines = lines.unquoted();
    let Some(first) = lines.clone().next() else {
        return Err(Error::malformed(0, "there is no number"));
    };
    let wrapped =
        Wrapped::new(lines).map_err(|stray| not_one_number(first, stray, base, limits))?;
    if let Some(count) = wrapped.inferred_lines {
        notes.push(format!("read {count} lines as one wrapped number"));
    }

    let expression = parse(&wrapped.joined(), base, limits)
        .map_err(|error| Error { offset: wrapped.source_offset(error.offset), ..error })?;
    Ok(Reading { expression, notes })
}

/// Blames the line `stray`, unless the `first` line is not a number in the first place.
fn not_one_number(first: Line, stray: Line, base: u32, limits: &Limits) -> Error {
    match parse(first.text.trim_end_matches('\\'), base, limits) {
        Err(error) => Error { offset: first.offset + error.offset, ..error },
        Ok(_) => Error::malformed(
            stray.offset,
            "this line may be a second number; give one number per operand, \
             or end each line that goes on with a backslash",
        ),
    }
}
