//! The prepared divisor, as a handle.

use crate::arithmetic::Division;
use crate::status::{QUOREM_INVALID_ARGUMENT, status_of};
use core::ffi::c_int;
use core::fmt;
use quorem_guest::{Needs, Refusal, Region, run};
use quorem_limb::{Context, Error, is_zero};

/// A divisor that keeps its reciprocal and its transforms, so that a division by it costs about
/// one multiplication.
pub struct Divisor(quorem_div::Divisor);

impl fmt::Debug for Divisor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Divisor").field("len", &self.0.limbs().len()).finish_non_exhaustive()
    }
}

/// Prepares a copy of b, at about the cost of one division by it. Needs `b[bn-1] != 0`. On success,
/// `*divisor` is a handle for `quorem_divisor_free`.
///
/// # Safety
/// `divisor` can be written, and `b` is valid for its limbs.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn quorem_divisor_new(
    divisor: *mut *mut Divisor,
    b: *const u64,
    bn: usize,
) -> c_int {
    status_of(run(Needs::Heap, move |cx| {
        if divisor.is_null() || !divisor.is_aligned() {
            return Err(Refusal::BrokenContract);
        }
        // SAFETY: the caller vouches for b, and the handle is written only after its last use.
        let prepared = match unsafe { Region::new(b, bn)?.read() } {
            b @ [.., 1..=u64::MAX] => quorem_div::Divisor::new(cx, b)?,
            b if is_zero(b) => return Err(Error::DivisionByZero.into()),
            _ => return Err(Refusal::BrokenContract),
        };
        // `Box::new` would abort where memory is short. An array of one has its item's layout.
        let mut room = Vec::new();
        room.try_reserve_exact(1).map_err(Error::from)?;
        room.push(Divisor(prepared));
        // SAFETY: the caller vouches for the pointer, which was checked above.
        unsafe { divisor.write(Box::into_raw(room.into_boxed_slice()).cast()) };
        Ok(())
    }))
}

/// Frees a prepared divisor. Does nothing with a null pointer.
///
/// # Safety
/// `divisor` is null or from `quorem_divisor_new`, and nothing uses it now or later.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn quorem_divisor_free(divisor: *mut Divisor) {
    if !divisor.is_null() {
        let _ = run(Needs::Heap, move |_| {
            // SAFETY: `quorem_divisor_new` made the box, and the caller gives it up. With no
            // checkpoint and no failure, this runs exactly once.
            drop(unsafe { Box::from_raw(divisor) });
            Ok(())
        });
    }
}

/// As [`Division::run`], by a handle. `divide` is called with q, r and a.
///
/// # Safety
/// Each pointer is valid for its limbs, and a `divisor` that is neither null nor misaligned is
/// live.
#[inline(always)]
unsafe fn by_handle(
    q: Option<*mut u64>,
    r: Option<*mut u64>,
    a: *const u64,
    an: usize,
    divisor: *const Divisor,
    divide: impl Fn(&quorem_div::Divisor, &Context, &mut [u64], &mut [u64], &[u64]) -> Result<(), Error>
    + Copy,
) -> c_int {
    if divisor.is_null() || !divisor.is_aligned() {
        return QUOREM_INVALID_ARGUMENT;
    }
    // SAFETY: the caller vouches for the handle and the arrays.
    unsafe {
        let Divisor(divisor) = &*divisor;
        let b = divisor.limbs();
        let division = Division { q, r, a, an, b: b.as_ptr(), bn: b.len() };
        division.run(|cx, q, r, a, _| divide(divisor, cx, q, r, a))
    }
}

/// As `quorem_div_rem`, where `bn` is the length that the divisor was prepared with.
///
/// # Safety
/// Each pointer is valid for its limbs, and `divisor` has not been freed.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn quorem_divisor_div_rem(
    q: *mut u64,
    r: *mut u64,
    a: *const u64,
    an: usize,
    divisor: *const Divisor,
) -> c_int {
    // SAFETY: the caller's promise is handed on.
    unsafe { by_handle(Some(q), Some(r), a, an, divisor, quorem_div::Divisor::div_rem) }
}

/// The quotient of `quorem_divisor_div_rem` alone.
///
/// # Safety
/// Each pointer is valid for its limbs, and `divisor` has not been freed.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn quorem_divisor_div(
    q: *mut u64,
    a: *const u64,
    an: usize,
    divisor: *const Divisor,
) -> c_int {
    // SAFETY: the caller's promise is handed on.
    unsafe { by_handle(Some(q), None, a, an, divisor, |b, cx, q, _, a| b.div(cx, q, a)) }
}

/// The remainder of `quorem_divisor_div_rem` alone.
///
/// # Safety
/// Each pointer is valid for its limbs, and `divisor` has not been freed.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn quorem_divisor_rem(
    r: *mut u64,
    a: *const u64,
    an: usize,
    divisor: *const Divisor,
) -> c_int {
    // SAFETY: the caller's promise is handed on.
    unsafe { by_handle(None, Some(r), a, an, divisor, quorem_div::Divisor::div_rem) }
}
