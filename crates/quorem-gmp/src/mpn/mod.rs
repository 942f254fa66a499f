//! GMP's functions on arrays of limbs, computed by quorem.
//!
//! GMP's calls to itself are looser than its manual, so any input may have high zero limbs and
//! share memory with any output. Every function here is unsafe for one reason: its pointers must
//! have the room that the export of the same job asks for. All have plain frames.

mod arithmetic;
mod digits;
mod modular;

pub use arithmetic::{div, div_exact, div_rem, divide, mul, sqrt_rem};
pub use digits::{DECIMALS_IN_LIMB, conversion_job, parse, print};
pub use modular::{cofactors, gcd, gcd_ext, pow_mod};
