//! Karatsuba's product: three half-size products in place of four.

use crate::{
    Context, Result, SmallBuffer, add_assign, add_limb, add_to, clear_above, compare, is_square,
    sub_assign, sub_to,
};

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
    let mut buffer = SmallBuffer::<128>::new();
    let cross = buffer.take(cx, 2 * h)?;

    let (low, high) = p.split_at_mut(2 * h);
    let (a_gap, b_gap) = low.split_at_mut(h);
    let a_falls = distance(a_gap, a0, a1);
    let cross_is_negative = if is_square(a, b) {
        super::square(cx, cross, a_gap)?;
        super::square(cx, low, a0)?;
        super::square(cx, high, a1)?;
        false
    } else {
        let b_falls = distance(b_gap, b0, b1);
        super::product(cx, cross, a_gap, b_gap)?;
        super::product(cx, low, a0, b0)?;
        super::product(cx, high, a1, b1)?;
        a_falls != b_falls
    };

    // Of the four quarters of p, the middle two gain p₀ + p₂ and p₁ + p₃. They share p₁ + p₂.
    let (p0, p1) = low.split_at_mut(h);
    let (p2, p3) = high.split_at_mut(h);
    let shared = u64::from(add_assign(p2, p1));
    let into_p2 = shared + u64::from(add_to(p1, p2, p0));
    let into_p3 = shared + u64::from(add_assign(p2, p3));
    // The product fits in p, so whatever these steps carry out of it cancels.
    add_limb(p3, into_p3);
    add_limb(high, into_p2);
    if cross_is_negative {
        add_assign(&mut p[h..], cross);
    } else {
        sub_assign(&mut p[h..], cross);
    }
    Ok(())
}

/// `out = |x - y|`, where `y` is no longer than `x`. Returns whether `x < y`.
#[inline(always)]
pub(super) fn distance(out: &mut [u64], x: &[u64], y: &[u64]) -> bool {
    let less = compare(x, y).is_lt();
    if less {
        sub_to(clear_above(out, y.len()), y, &x[..y.len()]);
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
