//! Burnikel and Ziegler's division: long division in steps half as long as the divisor.
//!
//! See "Burnikel-Ziegler" in `docs/algorithms.md`, and their report in `docs/references.md`.

use crate::basecase::preinverse::Preinverse3By2;
use crate::basecase::schoolbook;
use crate::dispatch::Method;
use quorem_limb::{Context, Cpu, Result, add_assign, compare, sub_assign, sub_limb};

/// What stays the same all the way down. Each divisor on the way is the top of the first.
#[derive(Clone, Copy)]
pub struct Recursion<'a> {
    pub cx: &'a Context,
    pub preinverse: Preinverse3By2,
    /// The complement of the first divisor.
    pub complement: &'a [u64],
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
        if Method::recurses(self.threshold, q.len(), d.len()) {
            return self.divide_long(q, w, d, cut);
        }
        let complement = &self.complement[self.complement.len() - d.len()..];
        Ok(schoolbook::divide(cpu, q, w, complement, self.preinverse, cut))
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
        let w = &mut w[skip..];
        let d = &d[skip..];
        let cut = cut - skip;
        if skip > 0 && compare(&w[q.len()..], d).is_ge() {
            q.fill(u64::MAX);
            return Ok(false);
        }
        if 4 * q.len() < 3 * d.len() {
            return self.short_quotient(q, w, d, cut);
        }
        let half = q.len() / 2;
        let (q_low, q_high) = q.split_at_mut(half);
        if self.divide(q_high, &mut w[half..], d, cut.saturating_sub(half))? {
            return self.divide(q_low, &mut w[..half + d.len()], d, cut);
        }
        q_low.fill(u64::MAX);
        Ok(false)
    }

    /// A quotient shorter than `d`. Dividing by as many top limbs of `d` gives at most 2 too much.
    fn short_quotient(self, q: &mut [u64], w: &mut [u64], d: &[u64], cut: usize) -> Result<bool> {
        let m = q.len();
        let n = d.len();
        let (d_low, d_high) = d.split_at(n - m);
        let mut top_limb = 0;
        if w[n..] == *d_high {
            q.fill(u64::MAX);
            top_limb = i32::from(add_assign(&mut w[n - m..n], d_high));
        } else {
            self.divide(q, &mut w[n - m..], d_high, 0)?;
        }
        top_limb -= self.subtract_product(&mut w[..n], q, d_low, cut)?;
        for _ in 0..2 {
            if top_limb < 0 {
                sub_limb(q, 1);
                top_limb += i32::from(add_assign(&mut w[..n], d));
            }
        }
        assert!(top_limb >= 0, "a quotient needs at most two corrections");
        // Only products that were left out can make the remainder reach the divisor.
        let is_finished = top_limb == 0 && compare(&w[..n], d).is_lt();
        assert!(is_finished || cut > 0, "a quotient is never too small");
        Ok(is_finished)
    }

    /// `w -= a·b`, but for some of the limb products that start under limb `cut`. Returns the borrow.
    ///
    /// This is Mulders' half product: a whole product of the high parts, and two short half products.
    fn subtract_product(self, w: &mut [u64], a: &[u64], b: &[u64], cut: usize) -> Result<i32> {
        if cut + 1 >= a.len() + b.len() {
            return Ok(0);
        }
        let a_skip = cut.saturating_sub(b.len() - 1);
        let b_skip = cut.saturating_sub(a.len() - 1);
        let w = &mut w[a_skip + b_skip..];
        let a = &a[a_skip..];
        let b = &b[b_skip..];
        let cut = cut - a_skip - b_skip;
        let k = if 4 * cut < self.threshold { 0 } else { cut / 3 };
        let mut borrow = 0;
        if k > 0 {
            borrow += self.subtract_product(w, &a[..k], b, cut)?;
            borrow += self.subtract_product(&mut w[k..], &a[k..], &b[..k], cut - k)?;
        }
        let mut product = self.cx.take(a.len() + b.len() - 2 * k)?;
        quorem_fft::mul(self.cx, &mut product, &a[k..], &b[k..])?;
        Ok(borrow + i32::from(sub_assign(&mut w[2 * k..], &product)))
    }
}
