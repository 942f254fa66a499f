//! Unsigned division of limb slices.
//!
//! **Internal to quorem.** Any release may change this crate; depend on `quorem` instead.
//!
//! Throughout, the divisor `d` has n limbs and its top one is not zero, the dividend `a` has at
//! least n, the remainder `r` has n, and the quotient `q` has `a.len() - n + 1`. Where a remainder
//! is computed, an empty `q` means that the quotient is not wanted. The page on the algorithms in
//! the docs proves the bounds that are asserted here, in the same symbols.
//!
//! ```
//! use quorem_limb::Context;
//!
//! let (mut q, mut r) = ([0; 2], [0; 1]);
//! quorem_div::div_rem(&Context::current(), &mut q, &mut r, &[7, 1], &[2])?;
//! assert_eq!((q, r), ([(1 << 63) + 3, 0], [1]));
//! # Ok::<(), quorem_limb::Error>(())
//! ```
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

pub mod adic;
mod blocks;
#[cfg(target_arch = "x86_64")]
mod digits;
mod divide;
mod exact;
mod folding;
mod hensel;
mod method;
mod normalized;
pub mod owned;
mod prepared;
mod reciprocal;
mod recursive;
mod schoolbook;
mod sections;
mod settle;
mod short;
mod single;
mod small;
mod step;

pub use divide::{div, div_rem, div_rem_in_registers, div_rem_with, estimate, is_integer_only};
pub use exact::{div_exact, divides};
pub use hensel::{Lifting, inverse};
pub use method::{Algorithm, algorithm_for};
pub use prepared::Divisor;
pub use reciprocal::{RECIPROCAL_ERROR, newton_step, precisions, reciprocal, step_plan};
pub use settle::Estimate;
pub use step::{Leading, Single};
