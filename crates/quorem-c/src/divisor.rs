//! The prepared divisor, as a handle.

use crate::arithmetic::division;
use crate::boundary::{Floats, Span, guarded, with_slices};
use crate::status::{INVALID, QUOREM_INVALID_ARGUMENT};
use core::ffi::c_int;
use quorem::{Error, limbs};

/// A divisor that keeps its reciprocal and its transforms, so that a division by it costs about
/// one multiplication.
#[derive(Debug)]
pub struct Divisor(limbs::Divisor);

/// Prepares a copy of b, at about the cost of one division by it. Needs `b[bn-1] != 0`. On success,
/// `*divisor` is a handle for `quorem_divisor_free`.
///
/// # Safety
/// `divisor` can be written, and `b` is valid for its limbs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn quorem_divisor_new(
    divisor: *mut *mut Divisor,
    b: *const u64,
    bn: usize,
) -> c_int {
    let work = |[handle]: [&mut [*mut Divisor]; 1], [b]: [&[u64]; 1]| {
        let prepared = limbs::Divisor::new(b)?;
        if prepared.limbs().len() < b.len() {
            return Err(INVALID);
        }
        // `Box::new` would abort where memory is short. An array of one has its item's layout.
        let mut room = Vec::new();
        room.try_reserve_exact(1).map_err(Error::from)?;
        room.push(Divisor(prepared));
        handle[0] = Box::into_raw(room.into_boxed_slice()).cast();
        Ok(())
    };
    // SAFETY: the caller vouches for these spans.
    guarded(|| unsafe {
        with_slices(Floats::Used, [Span::new(divisor, 1)?], [Span::new(b, bn)?], work)
    })
}

/// Frees a prepared divisor. Does nothing with a null pointer.
///
/// # Safety
/// `divisor` is null or from `quorem_divisor_new`, and nothing uses it now or later.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn quorem_divisor_free(divisor: *mut Divisor) {
    if !divisor.is_null() {
        // SAFETY: `quorem_divisor_new` made the box, and the caller gives it up.
        drop(unsafe { Box::from_raw(divisor) });
    }
}

/// As [`division`], by a handle.
///
/// # Safety
/// Each pointer is valid for its limbs, and a `divisor` that is neither null nor misaligned is live.
#[inline(always)]
unsafe fn by_handle(
    outputs: (Option<*mut u64>, Option<*mut u64>),
    a: (*const u64, usize),
    divisor: *const Divisor,
    divide: impl FnOnce(&limbs::Divisor, &mut [u64], &mut [u64], &[u64]) -> Result<(), Error>,
) -> c_int {
    if divisor.is_null() || !divisor.is_aligned() {
        return QUOREM_INVALID_ARGUMENT;
    }
    // SAFETY: the caller vouches for the handle and the arrays.
    unsafe {
        let Divisor(divisor) = &*divisor;
        let b = (divisor.limbs().as_ptr(), divisor.limbs().len());
        division(outputs, a, b, |_, q, r, a, _| divide(divisor, q, r, a))
    }
}

/// As `quorem_div_rem`, where `bn` is the length that the divisor was prepared with.
///
/// # Safety
/// Each pointer is valid for its limbs, and `divisor` has not been freed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn quorem_divisor_div_rem(
    q: *mut u64,
    r: *mut u64,
    a: *const u64,
    an: usize,
    divisor: *const Divisor,
) -> c_int {
    // SAFETY: the caller's promise is handed on.
    unsafe { by_handle((Some(q), Some(r)), (a, an), divisor, limbs::Divisor::div_rem) }
}

/// The quotient of `quorem_divisor_div_rem` alone.
///
/// # Safety
/// Each pointer is valid for its limbs, and `divisor` has not been freed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn quorem_divisor_div(
    q: *mut u64,
    a: *const u64,
    an: usize,
    divisor: *const Divisor,
) -> c_int {
    // SAFETY: the caller's promise is handed on.
    unsafe { by_handle((Some(q), None), (a, an), divisor, |b, q, _, a| b.div(q, a)) }
}

/// The remainder of `quorem_divisor_div_rem` alone.
///
/// # Safety
/// Each pointer is valid for its limbs, and `divisor` has not been freed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn quorem_divisor_rem(
    r: *mut u64,
    a: *const u64,
    an: usize,
    divisor: *const Divisor,
) -> c_int {
    // SAFETY: the caller's promise is handed on.
    unsafe { by_handle((None, Some(r)), (a, an), divisor, |b, _, r, a| b.rem(r, a)) }
}
