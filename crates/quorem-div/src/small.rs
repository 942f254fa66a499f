//! Long division by at most [`MAX_LIMBS`] limbs: straight-line code for each size, with the
//! running remainder in registers and no scratch.

use crate::step::Leading;
use crate::{folding, single};
use quorem_limb::fixed::{add, array, limb, sub, times};
use quorem_limb::{Settings, funnel_left, funnel_right, join, rarely, split};

/// The longest divisor that has code of its own.
pub const MAX_LIMBS: usize = 8;

/// Up to this length no other method is worth considering.
pub const ALWAYS: usize = 4;

/// Divides by a `d` of at most [`MAX_LIMBS`] limbs.
#[inline(always)]
pub fn div_rem(settings: &Settings, q: &mut [u64], r: &mut [u64], a: &[u64], d: &[u64]) {
    let cpu = settings.cpu;
    macro_rules! by_length {
        ($($n:literal)*) => {
            match (r, d) {
                ([r], &[d]) if a.len() <= single::SHORT => *r = single::by_instruction(q, a, d),
                ([r], &[d]) if a.len() >= single::LONG => {
                    *r = cpu.run(#[inline(always)] move |_| single::by_stretches(q, a, d));
                }
                ([r], &[d]) => *r = cpu.run(#[inline(always)] move |_| single::by_steps(q, a, d)),
                $((r, d) if d.len() == $n => {
                    let (r, d) = (&mut r.as_chunks_mut::<$n>().0[0], &d.as_chunks::<$n>().0[0]);
                    if q.is_empty() && a.len() - $n >= settings.thresholds.folding.max(2) {
                        cpu.run(#[inline(always)] move |_| folding::rem(r, a, d));
                    } else {
                        cpu.run(#[inline(always)] move |_| by_steps(q, r, a, d));
                    }
                })*
                _ => unreachable!("the divisor is not small"),
            }
        };
    }
    by_length!(2 3 4 5 6 7 8);
}

#[inline(always)]
fn by_steps<const N: usize>(q: &mut [u64], r: &mut [u64; N], a: &[u64], d: &[u64; N]) {
    let (divisor, (low, high)) = (Small::new(d), a.split_at(a.len() - N));
    let mut rest = array(
        #[inline(always)]
        |i| divisor.shifted(a, low.len() + i),
    );
    if high[N - 1] < d[N - 1] {
        store(q, low.len(), 0);
    } else {
        let next = rest[0];
        rest = array(
            #[inline(always)]
            |i| if i + 1 < N { rest[i + 1] } else { divisor.shifted(a, a.len()) },
        );
        store(q, low.len(), divisor.step(&mut rest, next));
    }
    for i in (0..low.len()).rev() {
        store(q, i, divisor.step(&mut rest, divisor.shifted(low, i)));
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

/// Sets as many limbs as `q` has room for, with no call to `memcpy`.
#[inline(always)]
pub fn store_all<const N: usize>(q: &mut [u64], limbs: [u64; N]) {
    for (index, &limb) in limbs.iter().enumerate() {
        store(q, index, limb);
    }
}

/// A divisor of `N` limbs, two or more, shifted until its highest bit is set.
pub struct Small<const N: usize> {
    limbs: [u64; N],
    pub shift: u32,
    leading: Leading,
}

impl<const N: usize> Small<N> {
    #[inline(always)]
    pub fn new(d: &[u64; N]) -> Self {
        let shift = d[N - 1].leading_zeros();
        let limbs: [u64; N] = array(
            #[inline(always)]
            |i| shifted(d, i, shift),
        );
        let leading = Leading::new(limbs[N - 1], limbs[N - 2]);
        Self { limbs, shift, leading }
    }

    /// Limb `index` of `a`, shifted as the divisor was.
    #[inline(always)]
    pub fn shifted(&self, a: &[u64], index: usize) -> u64 {
        shifted(a, index, self.shift)
    }

    /// Writes the remainder, shifted back.
    #[inline(always)]
    pub fn unshift(&self, r: &mut [u64; N], rest: [u64; N]) {
        for (i, r) in r.iter_mut().enumerate() {
            *r = funnel_right(if i + 1 < N { rest[i + 1] } else { 0 }, rest[i], self.shift);
        }
    }

    /// Divides `rest`·B + `next`, where `rest` is less than the divisor and stays so.
    #[inline(always)]
    pub fn step(&self, rest: &mut [u64; N], next: u64) -> u64 {
        let top = join(rest[N - 1], rest[N - 2]);
        let mut low: [u64; N] = array(
            #[inline(always)]
            |i| if i == 0 { next } else { rest[i - 1] },
        );
        if N > 2 && top == self.leading.limbs {
            rarely();
            // The remainder is `low` - (B - 1)·d, modulo B^N.
            sub(&mut low[1..], &self.limbs);
            add(&mut low, &self.limbs, false);
            *rest = low;
            return u64::MAX;
        }
        let (mut q, top) = self.leading.divide(top, low[N - 2]);
        let (product, _) = times(
            &array::<N>(
                #[inline(always)]
                |i| if i + 2 < N { self.limbs[i] } else { 0 },
            ),
            q,
        );
        (low[N - 1], low[N - 2]) = split(top);
        if sub(&mut low, &product) {
            rarely();
            q -= 1;
            add(&mut low, &self.limbs, false);
        }
        *rest = low;
        q
    }
}

/// Limb `index` of `a << shift`.
#[inline(always)]
pub fn shifted(a: &[u64], index: usize, shift: u32) -> u64 {
    funnel_left(limb(a, index), limb(a, index.wrapping_sub(1)), shift)
}
