//! Greatest common divisors, modular arithmetic and logarithms on slices.

use super::{input, outputs};
use crate::{Error, Sign};
use quorem_limb::{Context, copy_padded, trim};

/// The limbs that the gcd of `a` and `b` needs: those of the shorter, or of the other if one is zero.
#[inline]
pub fn gcd_len(a: &[u64], b: &[u64]) -> usize {
    quorem_modular::gcd_len(a, b)
}

/// `g = gcd(a, b)`, where `g` has [`gcd_len`] limbs. The gcd of two zeros is zero.
#[inline]
pub fn gcd(g: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
    let (a, b) = (input(a)?, input(b)?);
    let [g] = outputs([(g, gcd_len(a, b))])?;
    quorem_modular::gcd(&Context::current(), g, a, b)
}

/// As [`crate::gcd_ext`]: writes g and the magnitudes of s and t, and returns the signs of s and t.
///
/// `g` needs [`gcd_len`] limbs, `s` as many as `b` has, and `t` as many as `a`, but at least one.
pub fn gcd_ext(
    g: &mut [u64],
    s: &mut [u64],
    t: &mut [u64],
    a: &[u64],
    b: &[u64],
) -> Result<(Sign, Sign), Error> {
    let (a, b) = (input(a)?, input(b)?);
    let results = outputs([(g, gcd_len(a, b)), (s, b.len().max(1)), (t, a.len().max(1))])?;
    let are_negative = quorem_modular::gcd_ext(&Context::current(), results, a, b)?;
    Ok(are_negative.map(|is_so| if is_so { Sign::Negative } else { Sign::Positive }).into())
}

/// Writes the `x` below `m` with a·x ≡ 1 modulo `m`, in as many limbs as `m` has.
///
/// # Errors
/// [`Error::NotInvertible`], and [`Error::InvalidModulus`] if `m` is zero.
pub fn inv_mod(x: &mut [u64], a: &[u64], m: &[u64]) -> Result<(), Error> {
    let (a, m) = (input(a)?, modulus(m)?);
    if x.len() < m.len() {
        return Err(Error::BufferLength { needed: m.len(), given: x.len() });
    }
    quorem_modular::inv_mod(&Context::current(), x, a, m)
}

/// `r = a^exponent mod m`, in as many limbs as `m` has. **This does not run in constant time.**
///
/// # Errors
/// [`Error::InvalidModulus`] if `m` is zero.
pub fn pow_mod(r: &mut [u64], a: &[u64], exponent: &[u64], m: &[u64]) -> Result<(), Error> {
    let (a, exponent, m) = (input(a)?, input(exponent)?, modulus(m)?);
    let [r] = outputs([(r, m.len())])?;
    quorem_modular::pow_mod(&Context::current(), r, a, exponent, m)
}

/// Writes `a` modulo each of the `moduli`, one after another. Each takes as many limbs as its
/// modulus has, high zeros included, so `out` needs as many as they have together.
///
/// # Errors
/// [`Error::DivisionByZero`] if one of them is zero.
pub fn remainders(out: &mut [u64], a: &[u64], moduli: &[&[u64]]) -> Result<(), Error> {
    let a = input(a)?;
    if moduli.iter().any(|modulus| trim(modulus).is_empty()) {
        return Err(Error::DivisionByZero);
    }
    let mut lens = moduli.iter().map(|modulus| modulus.len());
    let [mut rest] = outputs([(out, lens.clone().fold(0, usize::saturating_add))])?;
    quorem_modular::remainders(&Context::current(), a, moduli, &mut |remainder| {
        let place = lens.next().and_then(|len| rest.split_off_mut(..len));
        copy_padded(place.expect("each modulus has its place"), remainder);
        Ok(())
    })
}

/// As [`crate::ilog`].
pub fn ilog(a: &[u64], base: &[u64]) -> Result<u64, Error> {
    quorem_modular::ilog(&Context::current(), input(a)?, input(base)?)
}

/// As [`crate::digit_count`].
pub fn digit_count(a: &[u64], base: u32) -> Result<u64, Error> {
    quorem_radix::Base::new(base)?;
    if trim(a).is_empty() { Ok(1) } else { Ok(ilog(a, &[base.into()])? + 1) }
}

fn modulus(m: &[u64]) -> Result<&[u64], Error> {
    Some(input(m)?).filter(|m| !m.is_empty()).ok_or(Error::InvalidModulus)
}
