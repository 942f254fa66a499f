//! Radix conversion: digits are values, not ASCII, and bases go up to 256.

use crate::choice::{Family, Job};
use core::ffi::c_int;
use quorem_div::owned;
use quorem_guest::{Needs, Refusal, Region, Result, run, with_slices};
use quorem_limb::{Context, Error, bit_len, copied, trim, zeroed};
use quorem_radix::Base;

/// The last base that quorem's own conversion takes.
const LAST_TUNED_BASE: c_int = 36;
/// A text has one limb for this many digits, as far as the choice of who takes it goes.
pub const DECIMALS_IN_LIMB: usize = 19;
/// This many digits of any base fit in a limb.
const FEW_DIGITS: usize = 8;

/// The size is zero where quorem has nothing to add: a power of two takes linear time, and in the
/// bases that are not tuned here, GMP's own products and divisions come back to this library.
#[inline(always)]
pub fn conversion_job([decimal, other]: [Family; 2], base: c_int, limbs: usize) -> Job {
    match base {
        10 => Job::new(decimal, limbs),
        // One base is measured for all of these.
        3..=LAST_TUNED_BASE if base & (base - 1) != 0 => {
            Job { is_like_trial: false, ..Job::new(other, limbs) }
        }
        _ => Job::new(other, 0),
    }
}

fn checked(base: c_int) -> Result<u32> {
    if (2..=256).contains(&base) { Ok(base.cast_unsigned()) } else { Err(Refusal::BrokenContract) }
}

/// Writes no leading zero, and touches at most one byte after the digits. That is all the room
/// that a caller of `mpz_get_str` leaves, which is less than the manual asks for here.
pub unsafe fn print(text: *mut u8, base: c_int, a: *const u64, an: usize) -> Result<usize> {
    let radix = checked(base)?;
    let number = Region::new(a, an)?;
    run(Needs::of_size(an), move |cx| {
        let Ok(base) = Base::new(radix) else {
            cx.may_allocate()?;
            // SAFETY: the caller vouches for the number, and for room for its digits.
            unsafe {
                let digits = print_untuned(cx, number.read(), radix)?;
                Region::new(text, digits.len())?.write().copy_from_slice(&digits);
                return Ok(digits.len());
            }
        };
        let work = |[text]: [&mut [u8]; 1], [a]: [&[u64]; 1]| {
            let len = quorem_radix::print(cx, text, a, base)?;
            for digit in &mut text[..len] {
                *digit -= if *digit < b'a' { b'0' } else { b'a' - 10 };
            }
            Ok(len)
        };
        // SAFETY: as above, and `digits_for` counts at most one digit too many.
        unsafe {
            with_slices(cx, [Region::new(text, base.digits_for(number.read()))?], [number], work)
        }
    })
}

/// Writes no high zero limb, and so nothing at all for zero.
pub unsafe fn parse(a: *mut u64, text: *const u8, len: usize, base: c_int) -> Result<usize> {
    let radix = checked(base)?;
    let text = Region::new(text, len)?;
    let store = move |value: &[u64]| {
        // SAFETY: the caller vouches for room for the value, and the text is no longer in use.
        unsafe { Region::new(a, value.len())?.write() }.copy_from_slice(value);
        Ok(value.len())
    };
    run(Needs::of_size(len / DECIMALS_IN_LIMB), move |cx| {
        // SAFETY: the caller vouches for the text.
        let text = unsafe { text.read() };
        if text.iter().copied().max().is_none_or(|most| u32::from(most) >= radix) {
            return Err(Refusal::BrokenContract);
        }
        let Ok(base) = Base::new(radix) else {
            cx.may_allocate()?;
            return store(&join_halves(cx, text, radix.into())?);
        };
        let mut scratch = cx.take(len.div_ceil(8) + base.limbs_for(len))?;
        let (ascii, value) = scratch.split_at_mut(len.div_ceil(8));
        let ascii: &mut [u8] = &mut bytemuck::cast_slice_mut(ascii)[..len];
        for (ascii, &digit) in ascii.iter_mut().zip(text) {
            *ascii = digit + if digit < 10 { b'0' } else { b'a' - 10 };
        }
        quorem_radix::parse(cx, value, ascii, base)?;
        store(trim(value))
    })
}

fn print_untuned(cx: &Context, a: &[u64], radix: u32) -> Result<Vec<u8>> {
    let mut digits = zeroed((bit_len(a) / u64::from(radix.ilog2())) as usize + 1)?;
    split_in_halves(cx, &mut digits, trim(a), radix.into())?;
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
