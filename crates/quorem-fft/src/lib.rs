//! Products of huge integers by exact transforms.
//!
//! **Internal to quorem.** Any release may change this crate; depend on `quorem` instead.
//!
//! [`mul`] picks a method for any sizes. A [`Factor`] keeps one operand transformed under a
//! [`Plan`], for whole products and for residuals, which need only a wrap-around product.
//!
//! ```
//! use quorem_fft::{Factor, Plan};
//! use quorem_limb::Context;
//!
//! let cx = Context::current();
//! let ones = vec![u64::MAX; 1000];
//! let factor = Factor::scratch(&cx, Plan::whole(&cx, 1000, 1000), &ones)?;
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
#[cfg(test)]
mod exactness;
mod execute;
mod factor;
mod lanes;
mod modular;
mod plan;
#[cfg(feature = "rustfft")]
mod portable;
mod power;
mod product;
mod residual;
mod roots;
mod rows;
#[cfg(feature = "std")]
mod tally;
mod vector;

pub use factor::{Factor, square_residual};
pub use plan::Plan;
pub use power::{pow, product};
pub use product::{mul, mul_padded};
pub use residual::Term;
#[cfg(feature = "std")]
pub use tally::transformed_limbs;
