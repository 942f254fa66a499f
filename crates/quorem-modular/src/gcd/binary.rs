//! Stein's binary gcd, for numbers that fit in registers.

use quorem_limb::split;

/// The gcd of two numbers that are not zero.
#[inline(always)]
pub fn gcd(a: u128, b: u128) -> u128 {
    let twos = (a | b).trailing_zeros();
    let mut a = a >> a.trailing_zeros();
    let mut b = b >> b.trailing_zeros();
    while split(a | b).0 != 0 {
        // The difference has as many low zeros as its negative, so they are counted beside it.
        let (difference, is_negative) = a.overflowing_sub(b);
        let zeros = (difference as u64).trailing_zeros();
        let mask = u128::from(is_negative).wrapping_neg();
        b = b.wrapping_add(difference & mask);
        let distance = (difference ^ mask).wrapping_sub(mask);
        if zeros == 64 {
            quorem_limb::rarely();
            if distance == 0 {
                return b << twos;
            }
            a = distance >> distance.trailing_zeros();
        } else {
            a = distance >> (zeros % 64);
        }
    }
    u128::from(of_odd_limbs(a as u64, b as u64)) << twos
}

#[inline(always)]
fn of_odd_limbs(mut a: u64, mut b: u64) -> u64 {
    while a != b {
        let zeros = a.wrapping_sub(b).trailing_zeros();
        (a, b) = (a.abs_diff(b) >> zeros, a.min(b));
    }
    a
}
