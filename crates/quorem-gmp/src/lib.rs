//! Speeds up programs that use GMP, unchanged.
//!
//! ```console
//! $ cargo build --release -p quorem-gmp
//! $ LD_PRELOAD=$PWD/target/release/libquorem_gmp.so gp
//! ```
//!
//! The library stands in for GMP's multiplication, division, square root, radix conversion, gcd and
//! modular power, on limbs and on `mpz` integers. None of them runs in constant time.
//!
//! Calls that would not gain go on to the caller's own copy of GMP,
//! and where that is in doubt it is measured. It needs 64-bit Linux and a GMP that is linked
//! dynamically.
//!
//! | variable | effect |
//! |---|---|
//! | `QUOREM_THREADS=N` | the most threads that a call uses, or 0 for one per core; one if unset |
//! | `QUOREM_GMP_FROM=N` | quorem takes the calls of N limbs and more; with 0, every call |
//! | `QUOREM_GMP_STATS=1` | at exit, prints how many calls quorem took, and what it measured |
//!
//! # Failure
//!
//! GMP's functions cannot return an error. When quorem cannot finish a call, for lack of memory or
//! because the operands break the contract, it leaves the inputs intact and passes the call to GMP.
//! If there is no GMP, it prints the cause and ends the process: by `SIGFPE` for a zero divisor,
//! and otherwise by `SIGABRT`.
//!
//! # From Rust
//!
//! Tests and fuzz targets can call the `mpn` functions directly. Turn off the default feature
//! `preload` for that: they then do not take GMP's names, and quorem computes every call.
//!
//! ```
//! let (mut n, d, mut q) = ([7, 1], [2], [0; 2]);
//! let np = n.as_mut_ptr();
//! // SAFETY: the lengths are as GMP asks, and the remainder may lie on top of the dividend.
//! unsafe { quorem_gmp::mpn_tdiv_qr(q.as_mut_ptr(), np, 0, np, 2, d.as_ptr(), 1) };
//! assert_eq!((q, n[0]), ([(1 << 63) + 3, 0], 1));
//! ```
#![cfg(all(target_os = "linux", target_pointer_width = "64"))]

mod binding;
mod choice;
mod exports;
mod host;
mod mpn;
mod mpz;
mod settings;
mod stats;

pub use exports::{
    mpn_div_q, mpn_divexact, mpn_get_str, mpn_mul, mpn_mul_n, mpn_set_str, mpn_sqr, mpn_sqrtrem,
    mpn_tdiv_qr,
};
