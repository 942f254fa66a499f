//! The functions under GMP's names, each with the size that decides who takes a call.
//!
//! GMP's `mp_size_t` is a `long`, which is passed as a `usize` is. A negative one reads as too large.

use crate::region::Region;
use crate::route::Function;
use crate::{arithmetic, digits};
use core::ffi::{c_int, c_void};
use core::mem::transmute;

/// Defines a function that jumps to GMP's if `size` is small, and otherwise runs `compute`.
///
/// All calls to GMP are made with nothing left to drop, and under the ABI that lets an exception
/// pass, since some programs leave GMP by `longjmp` or `throw` when memory runs out.
macro_rules! stand_in {
    ($(
        $(#[$doc:meta])*
        fn $name:ident($($argument:ident: $type:ty),*) $(-> $value:ty)? {
            $function:expr, size: $size:expr, compute: $compute:expr
        }
    )*) => {$(
        $(#[$doc])*
        ///
        /// # Safety
        /// Each pointer is valid for the lengths above, and no other thread writes an operand or
        /// reads a result during the call.
        #[cfg_attr(feature = "preload", unsafe(export_name = concat!("__g", stringify!($name))))]
        pub unsafe extern "C-unwind" fn $name($($argument: $type),*) $(-> $value)? {
            type Signature = unsafe extern "C-unwind" fn($($type),*) $(-> $value)?;

            // Kept apart, so that a small call costs one comparison and saves no register.
            #[inline(never)]
            unsafe extern "C-unwind" fn attempt($($argument: $type),*) $(-> $value)? {
                // SAFETY: the caller vouches for the regions, and GMP's function has this signature.
                unsafe {
                    $function.attempt($size, || $compute).unwrap_or_else(|gmp| {
                        transmute::<*mut c_void, Signature>(gmp)($($argument),*)
                    })
                }
            }

            // SAFETY: the caller's promise is handed on, and GMP's function has this signature.
            unsafe {
                match $function.handed_back($size) {
                    Some(gmp) => transmute::<*mut c_void, Signature>(gmp)($($argument),*),
                    None => attempt($($argument),*),
                }
            }
        }
    )*};
}

stand_in! {
    /// Writes the `an + bn` limbs of a·b, and returns the top one.
    fn mpn_mul(p: *mut u64, a: *const u64, an: usize, b: *const u64, bn: usize) -> u64 {
        Function::Mul,
        size: bn,
        compute: arithmetic::mul(p, Region::new(a, an)?, Region::new(b, bn)?)
    }

    /// Writes the `2 * n` limbs of a·b, where both have `n`.
    fn mpn_mul_n(p: *mut u64, a: *const u64, b: *const u64, n: usize) {
        Function::MulN,
        size: n,
        compute: arithmetic::mul(p, Region::new(a, n)?, Region::new(b, n)?).map(drop)
    }

    /// Writes the `2 * n` limbs of a².
    fn mpn_sqr(p: *mut u64, a: *const u64, n: usize) {
        Function::Sqr,
        size: n,
        compute: arithmetic::mul(p, Region::new(a, n)?, Region::new(a, n)?).map(drop)
    }

    /// Writes the `an - dn + 1` limbs of a / d and the `dn` of a % d, which may lie on top of a.
    /// The top limb of d is not zero, `an >= dn`, and `fraction` is zero.
    fn mpn_tdiv_qr(
        q: *mut u64, r: *mut u64, fraction: usize, a: *const u64, an: usize, d: *const u64, dn: usize
    ) {
        Function::TdivQr,
        size: division_size(an, dn),
        compute: arithmetic::div_rem(q, r, fraction, Region::new(a, an)?, Region::new(d, dn)?)
    }

    /// The quotient of [`mpn_tdiv_qr`] alone. `scratch` is for GMP: `an + 1` limbs, which may be a.
    fn mpn_div_q(
        q: *mut u64, a: *const u64, an: usize, d: *const u64, dn: usize, scratch: *mut u64
    ) {
        Function::DivQ,
        size: division_size(an, dn),
        compute: arithmetic::div(q, Region::new(a, an)?, Region::new(d, dn)?)
    }

    /// The quotient of [`mpn_tdiv_qr`], where d divides a.
    fn mpn_divexact(q: *mut u64, a: *const u64, an: usize, d: *const u64, dn: usize) {
        Function::Divexact,
        size: division_size(an, dn),
        compute: arithmetic::div_exact(q, Region::new(a, an)?, Region::new(d, dn)?)
    }

    /// Writes the ⌈`n` / 2⌉ limbs of s = ⌊√a⌋, and returns the length of a - s². That remainder
    /// goes to `r`, which is null, or a itself, or else has room for `n` limbs.
    fn mpn_sqrtrem(s: *mut u64, r: *mut u64, a: *const u64, n: usize) -> usize {
        Function::Sqrtrem,
        size: n,
        compute: arithmetic::sqrt_rem(s, r, Region::new(a, n)?)
    }

    /// Writes the digits of a in a base from 2 to 256, as values and not as ASCII, and returns how
    /// many there are. `text` has room for the largest number of `n` limbs and one digit more.
    /// GMP may overwrite a.
    fn mpn_get_str(text: *mut u8, base: c_int, a: *mut u64, n: usize) -> usize {
        Function::GetStr,
        size: conversion_size(n, base),
        compute: digits::print(text, base, Region::new(a, n)?)
    }

    /// Reads `len` digits such as [`mpn_get_str`] writes, and returns the length of their value.
    /// `a` has room for the largest number of `len` digits and one limb more.
    fn mpn_set_str(a: *mut u64, text: *const u8, len: usize, base: c_int) -> usize {
        Function::SetStr,
        size: conversion_size(len / DECIMALS_IN_LIMB, base),
        compute: digits::parse(a, Region::new(text, len)?, base)
    }
}

const DECIMALS_IN_LIMB: usize = 19;

/// The shorter of quotient and divisor.
#[inline(always)]
fn division_size(an: usize, dn: usize) -> usize {
    dn.min(an.wrapping_sub(dn).wrapping_add(1))
}

/// The crossovers are for decimal, and other bases gain later. The size is zero where quorem has
/// nothing to add: a power of two takes linear time, and in the bases that are not tuned here,
/// GMP's own products and divisions come back to this library anyway.
#[inline(always)]
fn conversion_size(limbs: usize, base: c_int) -> usize {
    match base {
        10 => limbs,
        3..=digits::LAST_TUNED_BASE if base & (base - 1) != 0 => limbs / 8,
        _ => 0,
    }
}
