//! Toom and Cook's products. An operand is cut into pieces of k limbs, which are the coefficients of
//! a polynomial in x = Bᵏ. The product of two such polynomials follows from its values at a few
//! points, and each value is one product of about k limbs.
//!
//! The order of the steps of the interpolation is Bodrato's: see `docs/references.md`.

use super::karatsuba::distance;
use crate::{
    Context, Result, add_assign, add_to, funnel_right, is_square, mul_wide, split, sub_assign,
    sub_to, trim,
};

/// Whether `b` reaches the third piece of `a`, which is at least as long.
#[inline]
pub(super) fn fits_3_by_3(a_len: usize, b_len: usize) -> bool {
    b_len > 2 * a_len.div_ceil(3)
}

/// Three pieces by three: five products in place of nine, at the points 0, 1, -1, 2 and ∞.
pub(super) fn mul_3_by_3(cx: &Context, p: &mut [u64], a: &[u64], b: &[u64]) -> Result {
    let k = a.len().div_ceil(3);
    let mut scratch = cx.take(12 * (k + 1))?;
    let (values, products) = scratch.split_at_mut(6 * (k + 1));
    let [a_values, b_values] = pieces(values);
    let mut is_negative = evaluate(a_values, a);
    let (b_values, b) = if is_square(a, b) {
        is_negative = false;
        (&*a_values, a)
    } else {
        is_negative ^= evaluate(b_values, b);
        (&*b_values, b)
    };
    let factors = a_values.chunks_exact(k + 1).zip(b_values.chunks_exact(k + 1));
    for (product, (x, y)) in products.chunks_exact_mut(2 * k + 2).zip(factors) {
        super::mul(cx, product, x, y)?;
    }
    let (low, c4) = p.split_at_mut(4 * k);
    let (c0, middle) = low.split_at_mut(2 * k);
    super::mul(cx, c0, &a[..k], &b[..k])?;
    super::mul(cx, c4, &a[2 * k..], &b[2 * k..])?;

    // Each comment says what the step leaves, in the coefficients c₀ … c₄ of the product.
    let [at_1, at_minus_1, at_2] = pieces(products);
    let odd = &mut values[..2 * k + 2];
    if is_negative {
        add_assign(at_2, at_minus_1);
        add_to(odd, at_1, at_minus_1);
    } else {
        sub_assign(at_2, at_minus_1);
        sub_to(odd, at_1, at_minus_1);
    }
    divide_by_3(at_2); // c₁ + c₂ + 3c₃ + 5c₄
    halve(cx, odd); // c₁ + c₃
    sub_assign(at_1, c0); // c₁ + c₂ + c₃ + c₄
    sub_assign(at_2, at_1);
    halve(cx, at_2); // c₃ + 2c₄
    sub_assign(at_1, odd);
    sub_assign(at_1, c4); // c₂
    sub_assign(at_2, c4);
    sub_assign(at_2, c4); // c₃
    sub_assign(odd, at_2); // c₁

    middle.copy_from_slice(&at_1[..2 * k]);
    add_assign(c4, trim(&at_1[2 * k..]));
    add_assign(&mut p[k..], trim(odd));
    add_assign(&mut p[3 * k..], trim(at_2));
    Ok(())
}

/// The length of a piece, if `a` has three and `b` two.
#[inline]
pub(super) fn piece_for_3_by_2(a_len: usize, b_len: usize) -> Option<usize> {
    let k = a_len.div_ceil(3).max(b_len.div_ceil(2));
    (a_len > 2 * k && b_len > k).then_some(k)
}

/// Three pieces of `k` limbs by two: four products in place of six, at the points 0, 1, -1 and ∞.
pub(super) fn mul_3_by_2(cx: &Context, p: &mut [u64], a: &[u64], b: &[u64], k: usize) -> Result {
    let mut scratch = cx.take(8 * (k + 1))?;
    let (values, products) = scratch.split_at_mut(4 * (k + 1));
    let [a_at_1, a_at_minus_1, b_at_1, b_at_minus_1] = pieces(values);
    let (b0, b1) = b.split_at(k);
    b_at_1[k] = add_to(&mut b_at_1[..k], b0, b1).into();
    b_at_minus_1[k] = 0;
    let is_negative =
        evaluate_at_units(a_at_1, a_at_minus_1, a) ^ distance(&mut b_at_minus_1[..k], b0, b1);
    let [at_1, at_minus_1] = pieces(products);
    super::mul(cx, at_1, a_at_1, b_at_1)?;
    super::mul(cx, at_minus_1, a_at_minus_1, b_at_minus_1)?;
    let (low, c3) = p.split_at_mut(3 * k);
    let (c0, middle) = low.split_at_mut(2 * k);
    super::mul(cx, c0, &a[..k], b0)?;
    super::mul(cx, c3, &a[2 * k..], b1)?;

    let odd = &mut values[..2 * k + 2];
    if is_negative {
        add_to(odd, at_1, at_minus_1);
    } else {
        sub_to(odd, at_1, at_minus_1);
    }
    halve(cx, odd); // c₁ + c₃
    sub_assign(at_1, odd);
    sub_assign(at_1, c0); // c₂
    sub_assign(odd, c3); // c₁

    middle.copy_from_slice(&at_1[..k]);
    add_assign(c3, trim(&at_1[k..]));
    add_assign(&mut p[k..], trim(odd));
    Ok(())
}

/// Cuts `limbs` into `N` equal parts.
#[inline(always)]
fn pieces<const N: usize>(limbs: &mut [u64]) -> [&mut [u64]; N] {
    let mut parts = limbs.chunks_exact_mut(limbs.len() / N);
    core::array::from_fn(|_| parts.next().unwrap_or_default())
}

/// Writes the magnitudes of the three pieces of `a` at 1, -1 and 2, each one limb longer than a
/// piece. Returns whether that at -1 is negative.
fn evaluate(values: &mut [u64], a: &[u64]) -> bool {
    let [at_1, at_minus_1, at_2] = pieces(values);
    let k = at_1.len() - 1;
    let is_negative = evaluate_at_units(at_1, at_minus_1, a);
    // a₀ + 2a₁ + 4a₂ = 2·(a₀ + a₁ + 2a₂) - a₀
    add_to(at_2, at_1, &a[2 * k..]);
    let mut below = 0;
    for limb in at_2.iter_mut() {
        (*limb, below) = (*limb << 1 | below >> 63, *limb);
    }
    sub_assign(at_2, &a[..k]);
    is_negative
}

/// As [`evaluate`], at 1 and -1.
#[inline(always)]
fn evaluate_at_units(at_1: &mut [u64], at_minus_1: &mut [u64], a: &[u64]) -> bool {
    let k = at_1.len() - 1;
    at_1[k] = add_to(&mut at_1[..k], &a[..k], &a[2 * k..]).into();
    let is_negative = distance(at_minus_1, at_1, &a[k..2 * k]);
    add_assign(at_1, &a[k..2 * k]);
    is_negative
}

fn halve(cx: &Context, a: &mut [u64]) {
    cx.cpu.run(
        #[inline(always)]
        |_| {
            for i in 1..a.len() {
                a[i - 1] = funnel_right(a[i], a[i - 1], 1);
            }
            a[a.len() - 1] >>= 1;
        },
    );
}

/// Divides a multiple of 3. With t = (B - 1)/3, the quotient q is q·B - a·t, which gives each limb
/// from the one below it by subtractions alone.
fn divide_by_3(a: &mut [u64]) {
    let mut rest = 0u64;
    for limb in a {
        let (high, low) = split(mul_wide(*limb, u64::MAX / 3));
        let (q_limb, borrow) = rest.overflowing_sub(low);
        *limb = q_limb;
        rest = q_limb.wrapping_sub(high).wrapping_sub(borrow.into());
    }
}
