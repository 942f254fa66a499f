//! Long numbers, described as a few runs.

use crate::Input;
use quorem_testkit::{UBig, big, limbs};

impl Input<'_> {
    /// `len` limbs, least significant first, in up to eight runs.
    pub fn limbs(&mut self, len: usize) -> Vec<u64> {
        let mut limbs = vec![0; len];
        if len == 0 {
            return limbs;
        }
        self.fill(&mut limbs);
        for _ in 0..self.pick(&[0, 0, 1, 1, 2, 3, 4, 7]) {
            // Each run is laid over the others, and is measured from one of the ends.
            let near = self.size(len) - 1;
            let far = self.size(len);
            let far = len.min(near + far);
            let run = if self.flag() { near..far } else { len - far..len - near };
            self.fill(&mut limbs[run]);
        }
        limbs
    }

    /// `len` limbs, the top one not zero.
    pub fn number(&mut self, len: usize) -> Vec<u64> {
        let mut limbs = self.limbs(len);
        let top = &mut limbs[len - 1];
        *top = match self.below(4) {
            0 => *top | 1 << 63,
            1 => self.limb(),
            _ => *top,
        }
        .max(1);
        limbs
    }

    /// From no limbs to `most`.
    pub fn limbs_up_to(&mut self, most: usize) -> Vec<u64> {
        let len = self.size(most + 1) - 1;
        self.limbs(len)
    }

    /// A number of at most `most` limbs, whose runs may end at any bit.
    pub fn natural(&mut self, most: usize) -> UBig {
        let len = self.size(most);
        big(&self.limbs(len)) >> (self.below(128).saturating_sub(64))
    }

    /// A factor of about `len` limbs whose product with `a` has the runs, in its top `len` limbs.
    /// The carries between partial products then travel far.
    pub fn cofactor(&mut self, a: &[u64], len: usize) -> Vec<u64> {
        let product = big(&self.number(a.len() + len));
        limbs(&(product / big(a).max(1u8.into()) + self.below(2)))
    }

    fn fill(&mut self, run: &mut [u64]) {
        match self.below(8) {
            0 | 1 => run.fill(0),
            2 | 3 => run.fill(u64::MAX),
            4 => run.fill(self.limb()),
            5 => self.fill_with_extreme_digits(run),
            _ => {
                let mut rng = self.rng();
                run.fill_with(|| rng.uniform());
            }
        }
    }

    /// The worst operands for a transform with balanced digits of some width: every digit is half
    /// of its range, with one sign throughout, with alternate signs, or with random ones.
    fn fill_with_extreme_digits(&mut self, run: &mut [u64]) {
        let width = 4 + self.below(96);
        let signs = self.below(4);
        let mut rng = self.rng();
        let bits = 64 * run.len();
        run.fill(0);
        for (i, start) in (0..bits).step_by(width).enumerate() {
            let half = 1u128 << (width - 1);
            let positive = [true, false, i % 2 == 0, rng.uniform().is_multiple_of(2)][signs];
            let digit = half - u128::from(positive);
            let index = start / 64;
            let shift = start % 64;
            let upper = digit >> (64 - shift);
            let parts = [(digit << shift) as u64, upper as u64, (upper >> 64) as u64];
            run[index..].iter_mut().zip(parts).for_each(|(limb, part)| *limb |= part);
        }
    }
}
