//! Fast, exact division of huge integers, for the bignum type that you already use.
//!
//! ```
//! use ibig::IBig;
//! use quorem::Round;
//!
//! let (a, b) = (IBig::from(10).pow(100_000), IBig::from(-7).pow(50_001));
//! let (q, r) = quorem::div_rem(&a, &b)?;
//! assert_eq!(&q * &b + r, a);
//! assert_eq!(quorem::div_rem_round(&a, &b, Round::Floor)?.0, q - 1);
//! # Ok::<(), quorem::Error>(())
//! ```
//!
//! quorem has no integer type of its own. The functions here take and return any [`Integer`], and
//! those of [`limbs`] work on plain slices. Nothing panics on bad input, and nothing runs in
//! constant time.
//!
//! # Features
//!
//! | feature | default | gives |
//! |---|---|---|
//! | `std` | yes | `watch`, the variables of the environment, and scratch that is kept between calls; without it, `no_std` + `alloc` |
//! | `rayon` | yes | threads |
//! | `rustfft` | yes | only `std`: it remains for the manifests that name it |
//! | `ibig` | yes | [`Integer`] for `UBig` and `IBig` of ibig 0.3 |
//! | `num-bigint` | no | the same for `BigUint` and `BigInt` of num-bigint 0.5 |
//! | `num-bigint-04` | no | the same for num-bigint 0.4 |
//! | `dashu` | no | the same for `UBig` and `IBig` of dashu 0.6 |
//! | `malachite` | no | the same for `Natural` and `Integer` of malachite 0.14 (LGPL) |
//! | `rug` | no | the same for `Integer` of rug 1.30 (LGPL; builds GMP) |
#![no_std]
#![deny(unsafe_code)]

extern crate alloc;

mod adapters;
pub mod adic;
mod division;
mod divisor;
mod exact;
mod integer;
pub mod limbs;
mod modular;
mod product;
pub mod real;
mod root;
mod round;
mod settings;
mod text;
#[cfg(feature = "std")]
mod watch;

pub use division::{div, div_rem, div_rem_round, div_rem_with, rem};
pub use divisor::Divisor;
pub use exact::{div_exact, div_exact_trusted, is_divisible};
pub use integer::{Integer, Sign};
pub use modular::{Cofactor, digit_count, gcd, gcd_ext, ilog, inv_mod, pow_mod, remainders};
pub use product::{mul, pow};
pub use quorem_div::Algorithm;
pub use quorem_limb::{Error, MAX_LIMBS};
pub use root::{root_rem, sqrt_rem};
pub use round::Round;
pub use settings::{cpu_level, internal, memory_cap, set_memory_cap, set_threads, threads};
pub use text::{from_str_radix, to_string_radix};
#[cfg(feature = "std")]
pub use watch::{Progress, watch};
