//! Roots of limb slices: integer ones with their remainder, and real ones to any number of places.
//!
//! **Internal to quorem.** Any release may change this crate; depend on `quorem` instead.
//!
//! ```
//! let (mut s, mut r) = ([0; 1], [0; 2]);
//! quorem_root::sqrt_rem(&quorem_limb::Context::current(), &mut s, &mut r, &[5, 1])?;
//! assert_eq!((s, r), ([1 << 32], [5, 0]));
//! # Ok::<(), quorem_limb::Error>(())
//! ```
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod fixed_point;
mod float;
mod inverse_root;
mod nth_root;
mod sqrt;

pub use fixed_point::{Ratio, Request, to_places};
pub use float::Float;
pub use inverse_root::{DEFAULT_ORDER, Iteration, Progress};
pub use nth_root::root_rem;
pub use sqrt::{sqrt_rem, sqrt_rem_on_stack, sqrt_rem_padded};
