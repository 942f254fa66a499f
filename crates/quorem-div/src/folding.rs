//! A long dividend by a few limbs, with no quotient estimate on the critical path.
//!
//! Write B^(N+2) = v·d + c. The running remainder is only kept below B^(N+2). The limb t that a
//! shift pushes past that is folded back in as t·c, and t·v goes to the quotient. So one step
//! waits for one product, where long division waits for three.

use crate::small::{Small, store};
use quorem_limb::fixed::{add, array, times};
use quorem_limb::{add_assign, add_limb, join, mul_wide, rarely, shift_left, split};

/// Divides by a `d` of `N` limbs, where `a` has at least two more.
#[inline(always)]
pub fn div_rem<const N: usize>(q: &mut [u64], r: &mut [u64; N], a: &[u64], d: &[u64; N]) {
    let divisor = Small::new(d);
    let (v, mut c) = Wide { low: [u64::MAX; N], high: u128::MAX }.div_rem(&divisor);
    // As 0 < c ≤ d, this cannot carry.
    add(&mut c, &[0; N], true);
    debug_assert_eq!(v[2], 1);

    let steps = a.len() - N - 1;
    let top = join(divisor.shifted(a, a.len()), divisor.shifted(a, a.len() - 1));
    let mut rest = Wide {
        low: array(
            #[inline(always)]
            |i| divisor.shifted(a, steps + i),
        ),
        high: top,
    };
    if q.is_empty() {
        for place in (0..steps).rev() {
            rest.fold(divisor.shifted(a, place), &c);
        }
    } else {
        // The shifted dividend waits in `q`, under the quotient.
        shift_left(&mut q[..steps], &a[..steps], divisor.shift);
        // The three lowest limbs of the quotient so far. Those above them are in `q`.
        let mut pending = [0; 3];
        for place in (0..steps).rev() {
            let (top, once_more) = rest.fold(q[place], &c);
            let over = add_fold(q, place, &mut pending, top, &v);
            if over | once_more {
                rarely();
                let carry = add(&mut pending, &if once_more { v } else { [0; 3] }, false);
                carry_into(q, place + 3, [carry, over]);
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
        self.low = array(
            #[inline(always)]
            |i| if i == 0 { next } else { self.low[i - 1] },
        );
        let carry = self.add(times(c, top));
        if carry {
            rarely();
            // What is left is below B^(N+1), so this cannot carry again.
            self.add((*c, 0));
        }
        (top, carry)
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

/// Adds `top`·v at `place`, just under `pending`. Stores the highest limb, and returns its carry.
#[inline(always)]
fn add_fold(q: &mut [u64], place: usize, pending: &mut [u64; 3], top: u64, v: &[u64; 3]) -> bool {
    let (high, low) = split(mul_wide(top, v[0]));
    let mut product = [high, top, 0];
    let (high, middle) = split(mul_wide(top, v[1]));
    add(&mut product, &[middle, high, 0], false);
    let over = add(&mut product, pending, false);
    store(q, place + 3, product[2]);
    *pending = [low, product[0], product[1]];
    over
}

/// Adds a bit to each of two limbs from `place`. They are clear where `q` has no such limb.
#[inline(always)]
fn carry_into(q: &mut [u64], place: usize, bits: [bool; 2]) {
    for (i, bit) in bits.into_iter().enumerate() {
        add_limb(q.get_mut(place + i..).unwrap_or_default(), bit.into());
    }
}
