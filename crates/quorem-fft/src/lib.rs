//! Products of huge integers by exact transforms.
//!
//! **Internal to quorem.** Any release may change this crate; depend on `quorem` instead.
//!
//! [`mul`] picks a method for any sizes. A [`Spectrum`] keeps one operand transformed under a
//! [`Plan`], for whole products and for residuals, which need only a wrap-around product.
//!
//! ```
//! use quorem_fft::{Spectrum, Plan};
//! use quorem_limb::Context;
//!
//! let cx = Context::current();
//! let ones = vec![u64::MAX; 1000];
//! let factor = Spectrum::scratch(&cx, Plan::whole(&cx, 1000, 1000), &ones)?;
//! let mut square = vec![0; 2000];
//! factor.mul(&cx, &mut square, &ones)?;
//! assert_eq!((square[0], square[999], square[1000]), (1, 0, u64::MAX - 1));
//! # Ok::<(), quorem_limb::Error>(())
//! ```
#![no_std]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod complex;
#[cfg(feature = "std")]
mod counter;
#[cfg(test)]
mod exactness;
mod execute;
mod halves;
mod lanes;
mod matrix;
mod ntt;
mod plan;
mod power;
mod product;
mod residual;
mod rows;
mod spectrum;
mod tiling;
mod transform;
mod unity;

#[cfg(feature = "std")]
#[doc(hidden)]
pub use counter::transformed_limbs;
pub use matrix::{Action, MatrixSpectra};
pub use plan::Plan;
pub use power::{pow, product};
pub use product::{mul, mul_padded};
pub use residual::Term;
pub use spectrum::{Spectrum, square_residual};
pub use tiling::{Direction, Tiling, accumulate};
