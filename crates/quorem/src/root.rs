//! Integer roots of signed integers.

use crate::integer::{View, build_both, from_limbs, view};
use crate::{Error, Integer, Sign, limbs};
use quorem_limb::Context;

/// s = ⌊√a⌋ and the remainder a - s².
///
/// # Errors
/// [`Error::EvenRootOfNegative`].
pub fn sqrt_rem<T: Integer>(a: &T) -> Result<(T, T), Error> {
    view(a, |a| {
        let signs = (sign_of_root(a, 2)?, Sign::Positive);
        let len = a.limbs.len().div_ceil(2);
        build_both((len, len + 1), |s, r| limbs::sqrt_rem(s, r, a.limbs).map(|()| signs))
    })
}

/// The root s of the given degree, rounded toward zero, and the remainder a - s^`degree`.
/// Both have the sign of `a`.
///
/// # Errors
/// [`Error::InvalidDegree`] for degree zero, and [`Error::EvenRootOfNegative`].
pub fn root_rem<T: Integer>(a: &T, degree: u32) -> Result<(T, T), Error> {
    view(a, |a| {
        let sign = sign_of_root(a, degree)?;
        let (s, r) = quorem_root::root_rem(&Context::current(), limbs::input(a.limbs)?, degree)?;
        Ok((from_limbs(sign, &s)?, from_limbs(sign, &r)?))
    })
}

pub fn sign_of_root(a: View, degree: u32) -> Result<Sign, Error> {
    match degree {
        0 => Err(Error::InvalidDegree),
        _ if a.sign == Sign::Negative && degree.is_multiple_of(2) => Err(Error::EvenRootOfNegative),
        _ => Ok(a.sign),
    }
}
