//! The square root as a long division by twice the root so far: a limb at a time, and then in blocks.

use core::hint::select_unpredictable;
use quorem_div::Preinverse3By2;
use quorem_limb::{
    Cpu, add_assign, add_limb, div_wide, fixed, funnel_left, funnel_right, join, mul_wide, opaque,
    rarely, schoolbook_square, split, stack_limbs, sub_assign,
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

/// The longest root.
pub const MAX_LIMBS: usize = 64;
/// Up to this many limbs are found one at a time, by straight-line code.
const SINGLE_LIMBS: usize = 6;

/// As [`super::sqrt_rem`], for a root of 2 to [`MAX_LIMBS`] limbs.
pub fn sqrt_rem(cpu: Cpu, s: &mut [u64], r: &mut [u64], a: &[u64]) {
    let root_bits = (64 * a.len() as u32 - a[a.len() - 1].leading_zeros()).div_ceil(2);
    macro_rules! with_length {
        ($n:expr, $most:expr) => {
            cpu.run(
                #[inline(always)]
                move |cpu| {
                    stack_limbs!(w[2 * $most + 2]);
                    stack_limbs!(twice[$most + 1]);
                    scaled(cpu, s, r, a, root_bits, &mut w[..2 * $n + 2], &mut twice[..$n + 1]);
                },
            )
        };
    }
    match root_bits as usize / 64 + 1 {
        2 => with_length!(2, 2),
        3 => with_length!(3, 3),
        4 => with_length!(4, 4),
        n => with_length!(n, MAX_LIMBS + 1),
    }
}

/// Scales `a` by 4^k, so that twice its root just fills n limbs. `w` has 2n + 2, and `twice` n + 1.
#[inline(always)]
fn scaled(
    cpu: Cpu,
    s: &mut [u64],
    r: &mut [u64],
    a: &[u64],
    root_bits: u32,
    w: &mut [u64],
    twice: &mut [u64],
) {
    let n = twice.len() - 1;
    let k = 64 * n as u32 - 1 - root_bits;
    w[0] = 0;
    w[2 * n - 1] = 0;
    let out = &mut w[k as usize / 32..][..=a.len()];
    out[a.len()] = shift_in(&mut out[..a.len()], a, 2 * k % 64);
    normalized(cpu, &mut twice[..n], &mut w[..2 * n]);

    // With t the k bits that the root loses, the remainder gains t·(twice - t). The second term
    // is below 4^k, and so only makes the shift exact.
    let t = funnel_right(twice[1], twice[0], 1) & ((1 << k) - 1);
    let mut carry = 0;
    for (w, &limb) in w.iter_mut().zip(&twice[..n]) {
        (carry, *w) = split(mul_wide(limb, t) + u128::from(*w) + u128::from(carry));
    }
    w[n..n + 3].copy_from_slice(&[carry, 0, 0]);
    twice[n] = 0;
    shift_out(s, &twice[(k as usize + 1) / 64..], (k + 1) % 64);
    shift_out(r, &w[k as usize / 32..], 2 * k % 64);
}

/// As `shift_left`, a limb at a time. A vector would wait for the single limbs stored around it.
#[inline(always)]
fn shift_in(out: &mut [u64], a: &[u64], bits: u32) -> u64 {
    let mut below = 0;
    for (out, &limb) in out.iter_mut().zip(a) {
        *out = funnel_left(limb, below, bits);
        below = opaque(limb);
    }
    funnel_left(0, below, bits)
}

/// The low limbs of `a >> bits`, likewise. `a` is longer than `out`.
#[inline(always)]
fn shift_out(out: &mut [u64], a: &[u64], bits: u32) {
    let mut limb = a[0];
    let above = &a[1..=out.len()];
    for (out, &above) in out.iter_mut().zip(above) {
        *out = funnel_right(above, limb, bits);
        limb = opaque(above);
    }
}

/// Writes twice the root of `w`, whose top limb has 61 or 62 bits, and leaves the remainder in the
/// low half of `w`.
#[inline(always)]
fn normalized(cpu: Cpu, twice: &mut [u64], w: &mut [u64]) {
    let n = twice.len();
    let (root, rest) = two_limbs(join(w[2 * n - 1], w[2 * n - 2]));
    let rest = rest as u64;
    twice[n - 1] = 2 * root;
    w[2 * n - 2] = rest;
    let second = if rest < 2 * root { div_wide(rest, w[2 * n - 3], 2 * root).0 } else { u64::MAX };
    append_limb::<2>(twice, w, second);

    // Each block has fewer limbs than those before it together.
    let length_before = |blocks: u32| ((n - 2) >> blocks) + 2;
    let mut blocks = 0;
    while length_before(blocks) > SINGLE_LIMBS {
        blocks += 1;
    }
    let single = length_before(blocks);
    let preinverse = Preinverse3By2::new(twice[n - 1], twice[n - 2]);
    macro_rules! single_limbs {
        ($($len:literal)*) => {$(
            if $len <= single {
                let j = 2 * n - $len;
                let top = join(w[j], w[j - 1]);
                let is_largest = top >= preinverse.limbs;
                let q = if is_largest { u64::MAX } else { preinverse.divide(top, w[j - 2]).0 };
                append_limb::<$len>(twice, w, q);
            }
        )*};
    }
    single_limbs!(3 4 5 6);
    if blocks == 0 {
        return;
    }
    // The third limb has left its top bit in the second, and no later one reaches that.
    let preinverse = Preinverse3By2::new(twice[n - 1], twice[n - 2]);
    for block in (0..blocks).rev() {
        let known = length_before(block + 1);
        let len = length_before(block);
        append_block(cpu, &mut twice[n - len..], &mut w[2 * (n - len)..], known, preinverse);
    }
}

/// Appends `q` to the root s, which then has `LEN` limbs: takes (2sB + q)·q from the remainder. The
/// limb q may be one too large, or two if s is a single limb.
#[inline(always)]
fn append_limb<const LEN: usize>(twice: &mut [u64], w: &mut [u64], q: u64) {
    let start = twice.len() - LEN;
    let twice = &mut twice[start..].as_chunks_mut::<LEN>().0[0];
    let (rest, top) = w[2 * start..].split_at_mut(LEN);
    twice[0] = q;
    let (low, high) = fixed::times(twice, q);
    let debt = high + u64::from(fixed::sub(rest, &low)) - top[0];
    twice[0] = q << 1;
    twice[1] |= q >> 63;
    if debt != 0 {
        step_back(twice, rest, debt);
    }
}

/// Extends the root from its top `known` limbs to all of `twice`, by fewer limbs than are known.
/// This is Zimmermann's step, in place.
#[inline(always)]
fn append_block(
    cpu: Cpu,
    twice: &mut [u64],
    w: &mut [u64],
    known: usize,
    preinverse: Preinverse3By2,
) {
    let len = twice.len();
    let l = len - known;
    let (q, divisor) = twice.split_at_mut(l);
    stack_limbs!(spare[MAX_LIMBS]);
    // The remainder is at most the divisor. If they are equal, the true limbs are all ones.
    let is_largest = w[len + l - 1] == divisor[known - 1] && w[2 * l..len + l] == *divisor;
    if is_largest {
        rarely();
        q.fill(u64::MAX);
        w[2 * l..len + l].fill(0);
        add_assign(&mut w[l..len], divisor);
    } else {
        spare.iter_mut().zip(&*divisor).for_each(|(spare, &limb)| *spare = opaque(!limb));
        quorem_div::schoolbook(cpu, q, &mut w[l..len + l], &spare[..known], preinverse);
    }
    schoolbook_square(cpu, &mut spare[..2 * l], q);
    let is_negative = sub_assign(&mut w[..len], &spare[..2 * l]) && !is_largest;
    let mut below = 0;
    for limb in q {
        (*limb, below) = (funnel_left(*limb, below, 1), opaque(*limb));
    }
    divisor[0] |= below >> 63;
    if is_negative {
        step_back(twice, &mut w[..len], 1);
    }
}

#[cold]
fn step_back(twice: &mut [u64], rest: &mut [u64], mut debt: u64) {
    for _ in 0..2 {
        if debt != 0 {
            // s² - (s - 1)² = 2(s - 1) + 1
            sub_assign(twice, &[2]);
            debt -= u64::from(add_assign(rest, twice)) + u64::from(add_limb(rest, 1));
        }
    }
    assert_eq!(debt, 0, "a limb needs at most two corrections");
}
