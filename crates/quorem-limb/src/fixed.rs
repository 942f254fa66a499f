//! Numbers whose length is a constant, so that they live in registers. A call would force them
//! out, so everything here is inlined.

use crate::{funnel_left, mul_wide, split};

/// The number whose limb i is `limb(i)`.
#[inline(always)]
pub fn array<const N: usize>(limb: impl Fn(usize) -> u64) -> [u64; N] {
    let mut limbs = [0; N];
    for (i, slot) in limbs.iter_mut().enumerate() {
        *slot = limb(i);
    }
    limbs
}

/// Limb `index` of `a`, which has zeros on both sides.
#[inline(always)]
pub fn limb(a: &[u64], index: usize) -> u64 {
    a.get(index).copied().unwrap_or(0)
}

/// `a += b + carry`, over the length of `a`.
#[inline(always)]
pub fn add(a: &mut [u64], b: &[u64], mut carry: bool) -> bool {
    for (a, &b) in a.iter_mut().zip(b) {
        let (sum, first) = a.overflowing_add(b);
        let (sum, second) = sum.overflowing_add(carry.into());
        (*a, carry) = (sum, first | second);
    }
    carry
}

/// `a -= b`, over the length of `a`.
#[inline(always)]
pub fn sub(a: &mut [u64], b: &[u64]) -> bool {
    let mut borrow = false;
    for (a, &b) in a.iter_mut().zip(b) {
        let (difference, first) = a.overflowing_sub(b);
        let (difference, second) = difference.overflowing_sub(borrow.into());
        (*a, borrow) = (difference, first | second);
    }
    borrow
}

/// `a·x`, as N limbs and the one above.
#[inline(always)]
pub fn times<const N: usize>(a: &[u64; N], x: u64) -> ([u64; N], u64) {
    let mut low: [u64; N] = array(
        #[inline(always)]
        |i| split(mul_wide(a[i], x)).1,
    );
    let high: [u64; N] = array(
        #[inline(always)]
        |i| split(mul_wide(a[i], x)).0,
    );
    let carry = add(&mut low[1..], &high, false);
    (low, high[N - 1] + u64::from(carry))
}

/// Limb `index` of `a << shift`.
#[inline(always)]
pub fn shifted(a: &[u64], index: usize, shift: u32) -> u64 {
    funnel_left(limb(a, index), limb(a, index.wrapping_sub(1)), shift)
}

/// Sets limb `index` of `out`, if it has one.
#[inline(always)]
pub fn store(out: &mut [u64], index: usize, limb: u64) {
    if let Some(slot) = out.get_mut(index) {
        *slot = limb;
    }
}

/// Sets as many limbs as `out` has room for, with no call to `memcpy`.
#[inline(always)]
pub fn store_all<const N: usize>(out: &mut [u64], limbs: [u64; N]) {
    for (index, &limb) in limbs.iter().enumerate() {
        store(out, index, limb);
    }
}
