//! The one trait through which a bignum library joins.

use crate::{Error, Round};
use quorem_limb::{copy_in_stretches, is_zero, trim};

/// The sign of an integer. Zero is positive.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Sign {
    /// Zero or more.
    Positive,
    /// Less than zero.
    Negative,
}

impl Sign {
    /// The sign of a product.
    #[inline]
    pub(crate) fn times(self, other: Self) -> Self {
        if self == other { Self::Positive } else { Self::Negative }
    }

    /// This sign, unless the `magnitude` is zero.
    #[inline]
    pub(crate) fn of(self, magnitude: &[u64]) -> Self {
        if self == Self::Negative && !is_zero(magnitude) { self } else { Self::Positive }
    }
}

/// An integer type that quorem can read and make.
///
/// A magnitude is a slice of 64-bit limbs, least significant first, and may have high zero limbs.
/// Both methods take a closure, so that a type can lend its own storage, or use the stack.
///
/// ```
/// use quorem::{Error, Integer, Sign};
///
/// #[derive(Debug, PartialEq)]
/// struct Natural(Vec<u64>);
///
/// impl Integer for Natural {
///     fn with_limbs<R>(&self, read: impl FnOnce(Sign, &[u64]) -> Result<R, Error>) -> Result<R, Error> {
///         read(Sign::Positive, &self.0)
///     }
///
///     fn build(len: usize, fill: impl FnOnce(&mut [u64]) -> Result<Sign, Error>) -> Result<Self, Error> {
///         let mut limbs = vec![0; len];
///         if fill(&mut limbs)? == Sign::Negative {
///             return Err(Error::NegativeResult);
///         }
///         while limbs.pop_if(|top| *top == 0).is_some() {}
///         Ok(Self(limbs))
///     }
/// }
///
/// assert_eq!(quorem::div(&Natural(vec![0, 6]), &Natural(vec![0, 2]))?, Natural(vec![3]));
/// # Ok::<(), Error>(())
/// ```
pub trait Integer: Sized {
    /// Calls `read` with the sign and the magnitude.
    fn with_limbs<R>(
        &self,
        read: impl FnOnce(Sign, &[u64]) -> Result<R, Error>,
    ) -> Result<R, Error>;

    /// Makes an integer of `len` limbs, which may be none. `fill` writes every limb and returns
    /// the sign. An unsigned type answers a negative one with [`Error::NegativeResult`].
    fn build(
        len: usize,
        fill: impl FnOnce(&mut [u64]) -> Result<Sign, Error>,
    ) -> Result<Self, Error>;

    /// Divides by the type's own code, where it has that rounding and is faster than quorem with
    /// the conversions. Anywhere else, and for a zero divisor, returns what `otherwise` does.
    #[inline]
    fn own_div_rem(
        &self,
        _divisor: &Self,
        _round: Round,
        otherwise: impl FnOnce() -> Result<(Self, Self), Error>,
    ) -> Result<(Self, Self), Error> {
        otherwise()
    }

    /// As [`Integer::own_div_rem`], for the truncated quotient alone.
    #[inline]
    fn own_div(
        &self,
        _divisor: &Self,
        otherwise: impl FnOnce() -> Result<Self, Error>,
    ) -> Result<Self, Error> {
        otherwise()
    }

    /// As [`Integer::own_div_rem`], for the truncated remainder alone.
    #[inline]
    fn own_rem(
        &self,
        _divisor: &Self,
        otherwise: impl FnOnce() -> Result<Self, Error>,
    ) -> Result<Self, Error> {
        otherwise()
    }
}

/// A borrowed integer, with no high zero limb and no negative zero.
#[derive(Clone, Copy)]
pub struct View<'a> {
    pub sign: Sign,
    pub limbs: &'a [u64],
}

impl View<'_> {
    pub const ONE: Self = Self { sign: Sign::Positive, limbs: &[1] };
}

#[inline]
pub fn view<T: Integer, R>(a: &T, read: impl FnOnce(View) -> Result<R, Error>) -> Result<R, Error> {
    a.with_limbs(|sign, limbs| read(View { sign: sign.of(limbs), limbs: trim(limbs) }))
}

#[inline]
pub fn view_both<T: Integer, R>(
    a: &T,
    b: &T,
    read: impl FnOnce(View, View) -> Result<R, Error>,
) -> Result<R, Error> {
    view(a, |a| view(b, |b| read(a, b)))
}

/// An integer of the given sign, whose magnitude `fill` writes.
#[inline]
pub fn build<T: Integer>(
    sign: Sign,
    len: usize,
    fill: impl FnOnce(&mut [u64]) -> Result<(), Error>,
) -> Result<T, Error> {
    T::build(len, |limbs| fill(limbs).map(|()| sign.of(limbs)))
}

/// Two integers, whose magnitudes `fill` writes and whose signs it returns.
#[inline]
pub fn build_both<T: Integer>(
    lens: (usize, usize),
    fill: impl FnOnce(&mut [u64], &mut [u64]) -> Result<(Sign, Sign), Error>,
) -> Result<(T, T), Error> {
    let mut second = None;
    let first = T::build(lens.0, |first| {
        let mut first_sign = Sign::Positive;
        second = Some(T::build(lens.1, |second| {
            let signs = fill(first, second)?;
            first_sign = signs.0.of(first);
            Ok(signs.1.of(second))
        })?);
        Ok(first_sign)
    })?;
    Ok((first, second.expect("`Integer::build` calls its closure")))
}

pub fn from_limbs<T: Integer>(sign: Sign, magnitude: &[u64]) -> Result<T, Error> {
    build(sign, magnitude.len(), |limbs| copy_in_stretches(limbs, magnitude))
}
