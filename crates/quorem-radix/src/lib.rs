//! Limbs to ASCII digits and back, in bases 2 to 36.
//!
//! **Internal to quorem.** Any release may change this crate; depend on `quorem` instead.
//!
//! ```
//! use quorem_limb::Context;
//! use quorem_radix::Base;
//!
//! let (cx, base) = (Context::current(), Base::new(10)?);
//! let mut text = vec![0; base.digits_for(&[0, 1])];
//! let len = quorem_radix::print(&cx, &mut text, &[0, 1], base)?;
//! assert_eq!(&text[..len], b"18446744073709551616");
//! # Ok::<(), quorem_limb::Error>(())
//! ```
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod base;
mod binary;
mod decimal;
mod parse;
mod powers;
mod print;

pub use base::Base;
pub use parse::parse;
pub use print::{SHORT, print};
