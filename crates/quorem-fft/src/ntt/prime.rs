//! The four primes, and exact arithmetic modulo them for tables and constants.

use crate::transform::ring::Constant;
use crate::unity::Roots;

/// Each prime is one more than a multiple of this, so it has the roots of every order that divides it.
pub const ORDERS: u64 = 45 << 32;

/// The largest primes below 2^49 of that form whose reciprocal, as a double, is within 0.3·2^-53.
pub static PRIMES: [Prime; 4] = [
    Prime::new(0, 2836, 7),
    Prime::new(1, 2805, 13),
    Prime::new(2, 2768, 11),
    Prime::new(3, 2735, 7),
];

/// A prime, with the constants of its butterflies.
pub struct Prime {
    index: usize,
    pub p: u64,
    generator: u64,
    constants: [f64; 9],
}

impl Prime {
    const fn new(index: usize, multiple: u64, generator: u64) -> Self {
        let p = multiple * ORDERS + 1;
        let mut prime = Self { index, p, generator, constants: [0.0; 9] };
        let half = p.div_ceil(2);
        let eighth = prime.root(8);
        let third = prime.root(3);
        let fifth = prime.root(5);
        let quarter = prime.product(half, half);
        let two_fifths = prime.power(fifth, 2);
        let cosine1 = fifth + prime.inverse(fifth);
        let cosine2 = two_fifths + prime.inverse(two_fifths);
        let constants = [
            (Constant::Quarter, prime.power(eighth, 2)),
            (Constant::Eighth, eighth),
            (Constant::ThreeEighths, prime.power(eighth, 3)),
            (Constant::MinusHalf, p - half),
            (Constant::SineThird, prime.product(third + p - prime.inverse(third), half)),
            (Constant::MinusQuarter, p - quarter),
            (Constant::CosineGap, prime.product(cosine1 + 2 * p - cosine2, quarter)),
            (Constant::SineFifth, prime.product(fifth + p - prime.inverse(fifth), half)),
            (
                Constant::SineTwoFifths,
                prime.product(two_fifths + p - prime.inverse(two_fifths), half),
            ),
        ];
        let mut i = 0;
        while i < constants.len() {
            prime.constants[constants[i].0 as usize] = prime.balanced(constants[i].1);
            i += 1;
        }
        prime
    }

    #[inline]
    const fn product(&self, a: u64, b: u64) -> u64 {
        (a as u128 * b as u128 % self.p as u128) as u64
    }

    const fn power(&self, base: u64, exponent: u64) -> u64 {
        if exponent == 0 {
            return 1;
        }
        let even = self.power(self.product(base, base), exponent / 2);
        if exponent % 2 == 1 { self.product(even, base) } else { even }
    }

    const fn inverse(&self, a: u64) -> u64 {
        self.power(a, self.p - 2)
    }

    const fn root(&self, order: u64) -> u64 {
        assert!((self.p - 1).is_multiple_of(order));
        self.power(self.generator, (self.p - 1) / order)
    }

    /// The residue of least magnitude.
    const fn balanced(&self, a: u64) -> f64 {
        (if a > self.p / 2 { a as i64 - self.p as i64 } else { a as i64 }) as f64
    }

    #[inline(always)]
    pub fn constant(&self, constant: Constant) -> f64 {
        self.constants[constant as usize]
    }

    /// The other primes.
    pub const fn others(&self) -> [u64; 3] {
        let at = self.index;
        [PRIMES[(at + 1) % 4].p, PRIMES[(at + 2) % 4].p, PRIMES[(at + 3) % 4].p]
    }
}

impl Roots for &'static Prime {
    type Root = u64;
    const PARTS: usize = 1;

    #[inline(always)]
    fn index(self) -> usize {
        1 + self.index
    }

    fn one(self) -> u64 {
        1
    }

    fn primitive(self, order: u64) -> u64 {
        self.root(order)
    }

    #[inline]
    fn mul(self, a: u64, b: u64) -> u64 {
        self.product(a, b)
    }

    fn parts(self, root: u64) -> [f64; 2] {
        [self.balanced(root), 0.0]
    }

    /// 1/N, and the weight that the Chinese remainder theorem gives this prime.
    fn inverse_scale(self, points: u64) -> u64 {
        self.inverse(self.others().into_iter().fold(points, |all, p| self.product(all, p)))
    }
}
