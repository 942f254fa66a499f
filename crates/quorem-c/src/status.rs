//! What a call returns.

use core::cell::Cell;
use core::ffi::{CStr, c_char, c_int};
use quorem::Error;
use quorem_guest::Refusal;

/// Success.
pub const QUOREM_OK: c_int = 0;
/// The divisor or the modulus is zero.
pub const QUOREM_DIVISION_BY_ZERO: c_int = 1;
/// A pointer is null or misaligned, two outputs overlap, or the lengths break the contract.
pub const QUOREM_INVALID_ARGUMENT: c_int = 2;
/// An operand or the result has more than 2^31 limbs, or 2^21 on a 32-bit target.
pub const QUOREM_TOO_LARGE: c_int = 3;
/// The allocator refused a request.
pub const QUOREM_OUT_OF_MEMORY: c_int = 4;
/// The digits, or their value, do not fit in the room given.
pub const QUOREM_BUFFER_TOO_SMALL: c_int = 5;
/// A check inside quorem failed. Please report it.
pub const QUOREM_INTERNAL_ERROR: c_int = 6;
/// The text is empty, or holds anything but the digits 0 to 9.
pub const QUOREM_INVALID_TEXT: c_int = 7;
/// The cap of `quorem_set_memory_cap` is too low for the call. See `quorem_memory_needed`.
pub const QUOREM_MEMORY_CAP: c_int = 8;
/// The number shares a factor with the modulus, so it has no inverse.
pub const QUOREM_NOT_INVERTIBLE: c_int = 9;
/// The callback of `quorem_set_progress` stopped the call.
pub const QUOREM_INTERRUPTED: c_int = 10;

thread_local!(static MEMORY_NEEDED: Cell<usize> = const { Cell::new(0) });

/// The least cap, in bytes, for this thread's last call that returned `QUOREM_MEMORY_CAP`.
#[unsafe(no_mangle)]
pub extern "C" fn quorem_memory_needed() -> usize {
    MEMORY_NEEDED.get()
}

#[cold]
#[inline(never)]
fn over_cap(needed: usize) -> c_int {
    MEMORY_NEEDED.set(needed);
    QUOREM_MEMORY_CAP
}

/// The status for the outcome of a call.
#[inline(always)]
pub(crate) fn status_of(outcome: Result<(), Refusal>) -> c_int {
    match outcome {
        Ok(()) => QUOREM_OK,
        Err(Refusal::Failed(Error::DivisionByZero)) => QUOREM_DIVISION_BY_ZERO,
        Err(Refusal::Failed(Error::NotInvertible)) => QUOREM_NOT_INVERTIBLE,
        Err(Refusal::Failed(Error::Interrupted)) => QUOREM_INTERRUPTED,
        Err(Refusal::Failed(Error::TooLarge)) => QUOREM_TOO_LARGE,
        Err(Refusal::Failed(Error::OutOfMemory)) => QUOREM_OUT_OF_MEMORY,
        Err(Refusal::Failed(Error::MemoryCap { needed })) => over_cap(needed),
        Err(Refusal::Failed(Error::InvalidDigit { .. } | Error::NoDigits)) => QUOREM_INVALID_TEXT,
        Err(Refusal::Failed(_) | Refusal::BrokenContract) => QUOREM_INVALID_ARGUMENT,
        Err(Refusal::NoRoom) => QUOREM_BUFFER_TOO_SMALL,
        Err(Refusal::Panicked) => QUOREM_INTERNAL_ERROR,
    }
}

/// A static sentence in English for any status.
#[unsafe(no_mangle)]
pub extern "C" fn quorem_status_message(status: c_int) -> *const c_char {
    let message: &CStr = match status {
        QUOREM_OK => c"success",
        QUOREM_DIVISION_BY_ZERO => c"division by zero",
        QUOREM_INVALID_ARGUMENT => c"invalid argument",
        QUOREM_TOO_LARGE => c"a number is too large",
        QUOREM_OUT_OF_MEMORY => c"out of memory",
        QUOREM_BUFFER_TOO_SMALL => c"the buffer is too small",
        QUOREM_INTERNAL_ERROR => c"internal error",
        QUOREM_INVALID_TEXT => c"the text is not a decimal number",
        QUOREM_MEMORY_CAP => c"the memory cap is too low",
        QUOREM_NOT_INVERTIBLE => c"there is no inverse",
        QUOREM_INTERRUPTED => c"interrupted",
        _ => c"unknown status",
    };
    message.as_ptr()
}
