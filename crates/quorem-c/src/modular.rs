//! Greatest common divisors, and inverses and powers modulo a number.

use crate::status::{QUOREM_OK, status_of};
use core::ffi::c_int;
use core::slice::{from_raw_parts, from_raw_parts_mut};
use quorem_guest::{Needs, Refusal, Region, Result, are_plain, run, with_slices};
use quorem_limb::{Cpu, Error, clear_above, is_zero, trim};
use quorem_modular::{gcd_in_registers, gcd_len};

/// g = gcd(a, b), in `bn` limbs. Either may be the longer, and either may be zero. If b is zero,
/// a must fit in `bn` limbs, or the status is `QUOREM_BUFFER_TOO_SMALL`.
///
/// # Safety
/// Each pointer is valid for its limbs.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn quorem_gcd(
    g: *mut u64,
    a: *const u64,
    an: usize,
    b: *const u64,
    bn: usize,
) -> c_int {
    if an == bn && an.wrapping_sub(1) < 2 && are_plain([(g, bn)], [(a, an), (b, bn)]) {
        // SAFETY: the caller vouches for the lengths, and the pointers have been checked.
        let (g, a, b) =
            unsafe { (from_raw_parts_mut(g, bn), from_raw_parts(a, an), from_raw_parts(b, bn)) };
        // Such a gcd has nothing to drop, so it needs no protection.
        if gcd_in_registers(Cpu::current(), g, a, b) {
            return QUOREM_OK;
        }
    }
    status_of(run(
        if an.min(bn) <= 4 { Needs::Integers } else { Needs::of_size(an.min(bn)) },
        #[inline(always)]
        move |cx| {
            let inputs = [Region::new(a, an)?, Region::new(b, bn)?];
            // SAFETY: the caller vouches for these regions.
            unsafe {
                with_slices(cx, [Region::new(g, bn)?], inputs, |[g], [a, b]| {
                    has_room(g, gcd_len(a, b))?;
                    Ok(quorem_modular::gcd(cx, g, a, b)?)
                })
            }
        },
    ))
}

/// g = gcd(a, b) as for `quorem_gcd`, and the smallest s and t with g = s·a + t·b, which are those of
/// GMP's `mpz_gcdext`. The magnitude of s has `bn` limbs, and that of t has `an`; both lengths are
/// at least 1. `signs[0]` and `signs[1]` are set to the signs of s and t: -1, 0 or 1.
///
/// # Safety
/// Each pointer is valid for its limbs, and `signs` for two `int`s.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn quorem_gcd_ext(
    g: *mut u64,
    s: *mut u64,
    t: *mut u64,
    signs: *mut c_int,
    a: *const u64,
    an: usize,
    b: *const u64,
    bn: usize,
) -> c_int {
    status_of(run(Needs::of_size(an.min(bn)), move |cx| {
        if an == 0 || bn == 0 || signs.is_null() || !signs.is_aligned() {
            return Err(Refusal::BrokenContract);
        }
        let inputs = [Region::new(a, an)?, Region::new(b, bn)?];
        let outputs = [Region::new(g, bn)?, Region::new(s, bn)?, Region::new(t, an)?];
        // SAFETY: the caller vouches for these regions, and for the signs, which are written last.
        unsafe {
            let found = with_slices(cx, outputs, inputs, |[g, s, t], [a, b]| {
                has_room(g, gcd_len(a, b))?;
                let is_negative = quorem_modular::gcd_ext(cx, [g, s, t], a, b)?;
                let sign = |x: &[u64], is_negative| {
                    if is_negative { -1 } else { c_int::from(!is_zero(x)) }
                };
                Ok([sign(s, is_negative[0]), sign(t, is_negative[1])])
            })?;
            signs.cast::<[c_int; 2]>().write(found);
        }
        Ok(())
    }))
}

/// x = 1/a modulo m, from 0 to m - 1, in `mn` limbs. a may have any length. If there is none, the
/// status is `QUOREM_NOT_INVERTIBLE`. Modulo 1 it is 0.
///
/// # Safety
/// Each pointer is valid for its limbs.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn quorem_inv_mod(
    x: *mut u64,
    a: *const u64,
    an: usize,
    m: *const u64,
    mn: usize,
) -> c_int {
    status_of(run(
        if mn <= 4 { Needs::Integers } else { Needs::of_size(mn) },
        #[inline(always)]
        move |cx| {
            let inputs = [Region::new(a, an)?, Region::new(m, mn)?];
            // SAFETY: the caller vouches for these regions.
            unsafe {
                with_slices(cx, [Region::new(x, mn)?], inputs, |[x], [a, m]| {
                    Ok(quorem_modular::inv_mod(cx, x, a, modulus(m)?)?)
                })
            }
        },
    ))
}

/// r = a^e modulo m, in `mn` limbs. a and e may have any length, and m may be even. Modulo 1 it is 0.
///
/// This does not run in constant time, so it must not be given a secret exponent, base or modulus.
///
/// # Safety
/// Each pointer is valid for its limbs.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn quorem_pow_mod(
    r: *mut u64,
    a: *const u64,
    an: usize,
    e: *const u64,
    en: usize,
    m: *const u64,
    mn: usize,
) -> c_int {
    status_of(run(
        Needs::of_size(mn.saturating_mul(en)),
        #[inline(always)]
        move |cx| {
            let inputs = [Region::new(a, an)?, Region::new(e, en)?, Region::new(m, mn)?];
            // SAFETY: the caller vouches for these regions.
            unsafe {
                with_slices(cx, [Region::new(r, mn)?], inputs, |[r], [a, e, m]| {
                    let m = modulus(m)?;
                    quorem_modular::pow_mod(cx, &mut r[..m.len()], a, e, m)?;
                    clear_above(r, m.len());
                    Ok(())
                })
            }
        },
    ))
}

#[inline(always)]
fn has_room(out: &[u64], len: usize) -> Result {
    if out.len() < len { Err(Refusal::NoRoom) } else { Ok(()) }
}

#[inline(always)]
fn modulus(m: &[u64]) -> Result<&[u64]> {
    Some(trim(m)).filter(|m| !m.is_empty()).ok_or(Error::DivisionByZero.into())
}
