//! Radix 2^48 with AVX2, where fused multiply-adds in doubles give both halves of a product.
//!
//! A running sum H starts at 2^100, so its last place is β, and eight products leave it under
//! 2^101. H' = fma(a, b, H) adds a·b rounded to a multiple of β. What the rounding took is a·b + (H
//! - H'), which is at most β/2 in magnitude, so a second fused step gives it exactly.

use super::{Radix, Vector};
use crate::{Cpu, Level};
use core::arch::asm;
use core::arch::x86_64::*;
use core::mem::transmute;

/// Proof that the processor has AVX2 and FMA.
#[derive(Clone, Copy, Debug)]
pub struct Fma(());

/// The low and the high four lanes.
type Halves = [__m256i; 2];

const HIGH_START: f64 = (1u128 << 100) as f64;
/// An integer of under 2^51 that is added to this shows in its low bits, whatever its sign.
const LOW_START: f64 = (3u64 << 51) as f64;
/// The same for one that is not negative.
const INTEGER: f64 = (1u64 << 52) as f64;

#[inline(always)]
fn halves(vector: Vector) -> Halves {
    // SAFETY: both types are 64 bytes that may hold any bits.
    unsafe { transmute(vector) }
}

#[inline(always)]
fn whole(halves: Halves) -> Vector {
    // SAFETY: as in `halves`.
    unsafe { transmute(halves) }
}

/// The bytes of a vector from `start` that lie within `len` limbs: their place in the limbs, their
/// place in the vector, and their number.
#[inline(always)]
fn overlap(start: isize, len: usize) -> (usize, usize, usize) {
    let within = |byte: isize| byte.clamp(0, 8 * len as isize);
    let first = within(start);
    let end = within(start.saturating_add(Fma::BYTES as isize));
    (
        first as usize,
        first.saturating_sub(start).clamp(0, Fma::BYTES as isize) as usize,
        (end - first) as usize,
    )
}

/// Adds `row` times four `lanes` to the two running sums.
///
/// In intrinsics, the compiler would finish one chain of sums before it starts the next, and
/// leave the multipliers waiting.
///
/// # Safety
/// `lanes` is valid for `AT` bytes and four doubles more.
#[inline]
#[target_feature(enable = "avx2,fma")]
unsafe fn accumulate<const AT: usize>(sums: &mut [__m256d; 2], row: __m256d, lanes: *const u64) {
    // SAFETY: this reads only those four doubles.
    unsafe {
        asm!(
            "vmovupd {sum}, [{lanes} + {at}]",
            "vfmadd213pd {sum}, {row}, {high}",
            "vsubpd {high}, {high}, {sum}",
            "vfmadd231pd {high}, {row}, [{lanes} + {at}]",
            "vaddpd {low}, {low}, {high}",
            sum = out(ymm_reg) sums[1],
            high = inout(ymm_reg) sums[1] => _,
            low = inout(ymm_reg) sums[0],
            row = in(ymm_reg) row,
            lanes = in(reg) lanes,
            at = const AT,
            options(readonly, nostack),
        );
    }
}

/// Four columns, each as a proper word and what it carries to the next.
#[derive(Clone, Copy)]
struct Columns {
    low: __m256i,
    high: __m256i,
}

impl Fma {
    /// The proof, if `cpu` is at such a level.
    #[inline]
    pub fn new(cpu: Cpu) -> Option<Self> {
        (cpu.level() >= Level::Avx2).then_some(Self(()))
    }

    /// The 4·`N` columns of `rows`·`factor` that line up with its last lanes.
    #[inline(always)]
    fn columns<const N: usize>(self, rows: &Vector, factor: &[Vector]) -> [Columns; N] {
        let factor = factor.as_flattened();
        let lanes = factor[factor.len() - 4 * N - 7..].as_ptr();
        // SAFETY: `self` proves the features. Each load lies within the 4·N + 7 lanes from `lanes`.
        unsafe {
            let mut sums = [[_mm256_set1_pd(LOW_START), _mm256_set1_pd(HIGH_START)]; N];
            macro_rules! each {
                ($($s:literal)*) => {$(each!($s: 0 1 2 3);)*};
                ($s:literal: $($i:literal)*) => {
                    let row = _mm256_set1_pd(f64::from_bits(rows[$s]));
                    $(if let Some(sums) = sums.get_mut($i) {
                        accumulate::<{ 8 * (4 * $i + 7 - $s) }>(sums, row, lanes);
                    })*
                };
            }
            each!(0 1 2 3 4 5 6 7);
            // A negative low part borrows from the high one, so that no lane is negative.
            let bias = HIGH_START.to_bits() + (LOW_START.to_bits() >> Self::BITS);
            let bias = _mm256_set1_epi64x(bias as i64);
            let max = _mm256_set1_epi64x(Self::MAX as i64);
            let mut columns = [Columns { low: max, high: max }; N];
            for (columns, [low, high]) in columns.iter_mut().zip(sums) {
                let (high, low) = (_mm256_castpd_si256(high), _mm256_castpd_si256(low));
                let high = _mm256_sub_epi64(high, bias);
                columns.high = _mm256_add_epi64(high, _mm256_srli_epi64::<48>(low));
                columns.low = _mm256_and_si256(low, max);
            }
            columns
        }
    }

    /// Each word plus the carry of the column before it. The first takes the last of `below`.
    #[inline(always)]
    fn merge(self, columns: Columns, below: __m256i) -> __m256i {
        // SAFETY: `self` proves the features.
        unsafe {
            let carries = _mm256_blend_epi32::<0xc0>(columns.high, below);
            _mm256_add_epi64(columns.low, _mm256_permute4x64_epi64::<0b10_01_00_11>(carries))
        }
    }
}

impl Radix for Fma {
    const BITS: u32 = 48;

    #[inline(always)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2,fma,bmi2,lzcnt")]
        fn enabled<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        // SAFETY: `self` proves these features.
        unsafe { enabled(work) }
    }

    #[inline(always)]
    fn unpack(self, limbs: &[u64], start: isize) -> Vector {
        const SPREAD: [i8; 32] = [
            0, 1, 2, 3, 4, 5, -1, -1, 6, 7, 8, 9, 10, 11, -1, -1, //
            4, 5, 6, 7, 8, 9, -1, -1, 10, 11, 12, 13, 14, 15, -1, -1,
        ];
        let (first, skipped, len) = overlap(start, limbs.len());
        let mut padded = [0u8; Self::BYTES];
        // SAFETY: `self` proves the features. `overlap` gives bytes that are within both `limbs`
        // and `padded`, and the loads cover the 48 bytes from `source`.
        unsafe {
            let mut source = limbs.as_ptr().cast::<u8>().add(first);
            if len < Self::BYTES {
                padded.as_mut_ptr().add(skipped).copy_from_nonoverlapping(source, len);
                source = padded.as_ptr();
            }
            let spread = _mm256_loadu_si256(SPREAD.as_ptr().cast());
            let low = _mm256_loadu2_m128i(source.add(8).cast(), source.cast());
            let high = _mm256_loadu2_m128i(source.add(32).cast(), source.add(24).cast());
            whole([_mm256_shuffle_epi8(low, spread), _mm256_shuffle_epi8(high, spread)])
        }
    }

    #[inline(always)]
    fn pack(self, limbs: &mut [u64], start: isize, words: Vector) {
        const GATHER: [i8; 16] = [0, 1, 2, 3, 4, 5, 8, 9, 10, 11, 12, 13, -1, -1, -1, -1];
        let (first, skipped, len) = overlap(start, limbs.len());
        // SAFETY: `self` proves the features. `overlap` gives bytes that are within both `limbs`
        // and the first 48 of `packed`.
        unsafe {
            let gather = _mm256_broadcastsi128_si256(_mm_loadu_si128(GATHER.as_ptr().cast()));
            let [low, high] = halves(words);
            let (low, high) = (_mm256_shuffle_epi8(low, gather), _mm256_shuffle_epi8(high, gather));
            let low = _mm256_permutevar8x32_epi32(low, _mm256_setr_epi32(0, 1, 2, 4, 5, 6, 3, 3));
            let high = _mm256_permutevar8x32_epi32(high, _mm256_setr_epi32(2, 4, 5, 6, 3, 3, 0, 1));
            let packed = [_mm256_blend_epi32::<0xc0>(low, high), high];
            let target = limbs.as_mut_ptr().cast::<u8>().add(first);
            if len == Self::BYTES {
                _mm256_storeu_si256(target.cast(), packed[0]);
                _mm_storeu_si128(target.add(32).cast(), _mm256_castsi256_si128(packed[1]));
            } else {
                target.copy_from_nonoverlapping(packed.as_ptr().cast::<u8>().add(skipped), len);
            }
        }
    }

    #[inline(always)]
    fn factor(self, words: Vector) -> Vector {
        let mut doubles = halves(words);
        for lanes in &mut doubles {
            // SAFETY: `self` proves the features.
            unsafe {
                let integer = _mm256_set1_pd(INTEGER);
                let sum = _mm256_or_pd(_mm256_castsi256_pd(*lanes), integer);
                *lanes = _mm256_castpd_si256(_mm256_sub_pd(sum, integer));
            }
        }
        whole(doubles)
    }

    #[inline(always)]
    fn words(self, mut factor: Vector) -> Vector {
        for lane in &mut factor {
            *lane = (f64::from_bits(*lane) + INTEGER).to_bits() & Self::MAX;
        }
        factor
    }

    #[inline(always)]
    fn products(self, rows: Vector, factor: &[Vector], mut each: impl FnMut(usize, Vector)) {
        let rows = self.factor(rows);
        let count = factor.len() - 1;
        let zero = halves([0; 8])[0];
        // A vector waits for the carry of the one below: its low half, and its finished high half.
        let mut waiting = (Columns { low: zero, high: zero }, zero);
        macro_rules! put {
            ($above:expr, $low:ident, $high:ident) => {
                if $above < count {
                    each($above, whole([self.merge(waiting.0, $high.high), waiting.1]));
                }
                waiting = ($low, self.merge($high, $low.high));
            };
        }
        if count % 2 == 1 {
            let [low, high] = self.columns(&rows, factor);
            put!(count, low, high);
        }
        for v in (0..count / 2).rev().map(|pair| 2 * pair) {
            let [c0, c1, c2, c3] = self.columns(&rows, &factor[v..v + 3]);
            put!(v + 2, c2, c3);
            put!(v + 1, c0, c1);
        }
        each(0, whole([self.merge(waiting.0, zero), waiting.1]));
    }

    #[inline(always)]
    fn high_product(self, rows: Vector, factor: &[Vector; 3]) -> (Vector, u64) {
        let [below, low, high] = self.columns(&self.factor(rows), factor);
        let guard = whole([self.merge(below, below.high); 2])[3];
        (whole([self.merge(low, below.high), self.merge(high, low.high)]), guard)
    }

    #[inline(always)]
    fn add(self, a: Vector, b: Vector) -> Vector {
        let (a, b) = (halves(a), halves(b));
        // SAFETY: `self` proves the features.
        unsafe { whole([_mm256_add_epi64(a[0], b[0]), _mm256_add_epi64(a[1], b[1])]) }
    }

    #[inline(always)]
    fn carry(self, vector: Vector, carries: &mut Vector) -> Vector {
        #[cold]
        fn ripple(mut words: Vector, carries: &mut Vector) -> Vector {
            let mut carry = 0;
            for word in &mut words {
                (*word, carry) = ((*word + carry) & Fma::MAX, (*word + carry) >> Fma::BITS);
            }
            carries[7] += carry;
            words
        }

        // SAFETY: `self` proves the features.
        unsafe {
            let max = _mm256_set1_epi64x(Self::MAX as i64);
            let [low, high] = halves(vector);
            let low =
                Columns { low: _mm256_and_si256(low, max), high: _mm256_srli_epi64::<48>(low) };
            let high =
                Columns { low: _mm256_and_si256(high, max), high: _mm256_srli_epi64::<48>(high) };
            let sum = [self.merge(low, halves(*carries)[1]), self.merge(high, low.high)];
            *carries = whole([high.high; 2]);
            if _mm256_testc_si256(max, _mm256_or_si256(sum[0], sum[1])) == 0 {
                return ripple(whole(sum), carries);
            }
            whole(sum)
        }
    }
}
