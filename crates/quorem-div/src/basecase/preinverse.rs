//! One limb of a quotient: two limbs by one, or three by two.
//!
//! The method is Möller and Granlund's (2011): two products with a reciprocal in place of a
//! division.

use core::hint::select_unpredictable;
use quorem_limb::{div_wide, join, mul_wide, opaque, rarely, split};

/// A divisor of one limb whose highest bit is set.
#[derive(Clone, Copy)]
pub struct Preinverse2By1 {
    limb: u64,
    /// floor((B² - 1) / `limb`) - B
    reciprocal: u64,
}

impl Preinverse2By1 {
    /// For a divisor that is known at compile time.
    pub const fn constant(limb: u64) -> Self {
        Self { limb, reciprocal: (u128::MAX / limb as u128) as u64 }
    }

    #[inline(always)]
    pub(crate) fn new(limb: u64) -> Self {
        Self { limb, reciprocal: div_wide(!limb, u64::MAX, limb).0 }
    }

    /// The quotient and remainder of `high`·B + `low`, where `high` is less than the divisor.
    #[inline(always)]
    pub fn divide(self, high: u64, low: u64) -> (u64, u64) {
        let (q, fraction) =
            split(mul_wide(self.reciprocal, high).wrapping_add(join(high + 1, low)));
        let r = low.wrapping_sub(q.wrapping_mul(self.limb));
        let negative = r > fraction;
        let q = q.wrapping_sub(negative.into());
        let r = select_unpredictable(negative, r.wrapping_add(self.limb), r);
        if r >= self.limb {
            rarely();
            return (q + 1, opaque(r - self.limb));
        }
        (q, r)
    }
}

/// The top two limbs of a divisor whose highest bit is set.
#[derive(Clone, Copy)]
pub struct Preinverse3By2 {
    /// The two limbs.
    pub limbs: u128,
    /// floor((B³ - 1) / `limbs`) - B
    reciprocal: u64,
}

impl Preinverse3By2 {
    /// Starts from the reciprocal of the high limb, which is at most 4 too large.
    #[inline(always)]
    pub fn new(high: u64, low: u64) -> Self {
        let limbs = join(high, low);
        let (mut v, slack) = div_wide(!high, u64::MAX, high);
        // B³ - 1 - (B + v)·limbs = (slack, B - 1) - B·low - v·low. Take off one product at a
        // time, and give back one or two divisors if that leaves the rest negative.
        let (rest, negative) = slack.overflowing_sub(low);
        let twice = negative & (rest.wrapping_neg() > high);
        let given_back = u64::from(negative) + u64::from(twice);
        v -= given_back;
        let rest = join(rest.wrapping_add(given_back.wrapping_mul(high)), u64::MAX);
        let (rest, negative) = rest.overflowing_sub(mul_wide(v, low));
        let twice = negative & (rest.wrapping_neg() > limbs);
        Self { limbs, reciprocal: v - u64::from(negative) - u64::from(twice) }
    }

    /// The reciprocal with a second limb: B² plus this is short of B⁴/`limbs` by at most 5.
    #[inline(always)]
    pub fn extended(self) -> u128 {
        let v = self.reciprocal;
        // B³ - 1 - (B + v)·limbs is below the limbs, and so is its own residue modulo B².
        let (rest, _) = split(!self.limbs.wrapping_mul(join(1, v)));
        join(v, rest + split(mul_wide(rest, v)).0)
    }

    /// The quotient and remainder of `top`·B + `next`, where `top` is less than the two limbs.
    #[inline(always)]
    pub fn divide(self, top: u128, next: u64) -> (u64, u128) {
        debug_assert!(top < self.limbs);
        let (u2, u1) = split(top);
        let (d1, d0) = split(self.limbs);
        let (q, fraction) = split(mul_wide(self.reciprocal, u2).wrapping_add(top));
        // The remainder that q + 1 would leave, modulo B².
        let (high, low) = split(join(u1, next).wrapping_sub(self.limbs));
        let rest = join(opaque(opaque(high).wrapping_sub(q.wrapping_mul(d1))), opaque(low));
        let (high, low) = split(rest.wrapping_sub(mul_wide(q, d0)));
        let negative = high >= fraction;
        let restored = split(join(high, low).wrapping_add(self.limbs));
        let q = q.wrapping_add(u64::from(!negative));
        let rest = join(
            select_unpredictable(negative, opaque(restored.0), high),
            select_unpredictable(negative, opaque(restored.1), low),
        );
        if split(rest).0 >= d1 {
            rarely();
            if rest >= self.limbs {
                return (q + 1, rest - self.limbs);
            }
        }
        (q, rest)
    }
}

/// A way to divide three limbs by the top two of a divisor whose highest bit is set.
pub trait TopLimbs: Copy {
    fn new(high: u64, low: u64) -> Self;
    fn limbs(self) -> u128;
    /// As [`Preinverse3By2::divide`].
    fn divide(self, top: u128, next: u64) -> (u64, u128);
}

impl TopLimbs for Preinverse3By2 {
    #[inline(always)]
    fn new(high: u64, low: u64) -> Self {
        Self::new(high, low)
    }

    #[inline(always)]
    fn limbs(self) -> u128 {
        self.limbs
    }

    #[inline(always)]
    fn divide(self, top: u128, next: u64) -> (u64, u128) {
        self.divide(top, next)
    }
}

/// Knuth's step, with the processor's instruction. It has nothing to prepare.
#[derive(Clone, Copy)]
pub struct Instruction3By2(u128);

impl TopLimbs for Instruction3By2 {
    #[inline(always)]
    fn new(high: u64, low: u64) -> Self {
        Self(join(high, low))
    }

    #[inline(always)]
    fn limbs(self) -> u128 {
        self.0
    }

    /// The high limb alone gives a quotient that is at most two too large.
    #[inline(always)]
    fn divide(self, top: u128, next: u64) -> (u64, u128) {
        let (u2, u1) = split(top);
        let (d1, d0) = split(self.0);
        if u2 >= d1 {
            rarely();
            // B is too large, and leaves a deficit below B², so that one or two divisors cover it.
            let (rest, is_covered) = join(u1.wrapping_sub(d0), next).overflowing_add(self.0);
            return if is_covered { (u64::MAX, rest) } else { (!1, rest.wrapping_add(self.0)) };
        }
        let (q, high) = div_wide(u2, u1, d1);
        let (rest, negative) = join(high, next).overflowing_sub(mul_wide(q, d0));
        let mask = opaque(u64::from(negative).wrapping_neg());
        let rest = rest.wrapping_add(join(d1 & mask, d0 & mask));
        let q = q.wrapping_add(mask);
        // A deficit was below B², so one that remains is below B² - d, and shows as more than d.
        if rest >= self.0 {
            rarely();
            return (q - 1, rest.wrapping_add(self.0));
        }
        (q, rest)
    }
}

/// 1/d mod B. The seed is right to 5 bits, and each step squares the residual h.
#[inline(always)]
pub fn invert_limb(d: u64) -> u64 {
    let mut x = d.wrapping_mul(3) ^ 2;
    let mut h = 1u64.wrapping_sub(d.wrapping_mul(x));
    for _ in 0..4 {
        (x, h) = (x.wrapping_mul(h.wrapping_add(1)), h.wrapping_mul(h));
    }
    x
}

#[cfg(test)]
mod tests {
    use super::*;
    use quorem_testkit::{Rng, big, power};

    #[test]
    fn reciprocals_and_quotients_are_exact() {
        let mut rng = Rng::new(11);
        for _ in 0..100_000 {
            let high = rng.limb() | 1 << 63;
            let low = rng.limb();
            let preinverse = Preinverse3By2::new(high, low);
            let d = big(&[low, high]);
            assert_eq!(big(&[preinverse.reciprocal, 1]), (power(3) - 1u8) / &d);
            let extended = (power(2) + preinverse.extended()) * &d;
            assert!(extended < power(4) && extended + &d * 5u8 >= power(4));
            let top = join(rng.limb(), rng.limb()) % preinverse.limbs;
            let next = rng.limb();
            let top = if rng.below(2) == 0 { top } else { preinverse.limbs - 1 - top };
            let (q, rest) = preinverse.divide(top, next);
            assert!(rest < preinverse.limbs);
            assert_eq!(Instruction3By2::new(high, low).divide(top, next), (q, rest));
            assert_eq!(d * q + rest, power(1) * top + next);
            let top = if rng.below(2) == 0 { low % high } else { high - 1 - low % high };
            assert_eq!(Preinverse2By1::new(high).divide(top, next), div_wide(top, next, high));
        }
    }
}
