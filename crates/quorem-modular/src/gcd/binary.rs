//! Stein's binary gcd, for numbers that fit in registers. Neither number is zero.
//!
//! A difference has as many low zeros as its negative, so they are counted while its sign is found.

use core::hint::select_unpredictable as select;
use quorem_limb::{join, opaque, rarely, split};

#[inline(always)]
pub fn of_limbs(a: u64, b: u64) -> u64 {
    of_odd_limbs(a >> a.trailing_zeros(), b >> b.trailing_zeros()) << (a | b).trailing_zeros()
}

#[inline(always)]
pub fn of_pairs(a: u128, b: u128) -> u128 {
    let twos = (a | b).trailing_zeros();
    let mut a = a >> a.trailing_zeros();
    let mut b = b >> b.trailing_zeros();
    while split(a | b).0 != 0 {
        let zeros = opaque((a as u64).wrapping_sub(b as u64)).trailing_zeros();
        let (difference, is_negative) = a.overflowing_sub(b);
        if zeros == 64 {
            rarely();
            let distance = a.abs_diff(b);
            if distance == 0 {
                return b << twos;
            }
            (a, b) = (distance >> distance.trailing_zeros(), a.min(b));
            continue;
        }
        // The low limb is not zero, so negating it carries nothing into the high one.
        let (high, low) = split(difference);
        let high = select(is_negative, !high, high);
        let low = select(is_negative, low.wrapping_neg(), low);
        b = select(is_negative, a, b);
        // The compiler would make these shifts one double shift, which is slow on many processors.
        let carried = high << (opaque(u64::from(zeros).wrapping_neg()) % 64);
        a = join(high >> zeros, low >> zeros | carried);
    }
    u128::from(of_odd_limbs(a as u64, b as u64)) << twos
}

#[inline(always)]
fn of_odd_limbs(mut a: u64, mut b: u64) -> u64 {
    while a != b {
        let difference = opaque(a.wrapping_sub(b));
        let distance = select(a < b, b.wrapping_sub(a), difference);
        b = a.min(b);
        a = distance >> difference.trailing_zeros();
    }
    a
}
