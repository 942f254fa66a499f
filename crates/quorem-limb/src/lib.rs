//! Arithmetic on limb slices, and what every other part of quorem runs on: processor detection,
//! thresholds, scratch memory and threads.
//!
//! **Internal to quorem.** Any release may change this crate; depend on `quorem` instead.
//!
//! A number is a slice of `u64` limbs, least significant first, and B = 2^64.
//!
//! ```
//! use quorem_limb::Context;
//!
//! let mut product = [0; 2];
//! quorem_limb::mul(&Context::current(), &mut product, &[u64::MAX], &[2])?;
//! assert_eq!(product, [u64::MAX - 1, 1]);
//! # Ok::<(), quorem_limb::Error>(())
//! ```
#![no_std]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod add;
mod context;
mod cpu;
pub mod environment;
mod error;
pub mod fixed;
#[cfg(feature = "fuzzing")]
#[doc(hidden)]
pub mod fuzzing;
#[cfg(all(feature = "std", target_os = "linux"))]
pub mod host;
#[cfg(feature = "std")]
pub mod interrupt;
mod kernel;
mod memory;
mod mul;
mod shift;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub mod simd;
pub mod threads;
mod thresholds;
mod tuned;
pub mod work;

pub use add::*;
pub use context::{Context, Settings, Storage};
pub use cpu::{Cpu, Level, Traits, cache_sizes};
pub use error::{Error, MAX_LIMBS, Result};
#[cfg(feature = "std")]
pub use interrupt::{checkpoint, checkpoint_aside, is_watched};
pub use kernel::{add_mul_row, div_wide, join, mul_row, mul_wide, opaque, split, window};
pub use memory::arena::Scratch;
pub use memory::block::{Block, copied, room_for, zeroed};
pub use memory::budget::{Budget, Demand};
pub use memory::cap;
#[cfg(feature = "std")]
pub use memory::confined;
pub use memory::once::Once;
pub use memory::stack::{SmallBuffer, arbitrary};
pub use mul::{
    SHORT_PRODUCT, is_short_product, is_square, mul, mul_low, mul_short, schoolbook_square,
};
pub use shift::*;
pub use threads::{add_signed, copy_in_parallel, copy_in_stretches, in_parallel, in_stretches};
pub use thresholds::{NEVER, Thresholds};

/// Without the standard library no call is watched, so none is ever stopped.
#[cfg(not(feature = "std"))]
#[inline(always)]
pub fn checkpoint(_work: usize) -> Result {
    Ok(())
}

#[cfg(not(feature = "std"))]
pub use checkpoint as checkpoint_aside;

/// Without `std`, no call is watched.
#[cfg(not(feature = "std"))]
pub fn is_watched() -> bool {
    false
}

/// Tells the compiler that the branch that calls it is seldom taken.
#[cold]
#[inline(always)]
pub fn rarely() {}
