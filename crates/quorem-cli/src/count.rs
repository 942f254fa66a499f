//! Options that count something, such as `--digits 1e6`.

use crate::failure::{Failure, Result, Status};
use quorem_cli::{ErrorKind, Limits, read_integer};
use std::ops::RangeInclusive;

/// A decimal number or expression. It is judged after clap is done, so that one that is too large
/// is past a limit, not bad usage.
///
/// Declare each with `allow_negative_numbers`, so that `-1` is refused in the same words as `0`.
#[derive(Clone, Debug)]
pub struct Count(String);

impl From<String> for Count {
    fn from(text: String) -> Self {
        Self(text)
    }
}

impl Count {
    /// The value, which messages call by its `name`.
    pub fn within(&self, name: &str, range: RangeInclusive<u64>) -> Result<u64> {
        let (least, most) = range.into_inner();
        let value = match read_integer(&self.0, 10, &Limits::DEFAULT) {
            Ok(reading) => reading.expression.exact(),
            Err(error) if error.kind == ErrorKind::PastLimit => None,
            Err(_) => return Err(Failure::usage(format!("{name} must be a whole number"))),
        };
        match value {
            Some(value) if value < i128::from(least) => {
                Err(Failure::usage(format!("{name} must be {least} or more")))
            }
            Some(value) if value <= i128::from(most) => Ok(value as u64),
            _ => Err(Failure::new(Status::Limit, format!("{name} is past the limit of {most}"))),
        }
    }
}
