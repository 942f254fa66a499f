//! Products, quotients and square roots.

use super::{Mpz, Operand, finish, len, reserve};
use crate::host::{HandBack, Host, Outcome};
use crate::mpn;
use core::ptr::null_mut;
use quorem_guest::{Needs, Region, run};
use quorem_limb::{Context, Result, add_assign, add_limb, is_zero, negate, sub_assign};

pub fn decline_if(is_for_gmp: bool) -> Outcome {
    if is_for_gmp { Err(HandBack::Declined) } else { Ok(()) }
}

pub unsafe fn mul(host: &Host, p: *mut Mpz, a: *const Mpz, b: *const Mpz) -> Outcome {
    // SAFETY: the caller vouches for the integers, and p is given room for the product.
    unsafe {
        decline_if(len(a) == 0 || len(b) == 0)?;
        let limbs = reserve(host, p, len(a) + len(b), &[a, b])?;
        let [a, b] = [Operand::of(a), Operand::of(b)];
        mpn::mul(limbs, a.limbs, a.len, b.limbs, b.len)?;
        finish(p, a.len + b.len, a.is_negative != b.is_negative);
    }
    Ok(())
}

/// `sum += a·b`, or `sum -= a·b`.
pub unsafe fn add_product(
    host: &Host,
    sum: *mut Mpz,
    a: *const Mpz,
    b: *const Mpz,
    subtracts: bool,
) -> Outcome {
    // SAFETY: the caller vouches for the integers, and the sum is given its room. It is borrowed
    // only when the factors no longer are, and after the last step that can fail.
    unsafe {
        decline_if(len(a) == 0 || len(b) == 0)?;
        let room = len(sum).max(len(a) + len(b)) + 1;
        reserve(host, sum, room, &[a, b])?;
        let [before, a, b] = [Operand::of(sum), Operand::of(a), Operand::of(b)];
        let product_is_negative = (a.is_negative != b.is_negative) != subtracts;
        let changes_sign = run(Needs::of_size(a.len.min(b.len)), move |cx| {
            let factors = [Region::new(a.limbs, a.len)?, Region::new(b.limbs, b.len)?];
            let mut product = cx.take(a.len + b.len)?;
            quorem_fft::mul(cx, &mut product, factors[0].read(), factors[1].read())?;
            let sum = Region::new(before.limbs, room)?.write();
            sum[before.len..].fill(0);
            Ok(if product_is_negative == before.is_negative {
                add_assign(sum, &product)
            } else {
                sub_assign(sum, &product) && negate(sum)
            })
        })?;
        finish(sum, room, before.is_negative != changes_sign);
    }
    Ok(())
}

/// Where a quotient that is not exact goes.
#[derive(Clone, Copy)]
pub enum Round {
    Truncate,
    Floor,
    Ceiling,
    /// So that the remainder is not negative.
    Euclid,
}

/// What rounding did to a truncated quotient.
#[derive(Clone, Copy, PartialEq)]
enum Rounded {
    Unchanged,
    AwayFromZero,
    /// The same, and it carried out of the top limb.
    ToLonger,
}

/// Divides n by d. A result that is not wanted is null.
pub unsafe fn divide(
    host: &Host,
    [q, r]: [*mut Mpz; 2],
    n: *const Mpz,
    d: *const Mpz,
    round: Round,
) -> Outcome {
    // SAFETY: the caller vouches for the integers, and each result is given its room.
    unsafe {
        decline_if(len(d) == 0 || len(n) < len(d) || q == r)?;
        let q_len = len(n) - len(d) + 1;
        let room = |x: *mut Mpz, len| (!x.is_null()).then(|| reserve(host, x, len, &[n, d]));
        let outputs = [room(q, q_len).transpose()?, room(r, len(d)).transpose()?];
        let [n, d] = [Operand::of(n), Operand::of(d)];
        let q_is_negative = n.is_negative != d.is_negative;
        let rounds_away = match round {
            Round::Truncate => false,
            Round::Floor => q_is_negative,
            Round::Ceiling => !q_is_negative,
            Round::Euclid => n.is_negative,
        };
        let rounded = mpn::divide(outputs, n.parts(), d.parts(), move |cx, q, r, n, d| {
            divide_magnitudes(cx, q, r, n, d, rounds_away)
        })?;
        if !r.is_null() {
            finish(r, d.len, n.is_negative == (rounded == Rounded::Unchanged));
        }
        if rounded == Rounded::ToLonger {
            reserve(host, q, q_len + 1, &[])?.add(q_len).write(1);
            finish(q, q_len + 1, q_is_negative);
        } else if !q.is_null() {
            finish(q, q_len, q_is_negative);
        }
    }
    Ok(())
}

/// A result that is not wanted is empty.
fn divide_magnitudes(
    cx: &Context,
    q: &mut [u64],
    r: &mut [u64],
    n: &[u64],
    d: &[u64],
    rounds_away: bool,
) -> Result<Rounded> {
    if r.is_empty() && rounds_away {
        return divide_magnitudes(cx, q, &mut cx.take(d.len())?, n, d, true);
    } else if r.is_empty() {
        return quorem_div::div(cx, q, n, d).map(|()| Rounded::Unchanged);
    }
    quorem_div::div_rem(cx, q, r, n, d)?;
    if !rounds_away || is_zero(r) {
        return Ok(Rounded::Unchanged);
    }
    negate(r);
    add_assign(r, d);
    Ok(if !q.is_empty() && add_limb(q, 1) { Rounded::ToLonger } else { Rounded::AwayFromZero })
}

pub unsafe fn div_exact(host: &Host, q: *mut Mpz, n: *const Mpz, d: *const Mpz) -> Outcome {
    // SAFETY: the caller vouches for the integers, and q is given room for the quotient.
    unsafe {
        decline_if(len(d) == 0 || len(n) < len(d))?;
        let q_len = len(n) - len(d) + 1;
        let limbs = reserve(host, q, q_len, &[n, d])?;
        let [n, d] = [Operand::of(n), Operand::of(d)];
        mpn::div_exact(limbs, n.limbs, n.len, d.limbs, d.len)?;
        finish(q, q_len, n.is_negative != d.is_negative);
    }
    Ok(())
}

pub unsafe fn is_divisible(n: *const Mpz, d: *const Mpz) -> Outcome<bool> {
    // SAFETY: the caller vouches for the integers.
    unsafe {
        let [n, d] = [Operand::of(n), Operand::of(d)];
        decline_if(d.len == 0 || n.len < d.len)?;
        Ok(mpn::divide([None, None], n.parts(), d.parts(), |cx, _, _, n, d| {
            quorem_div::divides(cx, &mut [], n, d)
        })?)
    }
}

/// The remainder is null if it is not wanted.
pub unsafe fn sqrt_rem(host: &Host, s: *mut Mpz, r: *mut Mpz, a: *const Mpz) -> Outcome {
    // SAFETY: the caller vouches for the integers, and each result is given its room.
    unsafe {
        decline_if((*a).size <= 0 || s == r)?;
        let s_len = len(a).div_ceil(2);
        let s_limbs = reserve(host, s, s_len, &[a])?;
        let r_limbs = if r.is_null() { null_mut() } else { reserve(host, r, len(a), &[a])? };
        let r_len = mpn::sqrt_rem(s_limbs, r_limbs, (*a).limbs, len(a))?;
        finish(s, s_len, false);
        if !r.is_null() {
            finish(r, r_len, false);
        }
    }
    Ok(())
}
