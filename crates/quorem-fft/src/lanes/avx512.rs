//! Eight lanes in AVX-512.

use super::{Lanes, Vector, intrinsics, shifts};
use core::arch::x86_64::*;
use quorem_limb::{Cpu, Level};

#[derive(Clone, Copy)]
pub struct Avx512(());

#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Zmm(__m512d);

impl Avx512 {
    pub fn new(cpu: Cpu) -> Option<Self> {
        (cpu.level() >= Level::Avx512).then_some(Self(()))
    }
}

/// The mask of the first `len` bytes of a vector, for `len < 64`.
#[inline(always)]
fn first_bytes(len: usize) -> u64 {
    (1 << len) - 1
}

// SAFETY: `Zmm` is an `__m512d`.
unsafe impl Lanes for Avx512 {
    type Vector = Zmm;
    const WIDTH: usize = 8;

    #[inline(always)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx512f,avx512dq,avx512bw,avx512vl,bmi2")]
        fn enabled<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        // SAFETY: `self` proves these features.
        unsafe { enabled(work) }
    }

    #[inline(always)]
    fn splat(self, x: f64) -> Zmm {
        // SAFETY: `self` proves the features.
        unsafe { Zmm(_mm512_set1_pd(x)) }
    }

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> Zmm {
        let source = bytes.as_ptr();
        // SAFETY: `self` proves the features, and each arm reads only within `bytes`.
        unsafe {
            Zmm(match bytes.len() {
                0 => _mm512_setzero_pd(),
                len @ ..64 => {
                    _mm512_castsi512_pd(_mm512_maskz_loadu_epi8(first_bytes(len), source.cast()))
                }
                _ => _mm512_loadu_pd(source.cast()),
            })
        }
    }

    #[inline(always)]
    fn store(self, bytes: &mut [u8], vector: Zmm) {
        let target = bytes.as_mut_ptr();
        // SAFETY: `self` proves the features, and each arm writes only within `bytes`.
        unsafe {
            match bytes.len() {
                0 => {}
                len @ ..64 => {
                    _mm512_mask_storeu_epi8(target.cast(), first_bytes(len), vector.int())
                }
                _ => _mm512_storeu_pd(target.cast(), vector.0),
            }
        }
    }
}

impl Zmm {
    #[inline(always)]
    fn int(self) -> __m512i {
        // SAFETY: `self` exists, so the processor has its instructions.
        unsafe { _mm512_castpd_si512(self.0) }
    }
}

shifts!("avx512f", __m512d, zmm_reg);

impl Vector for Zmm {
    intrinsics! {
        add(self, b) = _mm512_add_pd(self.0, b.0);
        sub(self, b) = _mm512_sub_pd(self.0, b.0);
        mul(self, b) = _mm512_mul_pd(self.0, b.0);
        mul_add(self, b, c) = _mm512_fmadd_pd(self.0, b.0, c.0);
        mul_sub(self, b, c) = _mm512_fmsub_pd(self.0, b.0, c.0);
        neg_mul_add(self, b, c) = _mm512_fnmadd_pd(self.0, b.0, c.0);
        and(self, b) = _mm512_and_pd(self.0, b.0);
        or(self, b) = _mm512_or_pd(self.0, b.0);
        xor(self, b) = _mm512_xor_pd(self.0, b.0);
        add_int(self, b) = _mm512_castsi512_pd(_mm512_add_epi64(self.int(), b.int()));
        sub_int(self, b) = _mm512_castsi512_pd(_mm512_sub_epi64(self.int(), b.int()));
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
                0 => (_mm512_unpacklo_pd(a, b), _mm512_unpackhi_pd(a, b)),
                1 => (
                    _mm512_permutex2var_pd(a, _mm512_setr_epi64(0, 1, 8, 9, 4, 5, 12, 13), b),
                    _mm512_permutex2var_pd(a, _mm512_setr_epi64(2, 3, 10, 11, 6, 7, 14, 15), b),
                ),
                _ => (_mm512_shuffle_f64x2::<0x44>(a, b), _mm512_shuffle_f64x2::<0xee>(a, b)),
            }
        };
        (Self(clear), Self(set))
    }
}
