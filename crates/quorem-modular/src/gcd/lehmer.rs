//! Lehmer's step: about a limb of Euclid's algorithm from the top two limbs of each number, as one
//! matrix, which is then applied to the whole numbers in one pass.
//!
//! "Lehmer's step" in `docs/algorithms.md` proves that the numbers stay above their floor.

use quorem_fft::Action;
use quorem_limb::fixed::shifted;
use quorem_limb::{div_wide, join, mul_wide, split};

/// A matrix M of determinant 1 with entries below 2^63, such that M times the reduced pair is the
/// pair from before.
#[derive(Clone, Copy)]
pub struct WordMatrix([[u64; 2]; 2]);

impl WordMatrix {
    /// A step that leaves `a` and `b` at B^`floor` or more, or positive if `floor` is zero. They
    /// are equally long, and the top limb of one is not zero. `None` if their tops allow none.
    #[inline(always)]
    pub fn for_step(a: &[u64], b: &[u64], floor: usize) -> Option<Self> {
        let top = a.len() - 1;
        let shift = (a[top] | b[top]).leading_zeros();
        let x = join(shifted(a, top, shift), shifted(a, top.wrapping_sub(1), shift));
        let y = join(shifted(b, top, shift), shifted(b, top.wrapping_sub(1), shift));
        // The floor in units of the last place of x, and room for the limbs that were cut off.
        let floor = match a.len() - floor {
            0 => return None,
            1 => 1 << (64 + shift),
            _ => 1 << shift,
        };
        let floor = floor + (1 << 65);
        let first = Self::of_tops(x, y, floor)?;
        let [[m00, m01], [m10, m11]] = first.0;
        let times = |factor: u64, number: u128| number.wrapping_mul(factor.into());
        let (x, y) =
            (times(m11, x).wrapping_sub(times(m01, y)), times(m00, y).wrapping_sub(times(m10, x)));
        Some(Self::of_tops(x, y, floor).map_or(first, |second| first.times(second)))
    }

    /// Euclid's algorithm on the top 64 bits of `x` and `y`, for as long as the whole numbers are
    /// certain to stay above `floor`. The entries stay below 2^32, so a column fits in one word.
    #[inline(always)]
    fn of_tops(x: u128, y: u128, floor: u128) -> Option<Self> {
        let shift = split(x | y).0.leading_zeros() % 64;
        let top = |number: u128| split(number << shift).0;
        let least = top(floor).checked_add((1 << 32) + 1).filter(|_| floor < x | y)?;
        let (mut x, mut y) = (top(x), top(y));
        if x.min(y) < least {
            return None;
        }
        // The larger number is divided first, which is the same as exchanging the two.
        let is_swapped = x < y;
        (x, y) = (x.max(y), x.min(y));
        let identity = [1, 1 << 32];
        let mut left = identity[usize::from(is_swapped)];
        let mut right = identity[usize::from(!is_swapped)];
        let (quotient, rest) = div_wide(0, x, y);
        if rest < least {
            return None;
        }
        (x, right) = (rest, right + quotient * left);
        loop {
            let (quotient, rest) = div_wide(0, y, x);
            if rest < least {
                break;
            }
            (y, left) = (rest, left + quotient * right);
            let (quotient, rest) = div_wide(0, x, y);
            if rest < least {
                break;
            }
            (x, right) = (rest, right + quotient * left);
        }
        let (left, right) = if is_swapped { (right, left) } else { (left, right) };
        Some(Self([[left & 0xffff_ffff, right & 0xffff_ffff], [left >> 32, right >> 32]]))
    }

    /// Euclid's algorithm to its end, on `x` and `y` below 2^63. One of them becomes zero.
    #[inline(always)]
    pub fn to_the_end(x: &mut u64, y: &mut u64) -> Self {
        let [[mut m00, mut m01], [mut m10, mut m11]] = [[1, 0], [0, 1]];
        while *y != 0 && *x != 0 {
            let quotient;
            (quotient, *x) = div_wide(0, *x, *y);
            (m01, m11) = (m01 + quotient * m00, m11 + quotient * m10);
            if *x != 0 {
                let quotient;
                (quotient, *y) = div_wide(0, *y, *x);
                (m00, m10) = (m00 + quotient * m01, m10 + quotient * m11);
            }
        }
        Self([[m00, m01], [m10, m11]])
    }

    #[inline(always)]
    fn times(self, Self(other): Self) -> Self {
        let entry = |i: usize, j: usize| self.0[i][0] * other[0][j] + self.0[i][1] * other[1][j];
        Self([[entry(0, 0), entry(0, 1)], [entry(1, 0), entry(1, 1)]])
    }

    /// Replaces the pair by M⁻¹ times it.
    #[inline(always)]
    pub fn reduce(self, x: &mut [u64], y: &mut [u64]) {
        // -b·y = b·!y + b - b·B^len, so the carries start as b and d and must end so.
        let [a, b, c, d] = Action::InverseOnColumn.factors(self.0);
        let carries = combine(x, y, [a, b, c, d], [b, d], u64::MAX);
        assert!(carries == [b, d], "a step leaves both numbers positive");
    }

    /// Replaces the row (`x`, `y`) by its product with M, and returns the limbs carried out.
    #[inline(always)]
    pub fn extend(self, x: &mut [u64], y: &mut [u64]) -> [u64; 2] {
        combine(x, y, Action::OnRow.factors(self.0), [0; 2], 0)
    }
}

/// x, y = a·x + b·(y ^ `flip`), c·y + d·(x ^ `flip`). With factors below 2^63 no sum overflows.
#[inline(always)]
fn combine(
    x: &mut [u64],
    y: &mut [u64],
    [a, b, c, d]: [u64; 4],
    [mut x_carry, mut y_carry]: [u64; 2],
    flip: u64,
) -> [u64; 2] {
    for (x, y) in x.iter_mut().zip(y) {
        let (old_x, old_y) = (*x, *y);
        (x_carry, *x) = split(mul_wide(a, old_x) + mul_wide(b, old_y ^ flip) + u128::from(x_carry));
        (y_carry, *y) = split(mul_wide(c, old_y) + mul_wide(d, old_x ^ flip) + u128::from(y_carry));
    }
    [x_carry, y_carry]
}
