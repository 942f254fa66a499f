//! Complex roots of unity in fixed point, so that none of quorem's own tables depends on the platform's sine.

use crate::transform::packing::power_of_two;
use crate::unity::Roots;

/// The bits after the point. A product is off by under 2^-119, so after the 2^36 or fewer that
/// any table entry stands for, it is still within 2^-80.
const FRACTION: u32 = 124;
const ONE: i128 = 1 << FRACTION;
/// 2π
const TURN: i128 = 0x6487_ed51_10b4_611a_6263_3145_c06e_0e69;

/// The product of two numbers below 2 in magnitude.
#[inline]
fn mul(a: i128, b: i128) -> i128 {
    let high = |x: i128| i128::from((x >> 64) as i64);
    let low = |x: i128| i128::from(x as u64);
    let middle = high(a) * low(b) + low(a) * high(b);
    ((high(a) * high(b)) << (128 - FRACTION)) + (middle >> (FRACTION - 64))
}

/// The complex roots of unity.
#[derive(Clone, Copy)]
pub struct UnitCircle;

impl Roots for UnitCircle {
    type Root = [i128; 2];
    const PARTS: usize = 2;

    #[inline(always)]
    fn index(self) -> usize {
        0
    }

    fn one(self) -> Self::Root {
        [ONE, 0]
    }

    /// Sums the series of exp(iθ), for an order of 8 or more.
    fn primitive(self, order: u64) -> Self::Root {
        let angle = TURN / i128::from(order);
        let mut sum = [0; 2];
        let mut term = ONE;
        let mut n = 0;
        while term != 0 {
            sum[n % 2] += if n % 4 < 2 { term } else { -term };
            n += 1;
            term = mul(term, angle) / n as i128;
        }
        sum
    }

    #[inline]
    fn mul(self, [a, b]: Self::Root, [c, d]: Self::Root) -> Self::Root {
        [mul(a, c) - mul(b, d), mul(a, d) + mul(b, c)]
    }

    /// Each part is within 2^-54 + 2^-62 of the truth.
    #[inline]
    fn parts(self, root: Self::Root) -> [f64; 2] {
        root.map(|x| (((x >> (FRACTION - 63)) + 1) >> 1) as i64 as f64 * power_of_two(-62))
    }

    fn inverse_scale(self, _: u64) -> Self::Root {
        self.one()
    }
}
