//! Four lanes in two SSE2 registers, which every x86-64 processor has. Nothing is fused.

use super::{Lanes, Vector};
use core::arch::x86_64::*;

#[derive(Clone, Copy)]
pub struct Sse2;

#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Pair([__m128d; 2]);

// SAFETY: `Pair` is two `__m128d`, the low lanes first.
unsafe impl Lanes for Sse2 {
    type Vector = Pair;
    const WIDTH: usize = 4;
    const FUSED: bool = false;

    #[inline(never)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    #[inline(always)]
    fn splat(self, x: f64) -> Pair {
        // SAFETY: this module is only built where the target has SSE2.
        Pair([unsafe { _mm_set1_pd(x) }; 2])
    }
}

/// Implements methods of [`Vector`] that are one intrinsic on each half.
macro_rules! halves {
    ($into:path, $back:path; $($name:ident = $intrinsic:ident;)*) => {$(
        #[inline(always)]
        fn $name(self, other: Self) -> Self {
            // SAFETY: this module is only built where the target has SSE2.
            Self(unsafe {[
                $back($intrinsic($into(self.0[0]), $into(other.0[0]))),
                $back($intrinsic($into(self.0[1]), $into(other.0[1]))),
            ]})
        }
    )*};
}

impl Vector for Pair {
    halves! {
        core::convert::identity, core::convert::identity;
        add = _mm_add_pd;
        sub = _mm_sub_pd;
        mul = _mm_mul_pd;
        and = _mm_and_pd;
        or = _mm_or_pd;
        xor = _mm_xor_pd;
    }

    halves! {
        _mm_castpd_si128, _mm_castsi128_pd;
        add_int = _mm_add_epi64;
        sub_int = _mm_sub_epi64;
        shift_left = _mm_sll_epi64;
        shift_right = _mm_srl_epi64;
    }

    #[inline(always)]
    fn mul_add(self, factor: Self, term: Self) -> Self {
        self.mul(factor).add(term)
    }

    #[inline(always)]
    fn mul_sub(self, factor: Self, term: Self) -> Self {
        self.mul(factor).sub(term)
    }

    #[inline(always)]
    fn neg_mul_add(self, factor: Self, term: Self) -> Self {
        term.sub(self.mul(factor))
    }

    #[inline(always)]
    fn exchange(self, other: Self, level: u32) -> (Self, Self) {
        let [a0, a1] = self.0;
        let [b0, b1] = other.0;
        if level == 1 {
            return (Self([a0, b0]), Self([a1, b1]));
        }
        // SAFETY: this module is only built where the target has SSE2.
        unsafe {
            let clear = [_mm_unpacklo_pd(a0, b0), _mm_unpacklo_pd(a1, b1)];
            let set = [_mm_unpackhi_pd(a0, b0), _mm_unpackhi_pd(a1, b1)];
            (Self(clear), Self(set))
        }
    }
}
