//! The m-th root in integers: the high half by recursion, the low half by one Newton step.
//!
//! Let s be the root without its low b bits, and r its remainder. The next root is
//! s·2^b + (r + 1)·2^b / (m·s^(m-1)), rounded down. A root lies under its tangent, so that is never
//! too small. It overshoots by less than m·2^b/s, and b is chosen to keep that under 1/16.
//! "The integer root" in `docs/algorithms.md` has the proof.

use crate::float::log2;
use alloc::vec::Vec;
use core::mem::swap;
use quorem_div::owned::set;
use quorem_limb::{
    Context, Result, add_assign, add_limb, compare, mul_row, shift_left, shift_right, sub_assign,
    sub_limb, trim,
};

/// Up to this many bits, a root in doubles is good to 2^-12.
pub const SEED_BITS: u64 = 36;
/// The highest degree for which a step gains on the seed.
pub const MOST_DEGREE: u32 = 1 << 24;

/// As [`super::root_rem`], for a root of `bits` bits and a degree of 3 or more.
pub fn root_rem(cx: &Context, a: &[u64], m: u32, bits: u64) -> Result<(Vec<u64>, Vec<u64>)> {
    let number = |len| {
        let mut limbs = Vec::new();
        limbs.try_reserve_exact(len + 3).map(|()| limbs)
    };
    let len = a.len();
    let s = number(bits as usize / 64)?;
    let mut root =
        Root { cx, a, m, bits, s, r: number(len)?, power: number(len)?, spare: number(len)? };
    root.find(0)?;
    Ok((root.s, root.r))
}

/// The root of the top of `a`. Its numbers have no high zero limb, and reuse their memory.
struct Root<'a> {
    cx: &'a Context,
    a: &'a [u64],
    m: u32,
    /// The bits of the whole root.
    bits: u64,
    s: Vec<u64>,
    r: Vec<u64>,
    /// s^(m-1)
    power: Vec<u64>,
    spare: Vec<u64>,
}

impl Root<'_> {
    /// Finds all but the low `dropped` bits of the root.
    fn find(&mut self, dropped: u64) -> Result {
        if self.bits - dropped <= SEED_BITS {
            self.seed(dropped)?;
        } else {
            let b = (self.bits - dropped - u64::from(self.m.ilog2()) - 6) / 2;
            self.find(dropped + b)?;
            self.step(b)?;
        }
        if !self.subtract_power(dropped)? {
            sub_limb(&mut self.s, 1);
            self.s.truncate(trim(&self.s).len());
            assert!(self.subtract_power(dropped)?, "the root needs at most one correction");
        }
        Ok(())
    }

    /// With 2^-11 added, a root in doubles floors to the root or, seldom, one more.
    fn seed(&mut self, dropped: u64) -> Result {
        let (whole, fraction) = log2(self.a).unwrap_or_default();
        let m = u64::from(self.m);
        let mantissa = libm::exp2(((whole % m) as f64 + fraction) / m as f64);
        let root = mantissa * (1u64 << (whole / m - dropped)) as f64 + 1.0 / 2048.0;
        set(&mut self.s, 1, |s| {
            s[0] = root as u64;
            Ok(())
        })
    }

    /// Appends `b` bits to the root.
    fn step(&mut self, b: u64) -> Result {
        let Self { cx, s, r, power, spare, .. } = self;
        let zeros = b as usize / 64;
        let bits = b as u32 % 64;
        let shifted = |out: &mut [u64], x: &[u64]| {
            out[zeros + x.len()] = shift_left(&mut out[zeros..][..x.len()], x, bits);
        };
        set(spare, zeros + r.len() + 1, |dividend| {
            shifted(dividend, r);
            add_limb(&mut dividend[zeros..], 1 << bits);
            Ok(())
        })?;
        set(r, power.len() + 1, |divisor| {
            let (low, top) = divisor.split_at_mut(power.len());
            top[0] = mul_row(cx.cpu, low, power, self.m.into(), 0);
            Ok(())
        })?;
        set(power, (spare.len() + 1).saturating_sub(r.len()), |q| {
            if q.is_empty() { Ok(()) } else { quorem_div::div(cx, q, spare, r) }
        })?;
        swap(s, spare);
        set(s, zeros + spare.len() + 1, |s| {
            shifted(s, spare);
            add_assign(s, power);
            Ok(())
        })
    }

    /// Sets the power and the remainder, and returns whether that is not negative.
    fn subtract_power(&mut self, dropped: u64) -> Result<bool> {
        let Self { cx, a, m, s, r, power, spare, .. } = self;
        let product = |p: &mut Vec<u64>, x: &[u64], y: &[u64]| {
            set(p, x.len() + y.len(), |p| quorem_fft::mul(cx, p, x, y))
        };
        let exponent = *m - 1;
        let top = (*m - 1).ilog2() - 1;
        for bit in (0..=top).rev() {
            let x = if bit == top { &*s } else { &*power };
            product(spare, x, x)?;
            if exponent >> bit & 1 == 1 {
                product(power, spare, s)?;
            } else {
                swap(power, spare);
            }
        }
        product(spare, power, s)?;

        let shift = dropped * u64::from(*m);
        let a = &a[(shift / 64) as usize..];
        let mut fits = false;
        set(r, a.len(), |r| {
            shift_right(r, a, shift as u32 % 64);
            fits = compare(spare, r).is_le() && !sub_assign(r, spare);
            Ok(())
        })?;
        Ok(fits)
    }
}
