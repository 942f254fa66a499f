//! Internal: the text parsers of the `quorem` command. Nothing here is a stable interface.
//!
//! An operand passes through three stages, and only the last does heavy arithmetic:
//!
//! 1. [`decode`] turns bytes into text.
//! 2. [`read_integer`] sets aside comments, a title and quotes, joins wrapped lines, and parses
//!    what is left into an [`Expression`] whose size is known to be within the [`Limits`].
//! 3. [`Expression::evaluate`] computes it.

#![doc(hidden)]
#![forbid(unsafe_code)]

mod cursor;
mod encoding;
mod error;
mod estimate;
mod expression;
mod grouping;
mod integer;
mod limits;
mod lines;
mod literal;
mod parser;
mod title;
mod wrapping;

pub use encoding::decode;
pub use error::{Error, ErrorKind, Place, Result};
pub use expression::Expression;
pub use integer::{Reading, read_integer};
pub use limits::Limits;
