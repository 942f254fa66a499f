//! Long division by at most [`MAX_LIMBS`] limbs: straight-line code for each size, with the
//! running remainder in registers and no scratch.

use crate::folding;
use crate::step::Leading;
use core::array::from_fn;
use quorem_limb::{
    Settings, add_assign, div_wide, funnel_left, funnel_right, join, mul_wide, rarely, split,
};

/// The longest divisor that has code of its own.
pub const MAX_LIMBS: usize = 8;

/// Up to this length no other method is worth considering.
pub const ALWAYS: usize = 4;

/// Divides by a `d` of at most [`MAX_LIMBS`] limbs.
#[inline]
pub fn div_rem(settings: &Settings, q: &mut [u64], r: &mut [u64], a: &[u64], d: &[u64]) {
    let fold = a.len() - d.len() >= settings.thresholds.folding.max(2);
    macro_rules! by_length {
        ($($n:literal)*) => {
            match d.len() {
                $($n if fold => folding::div_rem::<$n>(q, r, a, d),)*
                1 => r[0] = by_limb(q, a, d[0]),
                $($n => by_steps::<$n>(q, r, a, d),)*
                _ => unreachable!("the divisor is not small"),
            }
        };
    }
    #[expect(unreachable_patterns, reason = "one limb has an arm of its own")]
    {
        by_length!(1 2 3 4 5 6 7 8)
    }
}

/// A short dividend is done before a reciprocal would have paid for itself.
#[inline(always)]
fn by_limb(q: &mut [u64], a: &[u64], d: u64) -> u64 {
    let mut r = 0;
    for (i, &limb) in a.iter().enumerate().rev() {
        let digit;
        (digit, r) = div_wide(r, limb, d);
        store(q, i, digit);
    }
    r
}

#[inline(never)]
fn by_steps<const N: usize>(q: &mut [u64], r: &mut [u64], a: &[u64], d: &[u64]) {
    let (divisor, mut steps) = (Small::<N>::new(d), a.len() - N + 1);
    if a[a.len() - 1] < d[N - 1] {
        steps -= 1;
        store(q, steps, 0);
    }
    let mut rest = from_fn(|i| divisor.shifted(a, steps + i));
    for i in (0..steps).rev() {
        store(q, i, divisor.step(&mut rest, divisor.shifted(a, i)));
    }
    divisor.unshift(r, rest);
}

/// Sets one limb of a quotient, if it is wanted.
#[inline(always)]
pub fn store(q: &mut [u64], index: usize, limb: u64) {
    if let Some(slot) = q.get_mut(index) {
        *slot = limb;
    }
}

/// A divisor of `N` limbs, shifted until its highest bit is set.
pub struct Small<const N: usize> {
    limbs: [u64; N],
    shift: u32,
    leading: Leading,
}

impl<const N: usize> Small<N> {
    #[inline(always)]
    pub fn new(d: &[u64]) -> Self {
        let (d, shift) = (&d[..N], d[N - 1].leading_zeros());
        let limbs: [u64; N] = from_fn(|i| shifted(d, i, shift));
        let leading = Leading::new(limbs[N - 1], if N > 1 { limbs[N - 2] } else { 0 });
        Self { limbs, shift, leading }
    }

    /// Limb `index` of `a`, shifted as the divisor was.
    #[inline(always)]
    pub fn shifted(&self, a: &[u64], index: usize) -> u64 {
        shifted(a, index, self.shift)
    }

    /// Writes the remainder, shifted back.
    #[inline(always)]
    pub fn unshift(&self, r: &mut [u64], rest: [u64; N]) {
        for (i, r) in r[..N].iter_mut().enumerate() {
            *r = funnel_right(if i + 1 < N { rest[i + 1] } else { 0 }, rest[i], self.shift);
        }
    }

    /// Divides `rest`·B + `next`, where `rest` is less than the divisor and stays so.
    #[inline(always)]
    pub fn step(&self, rest: &mut [u64; N], next: u64) -> u64 {
        if N == 1 {
            let (q, top) = self.leading.divide(join(rest[0], next), 0);
            rest[0] = split(top).0;
            return q;
        }
        let top = join(rest[N - 1], rest[N - 2]);
        let mut low: [u64; N] = from_fn(|i| if i == 0 { next } else { rest[i - 1] });
        if N > 2 && top == self.leading.limbs {
            rarely();
            *rest = self.largest_step(low);
            return u64::MAX;
        }
        let (mut q, top) = self.leading.divide(top, low[N - 2]);
        let mut borrow = 0;
        for (limb, &d) in low[..N - 2].iter_mut().zip(&self.limbs) {
            let (high, product) = split(mul_wide(q, d) + u128::from(borrow));
            let under;
            (*limb, under) = limb.overflowing_sub(product);
            borrow = high + u64::from(under);
        }
        let (top, negative) = top.overflowing_sub(borrow.into());
        (low[N - 1], low[N - 2]) = split(top);
        if negative {
            rarely();
            (q, low) = (q - 1, self.added(low));
        }
        *rest = low;
        q
    }

    /// The remainder when the quotient limb is B - 1: `low` - (B - 1)·d, modulo B^N.
    #[cold]
    fn largest_step(&self, mut low: [u64; N]) -> [u64; N] {
        quorem_limb::sub_assign(&mut low[1..], &self.limbs[..N - 1]);
        self.added(low)
    }

    #[cold]
    fn added(&self, mut low: [u64; N]) -> [u64; N] {
        add_assign(&mut low, &self.limbs);
        low
    }
}

#[inline(always)]
fn shifted(a: &[u64], index: usize, shift: u32) -> u64 {
    let limb = |index: usize| a.get(index).copied().unwrap_or(0);
    funnel_left(limb(index), limb(index.wrapping_sub(1)), shift)
}
