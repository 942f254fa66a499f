//! What is wrong with a text, and where.

use std::fmt;

/// Why a text was refused.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    /// The class of the fault, which decides the exit status.
    pub kind: ErrorKind,
    /// The byte at which the fault lies. [`Place::of`] turns it into a line and a column.
    pub offset: usize,
    /// One line for the user, with the remedy if there is one.
    pub cause: String,
}

/// The two ways in which a text can be refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ErrorKind {
    /// It has no meaning, or more than one.
    Malformed,
    /// It asks for more than the [`Limits`](crate::Limits) allow.
    PastLimit,
}

/// The result of parsing.
pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn malformed(offset: usize, cause: impl Into<String>) -> Self {
        Self { kind: ErrorKind::Malformed, offset, cause: cause.into() }
    }

    pub(crate) fn past_limit(offset: usize, cause: impl Into<String>) -> Self {
        Self { kind: ErrorKind::PastLimit, offset, cause: cause.into() }
    }
}

/// A position as an editor shows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    /// Counted from 1.
    pub line: usize,
    /// Counted from 1, in characters.
    pub column: usize,
}

impl Place {
    /// Finds byte `offset` of `text`, which must lie on a character boundary.
    ///
    /// This scans the text, so that reading needs no table of positions.
    pub fn of(text: &str, offset: usize) -> Self {
        let before = &text[..offset];
        let line_ends = before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
        let line_start = before.rfind(['\n', '\r']).map_or(0, |end| end + 1);
        Self { line: line_ends + 1, column: before[line_start..].chars().count() + 1 }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, column {}", self.line, self.column)
    }
}
