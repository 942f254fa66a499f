//! The square root a limb at a time, like a long division by twice the root so far.

use quorem_div::Leading;
use quorem_limb::{
    Context, Result, add_assign, add_limb, add_mul_row, bit_len, div_wide, funnel_right, join,
    mul_wide, rarely, shift_left, split, sub_assign, sub_mul_row,
};

/// The root and the remainder of two limbs.
#[inline]
pub fn two_limbs(a: u128) -> (u64, u128) {
    const B: f64 = (1u128 << 64) as f64;
    /// More than the step can be, so that truncating their sum rounds the step down.
    const OFFSET: i64 = 1 << 14;
    let (high, low) = split(a);
    // A double gives 52 bits, and one Newton step in doubles the rest to within one.
    let root = libm::sqrt(high as f64 * B + low as f64);
    let mut s = root as u64;
    if high >> 36 != 0 {
        let excess = (a.wrapping_sub(mul_wide(s, s)) as i128 >> 24) as i64;
        let step = excess as f64 * (f64::from(1 << 23) / root);
        s = s.saturating_add_signed((step + OFFSET as f64) as i64 - OFFSET);
    }
    s -= u64::from(mul_wide(s, s) > a);
    s += u64::from(a - mul_wide(s, s) > 2 * u128::from(s));
    let r = a.wrapping_sub(mul_wide(s, s));
    assert!(r <= 2 * u128::from(s), "the estimate is within one");
    (s, r)
}

/// As [`super::sqrt_rem`].
pub fn sqrt_rem(cx: &Context, s: &mut [u64], r: &mut [u64], a: &[u64]) -> Result {
    // Scale a by 4^k, so that twice its root just fills n limbs.
    let root_bits = bit_len(a).div_ceil(2);
    let n = (root_bits / 64 + 1) as usize;
    let k = (64 * n as u64 - 1 - root_bits) as u32;
    let mut scratch = cx.take(3 * n + 1)?;
    let (w, twice) = scratch.split_at_mut(2 * n + 1);
    let place = k as usize / 32;
    (w[0], w[2 * n - 1]) = (0, 0);
    w[place + a.len()] = shift_left(&mut w[place..place + a.len()], a, 2 * k % 64);
    normalized(cx, twice, &mut w[..2 * n]);

    // With t the k bits that the root loses, the remainder gains t·(twice - t). The second term
    // is below 4^k, and so only makes the shift exact.
    let t = funnel_right(twice[1], twice[0], 1) & ((1 << k) - 1);
    w[n] = add_mul_row(cx.cpu, &mut w[..n], twice, t);
    shift_down(s, twice, k + 1);
    shift_down(r, &w[..=n], 2 * k);
    Ok(())
}

/// `out = a >> bits`, for `bits < 128`.
#[inline(always)]
fn shift_down(out: &mut [u64], a: &[u64], bits: u32) {
    let limb = |index: usize| a.get(index + bits as usize / 64).copied().unwrap_or(0);
    for (i, out) in out.iter_mut().enumerate() {
        *out = funnel_right(limb(i + 1), limb(i), bits);
    }
}

/// Writes twice the root of `w`, whose top limb has 61 or 62 bits, and leaves the remainder in its
/// low half.
#[inline(always)]
fn normalized(cx: &Context, twice: &mut [u64], w: &mut [u64]) {
    let n = twice.len();
    let (root, rest) = two_limbs(join(w[2 * n - 1], w[2 * n - 2]));
    (twice[n - 1], w[2 * n - 2]) = (2 * root, rest as u64);
    let second = if w[2 * n - 2] < 2 * root {
        div_wide(w[2 * n - 2], w[2 * n - 3], 2 * root).0
    } else {
        u64::MAX
    };
    append(cx, &mut twice[n - 2..], &mut w[2 * n - 4..2 * n - 1], second);
    if n == 2 {
        return;
    }
    let leading = Leading::new(twice[n - 1], twice[n - 2]);
    for j in (0..n - 2).rev() {
        let top = join(w[n + j], w[n + j - 1]);
        let digit =
            if top < leading.limbs { leading.divide(top, w[n + j - 2]).0 } else { u64::MAX };
        append(cx, &mut twice[j..], &mut w[2 * j..=n + j], digit);
    }
}

/// Appends `digit` to the root s: takes (2sB + digit)·digit from `rest`. The digit may be one too
/// large, or two if s is a single limb.
#[inline(always)]
fn append(cx: &Context, twice: &mut [u64], rest: &mut [u64], digit: u64) {
    let (rest, top) = rest.split_at_mut(twice.len());
    twice[0] = digit;
    let mut debt = sub_mul_row(cx.cpu, rest, twice, digit) - top[0];
    (twice[0], twice[1]) = (digit << 1, twice[1] | digit >> 63);
    if debt != 0 {
        rarely();
        for _ in 0..2 {
            if debt != 0 {
                // s² - (s - 1)² = 2(s - 1) + 1
                sub_assign(twice, &[2]);
                debt -= u64::from(add_assign(rest, twice)) + u64::from(add_limb(rest, 1));
            }
        }
        assert_eq!(debt, 0, "a digit needs at most two corrections");
    }
}
