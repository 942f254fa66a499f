//! Divisions, built from their answers.

use crate::Input;
use quorem_testkit::{UBig, big, power};

/// a = q·d + r, with 0 ≤ r < d.
#[derive(Clone, Debug)]
pub struct Division {
    /// The dividend.
    pub a: UBig,
    /// The divisor.
    pub d: UBig,
    /// The quotient.
    pub q: UBig,
    /// The remainder.
    pub r: UBig,
}

impl Input<'_> {
    /// A division whose divisor and quotient have about `most` limbs at most.
    pub fn division(&mut self, most: usize) -> Division {
        let n = self.size(most);
        let m = self.size_near(n, most);
        let d = big(&self.number(n));
        let a = match self.below(8) {
            0..=4 => big(&self.limbs(m)) * &d + self.remainder(&d, n),
            // A remainder that is extreme midway, with more limbs still to come down.
            5 => {
                let low = self.below(m);
                let high = big(&self.limbs(m - low)) * &d + self.remainder(&d, n);
                high * power(low) + big(&self.limbs(low))
            }
            // The leading limbs equal the divisor's.
            6 => {
                let cut = self.size(n) - 1;
                (&d >> (64 * cut)) * power(m - 1 + cut) + big(&self.limbs(m - 1 + cut))
            }
            _ => big(&self.limbs(n + m - 1)),
        };
        let q = &a / &d;
        Division { r: &a - &q * &d, a, d, q }
    }

    /// A number below `d`, which has `n` limbs: next to 0, to `d` or to its half.
    fn remainder(&mut self, d: &UBig, n: usize) -> UBig {
        let kind = self.below(6);
        let gap = big(&self.limbs_up_to(n)) % d;
        match kind {
            0 => UBig::from(0u8),
            1 => d - 1u8,
            2 => ((d >> 1) + self.below(2)) % d,
            3 => big(&self.limbs(n)) % d,
            4 => gap,
            _ => d - 1u8 - gap,
        }
    }
}
