//! The five ways to round a quotient.

use crate::Sign;
use crate::integer::View;
use core::cmp::Ordering;
use quorem_limb::{add_assign, add_limb, funnel_left, is_zero, negate};

/// Which integer stands for a quotient that is not exact. The remainder is always a - q·b.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Round {
    /// Toward zero, as `/` does. The remainder has the sign of the dividend.
    #[default]
    Trunc,
    /// Down. The remainder has the sign of the divisor.
    Floor,
    /// Up. The remainder has the opposite sign to the divisor.
    Ceil,
    /// So that the remainder is not negative.
    Euclid,
    /// To the nearest, and to the even one of two.
    Nearest,
}

impl Round {
    /// The limbs that rounding may add to a quotient.
    #[inline]
    pub(crate) fn extra_limbs(self) -> usize {
        usize::from(self != Self::Trunc)
    }

    /// Takes `q` and `r` from the truncated division of the magnitudes to the rounded one, and
    /// returns their signs. `r` is as long as `b`.
    #[inline]
    pub(crate) fn apply(self, q: &mut [u64], r: &mut [u64], a: Sign, b: View) -> (Sign, Sign) {
        let sign = a.times(b.sign);
        let away_from_zero = match self {
            Self::Trunc => false,
            Self::Floor => sign == Sign::Negative,
            Self::Ceil => sign == Sign::Positive,
            Self::Euclid => a == Sign::Negative,
            Self::Nearest => compare_twice(r, b.limbs).then((q[0] % 2).cmp(&0)).is_gt(),
        };
        if !away_from_zero || is_zero(r) {
            return (sign, a);
        }
        add_limb(q, 1);
        negate(r);
        add_assign(r, b.limbs);
        (sign, a.times(Sign::Negative))
    }
}

/// Compares 2·`r` with `b`, which is as long.
fn compare_twice(r: &[u64], b: &[u64]) -> Ordering {
    let limb = |index: usize| r.get(index).copied().unwrap_or(0);
    let twice = (0..=r.len()).rev().map(|i| funnel_left(limb(i), limb(i.wrapping_sub(1)), 1));
    twice.cmp([0].into_iter().chain(b.iter().rev().copied()))
}
