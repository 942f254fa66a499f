//! The Chinese remainder theorem, in vectors.
//!
//! Let P be the product of the primes, Pᵢ = P/pᵢ, and yᵢ the residues, which the inverse twist has
//! already divided by Pᵢ. The term is Σ yᵢPᵢ - kP, with k the integer nearest to Σ yᵢ/pᵢ.
//! Each Pᵢ is cut into words as long as a coefficient, so the sum falls into the writer's own columns.

use super::bound::BITS;
use super::prime::PRIMES;
use crate::lanes::{Lanes, Vector};
use crate::transform::packing::{BIAS, MAX_COEFFICIENTS, ROUNDER, Segments, Writer, power_of_two};
use crate::transform::{Shared, uninit};
use core::mem::MaybeUninit;

/// For each coefficient size from the least, word t of Pᵢ at `[t][i]`, balanced like a coefficient.
pub static COFACTORS: [[[f64; 4]; 4]; (*BITS.end() - *BITS.start() + 1) as usize] = {
    let mut all = [[[0.0; 4]; 4]; _];
    let mut at = 0;
    while at < 4 * all.len() {
        let bits = *BITS.start() + at as u32 / 4;
        let [p, q, r] = PRIMES[at % 4].others();
        let mut pair = p as i128 * q as i128;
        let mut carry = 0;
        let mut word = 0;
        while word < 4 {
            let sum = pair % (1 << bits) * r as i128 + carry;
            (pair, carry) = (pair >> bits, (sum + (1 << (bits - 1))) >> bits);
            all[at / 4][word][at % 4] = (sum - (carry << bits)) as f64;
            word += 1;
        }
        assert!(carry == 0);
        at += 1;
    }
    all
};

/// Turns residues into limbs. A term spans five columns, and the next starts two further on.
#[derive(Clone, Copy)]
pub struct Combiner<L: Lanes> {
    lanes: L,
    bits: u32,
    writer: Writer<L>,
    /// What earlier terms left for the next three columns, as signed integers.
    pending: [L::Vector; 3],
}

impl<L: Lanes> Combiner<L> {
    #[inline(always)]
    pub fn new(lanes: L, at: Segments, bits: u32) -> Self {
        let writer = Writer::new(lanes, at, bits);
        let pending = [lanes.splat_int(0); 3];
        Self { lanes, bits, writer, pending }
    }

    /// Appends some terms, given their residues for each prime.
    ///
    /// # Safety
    /// Nothing else uses the bytes of those rows meanwhile.
    #[inline(always)]
    pub unsafe fn write(&mut self, residues: [&[L::Vector]; 4], number: &Shared<u8>) {
        let lanes = self.lanes;
        let cofactors = &COFACTORS[(self.bits - BITS.start()) as usize];
        let rounder = lanes.splat(ROUNDER);
        let bias = lanes.splat_int(BIAS);
        // Adding this rounds to a multiple of the coefficient's base, and leaves the quotient in the bits.
        let high_rounder = lanes.splat(ROUNDER * power_of_two(self.bits as i32));
        let mut room = [MaybeUninit::uninit(); MAX_COEFFICIENTS];
        let mut pending = self.pending;
        let columns = uninit::fill(
            &mut room,
            2 * residues[0].len(),
            #[inline(always)]
            |row| {
                let mut y = [rounder; 4];
                let mut turns = lanes.splat(0.0);
                for (i, y) in y.iter_mut().enumerate() {
                    *y = residues[i][row];
                    turns = y.mul_add(lanes.splat(1.0 / PRIMES[i].p as f64), turns);
                }
                let k = turns.add(rounder).sub(rounder);
                y[0] = k.neg_mul_add(lanes.splat(PRIMES[0].p as f64), y[0]);

                let mut lows = [rounder; 4];
                let mut highs = [high_rounder; 4];
                for ((low, high), words) in lows.iter_mut().zip(&mut highs).zip(cofactors) {
                    for (y, &word) in y.iter().zip(words) {
                        let word = lanes.splat(word);
                        let sum = y.mul_add(word, *high);
                        (*low, *high) = (low.add(y.mul_add(word, high.sub(sum))), sum);
                    }
                    *high = high.sub_int(high_rounder);
                }
                let [first, second, third] = pending;
                pending = [
                    lows[2].sub_int(bias).add_int(highs[1]).add_int(third),
                    lows[3].sub_int(bias).add_int(highs[2]),
                    highs[3],
                ];
                [lows[0].add_int(first), lows[1].add_int(highs[0]).add_int(second)]
            },
        );
        self.pending = pending;
        // SAFETY: the writer covers the bytes of these rows, for which the caller vouches.
        unsafe {
            self.writer.write(
                number,
                columns.len(),
                #[inline(always)]
                |i| columns[i],
            )
        }
    }

    /// What one lane carries past its last term.
    #[inline(always)]
    pub fn carry(&self, lane: usize) -> i128 {
        let pending = self.pending.iter().rev().map(|column| self.lanes.lane(column, lane) as i64);
        pending.fold(0, |sum, column| (sum << self.bits) + i128::from(column))
            + self.writer.carry(lane)
    }
}
