//! rug lends its limbs, and GMP beneath it lets us write ours in place.

use super::hand_back::{Library, Rival, own_division};
use super::operators::operators;
use super::words::{Fill, Read, build_copy, lend, per_limb, room_for, sign};
use crate::{Error, Integer, Sign};
use core::ffi::{c_int, c_ulong};
use gmp_mpfr_sys::gmp::{self, limb_t};
use rug::integer::Order;

const LIBRARY: Library =
    Library { rival: Rival::Assembly, least_divisor: 20, least_quotient: 20, overhead: 1500 };

operators!(rug::Integer);

impl Integer for rug::Integer {
    fn with_limbs<R>(&self, read: impl Read<R>) -> Result<R, Error> {
        lend(sign(self.is_negative()), self.as_limbs(), read)
    }

    fn build(len: usize, fill: impl Fill) -> Result<Self, Error> {
        let (sign, magnitude) = match words_for(len, limb_t::BITS, c_ulong::BITS)? {
            words @ 1.. if per_limb::<limb_t>() == 1 => in_place(words, fill)?,
            _ => build_copy::<u64, _>(len, fill, |sign, limbs| {
                (sign, Self::from_digits(limbs, Order::Lsf))
            })?,
        };
        Ok(if sign == Sign::Negative { -magnitude } else { magnitude })
    }

    own_division!(LIBRARY, |a: &Self| a.as_limbs().len().div_ceil(per_limb::<limb_t>()), {
        Trunc => |a, b| a.div_rem_ref(b).into(),
        Floor => |a, b| a.div_rem_floor_ref(b).into(),
        Ceil => |a, b| a.div_rem_ceil_ref(b).into(),
        Euclid => |a, b| a.div_rem_euc_ref(b).into(),
    });
}

/// The number of GMP's words in `len` limbs, unless GMP would abort on it. It counts the words in
/// an `int`, and their bits in an `unsigned long` (`_mpz_realloc`).
fn words_for(len: usize, word_bits: u32, long_bits: u32) -> Result<c_int, Error> {
    let words = (len as u64).saturating_mul((u64::BITS / word_bits).into());
    let most = (u64::MAX >> (u64::BITS - long_bits)) / u64::from(word_bits);
    c_int::try_from(words).ok().filter(|_| words <= most).ok_or(Error::TooLarge)
}

/// Has `fill` write the `len` limbs, one or more, of a new integer.
#[allow(unsafe_code, reason = "rug has no safe way to write limbs in place")]
#[inline]
fn in_place(len: c_int, fill: impl Fill) -> Result<(Sign, rug::Integer), Error> {
    room_for(len as usize)?;
    let mut magnitude = rug::Integer::new();
    // SAFETY: GMP returns room for `len` limbs, which are cleared before a slice is formed. They
    // belong to `magnitude`, which nothing touches while the slice is in use, and which is still
    // a valid zero if `fill` fails.
    let limbs = unsafe {
        let start = gmp::mpz_limbs_write(magnitude.as_raw_mut(), len.into());
        start.write_bytes(0, len as usize);
        core::slice::from_raw_parts_mut(start, len as usize)
    };
    let sign = fill(bytemuck::cast_slice_mut(limbs))?;
    // SAFETY: `len` limbs were reserved and written. GMP drops the high zero ones.
    unsafe { gmp::mpz_limbs_finish(magnitude.as_raw_mut(), len.into()) };
    Ok((sign, magnitude))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_limit_follows_the_width_of_long() {
        for (word_bits, long_bits, most) in
            [(64, 64, (1 << 31) - 1), (64, 32, (1 << 26) - 1), (32, 32, (1 << 26) - 1)]
        {
            assert!(words_for(most, word_bits, long_bits).is_ok());
            assert_eq!(words_for(most + 1, word_bits, long_bits), Err(Error::TooLarge));
        }
    }
}
