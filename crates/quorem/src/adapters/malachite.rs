//! malachite lends its limbs, and takes over a vector of ours.

use super::hand_back::{Library, Rival, own_division};
use super::operators::operators;
use super::words::{Fill, Read, STACK_LIMBS, build_copy, lend, per_limb, sign, unsigned};
use crate::{Error, Integer, Sign};
use malachite_base::num::arithmetic::traits::{CeilingDivMod, DivMod, DivModEuclidean, DivRem};
use malachite_nz::integer::Integer as Signed;
use malachite_nz::natural::Natural;
use malachite_nz::platform::Limb;
use quorem_limb::zeroed;

const LIBRARY: Library =
    Library { rival: Rival::Tuned, least_divisor: 3, least_quotient: 2, overhead: 300 };

operators!(Natural, Signed);

impl Integer for Natural {
    fn with_limbs<R>(&self, read: impl Read<R>) -> Result<R, Error> {
        lend(Sign::Positive, self.as_limbs_asc(), read)
    }

    fn build(len: usize, fill: impl Fill) -> Result<Self, Error> {
        Ok(sign_and_magnitude(len, unsigned(fill))?.1)
    }

    own_division!(LIBRARY, len, {
        Trunc | Floor | Euclid => |a, b| a.div_rem(b),
    });
}

impl Integer for Signed {
    fn with_limbs<R>(&self, read: impl Read<R>) -> Result<R, Error> {
        lend(sign(*self < 0), self.unsigned_abs_ref().as_limbs_asc(), read)
    }

    fn build(len: usize, fill: impl Fill) -> Result<Self, Error> {
        let (sign, magnitude) = sign_and_magnitude(len, fill)?;
        Ok(Self::from_sign_and_abs(sign == Sign::Positive, magnitude))
    }

    own_division!(LIBRARY, |a: &Self| len(a.unsigned_abs_ref()), {
        Trunc => |a, b| a.div_rem(b),
        Floor => |a, b| a.div_mod(b),
        Ceil => |a, b| a.ceiling_div_mod(b),
        Euclid => |a, b| {
            let (q, r) = a.div_mod_euclidean(b);
            (q, r.into())
        },
    });
}

#[inline]
fn sign_and_magnitude(len: usize, fill: impl Fill) -> Result<(Sign, Natural), Error> {
    // A short result may need no heap, and a vector of 32-bit limbs is not aligned for ours.
    if len <= STACK_LIMBS || per_limb::<Limb>() > 1 {
        return build_copy(len, fill, |sign, limbs| (sign, Natural::from_limbs_asc(limbs)));
    }
    let mut limbs = zeroed::<Limb>(len)?;
    let sign = fill(bytemuck::cast_slice_mut(&mut limbs))?;
    Ok((sign, Natural::from_owned_limbs_asc(limbs)))
}

#[inline(always)]
fn len(a: &Natural) -> usize {
    a.as_limbs_asc().len().div_ceil(per_limb::<Limb>())
}
