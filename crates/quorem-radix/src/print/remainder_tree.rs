//! Limbs to digits, by Bernstein's scaled remainder tree (2004).
//!
//! A few divisions cut the number into pieces v of D digits, and one more makes each a fraction y
//! with y·b^D = v + f. From there on products do: the low digits are those of the fractional part
//! of y·b^(D/2), and the high ones those of y itself. Every fraction keeps f between 1/16 and
//! 15/16, so its truncations, each under 12/B of that unit, never reach a digit.

use super::schoolbook::{by_division, by_multiplication, is_short};
use crate::powers::{Power, PowerTable, WORK};
use quorem_limb::{Context, Result, add_limb, bit_len, copy_in_stretches, sub_limb, trim};

/// Fills `text` with the digits of `a`. The power `last` has cut off those below them.
pub fn integer(
    cx: &Context,
    text: &mut [u8],
    a: &[u64],
    powers: &PowerTable,
    last: Option<Power>,
) -> Result {
    let balanced = powers.power_within(text.len() - text.len() / 3);
    let Some(balanced) = balanced.filter(|_| !is_short(cx, a, powers.base)) else {
        return by_division(cx, text, a, powers.base);
    };
    // Fractions only gain where their own divisions are done by transforms.
    if a.len() / 4 < cx.thresholds.newton_prepared {
        return divide_and_conquer(cx, text, a, balanced);
    }
    let power = balanced.to_print(text.len(), last);
    let (divisor, zeros) = (power.divisor(cx)?, power.zeros());
    let n = divisor.limbs().len();
    power.prepare_below(cx)?;

    // The piece is left where it makes the numerator of its fraction: (v + ½)·B^(len - zeros).
    let len = power.fraction_len();
    let point = power.fraction_len() - zeros;
    let (high, low) = text.split_at_mut(text.len().saturating_sub(power.digits()));
    let q_len = if high.is_empty() { 0 } else { (a.len() + 1).saturating_sub(zeros + n) };
    let mut q = cx.take(q_len)?;
    let mut numerator = cx.take(len + n)?;
    let (half, piece) = numerator.split_at_mut(point);
    copy_in_stretches(half, &[])?;
    half[point - 1] = 1 << 63;
    if q.is_empty() {
        copy_in_stretches(piece, a)?;
    } else {
        piece[..zeros].copy_from_slice(&a[..zeros]);
        divisor.div_rem(cx, &mut q, &mut piece[zeros..], &a[zeros..])?;
    }
    let mut y = cx.take(len + 1)?;
    divisor.estimate(cx, &mut y, &numerator)?;
    fraction(cx, low, &mut y[..len], power)?;
    drop((y, numerator));
    integer(cx, high, trim(&q), powers, Some(power))
}

/// The plain remainder tree, for lengths at which a division costs no more than a product.
fn divide_and_conquer(cx: &Context, text: &mut [u8], a: &[u64], power: Power) -> Result {
    let (divisor, zeros) = (power.divisor(cx)?, power.zeros());
    let len = zeros + divisor.limbs().len();
    let (high, low) = text.split_at_mut(text.len() - power.digits());
    let mut scratch = cx.take(a.len().max(len) + 1)?;
    let (r, q) = scratch.split_at_mut(len);
    if a.len() < len {
        high.fill(b'0');
        return integer(cx, low, a, power.powers, None);
    }
    r[..zeros].copy_from_slice(&a[..zeros]);
    divisor.div_rem(cx, q, &mut r[zeros..], &a[zeros..])?;
    integer(cx, high, trim(q), power.powers, None)?;
    integer(cx, low, trim(r), power.powers, None)
}

/// Fills `text` with the last of the digits that the fraction `y` holds, and uses `y` up.
fn fraction(cx: &Context, text: &mut [u8], y: &mut [u64], power: Power) -> Result {
    if text.is_empty() {
        return Ok(());
    }
    let Some(half) = power.below() else {
        return by_multiplication(cx, power.digits() - text.len(), text, y, power.powers.base);
    };
    let len = y.len();
    let half_len = half.fraction_len();
    let mut product = cx.take(len - half.zeros())?;
    half.spectrum(cx)?.mul(cx, &mut product, &y[..len - half.zeros()])?;
    let y_low = &mut product[len - half.zeros() - half_len..];
    let y_high = &mut y[len - half_len..];

    // For the high digits, f is the low fraction itself. Move it toward ½ by 1/8 to 1/4.
    let bit = 64 * (half_len - half.zeros()) as u64 - bit_len(half.odd(cx)?) - 2;
    let nudge = if y_low[half_len - 1] >> 63 == 0 { add_limb } else { sub_limb };
    let wrapped = nudge(&mut y_high[(bit / 64) as usize..], 1 << (bit % 64));
    assert!(!wrapped, "a fraction stays clear of 0 and 1");

    let (high, low) = text.split_at_mut(text.len().saturating_sub(half.digits()));
    cx.join(WORK * len, |cx| fraction(cx, high, y_high, half), |cx| fraction(cx, low, y_low, half))
}
