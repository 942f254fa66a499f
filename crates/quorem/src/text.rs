//! Signed integers to text and back.

use crate::integer::{build, view};
use crate::{Error, Integer, Sign, limbs};
use alloc::string::String;
use quorem_limb::zeroed;

/// The digits of `a` in a base from 2 to 36: lower case, no prefix, and `-` if it is negative.
///
/// # Errors
/// [`Error::InvalidBase`].
pub fn to_string_radix<T: Integer>(a: &T, base: u32) -> Result<String, Error> {
    view(a, |a| {
        let sign_len = usize::from(a.sign == Sign::Negative);
        let mut text = zeroed(sign_len + limbs::digits_len(a.limbs, base)?)?;
        text[0] = b'-';
        let len = limbs::to_digits(&mut text[sign_len..], a.limbs, base)?;
        text.truncate(sign_len + len);
        Ok(String::from_utf8(text).expect("digits are ASCII"))
    })
}

/// Reads an optional `+` or `-` and then digits of either case, in a base from 2 to 36.
///
/// # Errors
/// [`Error::InvalidBase`], [`Error::NoDigits`], [`Error::InvalidDigit`] with an offset into `text`,
/// and [`Error::NegativeResult`] for an unsigned type.
pub fn from_str_radix<T: Integer>(text: &str, base: u32) -> Result<T, Error> {
    let (sign, digits) = match text.as_bytes() {
        [b'-', digits @ ..] => (Sign::Negative, digits),
        [b'+', digits @ ..] | digits => (Sign::Positive, digits),
    };
    let len = limbs::value_len(digits.len(), base)?;
    build(sign, len, |out| limbs::from_digits(out, digits, base)).map_err(|error| match error {
        Error::InvalidDigit { position } => {
            Error::InvalidDigit { position: position + text.len() - digits.len() }
        }
        other => other,
    })
}
