//! Unsigned division of limb slices.
//!
//! **Internal to quorem.** Any release may change this crate; depend on `quorem` instead.
//!
//! Throughout, the divisor `d` has n limbs and its top one is not zero, the dividend `a` has at
//! least n, the remainder `r` has n, and the quotient `q` has `a.len() - n + 1`. Where a remainder
//! is computed, an empty `q` means that the quotient is not wanted. `docs/algorithms.md` proves
//! the bounds that are asserted here, in the same symbols, and `docs/references.md` has the
//! sources.
//!
//! [`Method::choose`] is the one place that picks a method, and each has a module of its name.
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

mod basecase;
mod burnikel_ziegler;
mod correction;
mod dispatch;
mod divide;
mod divisor;
mod hensel;
mod newton;
mod normalized;
pub mod owned;
mod sections;

pub use basecase::preinverse::{Preinverse2By1, Preinverse3By2, invert_limb};
pub use basecase::schoolbook::div_rem as schoolbook;
pub use correction::Estimate;
pub use dispatch::{Algorithm, Goal, Method, is_integer_only};
pub use divide::{div, div_rem, div_rem_on_stack, div_rem_with, estimate};
pub use divisor::Divisor;
pub use hensel::exact::{div_exact, div_exact_in_registers, divides};
pub use hensel::inverse::{Lifting, inverse};
#[doc(hidden)]
pub use newton::reciprocal::{RECIPROCAL_ERROR, precisions};
pub use newton::reciprocal::{TOLERATED_ERROR, newton_step, reciprocal, step_plan};
