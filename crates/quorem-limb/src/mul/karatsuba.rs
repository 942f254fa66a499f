//! Karatsuba's product: three half-size products in place of four.

use crate::{Context, Result, add_assign, add_to, compare, is_square, sub_assign, sub_to};

/// `p = a·b`, where `a` is at least as long as `b`, and `b` has two limbs or more.
///
/// With a = a₁·Bʰ + a₀ and b likewise, the middle term is a₀b₀ + a₁b₁ - (a₀ - a₁)(b₀ - b₁).
pub(crate) fn mul(cx: &Context, p: &mut [u64], a: &[u64], b: &[u64]) -> Result {
    let h = a.len().div_ceil(2);
    if b.len() <= h {
        return mul_lopsided(cx, p, a, b);
    }
    let (a0, a1) = a.split_at(h);
    let (b0, b1) = b.split_at(h);
    let mut scratch = cx.take(4 * h + 1)?;
    let (cross, middle) = scratch.split_at_mut(2 * h);

    let (a_gap, b_gap) = middle[..2 * h].split_at_mut(h);
    let a_falls = distance(a_gap, a0, a1);
    let cross_is_negative = if is_square(a, b) {
        super::mul(cx, cross, a_gap, a_gap)?;
        false
    } else {
        let b_falls = distance(b_gap, b0, b1);
        super::mul(cx, cross, a_gap, b_gap)?;
        a_falls != b_falls
    };

    let (low, high) = p.split_at_mut(2 * h);
    super::mul(cx, low, a0, b0)?;
    super::mul(cx, high, a1, b1)?;
    middle[2 * h] = add_to(&mut middle[..2 * h], low, high).into();
    if cross_is_negative {
        add_assign(middle, cross);
    } else {
        sub_assign(middle, cross);
    }
    let room = middle.len().min(p.len() - h);
    let carry = add_assign(&mut p[h..], &middle[..room]);
    debug_assert!(!carry);
    Ok(())
}

/// `out = |x - y|`, where `y` is no longer than `x`. Returns whether `x < y`.
fn distance(out: &mut [u64], x: &[u64], y: &[u64]) -> bool {
    let less = compare(x, y).is_lt();
    if less {
        let (low, high) = out.split_at_mut(y.len());
        sub_to(low, y, &x[..y.len()]);
        high.fill(0);
    } else {
        sub_to(out, x, y);
    }
    less
}

/// `p = a·b`, by cutting `a` into pieces as long as `b`.
fn mul_lopsided(cx: &Context, p: &mut [u64], a: &[u64], b: &[u64]) -> Result {
    let n = b.len();
    let mut overlap = cx.take(n)?;
    super::mul(cx, &mut p[..2 * n], &a[..n], b)?;
    for (i, piece) in a.chunks(n).enumerate().skip(1) {
        let window = &mut p[i * n..][..n + piece.len()];
        overlap.copy_from_slice(&window[..n]);
        super::mul(cx, window, piece, b)?;
        add_assign(window, &overlap);
    }
    Ok(())
}
