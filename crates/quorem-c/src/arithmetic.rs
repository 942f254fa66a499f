//! The operations on arrays of limbs.

use crate::boundary::{Span, guarded, with_slices};
use crate::status::{Failure, INVALID, QUOREM_BUFFER_TOO_SMALL};
use core::ffi::{c_char, c_int};
use quorem::{Error, limbs};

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
    guarded(|| {
        let inputs = [Span::new(a, an)?, Span::new(b, bn)?];
        let outputs = [Span::new(p, an + bn)?];
        // SAFETY: the caller vouches for these spans.
        unsafe { with_slices(outputs, inputs, |[p], [a, b]| Ok(limbs::mul(p, a, b)?)) }
    })
}

/// Checks the operands of a division, and calls `divide` with a quotient of `an - bn + 1` limbs
/// and a remainder of `bn`, each empty unless its pointer is given.
///
/// # Safety
/// Each pointer is valid for its limbs.
#[inline(always)]
unsafe fn division(
    (q, r): (Option<*mut u64>, Option<*mut u64>),
    (a, an): (*const u64, usize),
    (b, bn): (*const u64, usize),
    divide: impl FnOnce(&mut [u64], &mut [u64], &[u64], &[u64]) -> Result<(), Error>,
) -> c_int {
    guarded(|| {
        let inputs = [Span::new(a, an)?, Span::new(b, bn)?];
        let output = |start: Option<*mut u64>, len| {
            start.map_or(Span::new(a, 0), |start| Span::new(start, len))
        };
        let outputs = [output(q, an.checked_sub(bn).ok_or(INVALID)? + 1)?, output(r, bn)?];
        let work = |[q, r]: [&mut [u64]; 2], [a, b]: [&[u64]; 2]| match b.last() {
            Some(0) if !quorem_limb::is_zero(b) => Err(INVALID),
            _ => Ok(divide(q, r, a, b)?),
        };
        // SAFETY: the caller vouches for these spans.
        unsafe { with_slices(outputs, inputs, work) }
    })
}

/// q = a / b, in `an - bn + 1` limbs, and r = a % b, in `bn`. Needs `an >= bn` and `b[bn-1] != 0`.
///
/// # Safety
/// Each pointer is valid for its limbs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn quorem_div_rem(
    q: *mut u64,
    r: *mut u64,
    a: *const u64,
    an: usize,
    b: *const u64,
    bn: usize,
) -> c_int {
    // SAFETY: the caller's promise is handed on.
    unsafe { division((Some(q), Some(r)), (a, an), (b, bn), limbs::div_rem) }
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
    unsafe { division((Some(q), None), (a, an), (b, bn), |q, _, a, b| limbs::div(q, a, b)) }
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
    unsafe { division((None, Some(r)), (a, an), (b, bn), |_, r, a, b| limbs::rem(r, a, b)) }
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
        division((Some(q), None), (a, an), (b, bn), |q, _, a, b| limbs::div_exact_trusted(q, a, b))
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
    guarded(|| {
        let inputs = [Span::new(a, an)?];
        let outputs = [Span::new(s, an.div_ceil(2))?, Span::new(r, an.div_ceil(2) + 1)?];
        // SAFETY: the caller vouches for these spans.
        unsafe { with_slices(outputs, inputs, |[s, r], [a]| Ok(limbs::sqrt_rem(s, r, a)?)) }
    })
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
    guarded(|| {
        let inputs = [Span::new(a, an)?];
        let outputs = [Span::new(text.cast::<u8>(), capacity.min(20 * an + 2))?];
        let work = |[text]: [&mut [u8]; 1], [a]: [&[u64]; 1]| {
            if text.len() <= limbs::digits_len(a, 10)? {
                return Err(Failure(QUOREM_BUFFER_TOO_SMALL));
            }
            let len = limbs::to_digits(text, a, 10)?;
            text[len] = 0;
            Ok(())
        };
        // SAFETY: the caller vouches for these spans.
        unsafe { with_slices(outputs, inputs, work) }
    })
}
