//! Greatest common divisors, modular arithmetic and logarithms of signed integers.

use crate::integer::{View, build, from_limbs, view, view_both};
use crate::{Error, Integer, Sign, limbs};
use alloc::vec::Vec;
use quorem_limb::{Context, add_assign, copied, is_zero, negate, zeroed};

/// The greatest common divisor, which is never negative. That of two zeros is zero.
pub fn gcd<T: Integer>(a: &T, b: &T) -> Result<T, Error> {
    view_both(a, b, |a, b| {
        build(Sign::Positive, limbs::gcd_len(a.limbs, b.limbs), |g| limbs::gcd(g, a.limbs, b.limbs))
    })
}

/// A cofactor of [`gcd_ext`]: its sign and its magnitude, so that an unsigned type can hold it.
pub type Cofactor<T> = (Sign, T);

/// g = gcd(a, b), and the smallest cofactors s and t with g = s·a + t·b.
///
/// These are the cofactors of GMP's `mpz_gcdext`: |s| < |b|/2g and |t| < |a|/2g. There are three
/// exceptions. If |a| = |b|, then s is 0 and t is the sign of b. Otherwise s is the sign of a if b is
/// 0 or |b| = 2g, and t is the sign of b if a is 0 or |a| = 2g.
///
/// ```
/// use ibig::UBig;
/// use quorem::Sign::{Negative, Positive};
///
/// let (g, s, t) = quorem::gcd_ext(&UBig::from(240u8), &UBig::from(46u8))?;
/// assert_eq!((g, s, t), (2u8.into(), (Negative, 9u8.into()), (Positive, 47u8.into())));
/// # Ok::<(), quorem::Error>(())
/// ```
pub fn gcd_ext<T: Integer>(a: &T, b: &T) -> Result<(T, Cofactor<T>, Cofactor<T>), Error> {
    view_both(a, b, |a, b| {
        let mut g = zeroed(limbs::gcd_len(a.limbs, b.limbs))?;
        let mut s = zeroed(b.limbs.len().max(1))?;
        let mut t = zeroed(a.limbs.len().max(1))?;
        let (s_sign, t_sign) = limbs::gcd_ext(&mut g, &mut s, &mut t, a.limbs, b.limbs)?;
        let natural = |limbs: &[u64]| from_limbs(Sign::Positive, limbs);
        let s = (s_sign.times(a.sign).of(&s), natural(&s)?);
        let t = (t_sign.times(b.sign).of(&t), natural(&t)?);
        Ok((natural(&g)?, s, t))
    })
}

/// The x from 0 to `m` - 1 with a·x ≡ 1 modulo `m`. Modulo 1 that is 0.
///
/// # Errors
/// [`Error::NotInvertible`] if `a` shares a factor with `m`, and [`Error::InvalidModulus`] if `m` is
/// not positive.
pub fn inv_mod<T: Integer>(a: &T, m: &T) -> Result<T, Error> {
    view_both(a, m, |a, m| residue(a.sign, m, |x| limbs::inv_mod(x, a.limbs, m.limbs)))
}

/// `a` to the power `exponent` modulo `m`, from 0 to `m` - 1. A negative exponent stands for that
/// power of the inverse. Modulo 1 the result is 0.
///
/// **This does not run in constant time**, so it must not be given secret numbers.
///
/// # Errors
/// [`Error::NotInvertible`] for a negative exponent if `a` has no inverse, and
/// [`Error::InvalidModulus`] if `m` is not positive.
pub fn pow_mod<T: Integer>(a: &T, exponent: &T, m: &T) -> Result<T, Error> {
    view_both(a, m, |a, m| {
        view(exponent, |exponent| {
            let is_odd = exponent.limbs.first().is_some_and(|low| low % 2 == 1);
            residue(if is_odd { a.sign } else { Sign::Positive }, m, |r| {
                if exponent.sign == Sign::Positive {
                    return limbs::pow_mod(r, a.limbs, exponent.limbs, m.limbs);
                }
                limbs::inv_mod(r, a.limbs, m.limbs)?;
                let inverse = copied(r)?;
                limbs::pow_mod(r, &inverse, exponent.limbs, m.limbs)
            })
        })
    })
}

/// The residue modulo `m` that `compute` writes, or that of its negative.
fn residue<T: Integer>(
    sign: Sign,
    m: View,
    compute: impl FnOnce(&mut [u64]) -> Result<(), Error>,
) -> Result<T, Error> {
    if m.sign == Sign::Negative {
        return Err(Error::InvalidModulus);
    }
    build(Sign::Positive, m.limbs.len(), |r| {
        compute(r)?;
        if sign == Sign::Negative && !is_zero(r) {
            negate(r);
            add_assign(r, m.limbs);
        }
        Ok(())
    })
}

/// [`rem`](crate::rem) of `a` by each of the `moduli`, all for about the cost of a few long divisions.
///
/// # Errors
/// [`Error::DivisionByZero`] if one of them is zero.
pub fn remainders<T: Integer>(a: &T, moduli: &[T]) -> Result<Vec<T>, Error> {
    let mut copies = with_capacity(moduli.len())?;
    for modulus in moduli {
        copies.push(view(modulus, |modulus| copied(limbs::input(modulus.limbs)?))?);
    }
    let mut slices = with_capacity(moduli.len())?;
    slices.extend(copies.iter().map(Vec::as_slice));
    let mut results = with_capacity(moduli.len())?;
    view(a, |a| {
        let mut keep = |r: &[u64]| from_limbs(a.sign, r).map(|r| results.push(r));
        quorem_modular::remainders(&Context::current(), limbs::input(a.limbs)?, &slices, &mut keep)
    })?;
    Ok(results)
}

fn with_capacity<T>(len: usize) -> Result<Vec<T>, Error> {
    let mut items = Vec::new();
    items.try_reserve_exact(len)?;
    Ok(items)
}

/// The largest k with `base`^k ≤ `a`. It takes a power as long as `a` only if `a` is very near one.
///
/// # Errors
/// [`Error::InvalidLogarithm`] if `a` is less than 1 or `base` is less than 2.
pub fn ilog<T: Integer>(a: &T, base: &T) -> Result<u64, Error> {
    view_both(a, base, |a, base| match (a.sign, base.sign) {
        (Sign::Positive, Sign::Positive) => limbs::ilog(a.limbs, base.limbs),
        _ => Err(Error::InvalidLogarithm),
    })
}

/// How many digits `a` has in a base from 2 to 36, without its sign. Zero has one.
///
/// # Errors
/// [`Error::InvalidBase`].
pub fn digit_count<T: Integer>(a: &T, base: u32) -> Result<u64, Error> {
    view(a, |a| limbs::digit_count(a.limbs, base))
}
