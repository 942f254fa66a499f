//! Radix 2^52 with AVX-512 IFMA, which multiplies eight pairs of words at once.

use super::{Radix, Vector};
use crate::{Cpu, Level};
use core::arch::x86_64::*;

/// Proof that the processor has AVX-512 IFMA and VBMI.
#[derive(Clone, Copy, Debug)]
pub struct Ifma(());

/// For each byte of each lane, the byte of the packed number that it comes from.
const UNPACK: [u8; 64] = {
    let mut table = [0; 64];
    let mut i = 0;
    while i < 64 {
        table[i] = (i / 8 * 13 / 2 + i % 8) as u8;
        i += 1;
    }
    table
};

/// For each packed byte, where it is in the even or the odd word of its 13-byte pair. Byte 7
/// of a lane is always zero, and stands in where that word has no share.
const fn pack_table(odd: bool) -> [u8; 64] {
    let mut table = [7; 64];
    let mut i = 0;
    while i < Ifma::BYTES {
        let pair = i / 13;
        let byte = i % 13;
        if !odd && byte <= 6 {
            table[i] = (16 * pair + byte) as u8;
        } else if odd && byte >= 6 {
            table[i] = (16 * pair + 8 + byte - 6) as u8;
        }
        i += 1;
    }
    table
}

/// Odd words start in the middle of a byte.
const NIBBLES: Vector = [0, 4, 0, 4, 0, 4, 0, 4];

#[inline(always)]
fn register<T: Copy, const N: usize>(lanes: [T; N]) -> __m512i {
    const { assert!(size_of::<[T; N]>() == 64) };
    // SAFETY: the sizes are equal, and this is only used on integers, which have no padding.
    unsafe { core::mem::transmute_copy(&lanes) }
}

#[inline(always)]
fn words(register: __m512i) -> Vector {
    // SAFETY: both types are 64 bytes that may hold any bits.
    unsafe { core::mem::transmute(register) }
}

/// The mask of those of the 52 bytes from `start` that lie within `len` limbs.
#[inline(always)]
fn bytes_within(start: isize, len: usize) -> u64 {
    let below = |end: isize| (1u64 << end.clamp(0, Ifma::BYTES as isize)) - 1;
    below((8 * len as isize).saturating_sub(start)) & !below(start.saturating_neg())
}

impl Ifma {
    /// The proof, if `cpu` is at that level.
    #[inline]
    pub fn new(cpu: Cpu) -> Option<Self> {
        (cpu.level() == Level::Avx512Ifma).then_some(Self(()))
    }

    /// As [`Self::columns`], in two parts, of which the second is one lane too low.
    ///
    /// A load that spans two cache lines costs as much as four products. This way the factor is
    /// only needed at even distances, so there are three such loads in place of seven.
    #[inline(always)]
    fn staggered_columns(self, rows: &Vector, factor: &[Vector]) -> [__m512i; 2] {
        let factor = factor[..2].as_flattened().as_ptr();
        // SAFETY: `self` proves the features. Each load covers eight of the sixteen words.
        unsafe {
            let mut level = _mm512_setzero_si512();
            let mut early = level;
            for s in [0, 2, 4, 6] {
                let even = _mm512_set1_epi64(rows[s] as i64);
                let odd = _mm512_set1_epi64(rows[s + 1] as i64);
                let near = _mm512_loadu_si512(factor.add(8 - s).cast());
                let far = _mm512_loadu_si512(factor.add(6 - s).cast());
                level = _mm512_madd52lo_epu64(level, even, near);
                early = _mm512_madd52hi_epu64(early, even, near);
                early = _mm512_madd52lo_epu64(early, odd, near);
                level = _mm512_madd52hi_epu64(level, odd, far);
            }
            [level, early]
        }
    }

    /// The lazy columns of `rows`·`factor` that line up with `factor[1]`.
    #[inline(always)]
    fn columns(self, rows: &Vector, factor: &[Vector]) -> Vector {
        let factor = factor[..2].as_flattened().as_ptr();
        // SAFETY: `self` proves the features. Each load covers eight of the sixteen words.
        unsafe {
            // Four chains keep the multiplier busy.
            let zero = _mm512_setzero_si512();
            let mut low = [zero; 2];
            let mut high = [zero; 2];
            for (s, &row) in rows.iter().enumerate() {
                let row = _mm512_set1_epi64(row as i64);
                let level = _mm512_loadu_si512(factor.add(8 - s).cast());
                let below = _mm512_loadu_si512(factor.add(7 - s).cast());
                low[s % 2] = _mm512_madd52lo_epu64(low[s % 2], row, level);
                high[s % 2] = _mm512_madd52hi_epu64(high[s % 2], row, below);
            }
            let low = _mm512_add_epi64(low[0], low[1]);
            words(_mm512_add_epi64(low, _mm512_add_epi64(high[0], high[1])))
        }
    }
}

impl Radix for Ifma {
    const BITS: u32 = 52;

    #[inline(always)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx512f,avx512dq,avx512bw,avx512vl,avx512ifma,avx512vbmi,bmi2")]
        fn enabled<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        // SAFETY: `self` proves these features.
        unsafe { enabled(work) }
    }

    #[inline(always)]
    fn unpack(self, limbs: &[u64], start: isize) -> Vector {
        let source = limbs.as_ptr().cast::<i8>().wrapping_offset(start);
        // SAFETY: `self` proves the features, and the mask leaves out every byte outside `limbs`.
        unsafe {
            let bytes = _mm512_maskz_loadu_epi8(bytes_within(start, limbs.len()), source);
            let lanes = _mm512_permutexvar_epi8(register(UNPACK), bytes);
            let aligned = _mm512_srlv_epi64(lanes, register(NIBBLES));
            words(_mm512_and_si512(aligned, register([Self::MAX; 8])))
        }
    }

    #[inline(always)]
    fn pack(self, limbs: &mut [u64], start: isize, vector: Vector) {
        let target = limbs.as_mut_ptr().cast::<i8>().wrapping_offset(start);
        // SAFETY: `self` proves the features, and the mask leaves out every byte outside `limbs`.
        unsafe {
            let lanes = _mm512_sllv_epi64(register(vector), register(NIBBLES));
            let even = _mm512_permutexvar_epi8(register(const { pack_table(false) }), lanes);
            let odd = _mm512_permutexvar_epi8(register(const { pack_table(true) }), lanes);
            let mask = bytes_within(start, limbs.len());
            _mm512_mask_storeu_epi8(target, mask, _mm512_or_si512(even, odd));
        }
    }

    #[inline(always)]
    fn factor(self, words: Vector) -> Vector {
        words
    }

    #[inline(always)]
    fn words(self, factor: Vector) -> Vector {
        factor
    }

    #[inline(always)]
    fn products(self, rows: Vector, factor: &[Vector], mut each: impl FnMut(usize, Vector)) {
        let mut pairs = factor.windows(2).enumerate().rev();
        let Some((_, top)) = pairs.next() else { return };
        // SAFETY: `self` proves the features.
        unsafe {
            let merge = |[level, early]: [__m512i; 2], below| {
                words(_mm512_add_epi64(level, _mm512_alignr_epi64::<7>(early, below)))
            };
            // A vector waits for the lane that comes from the one below.
            let mut waiting = self.staggered_columns(&rows, top);
            for (v, pair) in pairs {
                let columns = self.staggered_columns(&rows, pair);
                each(v + 1, merge(waiting, columns[1]));
                waiting = columns;
            }
            each(0, merge(waiting, _mm512_setzero_si512()));
        }
    }

    #[inline(always)]
    fn high_product(self, rows: Vector, factor: &[Vector; 3]) -> (Vector, u64) {
        // SAFETY: `self` proves the features, and the load covers lanes 7 to 14 of the 24.
        let guard = unsafe {
            let backward = register([7u64, 6, 5, 4, 3, 2, 1, 0]);
            let reversed = _mm512_permutexvar_epi64(backward, register(rows));
            let below = _mm512_loadu_si512(factor.as_flattened().as_ptr().add(7).cast());
            let low = _mm512_madd52lo_epu64(_mm512_setzero_si512(), reversed, register(factor[1]));
            _mm512_reduce_add_epi64(_mm512_madd52hi_epu64(low, reversed, below)) as u64
        };
        (self.columns(&rows, &factor[1..]), guard)
    }

    #[inline(always)]
    fn add(self, a: Vector, b: Vector) -> Vector {
        // SAFETY: `self` proves the features.
        unsafe { words(_mm512_add_epi64(register(a), register(b))) }
    }

    #[inline(always)]
    fn carry(self, vector: Vector, carries: &mut Vector) -> Vector {
        // SAFETY: `self` proves the features.
        unsafe {
            let max = register([Self::MAX; 8]);
            let mut out = _mm512_srli_epi64::<52>(register(vector));
            let moved = _mm512_alignr_epi64::<7>(out, register(*carries));
            let mut sum = _mm512_add_epi64(_mm512_and_si512(register(vector), max), moved);
            let generate = u32::from(_mm512_cmpgt_epu64_mask(sum, max));
            if generate != 0 {
                // Rare, and what is left to carry is one bit a lane. Adding the lane masks as
                // integers runs those bits through every word that is all ones.
                crate::rarely();
                let propagate = u32::from(_mm512_cmpeq_epu64_mask(sum, max));
                let arrives = (2 * generate + propagate) ^ propagate;
                let one = register([1u64; 8]);
                sum = _mm512_and_si512(_mm512_mask_add_epi64(sum, arrives as u8, sum, one), max);
                out = _mm512_mask_add_epi64(out, (arrives >> 1) as u8 & 0x80, out, one);
            }
            *carries = words(out);
            words(sum)
        }
    }
}
