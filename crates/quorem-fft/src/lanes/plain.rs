//! Lanes in plain Rust: for processors with no others, and the twin that those are tested against.

use super::{Lanes, Vector};
use core::array::from_fn;

/// Only the tests have `FUSED` ones.
#[derive(Clone, Copy)]
pub struct Plain<const WIDTH: usize, const FUSED: bool>;

#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Array<const WIDTH: usize, const FUSED: bool>([u64; WIDTH]);

// SAFETY: an array is its lanes in order, and no transform is planned on a big-endian target.
unsafe impl<const WIDTH: usize, const FUSED: bool> Lanes for Plain<WIDTH, FUSED> {
    type Vector = Array<WIDTH, FUSED>;
    const WIDTH: usize = WIDTH;
    const FUSED: bool = FUSED;

    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    #[inline(always)]
    fn splat(self, x: f64) -> Self::Vector {
        self.splat_int(x.to_bits())
    }

    #[inline(always)]
    fn splat_int(self, x: u64) -> Self::Vector {
        Array([x; WIDTH])
    }
}

#[inline(always)]
fn mul_add<const FUSED: bool>(a: f64, b: f64, c: f64) -> f64 {
    #[cfg(test)]
    if FUSED {
        return a.mul_add(b, c);
    }
    a * b + c
}

macro_rules! lanewise {
    ($read:path, $write:path; $($name:ident($a:ident, $($x:ident),*) = $body:expr;)*) => {$(
        #[inline]
        fn $name(self, $($x: Self),*) -> Self {
            // A bare loop is fast in a lightly optimised build too, which `from_fn` is not.
            let mut result = self.0;
            let mut lane = 0;
            while lane < WIDTH {
                let $a = $read(self.0[lane]);
                $(let $x = $read($x.0[lane]);)*
                result[lane] = $write($body);
                lane += 1;
            }
            Self(result)
        }
    )*};
}

impl<const WIDTH: usize, const FUSED: bool> Vector for Array<WIDTH, FUSED> {
    lanewise! {
        f64::from_bits, f64::to_bits;
        add(a, b) = a + b;
        sub(a, b) = a - b;
        mul(a, b) = a * b;
        mul_add(a, b, c) = mul_add::<FUSED>(a, b, c);
        mul_sub(a, b, c) = mul_add::<FUSED>(a, b, -c);
        neg_mul_add(a, b, c) = mul_add::<FUSED>(a, -b, c);
    }

    lanewise! {
        u64::from, u64::from;
        and(a, b) = a & b;
        or(a, b) = a | b;
        xor(a, b) = a ^ b;
        add_int(a, b) = a.wrapping_add(b);
        sub_int(a, b) = a.wrapping_sub(b);
        shift_left(a, b) = a.unbounded_shl(b as u32);
        shift_right(a, b) = a.unbounded_shr(b as u32);
    }

    #[inline]
    fn exchange(self, other: Self, level: u32) -> (Self, Self) {
        let bit = 1 << level;
        let source = |lane: usize| if lane & bit == 0 { self.0 } else { other.0 };
        let clear = from_fn(|lane| source(lane)[lane & !bit]);
        let set = from_fn(|lane| source(lane)[lane | bit]);
        (Self(clear), Self(set))
    }
}
