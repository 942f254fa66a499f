//! GMP's contracts for radix conversion: digits are values, not ASCII, and bases go up to 256.

use crate::region::{Refusal, Region, Result, store, with_slices};
use core::ffi::c_int;
use quorem::{Error, limbs};
use quorem_div::owned;
use quorem_limb::{Context, bit_len, copied, trim, zeroed};

/// The last base that quorem's own conversion takes.
pub const LAST_TUNED_BASE: c_int = 36;
/// This many digits of any base fit in a limb.
const FEW_DIGITS: usize = 8;

fn checked(base: c_int) -> Result<u32> {
    if (2..=256).contains(&base) { Ok(base.cast_unsigned()) } else { Err(Refusal::BrokenContract) }
}

/// Writes no leading zero, and touches at most one byte after the digits. That is all the room
/// that a caller of `mpz_get_str` leaves, which is less than the manual asks for here.
///
/// # Safety
/// `text` has that room.
pub unsafe fn print(text: *mut u8, base: c_int, a: Region<u64>) -> Result<usize> {
    let radix = checked(base)?;
    if base > LAST_TUNED_BASE {
        // SAFETY: the closure only reads.
        let digits = unsafe { a.read(|a| print_untuned(a, radix)) }?;
        // SAFETY: the caller vouches for the room, and a is no longer borrowed.
        return unsafe { store(text, &digits) }.map(|()| digits.len());
    }
    let work = |[text]: [&mut [u8]; 1], [a]: [&[u64]; 1]| {
        let len = limbs::to_digits(text, a, radix)?;
        for digit in &mut text[..len] {
            *digit -= if *digit < b'a' { b'0' } else { b'a' - 10 };
        }
        Ok(len)
    };
    // SAFETY: `digits_len` only reads, and counts at most one digit too many.
    unsafe {
        with_slices([Region::new(text, a.read(|a| limbs::digits_len(a, radix))?)?], [a], work)
    }
}

/// Writes no high zero limb, and so nothing at all for zero.
///
/// # Safety
/// `a` has room for the value.
pub unsafe fn parse(a: *mut u64, text: Region<u8>, base: c_int) -> Result<usize> {
    let radix = checked(base)?;
    let work = |text: &[u8]| {
        if text.iter().copied().max().is_none_or(|most| u32::from(most) >= radix) {
            return Err(Refusal::BrokenContract);
        } else if base > LAST_TUNED_BASE {
            return Ok(join_halves(&Context::current(), text, radix.into())?);
        }
        let mut ascii = zeroed(text.len())?;
        for (ascii, &digit) in ascii.iter_mut().zip(text) {
            *ascii = digit + if digit < 10 { b'0' } else { b'a' - 10 };
        }
        let len = limbs::value_len(text.len(), radix)?;
        Ok(owned::filled(len, |value| limbs::from_digits(value, &ascii, radix))?)
    };
    // SAFETY: the closure only reads.
    let value = unsafe { text.read(work) }?;
    // SAFETY: the caller vouches for the room, and the text is no longer borrowed.
    unsafe { store(a, &value) }.map(|()| value.len())
}

fn print_untuned(a: &[u64], radix: u32) -> Result<Vec<u8>> {
    let mut digits = zeroed((bit_len(a) / u64::from(radix.ilog2())) as usize + 1)?;
    split_in_halves(&Context::current(), &mut digits, trim(a), radix.into())?;
    let zeros = digits[..digits.len() - 1].iter().take_while(|&&digit| digit == 0).count();
    digits.drain(..zeros);
    Ok(digits)
}

/// Fills `text` with the digits of `a`. Plain, but not quadratic.
fn split_in_halves(cx: &Context, text: &mut [u8], a: &[u64], radix: u64) -> Result<(), Error> {
    if a.len() <= 1 {
        let mut value = a.first().copied().unwrap_or(0);
        for digit in text.iter_mut().rev() {
            (*digit, value) = ((value % radix) as u8, value / radix);
        }
        return Ok(());
    }
    let (high, low) = text.split_at_mut(text.len() / 2);
    let (q, r) = owned::div_rem(cx, a, &owned::pow(cx, &[radix], low.len() as u64)?)?;
    split_in_halves(cx, high, &q, radix)?;
    split_in_halves(cx, low, &r, radix)
}

/// The inverse of [`split_in_halves`].
fn join_halves(cx: &Context, text: &[u8], radix: u64) -> Result<Vec<u64>, Error> {
    if text.len() <= FEW_DIGITS {
        return copied(trim(&[text.iter().fold(0, |sum, &digit| sum * radix + u64::from(digit))]));
    }
    let (high, low) = text.split_at(text.len() / 2);
    let power = owned::pow(cx, &[radix], low.len() as u64)?;
    let high = owned::product(cx, &join_halves(cx, high, radix)?, &power)?;
    owned::sum(&high, &join_halves(cx, low, radix)?)
}
