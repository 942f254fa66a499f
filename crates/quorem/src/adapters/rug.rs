//! rug lends its limbs, and GMP beneath it lets us write ours in place.

use super::hand_back::{Cutoff, Cutoffs, own_division};
use super::words::{Fill, Read, build_copy, lend, per_limb, room_for, sign};
use crate::{Error, Integer, Sign};
use core::ffi::c_int;
use gmp_mpfr_sys::gmp::{self, limb_t};
use quorem_limb::NEVER;
use rug::integer::Order;

/// Portable code is no match for GMP's assembly.
const CUTOFFS: Cutoffs = Cutoffs {
    ifma: Cutoff { divisor: 20, quotient: 28, area: 2000 },
    avx2: Cutoff { divisor: 256, quotient: 256, area: 0 },
    portable: Cutoff { divisor: NEVER, quotient: NEVER, area: 0 },
};

impl Integer for rug::Integer {
    fn with_limbs<R>(&self, read: impl Read<R>) -> Result<R, Error> {
        lend(sign(self.is_negative()), self.as_limbs(), read)
    }

    fn build(len: usize, fill: impl Fill) -> Result<Self, Error> {
        // GMP counts its limbs in an `int`, and aborts beyond that.
        let words = c_int::try_from(len.saturating_mul(per_limb::<limb_t>()));
        let (sign, magnitude) = match words.map_err(|_| Error::TooLarge)? {
            words @ 1.. if per_limb::<limb_t>() == 1 => in_place(words, fill)?,
            _ => build_copy::<u64, _>(len, fill, |sign, limbs| {
                (sign, Self::from_digits(limbs, Order::Lsf))
            })?,
        };
        Ok(if sign == Sign::Negative { -magnitude } else { magnitude })
    }

    own_division!(CUTOFFS, |a: &Self| a.as_limbs().len().div_ceil(per_limb::<limb_t>()), {
        Trunc => |a, b| a.div_rem_ref(b).into(),
        Floor => |a, b| a.div_rem_floor_ref(b).into(),
        Ceil => |a, b| a.div_rem_ceil_ref(b).into(),
        Euclid => |a, b| a.div_rem_euc_ref(b).into(),
    });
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
