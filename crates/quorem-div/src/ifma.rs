//! Long division in radix β = 2^52, eight digits of the quotient at a time.
//!
//! Both operands are moved up by whole bytes, until the divisor D ends one byte short of a whole
//! number of vectors, N digits in all. Each step estimates eight digits from the top nine of the
//! running remainder, and adds their product with β^N - D. Nothing else is ever carried.

use crate::{Estimate, small};
use core::array::from_fn;
use core::ops::Deref;
use quorem_limb::ifma::{DIGIT_BITS, DIGIT_MAX, Ifma, VECTOR_BYTES, Vector, vectors_for};
use quorem_limb::{
    Context, Result, Storage, add_limb, bit_len, funnel_left, mul_wide, rarely, shift_left,
    sub_limb,
};

/// An estimate falls short of the true quotient by less than this many β⁻¹. Nearly all of that
/// is the 2^12 that the ninth digit has yet to receive, times β^N / D ≤ 2^16.
const ESTIMATE_ERROR: u64 = 1 << 29;

/// A divisor in digits.
pub struct Digits<S> {
    ifma: Ifma,
    /// A vector of zeros, then those of β^N - 1 - D.
    complement: S,
    bytes: usize,
    reciprocal: Reciprocal,
}

impl<'a, S: Storage<'a>> Digits<S> {
    pub fn new(cx: &'a Context, ifma: Ifma, d: &[u64]) -> Result<Self> {
        let bytes = bit_len(d).div_ceil(8) as usize;
        let count = vectors_for(bytes + 1);
        let mut complement = S::obtain(cx, 8 * (count + 1))?;
        let x = Reciprocal::limbs(cx, d);
        let reciprocal = ifma.run(
            #[inline(always)]
            || {
                let vectors: &mut [Vector] = complement.as_chunks_mut().0;
                vectors[0] = [0; 8];
                for (v, vector) in vectors[1..].iter_mut().enumerate() {
                    *vector =
                        ifma.unpack(d, start(v, padding(bytes))).map(|digit| digit ^ DIGIT_MAX);
                }
                Reciprocal::new(ifma, &x)
            },
        );
        Ok(Self { ifma, complement, bytes, reciprocal })
    }
}

/// The bytes that the operands are moved up by.
#[inline(always)]
fn padding(divisor_bytes: usize) -> usize {
    VECTOR_BYTES - 1 - divisor_bytes % VECTOR_BYTES
}

/// The byte at which vector `v` starts in a number that is moved up by `padding`.
#[inline(always)]
fn start(v: usize, padding: usize) -> isize {
    (v * VECTOR_BYTES) as isize - padding as isize
}

impl<S: Deref<Target = [u64]>> Digits<S> {
    pub fn div_rem(&self, cx: &Context, q: &mut [u64], r: &mut [u64], a: &[u64]) -> Result {
        let (ifma, mut window) = (self.ifma, cx.take(self.complement.len())?);
        ifma.run(
            #[inline(always)]
            || {
                let window: &mut [Vector] = window.as_chunks_mut().0;
                let fraction = self.divide::<false>(q, window, a);
                let rest = &mut window[1..];
                if fraction > DIGIT_MAX - ESTIMATE_ERROR && self.fits_in(rest) {
                    self.subtract_once(q, 0, rest);
                }
                let mut carries = [0; 8];
                r[r.len() - 1] = 0;
                for (v, &vector) in rest.iter().enumerate() {
                    ifma.pack(r, start(v, padding(self.bytes)), ifma.carry(vector, &mut carries));
                }
            },
        );
        Ok(())
    }

    /// Leaves out every product below the top vector of the remainder.
    pub fn estimate(&self, cx: &Context, q: &mut [u64], a: &[u64]) -> Result<Estimate> {
        let mut window = cx.take(self.complement.len())?;
        let fraction = self.ifma.run(
            #[inline(always)]
            || self.divide::<true>(q, window.as_chunks_mut().0, a),
        );
        Ok(Estimate::exact_if((1..=DIGIT_MAX - ESTIMATE_ERROR).contains(&fraction)))
    }

    /// Writes a quotient that is right or one too small, and returns the digit after its point.
    /// The lazy remainder is left in all but the lowest vector of `window`.
    #[inline(always)]
    fn divide<const TRUNCATE: bool>(&self, q: &mut [u64], window: &mut [Vector], a: &[u64]) -> u64 {
        let (ifma, padding) = (self.ifma, padding(self.bytes));
        let complement: &[Vector] = self.complement.as_chunks().0;
        let (count, window) = (complement.len() - 1, &mut window[..complement.len()]);
        let steps = vectors_for((bit_len(a).div_ceil(8) as usize + 1).saturating_sub(self.bytes));
        q.get_mut(steps * VECTOR_BYTES / 8..).unwrap_or_default().fill(0);
        for (v, vector) in window[1..].iter_mut().enumerate() {
            *vector = ifma.unpack(a, start(steps + v, padding));
        }
        let mut fraction = 0;
        for step in (0..steps).rev() {
            window[0] = ifma.unpack(a, start(step, padding));
            let mut estimate = self.reciprocal.estimate(ifma, window[count], window[count - 1][7]);
            if estimate.is_none() {
                rarely();
                self.subtract_once(q, step + 1, &mut window[1..]);
                estimate = self.reciprocal.estimate(ifma, window[count], window[count - 1][7]);
            }
            let digits;
            (digits, fraction) = estimate.expect("a step needs at most one correction");
            // The top goes first, so that the next estimate can start while the rest is done.
            window[0] = ifma.add(window[0], digits);
            let lowest = if TRUNCATE { (count - 1).saturating_sub(step) } else { 0 };
            for v in (lowest..count).rev() {
                window[v + 1] = ifma.add_product(window[v], &digits, &complement[v..]);
            }
            // A masked store to no memory at all would cost as much as the whole step.
            if !q.is_empty() {
                ifma.pack(q, start(step, 0), digits);
            }
        }
        fraction
    }

    /// Whether the divisor is at most the lazy `rest`, which is under twice the divisor.
    #[inline(always)]
    fn fits_in(&self, rest: &[Vector]) -> bool {
        let (ifma, mut carries, mut top) = (self.ifma, [1; 8], [0; 8]);
        for (&rest, &complement) in rest.iter().zip(&self.complement.as_chunks().0[1..]) {
            top = ifma.carry(ifma.add(rest, complement), &mut carries);
        }
        !is_negative(top)
    }

    /// Takes the divisor from `rest`, and adds one to vector `v` of the quotient.
    #[inline(always)]
    fn subtract_once(&self, q: &mut [u64], v: usize, rest: &mut [Vector]) {
        for (rest, &complement) in rest.iter_mut().zip(&self.complement.as_chunks().0[1..]) {
            *rest = self.ifma.add(*rest, complement);
        }
        rest[0][0] += 1;
        let byte = v * VECTOR_BYTES;
        add_limb(q.get_mut(byte / 8..).unwrap_or_default(), 1 << (byte % 8 * 8));
    }
}

/// The top byte is spare, so its highest bit is a sign.
#[inline(always)]
fn is_negative(top: Vector) -> bool {
    top[7] >> (DIGIT_BITS - 1) != 0
}

/// The ten digits x₀ … x₉ of β^(N+9) / D, short by at most 2^-446 of it.
struct Reciprocal {
    /// x₁ … x₉, and zeros.
    digits: [Vector; 2],
    /// x₈ … x₁, and x₇ … x₀.
    reversed: [Vector; 2],
}

impl Reciprocal {
    /// One less than 2^960 over the top 512 bits of `d`, moved to its place.
    fn limbs(cx: &Context, d: &[u64]) -> [u64; 8] {
        let shift = d[d.len() - 1].leading_zeros();
        let limb = |i: usize| d.get((d.len() + i).wrapping_sub(9)).copied().unwrap_or(0);
        let top: [u64; 8] = from_fn(|i| funnel_left(limb(i + 1), limb(i), shift));
        let (mut v, mut x) = ([0; 8], [0; 8]);
        small::div_rem(cx, &mut v, &mut x, &[u64::MAX; 15], &top);
        sub_limb(&mut v, 1);
        shift_left(&mut x, &v, 28 + shift % 8);
        x
    }

    #[inline(always)]
    fn new(ifma: Ifma, limbs: &[u64; 8]) -> Self {
        let x = [ifma.unpack(limbs, 0), ifma.unpack(limbs, start(1, 0))];
        let x = x.as_flattened();
        Self {
            digits: [from_fn(|i| x[i + 1]), from_fn(|i| if i == 0 { x[9] } else { 0 })],
            reversed: [from_fn(|i| x[8 - i]), from_fn(|i| x[7 - i])],
        }
    }

    /// Eight digits of the quotient and the one after the point, from the lazy `top` vector and
    /// the lane below it. `None` if the quotient reaches β^8.
    #[inline(always)]
    fn estimate(&self, ifma: Ifma, top: Vector, ninth: u64) -> Option<(Vector, u64)> {
        let top = ifma.carry(top, &mut [ninth >> DIGIT_BITS; 8]);
        if is_negative(top) {
            // Only carries that are still to come make up the difference, so it is tiny.
            rarely();
            return Some(([0; 8], 0));
        }
        let (ninth, x8, x9) = (ninth & DIGIT_MAX, self.digits[0][7], self.digits[1][0]);
        let guard = u128::from(ifma.column(top, self.reversed[0], self.reversed[1]))
            + (mul_wide(ninth, x9) + (mul_wide(ninth, x8) >> DIGIT_BITS));
        let mut carries = [(guard >> DIGIT_BITS) as u64; 8];
        let digits = ifma.carry(ifma.add_product([0; 8], &top, &self.digits), &mut carries);
        let fits = carries[7] == 0 && mul_wide(top[7], x9) >> DIGIT_BITS == 0;
        fits.then_some((digits, guard as u64 & DIGIT_MAX))
    }
}
