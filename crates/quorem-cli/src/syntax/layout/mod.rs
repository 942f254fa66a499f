//! Finds the one value in a file, and joins its lines.
//!
//! **Text that could be part of the value is never dropped, and text that could be two values is
//! never joined.** Each half has one place here:
//!
//! - Only [`frame`] drops anything: titles and footers that [`prose`] shows to stand apart from the
//!   value, a [`label`], and a [`wrapper`].
//! - Only [`joining`] joins anything: where a line end shows that the value goes on, or where
//!   [`rows`] of digits show that they are one number.
//!
//! Whatever is in doubt stays in the value, where the parser refuses it.

mod frame;
mod joining;
pub mod label;
pub mod prose;
mod rows;
mod wrapper;

pub use frame::{Frame, MOST_TITLES, note_on_skipped};
pub use joining::Joined;

/// What may stand between two operands, in any of its spellings.
const OPERATORS: [char; 8] = ['+', '-', '−', '*', '×', '·', '/', '^'];
