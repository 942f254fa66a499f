//! Exact division of slices, and the inverse modulo a power of 2^64.

use super::division::{checked, divisor};
use super::{input, outputs};
use crate::Error;
use quorem_div::Lifting;
use quorem_limb::{Context, copy_padded, is_zero};

/// `q = a / b`, or [`Error::Inexact`] if that would leave a remainder.
pub fn div_exact(q: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
    let (a, b, cx) = (input(a)?, divisor(b)?, Context::current());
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

/// Whether `b` divides `a`. If so, writes the quotient, unless `q` is empty.
fn divides(cx: &Context, q: &mut [u64], a: &[u64], b: &[u64]) -> Result<bool, Error> {
    // The low end settles most cases at once, and its zero limbs need no dividing.
    let zeros = b.iter().take_while(|&&limb| limb == 0).count();
    if a.len() < b.len() || b.is_empty() {
        return Ok(a.is_empty());
    } else if !is_zero(&a[..zeros]) || a[zeros].trailing_zeros() < b[zeros].trailing_zeros() {
        return Ok(false);
    }
    let mut r = cx.take(b.len() - zeros)?;
    quorem_div::div_rem(cx, q, &mut r, &a[zeros..], &b[zeros..])?;
    Ok(is_zero(&r))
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
