//! The operations on arrays of limbs.

use crate::boundary::{Floats, Span, guarded, with_slices};
use crate::status::{Failure, INVALID, QUOREM_BUFFER_TOO_SMALL};
use core::ffi::{c_char, c_int};
use quorem::{Error, limbs};
use quorem_limb::Context;
use quorem_radix::Base;

/// p = a·b, in `an + bn` limbs.
///
/// # Safety
/// Each pointer is valid for its limbs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn quorem_mul(
    p: *mut u64,
    a: *const u64,
    an: usize,
    b: *const u64,
    bn: usize,
) -> c_int {
    guarded(
        #[inline(always)]
        move || {
            let inputs = [Span::new(a, an)?, Span::new(b, bn)?];
            let outputs = [Span::new(p, an + bn)?];
            // SAFETY: the caller vouches for these spans.
            unsafe {
                with_slices(
                    Floats::Used,
                    outputs,
                    inputs,
                    #[inline(always)]
                    |[p], [a, b]| Ok(limbs::mul(p, a, b)?),
                )
            }
        },
    )
}

/// Checks the operands of a division, and calls `divide` with a quotient of `an - bn + 1` limbs
/// and a remainder of `bn`, each empty unless its pointer is given.
///
/// # Safety
/// Each pointer is valid for its limbs.
#[inline(always)]
pub(crate) unsafe fn division(
    (q, r): (Option<*mut u64>, Option<*mut u64>),
    (a, an): (*const u64, usize),
    (b, bn): (*const u64, usize),
    divide: impl FnOnce(&Context, &mut [u64], &mut [u64], &[u64], &[u64]) -> Result<(), Error>,
) -> c_int {
    guarded(
        #[inline(always)]
        move || {
            let inputs = [Span::new(a, an)?, Span::new(b, bn)?];
            let output = |start: Option<*mut u64>, len| {
                start.map_or(Span::new(a, 0), |start| Span::new(start, len))
            };
            let outputs = [output(q, an.checked_sub(bn).ok_or(INVALID)? + 1)?, output(r, bn)?];
            let floats =
                if quorem_div::is_integer_only(bn) { Floats::Unused } else { Floats::Used };
            // SAFETY: the caller vouches for these spans.
            unsafe {
                with_slices(
                    floats,
                    outputs,
                    inputs,
                    #[inline(always)]
                    move |[q, r], [a, b]| match b {
                        [.., 1..=u64::MAX] => Ok(divide(&Context::current(), q, r, a, b)?),
                        _ if quorem_limb::is_zero(b) => Err(Error::DivisionByZero.into()),
                        _ => Err(INVALID),
                    },
                )
            }
        },
    )
}

/// q = a / b, in `an - bn + 1` limbs, and r = a % b, in `bn`. Needs `an >= bn` and `b[bn-1] != 0`.
///
/// # Safety
/// Each pointer is valid for its limbs.
#[unsafe(no_mangle)]
#[allow(clippy::redundant_closure, reason = "the closure carries the attribute")]
pub unsafe extern "C" fn quorem_div_rem(
    q: *mut u64,
    r: *mut u64,
    a: *const u64,
    an: usize,
    b: *const u64,
    bn: usize,
) -> c_int {
    // SAFETY: the caller's promise is handed on.
    unsafe {
        division(
            (Some(q), Some(r)),
            (a, an),
            (b, bn),
            #[inline(always)]
            |cx, q, r, a, b| quorem_div::div_rem(cx, q, r, a, b),
        )
    }
}

/// The quotient of `quorem_div_rem` alone, which costs less.
///
/// # Safety
/// Each pointer is valid for its limbs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn quorem_div(
    q: *mut u64,
    a: *const u64,
    an: usize,
    b: *const u64,
    bn: usize,
) -> c_int {
    // SAFETY: the caller's promise is handed on.
    unsafe {
        division(
            (Some(q), None),
            (a, an),
            (b, bn),
            #[inline(always)]
            |cx, q, _, a, b| quorem_div::div(cx, q, a, b),
        )
    }
}

/// The remainder of `quorem_div_rem` alone.
///
/// # Safety
/// Each pointer is valid for its limbs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn quorem_rem(
    r: *mut u64,
    a: *const u64,
    an: usize,
    b: *const u64,
    bn: usize,
) -> c_int {
    // SAFETY: the caller's promise is handed on.
    unsafe { division((None, Some(r)), (a, an), (b, bn), quorem_div::div_rem) }
}

/// The quotient of `quorem_div_rem`, where b is known to divide a, which costs less again. If b
/// does not, q is some other number.
///
/// # Safety
/// Each pointer is valid for its limbs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn quorem_div_exact(
    q: *mut u64,
    a: *const u64,
    an: usize,
    b: *const u64,
    bn: usize,
) -> c_int {
    // SAFETY: the caller's promise is handed on.
    unsafe {
        division(
            (Some(q), None),
            (a, an),
            (b, bn),
            #[inline(always)]
            |cx, q, _, a, b| quorem_div::div_exact(cx, q, a, b),
        )
    }
}

/// s = floor(sqrt(a)), in `(an + 1) / 2` limbs, and r = a - s^2, in one limb more.
///
/// # Safety
/// Each pointer is valid for its limbs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn quorem_sqrt_rem(
    s: *mut u64,
    r: *mut u64,
    a: *const u64,
    an: usize,
) -> c_int {
    guarded(
        #[inline(always)]
        move || {
            let inputs = [Span::new(a, an)?];
            let outputs = [Span::new(s, an.div_ceil(2))?, Span::new(r, an.div_ceil(2) + 1)?];
            // SAFETY: the caller vouches for these spans.
            unsafe {
                with_slices(
                    Floats::Used,
                    outputs,
                    inputs,
                    #[inline(always)]
                    |[s, r], [a]| Ok(limbs::sqrt_rem(s, r, a)?),
                )
            }
        },
    )
}

/// Writes the decimal digits of a and a closing NUL. A `capacity` of `20 * an + 2` bytes is always
/// enough, and so is two more than the number of digits.
///
/// # Safety
/// `text` is valid for `capacity` bytes, and `a` for its limbs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn quorem_to_decimal(
    text: *mut c_char,
    capacity: usize,
    a: *const u64,
    an: usize,
) -> c_int {
    guarded(
        #[inline(always)]
        move || {
            let inputs = [Span::new(a, an)?];
            let outputs = [Span::new(text.cast::<u8>(), capacity.min(20 * an + 2))?];
            let floats = if an < quorem_radix::SHORT { Floats::Unused } else { Floats::Used };
            // SAFETY: the caller vouches for these spans.
            unsafe {
                with_slices(
                    floats,
                    outputs,
                    inputs,
                    #[inline(always)]
                    |[text], [a]| {
                        let base = Base::new(10)?;
                        if text.len() < 20 * an + 2 && text.len() <= base.digits_for(a) {
                            return Err(Failure(QUOREM_BUFFER_TOO_SMALL));
                        }
                        let len = quorem_radix::print(&Context::current(), text, a, base)?;
                        text[len] = 0;
                        Ok(())
                    },
                )
            }
        },
    )
}
