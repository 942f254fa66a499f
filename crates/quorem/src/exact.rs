//! Division that leaves no remainder.

use crate::division::quotient;
use crate::integer::view_both;
use crate::{Error, Integer, limbs};

/// `a / b`, where `b` should divide `a`.
///
/// # Errors
/// [`Error::Inexact`] if it does not.
pub fn div_exact<T: Integer>(a: &T, b: &T) -> Result<T, Error> {
    view_both(a, b, |a, b| quotient(a, b, |q| limbs::div_exact(q, a.limbs, b.limbs)))
}

/// `a / b`, where the caller knows that `b` divides `a`. It then costs less.
/// If the caller is wrong, the result is some other number, and nothing worse happens.
pub fn div_exact_trusted<T: Integer>(a: &T, b: &T) -> Result<T, Error> {
    view_both(a, b, |a, b| quotient(a, b, |q| limbs::div_exact_trusted(q, a.limbs, b.limbs)))
}

/// Whether `a` is a multiple of `b`. Only zero is a multiple of zero.
pub fn is_divisible<T: Integer>(a: &T, b: &T) -> Result<bool, Error> {
    view_both(a, b, |a, b| limbs::is_divisible(a.limbs, b.limbs))
}
