//! Products and powers of signed integers.

use crate::integer::{build, from_limbs, view, view_both};
use crate::{Error, Integer, Sign, limbs};
use quorem_limb::Context;

/// `a·b`. Passing the same reference twice makes it a square, which is faster.
pub fn mul<T: Integer>(a: &T, b: &T) -> Result<T, Error> {
    let product =
        |sign, a: &[u64], b: &[u64]| build(sign, a.len() + b.len(), |p| limbs::mul(p, a, b));
    if core::ptr::eq(a, b) {
        return view(a, |a| product(Sign::Positive, a.limbs, a.limbs));
    }
    view_both(a, b, |a, b| product(a.sign.times(b.sign), a.limbs, b.limbs))
}

/// `a` to the power `exponent`. Zero to the power zero is one.
pub fn pow<T: Integer>(a: &T, exponent: u64) -> Result<T, Error> {
    view(a, |a| {
        let sign = if exponent % 2 == 1 { a.sign } else { Sign::Positive };
        from_limbs(sign, &quorem_fft::pow(&Context::current(), a.limbs, exponent)?)
    })
}
