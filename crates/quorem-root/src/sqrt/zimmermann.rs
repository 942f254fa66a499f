//! Zimmermann's square root: the high half by recursion, the low half by one division.
//!
//! See "The square root" in `docs/algorithms.md`, and his report in `docs/references.md`.

use quorem_limb::{
    Context, Result, add_assign, add_limb, copy_padded, shift_left, sub_assign, sub_limb, trim,
};

/// As [`super::sqrt_rem`], for a root of three limbs or more.
pub fn sqrt_rem(cx: &Context, s: &mut [u64], r: &mut [u64], a: &[u64]) -> Result {
    // The high half is the longer, so it is at least Bˡ and the quotient is at most one too large.
    let n = s.len();
    let l = (s.len() - 1) / 2;
    let h = n - l;
    let mut scratch = cx.take((n + 1) + (h + 1) + (l + 2))?;
    let (dividend, rest) = scratch.split_at_mut(n + 1);
    let (twice, q) = rest.split_at_mut(h + 1);
    dividend[..l].copy_from_slice(&a[l..2 * l]);
    super::sqrt_rem(cx, &mut s[l..], &mut dividend[l..], &a[2 * l..])?;

    twice[h] = shift_left(&mut twice[..h], &s[l..], 1);
    let twice = trim(twice);
    // The remainder is at most twice the root, so the quotient is at most Bˡ.
    let q = &mut q[..=l];
    (r[n], r[l - 1]) = (0, 0);
    quorem_div::div_rem(cx, q, &mut r[l..l + twice.len()], &dividend[..l + twice.len()], twice)?;
    copy_padded(&mut r[..l], &a[..l]);
    s[..l].copy_from_slice(&q[..l]);
    // If this overflows, the correction brings it back.
    let overflow = add_limb(&mut s[l..], q[l]);

    let q = trim(q);
    let square = &mut dividend[..2 * q.len()];
    quorem_fft::mul(cx, square, q, q)?;
    let mut negative = sub_assign(r, square);
    if negative {
        // s² - (s - 1)² = 2(s - 1) + 1
        sub_limb(s, 1);
        negative = !(add_assign(r, s) | add_assign(r, s) | add_limb(r, 1));
    } else {
        debug_assert!(!overflow);
    }
    assert!(!negative, "the root needs at most one correction");
    Ok(())
}
