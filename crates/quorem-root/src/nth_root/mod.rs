//! The integer root of any degree, with its remainder.

mod cube;
mod recursive;

use crate::{DEFAULT_ORDER, Float, Iteration, inverse_root, sqrt_rem};
use alloc::vec::Vec;
use quorem_div::owned::{distance, filled, pow};
use quorem_limb::{Context, Demand, Error, Result, bit_len, compare, copied, trim, work};

/// s = ⌊a^(1/m)⌋ and a - s^m.
pub fn root_rem(cx: &Context, a: &[u64], m: u32) -> Result<(Vec<u64>, Vec<u64>)> {
    let a = trim(a);
    let bits =
        bit_len(a).checked_add(u64::from(m)).filter(|_| m > 0).ok_or(Error::InvalidDegree)?;
    let root_bits = (bits - 1) / u64::from(m);
    if m == 1 || a.is_empty() {
        return Ok((copied(a)?, Vec::new()));
    } else if root_bits == 1 {
        return Ok((copied(&[1])?, distance(a, &[1])?));
    } else if m == 2 {
        let mut r = Vec::new();
        let s = filled(a.len().div_ceil(2), |s| {
            r = filled(s.len() + 1, |r| sqrt_rem(cx, s, r, a))?;
            Ok(())
        })?;
        return Ok((s, r));
    }
    let _budget = cx.budget(Demand {
        heap: 4 * a.len(),
        ..Demand::new(a.len(), work::transforms(13, a.len()))
    })?;
    // The recursion takes an exact power at each level, which weighs more as the degree grows.
    let weight = u64::from(m - 2).pow(2).saturating_mul(a.len() as u64);
    let is_short = m <= recursive::MOST_DEGREE && weight < cx.thresholds.root_newton as u64;
    if is_short && m == 3 {
        let n = a.len().div_ceil(3);
        let mut r = Vec::new();
        let s = filled(n + 1, |s| {
            r = filled(2 * n + 2, |r| cube::cube_root_rem(cx, s, r, a))?;
            Ok(())
        })?;
        Ok((s, r))
    } else if is_short || root_bits <= recursive::SEED_BITS {
        recursive::root_rem(cx, a, m, root_bits)
    } else {
        by_iteration(cx, a, m, root_bits)
    }
}

fn by_iteration(cx: &Context, a: &[u64], m: u32, root_bits: u64) -> Result<(Vec<u64>, Vec<u64>)> {
    // The estimate is within 2^-12, so with 2^-11 added it floors to the root or, seldom, one more.
    let p = inverse_root::limbs_for(root_bits + 12);
    let radicand = &Float::new(a, p)?;
    let estimate =
        Iteration { cx, radicand, degree: m, order: DEFAULT_ORDER, start: None, trace: None }
            .root(root_bits + 12)?;
    let mut s = estimate.add(&Float::exp2(-11, 0.0)?, p + 1)?.fixed(0)?;
    let mut power = pow(cx, &s, m.into())?;
    if compare(&power, a).is_gt() {
        s = distance(&s, &[1])?;
        power = pow(cx, &s, m.into())?;
        assert!(compare(&power, a).is_le(), "the root needs at most one correction");
    }
    Ok((s, distance(a, &power)?))
}
