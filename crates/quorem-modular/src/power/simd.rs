//! Montgomery's powers in vectors of words, after Gueron and Krasnov (2016).
//!
//! Residues stay in words for the whole power. With R for the power of β that their vectors cover,
//! R > 4m. So if x and y are below 2m, so is (x·y + q·m)/R for any q < R, and no product needs a
//! subtraction.

use super::window::{Multiplier, raise};
use crate::reduce;
use core::array::from_fn;
use quorem_div::Lifting;
use quorem_limb::simd::{Radix, Vector};
use quorem_limb::{Context, Result, bit_len, compare, copy_padded, negate, sub_assign};

/// The longest modulus. A lane sums the terms of a product and of a multiple of m, so this is half
/// of what one product may have, less a vector for the two spare bits.
pub const MAX_LIMBS: usize = quorem_limb::simd::MAX_LIMBS / 2 - 8;

const ZERO: Vector = [0; 8];

/// As [`super::pow_mod`], for an odd modulus and an exponent that is not zero.
pub fn pow_mod<R: Radix>(
    radix: R,
    cx: &Context,
    r: &mut [u64],
    a: &[u64],
    exponent: &[u64],
    m: &[u64],
) -> Result {
    let n = m.len();
    let len = (bit_len(m) as usize + 2).div_ceil(8 * R::BYTES);
    // a·R mod m. A vector is a whole number of half limbs.
    let (zeros, bits) = (len * R::BYTES / 8, len * R::BYTES % 8 * 8);
    let mut shifted = cx.take(zeros + n + 1)?;
    reduce(cx, r, a, m)?;
    shifted[..zeros].fill(0);
    shifted[zeros + n] = quorem_limb::shift_left(&mut shifted[zeros..zeros + n], r, bits as u32);
    reduce(cx, r, &shifted, m)?;
    let mut inverse = [0; 7];
    quorem_div::inverse(cx, &mut inverse, m, Lifting::Hensel)?;
    negate(&mut inverse);

    let mut scratch = cx.take(8 * (6 * len + 4))?;
    scratch.fill(0);
    let (x, rest): (&mut [Vector], _) = scratch.as_chunks_mut().0.split_at_mut(len);
    let (one, rest) = rest.split_at_mut(len);
    let (sum, rest) = rest.split_at_mut(2 * len);
    let (modulus, factor) = rest.split_at_mut(len + 2);
    let start = |v: usize| (v * R::BYTES) as isize;
    let inverse = radix.run(
        #[inline(always)]
        || {
            for v in 0..len {
                x[v] = radix.unpack(r, start(v));
                modulus[v + 1] = radix.factor(radix.unpack(m, start(v)));
            }
            [ZERO, radix.factor(radix.unpack(&inverse, 0))]
        },
    );
    let mut ring = InVectors { radix, modulus, inverse, factor, sum };
    raise(cx, &mut ring, x.as_flattened_mut(), exponent)?;
    // Reducing a residue itself gives at most m, and m only for a multiple of m.
    one[0][0] = 1;
    ring.mul(x.as_flattened_mut(), one.as_flattened())?;
    copy_padded(r, &[]);
    radix.run(
        #[inline(always)]
        || {
            for (v, &vector) in x.iter().enumerate() {
                radix.pack(r, start(v), vector);
            }
        },
    );
    if compare(r, m).is_ge() {
        sub_assign(r, m);
    }
    Ok(())
}

struct InVectors<'a, R> {
    radix: R,
    /// As a factor, with a vector of zeros on each side.
    modulus: &'a [Vector],
    /// -1/m modulo β⁸, as a factor above a vector of zeros.
    inverse: [Vector; 2],
    /// Room for one more factor like `modulus`.
    factor: &'a mut [Vector],
    /// The lazy columns of a product.
    sum: &'a mut [Vector],
}

impl<R: Radix> InVectors<'_, R> {
    /// Adds `rows`·`factor` to the columns from `sum[0]` on.
    #[inline(always)]
    fn add_product(radix: R, sum: &mut [Vector], rows: Vector, factor: &[Vector]) {
        let sum = &mut sum[..factor.len() - 1];
        radix.products(
            rows,
            factor,
            #[inline(always)]
            |i, columns| sum[i] = radix.add(sum[i], columns),
        );
    }

    /// `x = sum/R` modulo m, a vector of the multiplier at a time.
    #[inline(always)]
    fn reduce(&mut self, x: &mut [Vector]) {
        let radix = self.radix;
        let mut carries = ZERO;
        for v in 0..x.len() {
            let low = radix.carry(self.sum[v], &mut { carries });
            let mut multiplier = [ZERO];
            Self::add_product(radix, &mut multiplier, low, &self.inverse);
            let multiplier = radix.carry(multiplier[0], &mut { ZERO });
            Self::add_product(radix, &mut self.sum[v..], multiplier, self.modulus);
            let cleared = radix.carry(self.sum[v], &mut carries);
            debug_assert_eq!(cleared, ZERO);
        }
        let len = x.len();
        for (x, &columns) in x.iter_mut().zip(&self.sum[len..]) {
            *x = radix.carry(columns, &mut carries);
        }
    }
}

impl<R: Radix> Multiplier for InVectors<'_, R> {
    fn unreported_work(&self) -> usize {
        (self.sum.len() * R::BYTES / 16).pow(2)
    }

    #[inline(never)]
    fn mul(&mut self, x: &mut [u64], y: &[u64]) -> Result {
        let radix = self.radix;
        let x: &mut [Vector] = x.as_chunks_mut().0;
        radix.run(
            #[inline(always)]
            || {
                for (factor, &words) in self.factor[1..].iter_mut().zip(y.as_chunks().0) {
                    *factor = radix.factor(words);
                }
                self.sum.fill(ZERO);
                for (v, &rows) in x.iter().enumerate() {
                    Self::add_product(radix, &mut self.sum[v..], rows, self.factor);
                }
                self.reduce(x);
            },
        );
        Ok(())
    }

    /// The rows of each vector multiply that vector itself, and twice the part of `x` above it.
    #[inline(never)]
    fn square(&mut self, x: &mut [u64]) -> Result {
        let radix = self.radix;
        let x: &mut [Vector] = x.as_chunks_mut().0;
        radix.run(
            #[inline(always)]
            || {
                let mut carries = ZERO;
                for (factor, &words) in self.factor[1..].iter_mut().zip(&*x) {
                    *factor = radix.factor(radix.carry(radix.add(words, words), &mut carries));
                }
                self.sum.fill(ZERO);
                for (v, &rows) in x.iter().enumerate() {
                    self.factor[v] = ZERO;
                    self.factor[v + 1] = radix.factor(rows);
                    // The lowest bit above came from doubling this vector.
                    let above = radix.words(self.factor[v + 2]);
                    self.factor[v + 2] = radix.factor(from_fn(|i| above[i] & !u64::from(i == 0)));
                    Self::add_product(radix, &mut self.sum[2 * v..], rows, &self.factor[v..]);
                }
                self.reduce(x);
            },
        );
        Ok(())
    }
}
