//! Powers, by squaring.

use crate::mul;
use alloc::vec::Vec;
use quorem_limb::{
    Context, Demand, Error, MAX_LIMBS, Result, bit_len, copied, room_for, trim, work, zeroed,
};

/// `a·b`, with no high zero limb.
pub fn product(cx: &Context, a: &[u64], b: &[u64]) -> Result<Vec<u64>> {
    let mut p = zeroed(a.len() + b.len())?;
    mul(cx, &mut p, a, b)?;
    p.truncate(trim(&p).len());
    Ok(p)
}

/// `a` to the power `exponent`, with no high zero limb.
pub fn pow(cx: &Context, a: &[u64], exponent: u64) -> Result<Vec<u64>> {
    let a = trim(a);
    let Some(top) = exponent.checked_ilog2() else { return copied(&[1]) };
    if bit_len(a).saturating_sub(1).saturating_mul(exponent) / 64 >= MAX_LIMBS as u64 {
        return Err(Error::TooLarge);
    }
    // The last product has its operand beside it, which is at most as long as the result.
    let len = (bit_len(a).saturating_mul(exponent) / 64).min(MAX_LIMBS as u64) as usize;
    let len = if bit_len(a) > 1 { len } else { 0 };
    let _budget =
        cx.budget(Demand { heap: len, ..Demand::new(len / 2, work::transforms(4, len)) })?;
    if len >= 1 << 24 {
        // A power that cannot fit is refused now, and not after all the squares before the last.
        room_for(len.saturating_mul(12))?;
    }
    let mut power = copied(a)?;
    for bit in (0..top).rev() {
        if power.len() > MAX_LIMBS / 2 {
            return Err(Error::TooLarge);
        }
        power = product(cx, &power, &power)?;
        if exponent >> bit & 1 == 1 {
            power = product(cx, &power, a)?;
        }
    }
    Ok(power)
}
