//! Decimal digits to limbs.

use crate::status::status_of;
use core::ffi::{c_char, c_int};
use quorem::limbs::value_len;
use quorem_guest::{Needs, Refusal, Region, run};
use quorem_limb::{copy_padded, trim};
use quorem_radix::Base;

/// Reads `len` decimal digits into `an` limbs. The text has no sign or space, and needs no NUL.
/// Any `an` that holds the value is enough, and `len / 19 + 1` always does.
///
/// # Safety
/// `a` is valid for its limbs, and `text` for `len` bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn quorem_from_decimal(
    a: *mut u64,
    an: usize,
    text: *const c_char,
    len: usize,
) -> c_int {
    status_of(run(Needs::of_size(len / 19), move |cx| {
        let output = Region::new(a, an)?;
        // SAFETY: the caller vouches for the text, which is not used once a is written.
        let text = unsafe { Region::new(text.cast::<u8>(), len)?.read() };
        let base = Base::new(10)?;
        base.check(text)?;
        // The value is made apart, since only then is it known to fit, and a may overlap the text.
        let mut value = cx.take(value_len(len, 10)?)?;
        quorem_radix::parse(cx, &mut value, text, base)?;
        if trim(&value).len() > an {
            return Err(Refusal::NoRoom);
        }
        // SAFETY: the caller vouches for a.
        copy_padded(unsafe { output.write() }, trim(&value));
        Ok(())
    }))
}
