//! The kernels in plain Rust.
#![cfg_attr(
    all(target_arch = "x86_64", not(test), not(miri)),
    expect(dead_code, reason = "every x86-64 processor runs the twins of some of these")
)]

use super::{join, mul_wide, split};

#[inline(always)]
fn add_step(a: u64, b: u64, carry: &mut bool) -> u64 {
    let (high, low) = split(u128::from(a) + u128::from(b) + u128::from(*carry));
    *carry = high != 0;
    low
}

#[inline(always)]
fn sub_step(a: u64, b: u64, borrow: &mut bool) -> u64 {
    let (high, low) = split(u128::from(a).wrapping_sub(u128::from(b) + u128::from(*borrow)));
    *borrow = high != 0;
    low
}

pub fn add_assign(a: &mut [u64], b: &[u64]) -> bool {
    let mut carry = false;
    for (a, &b) in a.iter_mut().zip(b) {
        *a = add_step(*a, b, &mut carry);
    }
    carry
}

pub fn sub_assign(a: &mut [u64], b: &[u64]) -> bool {
    let mut borrow = false;
    for (a, &b) in a.iter_mut().zip(b) {
        *a = sub_step(*a, b, &mut borrow);
    }
    borrow
}

pub fn add_to(out: &mut [u64], a: &[u64], b: &[u64]) -> bool {
    let mut carry = false;
    for ((out, &a), &b) in out.iter_mut().zip(a).zip(b) {
        *out = add_step(a, b, &mut carry);
    }
    carry
}

pub fn sub_to(out: &mut [u64], a: &[u64], b: &[u64]) -> bool {
    let mut borrow = false;
    for ((out, &a), &b) in out.iter_mut().zip(a).zip(b) {
        *out = sub_step(a, b, &mut borrow);
    }
    borrow
}

#[inline]
pub fn mul_row(out: &mut [u64], a: &[u64], x: u64, mut carry: u64) -> u64 {
    for (out, &a) in out.iter_mut().zip(a) {
        (carry, *out) = split(mul_wide(a, x) + u128::from(carry));
    }
    carry
}

#[inline]
pub fn add_mul_row(out: &mut [u64], a: &[u64], x: u64, mut carry: u64) -> u64 {
    for (out, &a) in out.iter_mut().zip(a) {
        // The carry comes last, so that only one addition waits for it.
        let (high, low) = split(mul_wide(a, x) + u128::from(*out));
        let (sum, over) = low.overflowing_add(carry);
        (carry, *out) = (high + u64::from(over), sum);
    }
    carry
}

/// The quotient and remainder of `high`·B + `low` by `d`, where `high < d`.
#[inline]
pub fn div_wide(high: u64, low: u64, d: u64) -> (u64, u64) {
    assert!(high < d);
    let q = (join(high, low) / u128::from(d)) as u64;
    (q, low.wrapping_sub(q.wrapping_mul(d)))
}

/// `x`.
#[inline(always)]
pub fn opaque(x: u64) -> u64 {
    x
}
