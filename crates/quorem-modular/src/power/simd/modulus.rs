//! One Montgomery product in vectors of words.
//!
//! It is three products in a row: s = x·y, then q = -s/m modulo R, and then the high half of
//! s + q·m. Finding q a vector at a time takes as many multiplications, but each vector would wait
//! for the one before, and below 100 limbs that wait would be much of the time.

use core::array::from_fn;
use quorem_limb::simd::{Radix, Vector};

const ZERO: Vector = [0; 8];

/// The most vectors for which there is code of a fixed length.
const SHORT: usize = 5;

/// Starts on a cache line, so that no vector spans two.
#[repr(align(64))]
struct Aligned<T>(T);

/// The vectors of scratch for a product of residues that have `len`.
pub const fn scratch_len(len: usize) -> usize {
    3 * len + 2
}

/// An odd m, prepared for products.
#[derive(Clone, Copy)]
pub struct Modulus<'a, R> {
    pub radix: R,
    /// m as a factor, with a vector of zeros on each side.
    pub words: &'a [Vector],
    /// -1/m modulo R, as a factor above a vector of zeros.
    pub inverse: &'a [Vector],
}

impl<R: Radix> Modulus<'_, R> {
    /// `x = x·y/R` modulo m, or with no `y`, `x²/R`. All three are proper words, and below 2m.
    #[inline(never)]
    pub fn product(&self, x: &mut [Vector], y: Option<&[Vector]>, scratch: &mut [Vector]) {
        // Only IFMA beats the scalar kernels at the short lengths.
        match x.len() {
            2 if const { R::BITS == 52 } => self.short_product::<2>(x, y),
            3 if const { R::BITS == 52 } => self.short_product::<3>(x, y),
            4 if const { R::BITS == 52 } => self.short_product::<4>(x, y),
            SHORT if const { R::BITS == 52 } => self.short_product::<SHORT>(x, y),
            len => self.radix.run(
                #[inline(always)]
                || {
                    scratch.fill(ZERO);
                    let (sum, factor) = scratch[..scratch_len(len)].split_at_mut(2 * len);
                    match y {
                        Some(y) => self.multiply(sum, x, y, factor),
                        None => self.square(sum, x, factor),
                    }
                    self.reduce(x, sum);
                },
            ),
        }
    }

    /// As [`Self::product`], for `LEN` vectors.
    #[inline(always)]
    fn short_product<const LEN: usize>(self, x: &mut [Vector], y: Option<&[Vector]>) {
        self.radix.run(
            #[inline(always)]
            || {
                let x = &mut x[..LEN];
                let (words, inverse) = (&self.words[..LEN + 2], &self.inverse[..LEN + 1]);
                let sum = &mut Aligned([ZERO; 2 * SHORT]).0;
                match y {
                    Some(y) => {
                        self.multiply(sum, x, y, &mut Aligned([ZERO; SHORT + 2]).0[..LEN + 2])
                    }
                    None => self.short_square::<LEN>(sum, x),
                }
                Self { words, inverse, ..self }.reduce(x, sum);
            },
        )
    }

    /// Adds `rows`·`factor` to the columns from `sum[0]` on.
    #[inline(always)]
    fn add_product(self, sum: &mut [Vector], rows: Vector, factor: &[Vector]) {
        let sum = &mut sum[..factor.len() - 1];
        self.radix.products(
            rows,
            factor,
            #[inline(always)]
            |i, columns| sum[i] = self.radix.add(sum[i], columns),
        );
    }

    /// Adds x·y to `sum`. The `factor` is zeros, and two vectors longer than x.
    #[inline(always)]
    fn multiply(self, sum: &mut [Vector], x: &[Vector], y: &[Vector], factor: &mut [Vector]) {
        for v in 0..x.len() {
            factor[v + 1] = self.radix.factor(y[v]);
        }
        for (v, &rows) in x.iter().enumerate() {
            self.add_product(&mut sum[v..], rows, factor);
        }
    }

    /// Writes 2x as a factor, from `factor[1]` on. It fits, because 4m < R.
    #[inline(always)]
    fn double(self, factor: &mut [Vector], x: &[Vector]) {
        let radix = self.radix;
        let mut carries = ZERO;
        for (v, &words) in x.iter().enumerate() {
            factor[v + 1] = radix.factor(radix.carry(radix.add(words, words), &mut carries));
        }
    }

    /// In a square, the `rows` of each vector multiply that vector itself, and twice the part of x
    /// above it. This makes that factor out of the factor 2x, given from the vector below the rows.
    #[inline(always)]
    fn start_at(self, factor: &mut [Vector], rows: Vector) {
        factor[0] = ZERO;
        factor[1] = self.radix.factor(rows);
        // The lowest bit above came from doubling the rows.
        let above = self.radix.words(factor[2]);
        factor[2] = self.radix.factor(from_fn(|i| above[i] & !u64::from(i == 0)));
    }

    /// Adds x² to `sum`. The `factor` is zeros, and two vectors longer than x.
    #[inline(always)]
    fn square(self, sum: &mut [Vector], x: &[Vector], factor: &mut [Vector]) {
        self.double(factor, x);
        for (v, &rows) in x.iter().enumerate() {
            self.start_at(&mut factor[v..], rows);
            self.add_product(&mut sum[2 * v..], rows, &factor[v..]);
        }
    }

    /// As [`Self::square`], with the factors of all rows written first. A load that spans two
    /// recent stores waits until they reach the cache, and this way that happens only once.
    #[inline(always)]
    fn short_square<const LEN: usize>(self, sum: &mut [Vector], x: &[Vector]) {
        let mut doubled = [ZERO; SHORT + 2];
        self.double(&mut doubled, x);
        let factors = &mut Aligned([[ZERO; SHORT + 2]; LEN]).0;
        for (v, factor) in factors.iter_mut().enumerate() {
            factor[2..=LEN - v + 1].copy_from_slice(&doubled[v + 2..LEN + 2]);
            self.start_at(factor, x[v]);
        }
        for (v, factor) in factors.iter().enumerate() {
            self.add_product(&mut sum[2 * v..], x[v], &factor[..LEN - v + 2]);
        }
    }

    /// `x = (sum + q·m)/R`, for the q < R that makes the division exact.
    #[inline(always)]
    fn reduce(self, x: &mut [Vector], sum: &mut [Vector]) {
        let (radix, len) = (self.radix, x.len());
        let q = &mut *x;
        q.fill(ZERO);
        let mut carries = ZERO;
        for v in 0..len {
            let rows = radix.carry(sum[v], &mut carries);
            self.add_product(&mut q[v..], rows, &self.inverse[..=len - v]);
        }
        // Of the low half of q·m, only the top vector is computed.
        let mut carries = ZERO;
        for (v, &columns) in q.iter().enumerate() {
            let rows = radix.carry(columns, &mut carries);
            self.add_product(&mut sum[len - 1..], rows, &self.words[len - 1 - v..]);
        }
        // The low half is a multiple of R. So its top column, with what the columns below would
        // carry into it, is a multiple of β. That carry is under 2^12, which is less than β, so the
        // multiple is the next one up.
        let mut carries = sum[len - 1].map(|column| (column + R::MAX) >> R::BITS);
        for v in 0..len {
            x[v] = radix.carry(sum[len + v], &mut carries);
        }
        debug_assert_eq!(carries[7], 0);
    }
}
