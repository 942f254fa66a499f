//! A long dividend by a few limbs, with no quotient estimate on the critical path.
//!
//! Write B^(N+2) = v·d + c. The running remainder is only kept below B^(N+2). The limb t that a
//! shift pushes past that is folded back in as t·c, and t·v goes to the quotient. So one step
//! waits for one product, where long division waits for three.

use crate::small::{Small, store};
use core::array::from_fn;
use quorem_limb::{add_assign, add_limb, join, mul_wide, rarely, split};

/// Divides by a `d` of `N` limbs, where `a` has at least two more.
#[inline(never)]
pub fn div_rem<const N: usize>(q: &mut [u64], r: &mut [u64], a: &[u64], d: &[u64]) {
    let divisor = Small::<N>::new(d);
    let (v, mut c) = Wide { low: [u64::MAX; N], high: u128::MAX }.div_rem(&divisor);
    // As 0 < c ≤ d, this cannot carry.
    add_limb(&mut c, 1);
    debug_assert_eq!(v[2], 1);

    let steps = a.len() - N - 1;
    let limb = |index| divisor.shifted(a, index);
    let mut rest =
        Wide { low: from_fn(|i| limb(steps + i)), high: join(limb(a.len()), limb(a.len() - 1)) };
    if q.is_empty() {
        for place in (0..steps).rev() {
            rest.fold(limb(place), &c);
        }
    } else {
        // The three lowest limbs of the quotient so far. Those above them are in `q`.
        let mut pending = [0; 3];
        for place in (0..steps).rev() {
            let (top, once_more) = rest.fold(limb(place), &c);
            pending = add_fold(q, place, pending, top, &v);
            if once_more {
                pending = add_once_more(q, place, pending, &v);
            }
        }
        q[..3].copy_from_slice(&pending);
    }
    let (last, rest) = rest.div_rem(&divisor);
    if !q.is_empty() {
        add_assign(q, &last);
    }
    divisor.unshift(r, rest);
}

/// A number of N + 2 limbs.
struct Wide<const N: usize> {
    low: [u64; N],
    high: u128,
}

impl<const N: usize> Wide<N> {
    /// Shifts `next` in. Returns the limb that was folded, and whether a carry was folded too.
    #[inline(always)]
    fn fold(&mut self, next: u64, c: &[u64; N]) -> (u64, bool) {
        let (top, second) = split(self.high);
        self.high = join(second, self.low[N - 1]);
        self.low = from_fn(|i| if i == 0 { next } else { self.low[i - 1] });
        let carry = self.add_multiple(top, c);
        if carry {
            rarely();
            // What is left is below B^(N+1), so this cannot carry again.
            self.add_multiple(1, c);
        }
        (top, carry)
    }

    #[inline(always)]
    fn add_multiple(&mut self, times: u64, c: &[u64; N]) -> bool {
        let mut carry = 0;
        for (limb, &c) in self.low.iter_mut().zip(c) {
            (carry, *limb) = split(mul_wide(times, c) + u128::from(*limb) + u128::from(carry));
        }
        let over;
        (self.high, over) = self.high.overflowing_add(carry.into());
        over
    }

    #[inline(never)]
    fn div_rem(self, divisor: &Small<N>) -> ([u64; 3], [u64; N]) {
        let high: [u64; 2] = split(self.high).into();
        let mut limbs = high.into_iter().chain(self.low.into_iter().rev());
        let (mut q, mut rest) = ([0; 3], [0; N]);
        rest[..N - 1].iter_mut().rev().zip(&mut limbs).for_each(|(rest, limb)| *rest = limb);
        for (q, limb) in q.iter_mut().rev().zip(limbs) {
            *q = divisor.step(&mut rest, limb);
        }
        (q, rest)
    }
}

/// Adds `top`·v at `place`, just under `pending`. Stores the highest limb and returns the others.
#[inline(always)]
fn add_fold(q: &mut [u64], place: usize, pending: [u64; 3], top: u64, v: &[u64; 3]) -> [u64; 3] {
    let (carry, first) = split(mul_wide(top, v[0]));
    let (carry, second) = split(mul_wide(top, v[1]) + u128::from(pending[0]) + u128::from(carry));
    let (carry, third) = split(u128::from(top) + u128::from(pending[1]) + u128::from(carry));
    let (fourth, over) = pending[2].overflowing_add(carry);
    store(q, place + 3, fourth);
    if over {
        rarely();
        add_limb(&mut q[place + 4..], 1);
    }
    [first, second, third]
}

/// Adds v at `place`, where `pending` starts.
#[cold]
fn add_once_more(q: &mut [u64], place: usize, mut pending: [u64; 3], v: &[u64; 3]) -> [u64; 3] {
    if add_assign(&mut pending, v) {
        add_limb(&mut q[place + 3..], 1);
    }
    pending
}
