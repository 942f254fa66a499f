//! Greatest common divisors, and inverses and powers modulo a number.

use super::arithmetic::decline_if;
use super::{Mpz, Operand, finish, len, reserve};
use crate::choice::{Family, Job, TRIAL_EXPONENT_BITS};
use crate::host::{Host, Outcome};
use crate::mpn;
use quorem_guest::Refusal;
use quorem_limb::Error;

pub unsafe fn gcd(host: &Host, g: *mut Mpz, a: *const Mpz, b: *const Mpz) -> Outcome {
    // SAFETY: the caller vouches for the integers, and g is given room for the shorter.
    unsafe {
        decline_if(len(a) == 0 || len(b) == 0)?;
        let limbs = reserve(host, g, len(a).min(len(b)), &[a, b])?;
        let [a, b] = [Operand::of(a), Operand::of(b)];
        finish(g, mpn::gcd(limbs, a.limbs, a.len, b.limbs, b.len)?, false);
    }
    Ok(())
}

pub unsafe fn gcd_ext(
    host: &Host,
    results: [*mut Mpz; 3],
    a: *const Mpz,
    b: *const Mpz,
) -> Outcome {
    // SAFETY: the caller vouches for the integers, and each result is given its room.
    unsafe {
        let [g, s, t] = results;
        let is_shared = |x: *mut Mpz, y| !x.is_null() && x == y;
        decline_if(
            len(a) == 0 || len(b) == 0 || is_shared(g, s) || is_shared(g, t) || is_shared(s, t),
        )?;
        let lens = [len(a).min(len(b)), len(b), len(a)];
        let room =
            |i: usize| (!results[i].is_null()).then(|| reserve(host, results[i], lens[i], &[a, b]));
        let outputs = [room(0).transpose()?, room(1).transpose()?, room(2).transpose()?];
        let [a, b] = [Operand::of(a), Operand::of(b)];
        let [s_is_negative, t_is_negative] = mpn::cofactors(outputs, a.parts(), b.parts())?;
        let signs = [false, s_is_negative != a.is_negative, t_is_negative != b.is_negative];
        for i in 0..3 {
            if !results[i].is_null() {
                finish(results[i], lens[i], signs[i]);
            }
        }
    }
    Ok(())
}

/// Returns whether there is an inverse. If not, `x` keeps its value.
pub unsafe fn invert(host: &Host, x: *mut Mpz, a: *const Mpz, m: *const Mpz) -> Outcome<bool> {
    static ONE: u64 = 1;
    // SAFETY: the caller vouches for the integers, and x is given room for the modulus.
    unsafe {
        decline_if(len(a) == 0 || len(m) == 0)?;
        let limbs = reserve(host, x, len(m), &[a, m])?;
        let [a, m] = [Operand::of(a), Operand::of(m)];
        match mpn::pow_mod(limbs, [a.parts(), (&raw const ONE, 1), m.parts()], a.is_negative, true)
        {
            Err(Refusal::Failed(Error::NotInvertible)) => return Ok(false),
            outcome => outcome?,
        }
        finish(x, m.len, false);
    }
    Ok(true)
}

/// A negative exponent with no inverse is left to GMP, which raises its division by zero.
pub unsafe fn pow_mod(
    host: &Host,
    r: *mut Mpz,
    a: *const Mpz,
    e: *const Mpz,
    m: *const Mpz,
) -> Outcome {
    // SAFETY: the caller vouches for the integers, and r is given room for the modulus.
    unsafe {
        decline_if(len(a) == 0 || len(e) == 0 || len(m) == 0)?;
        let limbs = reserve(host, r, len(m), &[a, e, m])?;
        let [a, e, m] = [Operand::of(a), Operand::of(e), Operand::of(m)];
        let outcome =
            mpn::pow_mod(limbs, [a.parts(), e.parts(), m.parts()], a.is_negative, e.is_negative);
        decline_if(outcome == Err(Error::NotInvertible.into()))?;
        outcome?;
        finish(r, m.len, false);
    }
    Ok(())
}

/// A trial has an odd modulus and a long base. GMP has short cuts for a base of 2 and for an exponent
/// of a few bits.
#[inline(always)]
pub unsafe fn power_job(a: *const Mpz, e: *const Mpz, m: *const Mpz) -> Job {
    // SAFETY: the caller vouches for the integers, whose limbs are read only if they have any.
    unsafe {
        let low = |x: *const Mpz| if len(x) == 0 { 0 } else { (*x).limbs.read() };
        let bits = if len(e) > 1 { 64 * len(e) } else { (64 - low(e).leading_zeros()) as usize };
        let weight = bits / TRIAL_EXPONENT_BITS;
        let is_like_trial = len(a) > 1 && weight > 0 && low(m) % 2 == 1;
        Job { family: Family::PowMod, limbs: len(m), is_like_trial, weight: weight.max(1) }
    }
}

impl Mpz {
    /// A positive integer in limbs that the caller owns, which GMP must not be made to enlarge.
    pub fn lend(limbs: *mut u64, len: usize) -> Self {
        Self { allocated: len as _, size: len as _, limbs }
    }
}
