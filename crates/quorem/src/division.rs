//! Division of signed integers.
//!
//! A division that is handed back takes a few nanoseconds, so the test for it is inlined in the
//! caller and the way through limbs is not. That way is a closure, since an `Option` would cost
//! a move of the results, which stalls for longer than such a division takes.

use crate::integer::{View, build, build_both, view_both};
use crate::limbs::{self, quotient_len};
use crate::{Algorithm, Error, Integer, Round};

/// The quotient, rounded toward zero, and the remainder, as `/` and `%` give them.
///
/// # Errors
/// [`Error::DivisionByZero`]; and as for everything in this crate, [`Error::TooLarge`] and
/// [`Error::OutOfMemory`].
#[inline(always)]
pub fn div_rem<T: Integer>(a: &T, b: &T) -> Result<(T, T), Error> {
    div_rem_round(a, b, Round::Trunc)
}

/// The quotient alone, rounded toward zero. It costs less than [`div_rem`].
#[inline(always)]
pub fn div<T: Integer>(a: &T, b: &T) -> Result<T, Error> {
    #[inline(never)]
    fn by_limbs<T: Integer>(a: &T, b: &T) -> Result<T, Error> {
        view_both(a, b, |a, b| quotient(a, b, |q| limbs::div(q, a.limbs, b.limbs)))
    }
    a.own_div(b, || by_limbs(a, b))
}

/// The remainder alone, with the sign of `a`.
#[inline(always)]
pub fn rem<T: Integer>(a: &T, b: &T) -> Result<T, Error> {
    #[inline(never)]
    fn by_limbs<T: Integer>(a: &T, b: &T) -> Result<T, Error> {
        view_both(a, b, |a, b| remainder(a, b, |r| limbs::rem(r, a.limbs, b.limbs)))
    }
    a.own_rem(b, || by_limbs(a, b))
}

/// The quotient, rounded as asked, and the remainder a - q·b.
///
/// # Errors
/// As for [`div_rem`], and [`Error::NegativeResult`] if an unsigned quotient is rounded up.
#[inline(always)]
pub fn div_rem_round<T: Integer>(a: &T, b: &T, round: Round) -> Result<(T, T), Error> {
    a.own_div_rem(b, round, || div_rem_with(a, b, round, Algorithm::Auto))
}

/// As [`div_rem_round`], by the algorithm named. This is for comparing them, so the work is
/// never handed back to the integer's own library.
#[inline(never)]
pub fn div_rem_with<T: Integer>(
    a: &T,
    b: &T,
    round: Round,
    algorithm: Algorithm,
) -> Result<(T, T), Error> {
    view_both(a, b, |a, b| {
        both(a, b, round, |q, r| limbs::div_rem_with(q, r, a.limbs, b.limbs, algorithm))
    })
}

/// Puts signs and rounding around a division of the magnitudes.
#[inline]
pub fn both<T: Integer>(
    a: View,
    b: View,
    round: Round,
    divide: impl FnOnce(&mut [u64], &mut [u64]) -> Result<(), Error>,
) -> Result<(T, T), Error> {
    let lens = (quotient_len(a.limbs, b.limbs) + round.extra_limbs(), b.limbs.len());
    build_both(lens, |q, r| divide(q, r).map(|()| round.apply(q, r, a.sign, b)))
}

#[inline]
pub fn quotient<T: Integer>(
    a: View,
    b: View,
    divide: impl FnOnce(&mut [u64]) -> Result<(), Error>,
) -> Result<T, Error> {
    build(a.sign.times(b.sign), quotient_len(a.limbs, b.limbs), divide)
}

#[inline]
pub fn remainder<T: Integer>(
    a: View,
    b: View,
    divide: impl FnOnce(&mut [u64]) -> Result<(), Error>,
) -> Result<T, Error> {
    build(a.sign, b.limbs.len(), divide)
}
