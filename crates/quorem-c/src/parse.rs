//! Decimal digits to limbs.

use crate::boundary::{Floats, Span, guarded, with_slices};
use crate::status::{Failure, QUOREM_BUFFER_TOO_SMALL};
use core::ffi::{c_char, c_int};
use core::slice;
use quorem::{Error, limbs};
use quorem_div::owned::filled;
use quorem_limb::{copy_padded, with_default_rounding};

/// Reads `len` decimal digits into `an` limbs. The text has no sign or space, and needs no NUL.
/// Any `an` that holds the value is enough, and `len / 19 + 1` always does.
///
/// # Safety
/// `a` is valid for its limbs, and `text` for `len` bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn quorem_from_decimal(
    a: *mut u64,
    an: usize,
    text: *const c_char,
    len: usize,
) -> c_int {
    guarded(|| {
        let (output, _) = (Span::new(a, an)?, Span::new(text, len)?);
        if len == 0 {
            return Err(Error::NoDigits.into());
        }
        // The value is made apart, since only then is it known to fit, and a may overlap the text.
        let value = with_default_rounding(|| {
            // SAFETY: the pointer is not null, the caller vouches for it, and a is not yet borrowed.
            let text = unsafe { slice::from_raw_parts(text.cast(), len) };
            filled(limbs::value_len(len, 10)?, |value| limbs::from_digits(value, text, 10))
        })?;
        if value.len() > an {
            return Err(Failure(QUOREM_BUFFER_TOO_SMALL));
        }
        let store = |[a]: [&mut [u64]; 1], []: [&[u64]; 0]| {
            copy_padded(a, &value);
            Ok(())
        };
        // SAFETY: the caller vouches for this span.
        unsafe { with_slices(Floats::Unused, [output], [], store) }
    })
}
