//! Exact division of slices, and the inverse modulo a power of 2^64.

use super::division::{checked, divisor};
use super::{input, outputs};
use crate::Error;
use quorem_div::{Lifting, divides};
use quorem_limb::{Context, copy_padded};

/// `q = a / b`, or [`Error::Inexact`] if that would leave a remainder.
pub fn div_exact(q: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
    let a = input(a)?;
    let b = divisor(b)?;
    let cx = Context::current();
    let needed = super::quotient_len(a, b);
    if q.len() < needed {
        return Err(Error::BufferLength { needed, given: q.len() });
    }
    let mut quotient = cx.take(needed)?;
    if !divides(&cx, &mut quotient, a, b)? {
        return Err(Error::Inexact);
    }
    copy_padded(q, &quotient);
    Ok(())
}

/// `q = a / b`, where the caller knows that `b` divides `a`. If not, `q` is some other number.
#[inline]
pub fn div_exact_trusted(q: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
    checked(Some(q), None, a, b, |cx, q, _, a, b| quorem_div::div_exact(cx, q, a, b))
}

/// Whether `a` is a multiple of `b`. Only zero is a multiple of zero.
pub fn is_divisible(a: &[u64], b: &[u64]) -> Result<bool, Error> {
    divides(&Context::current(), &mut [], input(a)?, input(b)?)
}

/// `x = 1/a` modulo 2^(64·`x.len()`), or [`Error::NotInvertible`] if `a` is even.
pub fn inverse(x: &mut [u64], a: &[u64]) -> Result<(), Error> {
    let len = x.len();
    match (outputs([(x, len)])?, a.first()) {
        ([[]], _) => Ok(()),
        ([x], Some(low)) if low % 2 == 1 => {
            quorem_div::inverse(&Context::current(), x, a, Lifting::Newton)
        }
        _ => Err(Error::NotInvertible),
    }
}
