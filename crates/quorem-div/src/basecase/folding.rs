//! The remainder of a long dividend by a few limbs, with no quotient estimate at all.
//!
//! Let c be B^(N+2) modulo d. The running remainder is only kept below B^(N+2), and the limb t that
//! a shift pushes past that is folded back in as t·c. So one step waits for one product, where long
//! division waits for three.

use super::fixed_size::{FixedDivisor, with_arrays};
use quorem_limb::fixed::{add, array, times};
use quorem_limb::{Cpu, join, rarely, split};

/// The remainder by a `d` that [`super::fixed_size`] takes, where `a` has at least two limbs more.
pub fn rem(cpu: Cpu, r: &mut [u64], a: &[u64], d: &[u64]) {
    with_arrays!(r, d => cpu.run(#[inline(always)] move |_| fold_all(r, a, d)));
}

#[inline(always)]
fn fold_all<const N: usize>(r: &mut [u64; N], a: &[u64], d: &[u64; N]) {
    let divisor = FixedDivisor::<N>::new(d);
    let mut c = Wide { low: [u64::MAX; N], high: u128::MAX }.rem(&divisor);
    // As 0 < c ≤ d, this cannot carry.
    add(&mut c, &[0; N], true);

    let steps = a.len() - N - 1;
    let top = join(divisor.shifted(a, a.len()), divisor.shifted(a, a.len() - 1));
    let mut rest = Wide {
        low: array(
            #[inline(always)]
            |i| divisor.shifted(a, steps + i),
        ),
        high: top,
    };
    for place in (0..steps).rev() {
        rest.fold(divisor.shifted(a, place), &c);
    }
    divisor.unshift(r, rest.rem(&divisor));
}

/// A number of N + 2 limbs.
struct Wide<const N: usize> {
    low: [u64; N],
    high: u128,
}

impl<const N: usize> Wide<N> {
    /// Shifts `next` in.
    #[inline(always)]
    fn fold(&mut self, next: u64, c: &[u64; N]) {
        let (top, second) = split(self.high);
        self.high = join(second, self.low[N - 1]);
        self.low = array(
            #[inline(always)]
            |i| if i == 0 { next } else { self.low[i - 1] },
        );
        if self.add(times(c, top)) {
            rarely();
            // What is left is below B^(N+1), so this cannot carry again.
            self.add((*c, 0));
        }
    }

    #[inline(always)]
    fn add(&mut self, (low, high): ([u64; N], u64)) -> bool {
        let carry = add(&mut self.low, &low, false);
        let mut top = [split(self.high).1, split(self.high).0];
        let over = add(&mut top, &[high, 0], carry);
        self.high = join(top[1], top[0]);
        over
    }

    #[inline(never)]
    fn rem(self, divisor: &FixedDivisor<N>) -> [u64; N] {
        let high: [u64; 2] = split(self.high).into();
        let mut limbs = high.into_iter().chain(self.low.into_iter().rev());
        let mut rest = [0; N];
        rest[..N - 1].iter_mut().rev().zip(&mut limbs).for_each(|(rest, limb)| *rest = limb);
        for limb in limbs {
            divisor.step(&mut rest, limb);
        }
        rest
    }
}
