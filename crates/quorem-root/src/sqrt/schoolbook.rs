//! The square root a limb at a time, like a long division by twice the root so far.

use core::hint::select_unpredictable;
use quorem_div::Preinverse3By2;
use quorem_limb::fixed::limb;
use quorem_limb::{
    Context, Cpu, Result, SmallBuffer, add_mul_row, bit_len, complement, div_wide, funnel_left,
    funnel_right, join, mul_wide, split, sub_assign, sub_limb,
};

/// The root and the remainder of two limbs.
#[inline(always)]
pub fn two_limbs(a: u128) -> (u64, u128) {
    const B: f64 = (1u128 << 64) as f64;
    let (high, low) = split(a);
    // Either way, s is the nearest integer to something within a tenth of the root, modulo B.
    let s = if high >> 24 == 0 {
        nearest(libm::sqrt(high as f64 * B + low as f64))
    } else {
        // The high limb gives half of the root or more, and one Newton step the rest.
        let root = libm::sqrt((high >> 1) as i64 as f64 * (2.0 * B));
        let s = nearest(root / f64::from(1 << 14)) << 14;
        let remainder = (a.wrapping_sub(mul_wide(s, s)) as i128 >> 24) as i64;
        s.wrapping_add(nearest(remainder as f64 * (f64::from(1 << 23) / root)))
    };
    let r = a.wrapping_sub(mul_wide(s, s));
    let over = (r as i128) < 0;
    let less = s.wrapping_sub(1);
    let s = s.wrapping_sub(over.into());
    let r = r.wrapping_add(select_unpredictable(over, 2 * u128::from(less) + 1, 0));
    assert!(r <= 2 * u128::from(s), "the estimate is at most one too large");
    (s, r)
}

/// The integer nearest to `x`, which is below 2^51 in magnitude, in two's complement.
#[inline(always)]
fn nearest(x: f64) -> u64 {
    const ROUNDER: f64 = (3u64 << 51) as f64;
    (x + ROUNDER).to_bits().wrapping_sub(ROUNDER.to_bits())
}

/// As [`super::sqrt_rem`].
pub fn sqrt_rem(cx: &Context, s: &mut [u64], r: &mut [u64], a: &[u64]) -> Result {
    let root_bits = bit_len(a).div_ceil(2);
    macro_rules! with_length {
        ($n:expr, $room:literal) => {
            cx.cpu.run(
                #[inline(always)]
                move |cpu| {
                    let mut room = SmallBuffer::<$room>::new();
                    scaled(cpu, s, r, a, root_bits, $n, room.take(cx, 3 * $n + 1)?);
                    Ok(())
                },
            )
        };
    }
    match (root_bits / 64 + 1) as usize {
        2 => with_length!(2, 7),
        3 => with_length!(3, 10),
        4 => with_length!(4, 13),
        n => with_length!(n, 64),
    }
}

/// Scales `a` by 4^k, so that twice its root just fills `n` limbs.
#[inline(always)]
fn scaled(
    cpu: Cpu,
    s: &mut [u64],
    r: &mut [u64],
    a: &[u64],
    root_bits: u64,
    n: usize,
    scratch: &mut [u64],
) {
    let k = (64 * n as u64 - 1 - root_bits) as u32;
    let (w, twice) = scratch.split_at_mut(2 * n + 1);
    let limb = |index: usize| limb(a, index.wrapping_sub(k as usize / 32));
    for (i, w) in w[..2 * n].iter_mut().enumerate() {
        *w = !funnel_left(limb(i), limb(i.wrapping_sub(1)), 2 * k);
    }
    normalized(cpu, twice, &mut w[..2 * n]);
    complement(&mut w[..n]);

    // With t the k bits that the root loses, the remainder gains t·(twice - t). The second term
    // is below 4^k, and so only makes the shift exact.
    let t = funnel_right(twice[1], twice[0], 1) & ((1 << k) - 1);
    w[n] = add_mul_row(cpu, &mut w[..n], twice, t, 0);
    shift_down(s, twice, k + 1);
    shift_down(r, &w[..=n], 2 * k);
}

/// `out = a >> bits`, for `bits < 128`.
#[inline(always)]
fn shift_down(out: &mut [u64], a: &[u64], bits: u32) {
    let limb = |index: usize| limb(a, index + bits as usize / 64);
    for (i, out) in out.iter_mut().enumerate() {
        *out = funnel_right(limb(i + 1), limb(i), bits);
    }
}

/// Writes twice the root of a number whose top limb has 61 or 62 bits. `w` is its complement, and
/// is left with that of the remainder in its low half.
#[inline(always)]
fn normalized(cpu: Cpu, twice: &mut [u64], w: &mut [u64]) {
    let n = twice.len();
    let (root, rest) = two_limbs(!join(w[2 * n - 1], w[2 * n - 2]));
    let rest = rest as u64;
    (twice[n - 1], w[2 * n - 2]) = (2 * root, !rest);
    let second = if rest < 2 * root { div_wide(rest, !w[2 * n - 3], 2 * root).0 } else { u64::MAX };
    append(cpu, &mut twice[n - 2..], &mut w[2 * n - 4..2 * n - 1], second);
    if n == 2 {
        return;
    }
    let preinverse = Preinverse3By2::new(twice[n - 1], twice[n - 2]);
    for j in (0..n - 2).rev() {
        let top = !join(w[n + j], w[n + j - 1]);
        let q =
            if top < preinverse.limbs { preinverse.divide(top, !w[n + j - 2]).0 } else { u64::MAX };
        append(cpu, &mut twice[j..], &mut w[2 * j..=n + j], q);
    }
}

/// Appends `q` to the root s: takes (2sB + q)·q from the complemented `rest`. The
/// limb q may be one too large, or two if s is a single limb.
#[inline(always)]
fn append(cpu: Cpu, twice: &mut [u64], rest: &mut [u64], q: u64) {
    let (rest, top) = rest.split_at_mut(twice.len());
    twice[0] = q;
    let debt = add_mul_row(cpu, rest, twice, q, 0) - !top[0];
    (twice[0], twice[1]) = (q << 1, twice[1] | q >> 63);
    if debt != 0 {
        step_back(twice, rest, debt);
    }
}

#[cold]
fn step_back(twice: &mut [u64], rest: &mut [u64], mut debt: u64) {
    for _ in 0..2 {
        if debt != 0 {
            // s² - (s - 1)² = 2(s - 1) + 1
            sub_assign(twice, &[2]);
            debt -= u64::from(sub_assign(rest, twice)) + u64::from(sub_limb(rest, 1));
        }
    }
    assert_eq!(debt, 0, "a limb needs at most two corrections");
}
