//! Internal: the text parsers of the `quorem` command. Nothing here is a stable interface.
//!
//! An operand passes through three stages, and only the last does heavy arithmetic:
//!
//! 1. [`decode`] turns bytes into text.
//! 2. [`read_integer`] finds the value among titles and labels, joins its lines, and parses
//!    it into an [`Expression`] whose size is known to be within the [`Limits`].
//!    [`read_fraction`] and [`read_polynomial`] do the same with a wider grammar.
//! 3. [`Expression::evaluate`] computes it, or [`Expression::expand`] as much of it as is needed.
//!
//! A matrix needs no arithmetic, and [`read_matrix`] gives its entries at once.

#![doc(hidden)]
#![forbid(unsafe_code)]

mod cursor;
mod encoding;
mod error;
mod estimate;
mod expansion;
mod expression;
mod extent;
mod grouping;
mod layout;
mod limits;
mod lines;
mod literal;
mod matrix;
mod parser;
mod ratio;
mod reading;
mod terms;

pub use encoding::decode;
pub use error::{Error, ErrorKind, Place, Result};
pub use expansion::{Need, Unexpanded};
pub use expression::Expression;
pub use limits::Limits;
pub use matrix::{Matrix, read_matrix};
pub use ratio::Ratio;
pub use reading::{
    Conventions, Reading, read_for_expansion, read_fraction, read_integer, read_polynomial,
};
pub use terms::Terms;
