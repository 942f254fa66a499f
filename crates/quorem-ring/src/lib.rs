//! Newton's inverse in other rings: power series, polynomials, p-adic integers and matrices.
//!
//! ```
//! use quorem_ring::{Polynomial, WordModulus};
//!
//! let over = WordModulus::new(1000)?;
//! let b = Polynomial::new(over, [1, 999, 999])?; // 1 - Z - Z²
//! assert_eq!(b.inverse(8)?.coefficients()?, [1, 1, 2, 3, 5, 8, 13, 21]);
//! # Ok::<(), quorem_ring::Error>(())
//! ```
//!
//! One iteration, [`invert`], serves every [`Ring`], and a ring of your own can join.
//!
//! | to invert | use |
//! |---|---|
//! | a power series, or to divide polynomials | [`Polynomial`], over [`Rationals`], a [`WordModulus`] or any [`Modulus`] |
//! | a series with negative powers | [`Laurent`] |
//! | an integer modulo p^K | [`Adic`] |
//! | a real or complex matrix | `matrix::inverse`, with the feature `nalgebra` |
//!
//! The default features `rayon` and `rustfft` are those of `quorem`.
#![deny(unsafe_code)]

mod adic;
mod coefficients;
#[cfg(feature = "internal-dense")]
mod dense;
mod division;
mod error;
mod fraction;
mod kronecker;
mod laurent;
#[cfg(feature = "nalgebra")]
pub mod matrix;
mod newton;
mod polynomial;
mod series;

pub use adic::Adic;
pub use coefficients::{Coefficients, Modulus, Rationals, WordModulus};
pub use error::Error;
pub use fraction::Fraction;
pub use laurent::Laurent;
pub use newton::{Inverse, Ring, Step, Trace, invert};
pub use polynomial::{MAX_TERMS, Polynomial};

/// Internal to quorem's own programs. Any release may change it.
#[doc(hidden)]
pub mod internal {
    #[cfg(feature = "internal-dense")]
    pub use crate::dense::{Dense, inverse};
    pub use crate::division::prefers_long_division;
}
