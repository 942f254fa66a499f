//! Arithmetic that returns new numbers, for algorithms in which a few products are all the cost.
//!
//! Operands may have high zero limbs. Results have none.

use alloc::vec::Vec;
use quorem_limb::{Context, Result, add_to, compare, copied, sub_to, trim, zeroed};

pub use quorem_fft::{pow, product};

/// A number of at most `len` limbs, which `fill` writes.
pub fn filled(len: usize, fill: impl FnOnce(&mut [u64]) -> Result) -> Result<Vec<u64>> {
    let mut limbs = Vec::new();
    set(&mut limbs, len, fill)?;
    Ok(limbs)
}

/// As [`filled`], in the memory of `limbs`. `fill` is given zeros.
#[inline]
pub fn set(limbs: &mut Vec<u64>, len: usize, fill: impl FnOnce(&mut [u64]) -> Result) -> Result {
    if limbs.capacity() < len {
        *limbs = zeroed(len)?;
    } else {
        limbs.clear();
        limbs.resize(len, 0);
    }
    fill(limbs)?;
    limbs.truncate(trim(limbs).len());
    Ok(())
}

/// `a + b`.
pub fn sum(a: &[u64], b: &[u64]) -> Result<Vec<u64>> {
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    filled(a.len() + 1, |sum| {
        sum[a.len()] = add_to(&mut sum[..a.len()], a, b).into();
        Ok(())
    })
}

/// `|a - b|`.
pub fn distance(a: &[u64], b: &[u64]) -> Result<Vec<u64>> {
    let (a, b) = if compare(a, b).is_lt() { (b, a) } else { (a, b) };
    filled(a.len(), |distance| {
        sub_to(distance, a, trim(b));
        Ok(())
    })
}

/// `a / d`, where `d` is not zero.
pub fn quotient(cx: &Context, a: &[u64], d: &[u64]) -> Result<Vec<u64>> {
    let d = trim(d);
    match a.len().checked_sub(d.len()) {
        Some(gap) => filled(gap + 1, |q| crate::div(cx, q, a, d)),
        None => Ok(Vec::new()),
    }
}

/// `a % d`, where `d` is not zero.
pub fn remainder(cx: &Context, a: &[u64], d: &[u64]) -> Result<Vec<u64>> {
    let (a, d) = (trim(a), trim(d));
    if a.len() < d.len() {
        copied(a)
    } else {
        filled(d.len(), |r| crate::div_rem(cx, &mut [], r, a, d))
    }
}

/// `a / d` and `a % d`, where `d` is not zero.
pub fn div_rem(cx: &Context, a: &[u64], d: &[u64]) -> Result<(Vec<u64>, Vec<u64>)> {
    let a = trim(a);
    let d = trim(d);
    let mut r = Vec::new();
    let Some(gap) = a.len().checked_sub(d.len()) else { return Ok((r, copied(a)?)) };
    let q = filled(gap + 1, |q| {
        r = filled(d.len(), |r| crate::div_rem(cx, q, r, a, d))?;
        Ok(())
    })?;
    Ok((q, r))
}
