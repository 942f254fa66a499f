//! Four lanes in AVX2 with FMA.

use super::{Lanes, Vector, intrinsics, shifts};
use core::arch::x86_64::*;
use quorem_limb::{Cpu, Level};

#[derive(Clone, Copy)]
pub struct Avx2(());

#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Ymm(__m256d);

impl Avx2 {
    pub fn new(cpu: Cpu) -> Option<Self> {
        (cpu.level() >= Level::Avx2).then_some(Self(()))
    }
}

// SAFETY: `Ymm` is an `__m256d`.
unsafe impl Lanes for Avx2 {
    type Vector = Ymm;
    const WIDTH: usize = 4;

    #[inline(always)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2,fma,bmi2")]
        fn enabled<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        // SAFETY: `self` proves these features.
        unsafe { enabled(work) }
    }

    #[inline(always)]
    fn splat(self, x: f64) -> Ymm {
        // SAFETY: `self` proves the features.
        unsafe { Ymm(_mm256_set1_pd(x)) }
    }
}

impl Ymm {
    #[inline(always)]
    fn int(self) -> __m256i {
        // SAFETY: `self` exists, so the processor has its instructions.
        unsafe { _mm256_castpd_si256(self.0) }
    }
}

shifts!("avx2", __m256d, ymm_reg);

impl Vector for Ymm {
    intrinsics! {
        add(self, b) = _mm256_add_pd(self.0, b.0);
        sub(self, b) = _mm256_sub_pd(self.0, b.0);
        mul(self, b) = _mm256_mul_pd(self.0, b.0);
        mul_add(self, b, c) = _mm256_fmadd_pd(self.0, b.0, c.0);
        mul_sub(self, b, c) = _mm256_fmsub_pd(self.0, b.0, c.0);
        neg_mul_add(self, b, c) = _mm256_fnmadd_pd(self.0, b.0, c.0);
        and(self, b) = _mm256_and_pd(self.0, b.0);
        or(self, b) = _mm256_or_pd(self.0, b.0);
        xor(self, b) = _mm256_xor_pd(self.0, b.0);
        add_int(self, b) = _mm256_castsi256_pd(_mm256_add_epi64(self.int(), b.int()));
        sub_int(self, b) = _mm256_castsi256_pd(_mm256_sub_epi64(self.int(), b.int()));
        shift_left(self, b) = shift_left(self.0, b.0);
        shift_right(self, b) = shift_right(self.0, b.0);
    }

    #[inline(always)]
    fn exchange(self, other: Self, level: u32) -> (Self, Self) {
        let a = self.0;
        let b = other.0;
        // SAFETY: the operands exist, so the processor has their instructions.
        let (clear, set) = unsafe {
            match level {
                0 => (_mm256_unpacklo_pd(a, b), _mm256_unpackhi_pd(a, b)),
                _ => (_mm256_permute2f128_pd::<0x20>(a, b), _mm256_permute2f128_pd::<0x31>(a, b)),
            }
        };
        (Self(clear), Self(set))
    }
}
