//! Lanes in plain Rust: the portable twin that the real ones are tested against.

use super::{Lanes, Vector};
use core::array::from_fn;

#[derive(Clone, Copy)]
pub struct Emulated<const WIDTH: usize>;

// SAFETY: an array of doubles is its lanes in order.
unsafe impl<const WIDTH: usize> Lanes for Emulated<WIDTH> {
    type Vector = [f64; WIDTH];
    const WIDTH: usize = WIDTH;

    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    fn splat(self, x: f64) -> [f64; WIDTH] {
        [x; WIDTH]
    }
}

macro_rules! lanewise {
    ($read:path, $write:path; $($name:ident($a:ident, $($x:ident),*) = $body:expr;)*) => {$(
        fn $name(self, $($x: Self),*) -> Self {
            from_fn(|lane| {
                let ($a, $($x),*) = ($read(self[lane]), $($read($x[lane])),*);
                $write($body)
            })
        }
    )*};
}

impl<const WIDTH: usize> Vector for [f64; WIDTH] {
    lanewise! {
        f64::from, f64::from;
        add(a, b) = a + b;
        sub(a, b) = a - b;
        mul(a, b) = a * b;
        mul_add(a, b, c) = a.mul_add(b, c);
        mul_sub(a, b, c) = a.mul_add(b, -c);
        neg_mul_add(a, b, c) = a.mul_add(-b, c);
    }

    lanewise! {
        f64::to_bits, f64::from_bits;
        and(a, b) = a & b;
        or(a, b) = a | b;
        xor(a, b) = a ^ b;
        add_int(a, b) = a.wrapping_add(b);
        sub_int(a, b) = a.wrapping_sub(b);
        shift_left(a, b) = a.unbounded_shl(b as u32);
        shift_right(a, b) = a.unbounded_shr(b as u32);
    }

    fn exchange(self, other: Self, level: u32) -> (Self, Self) {
        let bit = 1 << level;
        let source = |lane: usize| if lane & bit == 0 { self } else { other };
        (from_fn(|lane| source(lane)[lane & !bit]), from_fn(|lane| source(lane)[lane | bit]))
    }
}
