//! Turns a fuzzer's bytes into the operands that break big-integer arithmetic.
//!
//! A few bytes describe thousands of limbs: their number, their runs of zeros and ones, and a
//! dividend as q·d + r with extreme q and r. Nothing here calls quorem, so it serves any library.
//!
//! ```
//! use quorem_operands::{Division, Input};
//!
//! let Division { a, d, q, r } = Input::new(b"any bytes at all").division(1000);
//! assert!(r < d && a == q * d + r);
//! ```
#![forbid(unsafe_code)]

mod division;
mod input;
mod runs;

pub use division::Division;
pub use input::Input;
pub use quorem_testkit::{UBig, big, limbs};
