//! Long division in vectors of words, in radix β = 2^52 or 2^48, eight of the quotient at a time.
//!
//! Both operands are moved up by whole bytes, until the divisor D ends one byte short of a whole
//! number of vectors, N words in all. Each step estimates eight words from the top nine of the
//! running remainder, and adds their product with β^N - D. Nothing else is ever carried.
//!
//! "Schoolbook in vectors" in `docs/algorithms.md` proves the bound of a step.

use super::preinverse::Preinverse3By2;
use super::schoolbook;
use crate::Estimate;
use core::array::from_fn;
use core::ops::Deref;
use quorem_limb::simd::{Multiplier, Radix, Vector};
use quorem_limb::{
    Context, Result, Storage, add_limb, bit_len, funnel_left, mul_wide, rarely, shift_left,
    sub_limb, with_radix,
};

/// An estimate falls short of the true quotient by less than this many β⁻¹. Nearly all of that
/// is the 2^12 that the ninth word has yet to receive, times β^N / D ≤ 2^16.
const ESTIMATE_ERROR: u64 = 1 << 29;

/// A divisor in words.
pub struct SimdDivisor<S> {
    multiplier: Multiplier,
    /// A vector of zeros, then those of β^N - 1 - D, as a factor.
    complement: S,
    bytes: usize,
    reciprocal: Reciprocal,
}

impl<'a, S: Storage<'a>> SimdDivisor<S> {
    pub fn new(cx: &'a Context, multiplier: Multiplier, d: &[u64]) -> Result<Self> {
        with_radix!(multiplier, radix => Self::new_in(radix, cx, multiplier, d))
    }

    fn new_in<R: Radix>(
        radix: R,
        cx: &'a Context,
        multiplier: Multiplier,
        d: &[u64],
    ) -> Result<Self> {
        let bytes = bit_len(d).div_ceil(8) as usize;
        let count = (bytes + 1).div_ceil(R::BYTES);
        let mut complement = S::obtain(cx, 8 * (count + 1))?;
        let x = Reciprocal::limbs(cx, d, R::BITS);
        let reciprocal = radix.run(
            #[inline(always)]
            || {
                let vectors: &mut [Vector] = complement.as_chunks_mut().0;
                vectors[0] = [0; 8];
                for (v, vector) in vectors[1..].iter_mut().enumerate() {
                    let mut words = radix.unpack(d, start::<R>(v, bytes));
                    words.iter_mut().for_each(|word| *word ^= R::MAX);
                    *vector = radix.factor(words);
                }
                Reciprocal::new(radix, &x)
            },
        );
        Ok(Self { multiplier, complement, bytes, reciprocal })
    }
}

/// The byte at which vector `v` starts in an operand, given the bytes of the divisor.
#[inline(always)]
fn start<R: Radix>(v: usize, divisor_bytes: usize) -> isize {
    (v * R::BYTES + divisor_bytes % R::BYTES) as isize + 1 - R::BYTES as isize
}

impl<S: Deref<Target = [u64]>> SimdDivisor<S> {
    pub fn div_rem(&self, cx: &Context, q: &mut [u64], r: &mut [u64], a: &[u64]) -> Result {
        let window = &mut cx.take(self.complement.len())?;
        let window = window.as_chunks_mut().0;
        with_radix!(self.multiplier, radix => radix.run(
            #[inline(always)]
            || self.with(radix).div_rem(q, r, window, a),
        ));
        Ok(())
    }

    /// Leaves out every product below the top vector of the remainder.
    pub fn estimate(&self, cx: &Context, q: &mut [u64], a: &[u64]) -> Result<Estimate> {
        let window = &mut cx.take(self.complement.len())?;
        let window = window.as_chunks_mut().0;
        Ok(with_radix!(self.multiplier, radix => radix.run(
            #[inline(always)]
            || self.with(radix).estimate(q, window, a),
        )))
    }

    #[inline(always)]
    fn with<R>(&self, radix: R) -> Division<'_, R> {
        let Self { complement, bytes, reciprocal, .. } = self;
        Division { radix, complement: complement.as_chunks().0, bytes: *bytes, reciprocal }
    }
}

/// [`SimdDivisor`] with its radix known.
struct Division<'a, R> {
    radix: R,
    complement: &'a [Vector],
    bytes: usize,
    reciprocal: &'a Reciprocal,
}

impl<R: Radix> Division<'_, R> {
    #[inline(always)]
    fn div_rem(&self, q: &mut [u64], r: &mut [u64], window: &mut [Vector], a: &[u64]) {
        let fraction = self.divide::<false>(q, window, a);
        let rest = &mut window[1..];
        if fraction > R::MAX - ESTIMATE_ERROR && self.fits_in(rest) {
            self.subtract_once(q, 0, rest);
        }
        let mut carries = [0; 8];
        r[r.len() - 1] = 0;
        for (v, &vector) in rest.iter().enumerate() {
            self.radix.pack(r, start::<R>(v, self.bytes), self.radix.carry(vector, &mut carries));
        }
    }

    #[inline(always)]
    fn estimate(&self, q: &mut [u64], window: &mut [Vector], a: &[u64]) -> Estimate {
        let fraction = self.divide::<true>(q, window, a);
        Estimate::exact_if((1..=R::MAX - ESTIMATE_ERROR).contains(&fraction))
    }

    /// Writes a quotient that is right or one too small, and returns the word after its point.
    /// The lazy remainder is left in all but the lowest vector of `window`.
    #[inline(always)]
    fn divide<const TRUNCATE: bool>(&self, q: &mut [u64], window: &mut [Vector], a: &[u64]) -> u64 {
        let Self { radix, complement, bytes, reciprocal } = *self;
        let count = complement.len() - 1;
        let window = &mut window[..complement.len()];
        let steps = (bit_len(a).div_ceil(8) as usize + 1).saturating_sub(bytes).div_ceil(R::BYTES);
        q.get_mut(steps * R::BYTES / 8..).unwrap_or_default().fill(0);
        for (v, vector) in window[1..].iter_mut().enumerate() {
            *vector = radix.unpack(a, start::<R>(steps + v, bytes));
        }
        let mut fraction = 0;
        for step in (0..steps).rev() {
            window[0] = radix.unpack(a, start::<R>(step, bytes));
            let mut estimate = reciprocal.estimate(radix, window[count], window[count - 1][7]);
            if estimate.is_none() {
                rarely();
                self.subtract_once(q, step + 1, &mut window[1..]);
                estimate = reciprocal.estimate(radix, window[count], window[count - 1][7]);
            }
            let words;
            (words, fraction) = estimate.expect("a step needs at most one correction");
            window[0] = radix.add(window[0], words);
            // The top goes first, so that the next estimate can start while the rest is done.
            let lowest = if TRUNCATE { (count - 1).saturating_sub(step) } else { 0 };
            let window = &mut window[lowest..];
            radix.products(
                words,
                &complement[lowest..],
                #[inline(always)]
                |v, columns| window[v + 1] = radix.add(window[v], columns),
            );
            // A masked store to no memory at all would cost as much as the whole step.
            if !q.is_empty() {
                radix.pack(q, (step * R::BYTES) as isize, words);
            }
        }
        fraction
    }

    /// Whether the divisor is at most the lazy `rest`, which is under twice the divisor.
    #[inline(always)]
    fn fits_in(&self, rest: &[Vector]) -> bool {
        let radix = self.radix;
        let mut carries = [1; 8];
        let mut top = [0; 8];
        for (&rest, &complement) in rest.iter().zip(&self.complement[1..]) {
            top = radix.carry(radix.add(rest, radix.words(complement)), &mut carries);
        }
        !is_negative::<R>(top)
    }

    /// Takes the divisor from `rest`, and adds one to vector `v` of the quotient.
    #[inline(always)]
    fn subtract_once(&self, q: &mut [u64], v: usize, rest: &mut [Vector]) {
        for (rest, &complement) in rest.iter_mut().zip(&self.complement[1..]) {
            *rest = self.radix.add(*rest, self.radix.words(complement));
        }
        rest[0][0] += 1;
        let byte = v * R::BYTES;
        add_limb(q.get_mut(byte / 8..).unwrap_or_default(), 1 << (byte % 8 * 8));
    }
}

/// The top byte is spare, so its highest bit is a sign.
#[inline(always)]
fn is_negative<R: Radix>(top: Vector) -> bool {
    top[7] >> (R::BITS - 1) != 0
}

/// The ten words x₀ … x₉ of β^(N+9) / D, short by under 2^-447 of it, or 2^-439 if β = 2^48.
struct Reciprocal {
    /// Seven zeros, the words, and seven more zeros.
    factor: [Vector; 3],
    /// x₈ and x₉.
    top: [u64; 2],
}

impl Reciprocal {
    /// One less than 2^960 over the top 512 bits of `d`, moved to a byte above its place.
    fn limbs(cx: &Context, d: &[u64], digit_bits: u32) -> [u64; 8] {
        let shift = d[d.len() - 1].leading_zeros();
        let limb = |i: usize| d.get((d.len() + i).wrapping_sub(9)).copied().unwrap_or(0);
        let top: [u64; 8] = from_fn(|i| funnel_left(limb(i + 1), limb(i), shift));
        // The top limb of (2^960 - 1)/top is 1, and leaves the complement as its remainder.
        let complement = top.map(|limb| !limb);
        let mut v = [1; 8];
        let mut w = [u64::MAX; 15];
        w[7..].copy_from_slice(&complement);
        let preinverse = Preinverse3By2::new(top[7], top[6]);
        schoolbook::div_rem(cx.cpu, &mut v[..7], &mut w, &complement, preinverse);
        let mut x = [0; 8];
        sub_limb(&mut v, 1);
        shift_left(&mut x, &v, 9 * digit_bits - 432 + shift % 8);
        x
    }

    #[inline(always)]
    fn new<R: Radix>(radix: R, limbs: &[u64; 8]) -> Self {
        let x = [radix.unpack(limbs, 1), radix.unpack(limbs, 1 + R::BYTES as isize)];
        let x = x.as_flattened();
        let mut factor = [[0; 8]; 3];
        factor.as_flattened_mut()[7..17].copy_from_slice(&x[..10]);
        for vector in &mut factor {
            *vector = radix.factor(*vector);
        }
        Self { factor, top: [x[8], x[9]] }
    }

    /// Eight words of the quotient and the one after the point, from the lazy `top` vector and
    /// the lane below it. `None` if the quotient reaches β^8.
    #[inline(always)]
    fn estimate<R: Radix>(&self, radix: R, top: Vector, ninth: u64) -> Option<(Vector, u64)> {
        let top = radix.carry(top, &mut [ninth >> R::BITS; 8]);
        if is_negative::<R>(top) {
            // Only carries that are still to come make up the difference, so it is tiny.
            rarely();
            return Some(([0; 8], 0));
        }
        let ninth = ninth & R::MAX;
        let [x8, x9] = self.top;
        let (columns, guard) = radix.high_product(top, &self.factor);
        let guard = u128::from(guard) + (mul_wide(ninth, x9) + (mul_wide(ninth, x8) >> R::BITS));
        let mut carries = [(guard >> R::BITS) as u64; 8];
        let words = radix.carry(columns, &mut carries);
        let fits = carries[7] == 0 && mul_wide(top[7], x9) >> R::BITS == 0;
        fits.then_some((words, guard as u64 & R::MAX))
    }
}
