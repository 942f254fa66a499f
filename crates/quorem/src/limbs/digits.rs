//! Slices to ASCII digits and back, in bases 2 to 36.

use super::{input, outputs};
use crate::{Error, MAX_LIMBS};
use quorem_limb::Context;
use quorem_radix::Base;

/// The bytes that [`to_digits`] needs: the number of digits of `a`, or one more.
#[inline]
pub fn digits_len(a: &[u64], base: u32) -> Result<usize, Error> {
    Ok(Base::new(base)?.digits_for(input(a)?))
}

/// Writes the digits of `a`, in lower case, to the start of `text`. Returns how many there are.
#[inline]
pub fn to_digits(text: &mut [u8], a: &[u64], base: u32) -> Result<usize, Error> {
    let needed = digits_len(a, base)?;
    if text.len() < needed {
        return Err(Error::BufferLength { needed, given: text.len() });
    }
    quorem_radix::print(&Context::current(), text, a, Base::new(base)?)
}

/// The limbs that [`from_digits`] needs for a text of `digits` digits.
#[inline]
pub fn value_len(digits: usize, base: u32) -> Result<usize, Error> {
    Some(Base::new(base)?.limbs_for(digits)).filter(|&len| len <= MAX_LIMBS).ok_or(Error::TooLarge)
}

/// Reads `text`, which holds one or more digits of either case and nothing else.
pub fn from_digits(out: &mut [u64], text: &[u8], base: u32) -> Result<(), Error> {
    let base = Base::new(base)?;
    base.check(text)?;
    let [out] = outputs([(out, base.limbs_for(text.len()))])?;
    quorem_radix::parse(&Context::current(), out, text, base)
}
