//! The proof that a modular transform gives exact products.
//!
//! The planner asks [`is_exact`] whether the primes determine every term. The tests follow
//! the range of the residues through the real butterflies of every length, and check at each step
//! that the doubles still hold them exactly.

use super::prime::PRIMES;
use crate::transform::packing::power_of_two;
use core::ops::RangeInclusive;

/// The coefficient sizes for which the recombination is proved.
pub const BITS: RangeInclusive<u32> = 38..=46;

/// The largest term, as a share of the product of the primes. Short of a half, so that the
/// multiple of that product to take off can be found in doubles.
const SHARE: f64 = 0.49;

/// Whether every product of operands of `lens` limbs, in coefficients of `bits` bits, is determined.
#[inline]
pub fn is_exact(bits: u32, lens: [usize; 2]) -> bool {
    let count = 32.0 * lens[0].min(lens[1]) as f64 / f64::from(bits) + 1.0;
    let term = power_of_two(2 * bits as i32 - 1) + power_of_two(bits as i32 - 1);
    let modulus: f64 = PRIMES.iter().map(|prime| prime.p as f64).product();
    count * term * term <= SHARE * modulus
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ntt::crt::COFACTORS;
    use crate::rows::Rows;
    use crate::transform::butterfly::{
        cross_lane, cross_lane_inverse, forward_leaf, multiply, sum_of_products, transform_back,
        twiddled,
    };
    use crate::transform::ring::{Arithmetic, Constant};
    use crate::unity::Roots;

    /// Arithmetic on the greatest magnitudes that residues can have. It panics where the same
    /// step on real residues might be inexact.
    #[derive(Clone, Copy)]
    struct Ranges {
        p: f64,
        /// The relative error of 1/p as a double.
        reciprocal_error: f64,
    }

    impl Ranges {
        fn of(p: u64) -> Self {
            let p = p as f64;
            // The fused product is exact, as it is the remainder of a division.
            let reciprocal_error = p.mul_add(1.0 / p, -1.0).abs();
            Self { p, reciprocal_error }
        }

        fn integer(magnitude: f64) -> f64 {
            assert!(magnitude < power_of_two(53), "a double cannot hold {magnitude}");
            magnitude * (1.0 + 1e-12)
        }

        /// A table entry.
        fn table(self) -> f64 {
            self.p / 2.0
        }

        /// The range of the rows after a pass, given that before it.
        fn pass<const R: usize, const UP: bool>(self, range: f64) -> f64 {
            let mut x = [range; R];
            twiddled::<_, R, UP>(self, &mut x, |_| self.mul(self.table(), self.table()));
            x.into_iter().fold(0.0, f64::max)
        }

        fn pass_over<const UP: bool>(self, rows: Rows, range: f64) -> f64 {
            match rows.radix() {
                2 => self.pass::<2, UP>(range),
                3 => self.pass::<3, UP>(range),
                4 => self.pass::<4, UP>(range),
                5 => self.pass::<5, UP>(range),
                _ => self.pass::<8, UP>(range),
            }
        }

        /// Down the passes, through a product or a square, and back up.
        fn convolve(self, rows: Rows, range: f64) -> f64 {
            let Some(inner) = rows.inner() else {
                let [mut kept, mut product, mut square] = [[range; 8]; 3];
                forward_leaf(self, &mut kept);
                multiply(self, &mut product, Some(&kept));
                multiply(self, &mut square, None);
                let largest = kept.into_iter().fold(0.0, f64::max);
                let mut sum = [sum_of_products::<_, false>(self, [largest; 2], [largest; 2]); 8];
                transform_back(self, &mut sum);
                return product.into_iter().chain(square).chain(sum).fold(0.0, f64::max);
            };
            self.pass_over::<true>(rows, self.convolve(inner, self.pass_over::<false>(rows, range)))
        }

        /// The twist, in one step or in two.
        fn twist(self, range: f64) -> f64 {
            let once = self.mul(range, self.table());
            once.max(self.mul(once, self.reduce(self.mul(self.table(), self.table()))))
        }

        /// The range of the residues that reach the recombination.
        fn product(self, rows: Rows, layers: u32, bits: u32) -> f64 {
            let coefficient = power_of_two(bits as i32 - 1);
            let term = self.add(coefficient, self.reduce(2.0 * coefficient * coefficient));
            let (a, b) = cross_lane(self, (term, term), layers, |_| self.table());
            let range = self.twist(self.convolve(rows, self.twist(a.max(b))));
            let (a, b) = cross_lane_inverse(self, (range, range), layers, |_| self.table());
            a.max(b)
        }
    }

    impl Arithmetic for Ranges {
        type Row = f64;

        fn add(self, a: f64, b: f64) -> f64 {
            Self::integer(a + b)
        }

        fn sub(self, a: f64, b: f64) -> f64 {
            self.add(a, b)
        }

        fn mul(self, a: f64, b: f64) -> f64 {
            let rounding = a * b * power_of_two(-53);
            self.add(self.reduce(a * b + rounding), rounding)
        }

        fn times(self, a: f64, _: Constant) -> f64 {
            self.mul(a, self.table())
        }

        fn reduce(self, a: f64) -> f64 {
            assert!(a / self.p < 0.999 * power_of_two(51), "the quotient is too large to round");
            Self::integer(self.p / 2.0 + a * self.reciprocal_error)
        }

        fn exchange(self, a: f64, b: f64, _: u32) -> (f64, f64) {
            (a.max(b), a.max(b))
        }
    }

    #[test]
    fn every_step_of_every_plan_is_exact() {
        for (bits, cofactors) in BITS.zip(&COFACTORS) {
            for (rows, layers) in Rows::ALL.into_iter().flat_map(|rows| [(rows, 2), (rows, 3)]) {
                let mut y =
                    PRIMES.each_ref().map(|prime| Ranges::of(prime.p).product(rows, layers, bits));
                // With k·p₀ taken off y₀, the sum of the yᵢ/pᵢ is at most a half.
                let others: f64 = (1..4).map(|i| y[i] / PRIMES[i].p as f64).sum();
                y[0] = Ranges::integer((0.5 + others) * PRIMES[0].p as f64);
                let base = power_of_two(bits as i32);
                for words in cofactors {
                    let high: f64 =
                        y.iter().zip(words).map(|(y, word)| y * word.abs() / base + 1.0).sum();
                    assert!(high < power_of_two(51) && 4.0 * base < power_of_two(51));
                }
            }
        }
    }

    #[test]
    #[should_panic(expected = "too large to round")]
    fn a_prime_one_bit_longer_is_rejected() {
        Ranges::of(2 * PRIMES[0].p + 1).product(Rows::ALL[30], 3, 44);
    }

    #[test]
    fn the_moduli_are_prime_and_their_generators_generate() {
        for prime in &PRIMES {
            let p = prime.p;
            assert!((3..=p.isqrt()).step_by(2).all(|d| p % d != 0));
            let root = prime.primitive(45 << 32);
            assert_eq!(prime.pow(root, 45 << 32), 1);
            assert!([2, 3, 5].into_iter().all(|q| prime.pow(root, (45 << 32) / q) != 1));
        }
    }
}
