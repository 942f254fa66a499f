//! What is built on division: greatest common divisors, modular inverses and powers, remainder
//! trees and logarithms, on limb slices. None of it runs in constant time.
//!
//! **Internal to quorem.** Any release may change this crate; depend on `quorem` instead.
//!
//! Operands may have high zero limbs, unless they are a modulus. Outputs are written in full.
//! `docs/algorithms.md` has the proofs.
//!
//! ```
//! let mut x = [0];
//! quorem_modular::inv_mod(&quorem_limb::Context::current(), &mut x, &[3], &[7])?;
//! assert_eq!(x, [5]);
//! # Ok::<(), quorem_limb::Error>(())
//! ```
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod gcd;
mod logarithm;
mod power;
pub mod prime_power;
mod remainder_tree;

pub use gcd::{gcd, gcd_ext, gcd_in_registers, gcd_len, inv_mod};
pub use logarithm::ilog;
pub use power::pow_mod;
pub use remainder_tree::remainders;

use quorem_limb::{Context, Result, compare, copy_in_stretches, trim};

/// `r = a mod m`, where `r` is as long as `m`.
#[inline]
fn reduce(cx: &Context, r: &mut [u64], a: &[u64], m: &[u64]) -> Result {
    let a = trim(a);
    if compare(a, m).is_lt() {
        return copy_in_stretches(r, a);
    }
    quorem_div::div_rem(cx, &mut [], r, a, m)
}
