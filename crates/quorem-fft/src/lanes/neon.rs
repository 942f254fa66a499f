//! Four lanes in a pair of NEON registers, of which there are enough to hold a butterfly that way.

use super::{Lanes, Vector, intrinsics};
use core::arch::aarch64::*;
use quorem_limb::{Cpu, Level};

#[derive(Clone, Copy)]
pub struct Neon(());

#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Pair([float64x2_t; 2]);

impl Neon {
    pub fn new(cpu: Cpu) -> Option<Self> {
        (cpu.level() == Level::Neon).then_some(Self(()))
    }
}

// SAFETY: `Pair` is two `float64x2_t`, and the NEON level is only found on little-endian targets.
unsafe impl Lanes for Neon {
    type Vector = Pair;
    const WIDTH: usize = 4;

    #[inline(always)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    #[inline(always)]
    fn splat(self, x: f64) -> Pair {
        // SAFETY: this module is only built for targets with NEON.
        unsafe { Pair([vdupq_n_f64(x); 2]) }
    }
}

/// Applies an intrinsic on doubles to both halves.
macro_rules! float {
    ($op:ident, $($x:expr),*) => { [$op($($x[0]),*), $op($($x[1]),*)] };
}

/// Applies an intrinsic on two integer vectors to both halves.
macro_rules! int {
    ($op:ident, $a:expr, $b:expr) => {{
        let (a, b) = (float!(vreinterpretq_u64_f64, $a), float!(vreinterpretq_u64_f64, $b));
        let result = float!($op, a, b);
        float!(vreinterpretq_f64_u64, result)
    }};
}

#[inline]
#[target_feature(enable = "neon")]
fn left(a: uint64x2_t, bits: uint64x2_t) -> uint64x2_t {
    vshlq_u64(a, vreinterpretq_s64_u64(bits))
}

#[inline]
#[target_feature(enable = "neon")]
fn right(a: uint64x2_t, bits: uint64x2_t) -> uint64x2_t {
    vshlq_u64(a, vnegq_s64(vreinterpretq_s64_u64(bits)))
}

impl Vector for Pair {
    intrinsics! {
        add(self, b) = float!(vaddq_f64, self.0, b.0);
        sub(self, b) = float!(vsubq_f64, self.0, b.0);
        mul(self, b) = float!(vmulq_f64, self.0, b.0);
        mul_add(self, b, c) = float!(vfmaq_f64, c.0, self.0, b.0);
        mul_sub(self, b, c) = float!(vfmaq_f64, float!(vnegq_f64, c.0), self.0, b.0);
        neg_mul_add(self, b, c) = float!(vfmsq_f64, c.0, self.0, b.0);
        and(self, b) = int!(vandq_u64, self.0, b.0);
        or(self, b) = int!(vorrq_u64, self.0, b.0);
        xor(self, b) = int!(veorq_u64, self.0, b.0);
        add_int(self, b) = int!(vaddq_u64, self.0, b.0);
        sub_int(self, b) = int!(vsubq_u64, self.0, b.0);
        shift_left(self, b) = int!(left, self.0, b.0);
        shift_right(self, b) = int!(right, self.0, b.0);
    }

    #[inline(always)]
    fn exchange(self, other: Self, level: u32) -> (Self, Self) {
        let a = self.0;
        let b = other.0;
        match level {
            // SAFETY: this module is only built for targets with NEON.
            0 => unsafe { (Self(float!(vzip1q_f64, a, b)), Self(float!(vzip2q_f64, a, b))) },
            _ => (Self([a[0], b[0]]), Self([a[1], b[1]])),
        }
    }
}
