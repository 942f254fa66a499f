//! Long division by at most [`MAX_LIMBS`] limbs: straight-line code for each size, with the
//! running remainder in registers and no scratch.

use super::preinverse::{Instruction3By2, Preinverse3By2, TopLimbs};
use super::schoolbook;
use quorem_limb::fixed::{add, array, shifted, store, sub, times};
use quorem_limb::{Cpu, funnel_right, join, rarely, shift_left, shift_right, split, stack_limbs};

/// The longest divisor that has code of its own.
pub const MAX_LIMBS: usize = 8;

/// Evaluates `$body` with `$r` and `$d` as arrays, where they have from 2 to [`MAX_LIMBS`] limbs.
macro_rules! with_arrays {
    ($r:ident, $d:ident => $body:expr) => {
        with_arrays!($r, $d => $body; 2 3 4 5 6 7 8)
    };
    ($r:ident, $d:ident => $body:expr; $($n:literal)*) => {
        match $d.len() {
            $($n => {
                let $r = &mut $r.as_chunks_mut::<$n>().0[0];
                let $d = &$d.as_chunks::<$n>().0[0];
                $body
            })*
            _ => unreachable!("no code has been generated for this length"),
        }
    };
}
pub(super) use with_arrays;

/// Divides by a `d` of 2 to [`MAX_LIMBS`] limbs.
pub fn div_rem(cpu: Cpu, q: &mut [u64], r: &mut [u64], a: &[u64], d: &[u64]) {
    with_arrays!(r, d => cpu.run(#[inline(always)] move |_| steps::<_, Preinverse3By2>(q, r, a, d)));
}

/// The longest divisor of [`by_instruction`].
pub const MAX_BY_INSTRUCTION: usize = 4;

/// As [`div_rem`], for a quotient so short that a preinverse would not repay its making.
#[inline(always)]
pub fn by_instruction(cpu: Cpu, q: &mut [u64], r: &mut [u64], a: &[u64], d: &[u64]) {
    with_arrays!(r, d => cpu.run(#[inline(always)] move |_| steps::<_, Instruction3By2>(q, r, a, d)); 2 3 4);
}

#[inline(always)]
fn steps<const N: usize, T: TopLimbs>(q: &mut [u64], r: &mut [u64; N], a: &[u64], d: &[u64; N]) {
    let divisor = FixedDivisor::<N, T>::new(d);
    let (low, high) = a.split_at(a.len() - N);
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

/// As [`div_rem`], with a reciprocal of two limbs. That takes longer to find, but a step by it needs
/// no correction, and so waits less for the step before.
pub fn by_window(cpu: Cpu, q: &mut [u64], r: &mut [u64], a: &[u64], d: &[u64]) {
    /// The limbs of the dividend that are shifted at a time.
    const CHUNK: usize = 64;
    cpu.run(
        #[inline(always)]
        move |cpu| {
            let n = d.len();
            let shift = d[n - 1].leading_zeros();
            let complement: [u64; MAX_LIMBS] = array(
                #[inline(always)]
                |i| !shifted(d, i, shift),
            );
            let complement = &complement[..n];
            let preinverse = Preinverse3By2::new(!complement[n - 1], !complement[n - 2]);
            stack_limbs!(w[CHUNK + 2 * MAX_LIMBS]);
            stack_limbs!(unwanted[CHUNK]);
            let mut rest: [u64; MAX_LIMBS] = array(
                #[inline(always)]
                |i| shifted(a, a.len() + 1 - n + i, shift),
            );
            let low = &a[..a.len() + 1 - n];
            for (index, chunk) in low.chunks(CHUNK).enumerate().rev() {
                let start = index * CHUNK;
                let len = chunk.len();
                shift_left(&mut w[..len], chunk, shift);
                w[0] = shifted(a, start, shift);
                w[len..len + MAX_LIMBS].copy_from_slice(&rest);
                let q = q.get_mut(start..start + len).unwrap_or(&mut unwanted[..len]);
                schoolbook::div_rem(cpu, q, &mut w[..len + n], complement, preinverse);
                rest.copy_from_slice(&w[..MAX_LIMBS]);
            }
            shift_right(r, &rest[..n], shift);
        },
    );
}

/// A divisor of `N` limbs, two or more, shifted until its highest bit is set.
pub struct FixedDivisor<const N: usize, T = Preinverse3By2> {
    limbs: [u64; N],
    pub shift: u32,
    top: T,
}

impl<const N: usize, T: TopLimbs> FixedDivisor<N, T> {
    #[inline(always)]
    pub fn new(d: &[u64; N]) -> Self {
        let shift = d[N - 1].leading_zeros();
        let limbs: [u64; N] = array(
            #[inline(always)]
            |i| shifted(d, i, shift),
        );
        Self { limbs, shift, top: T::new(limbs[N - 1], limbs[N - 2]) }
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
        if N > 2 && top == self.top.limbs() {
            rarely();
            // The remainder is `low` - (B - 1)·d, modulo B^N.
            sub(&mut low[1..], &self.limbs);
            add(&mut low, &self.limbs, false);
            *rest = low;
            return u64::MAX;
        }
        let (mut q, top) = self.top.divide(top, low[N - 2]);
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
