//! Burnikel and Ziegler's division: long division whose digits are half as long as the divisor.

use crate::schoolbook;
use crate::step::Leading;
use quorem_limb::{Context, Cpu, Result, add_assign, compare, sub_assign, sub_limb};

/// What stays the same all the way down. Each divisor on the way is the top of the first.
#[derive(Clone, Copy)]
pub struct Recursion<'a> {
    pub cx: &'a Context,
    pub leading: Leading,
    /// The complement of the first divisor.
    pub flipped: &'a [u64],
    /// Divisors shorter than this, and quotients shorter than half of it, go to the schoolbook.
    pub threshold: usize,
}

impl Recursion<'_> {
    /// As [`schoolbook::divide`].
    #[inline(always)]
    pub fn start(
        self,
        cpu: Cpu,
        q: &mut [u64],
        w: &mut [u64],
        d: &[u64],
        cut: usize,
    ) -> Result<bool> {
        if d.len().min(2 * q.len()) >= self.threshold.max(6) {
            return self.divide_long(q, w, d, cut);
        }
        let flipped = &self.flipped[self.flipped.len() - d.len()..];
        Ok(schoolbook::divide(cpu, q, w, flipped, self.leading, cut))
    }

    fn divide(self, q: &mut [u64], w: &mut [u64], d: &[u64], cut: usize) -> Result<bool> {
        self.cx.cpu.run(
            #[inline(always)]
            |cpu| match cut {
                0 => self.start(cpu, q, w, d, 0),
                _ => self.start(cpu, q, w, d, cut),
            },
        )
    }

    #[inline(never)]
    fn divide_long(self, q: &mut [u64], w: &mut [u64], d: &[u64], cut: usize) -> Result<bool> {
        let skip = cut.saturating_sub(q.len() - 1);
        let (w, d, cut) = (&mut w[skip..], &d[skip..], cut - skip);
        if skip > 0 && compare(&w[q.len()..], d).is_ge() {
            q.fill(u64::MAX);
            return Ok(false);
        }
        if cut == 0 && 4 * q.len() < 3 * d.len() {
            self.one_digit(q, w, d)?;
            return Ok(true);
        }
        let half = q.len() / 2;
        let (q_low, q_high) = q.split_at_mut(half);
        self.divide(q_high, &mut w[half..], d, 0)?;
        self.divide(q_low, &mut w[..half + d.len()], d, cut)
    }

    /// A quotient shorter than `d`. Dividing by as many top limbs of `d` gives at most 2 too much.
    fn one_digit(self, q: &mut [u64], w: &mut [u64], d: &[u64]) -> Result {
        let (m, n) = (q.len(), d.len());
        let (d_low, d_high) = d.split_at(n - m);
        let mut excess = 0;
        if w[n..] == *d_high {
            q.fill(u64::MAX);
            excess = i32::from(add_assign(&mut w[n - m..n], d_high));
        } else {
            self.divide(q, &mut w[n - m..], d_high, 0)?;
        }
        let mut product = self.cx.take(n)?;
        quorem_fft::mul(self.cx, &mut product, q, d_low)?;
        excess -= i32::from(sub_assign(&mut w[..n], &product));
        for _ in 0..2 {
            if excess < 0 {
                sub_limb(q, 1);
                excess += i32::from(add_assign(&mut w[..n], d));
            }
        }
        assert_eq!(excess, 0, "a digit needs at most two corrections");
        Ok(())
    }
}
