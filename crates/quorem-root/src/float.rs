//! Signed numbers of any precision, with the point between two limbs.
//!
//! An operation at precision p cuts its operands and its result to p + 1 limbs. The top limb is
//! never zero, so each cut changes a number by less than B^-p of itself.

use alloc::vec::Vec;
use quorem_div::owned::{distance, filled, product, quotient, sum};
use quorem_limb::{Context, Result, bit_len, compare, copied, funnel_left, split};

/// log₂ of a number with no high zero limb, as a whole number and a fraction. `None` for zero.
pub fn log2(a: &[u64]) -> Option<(u64, f64)> {
    let (&top, rest) = a.split_last()?;
    let mantissa = funnel_left(top, rest.last().copied().unwrap_or(0), top.leading_zeros());
    Some((bit_len(a) - 1, libm::log2(mantissa as f64 / (1u64 << 63) as f64)))
}

/// ±`limbs`·B^`exponent`.
#[derive(Debug)]
pub struct Float {
    negative: bool,
    limbs: Vec<u64>,
    exponent: i64,
}

impl Float {
    /// The integer `a`, to precision `p`.
    pub fn new(a: &[u64], p: usize) -> Result<Self> {
        let a = quorem_limb::trim(a);
        let dropped = a.len().saturating_sub(p.saturating_add(1));
        Ok(Self::of(false, copied(&a[dropped..])?, dropped as i64, p))
    }

    /// Cuts `limbs`, and takes off low zeros so that a short number stays short.
    fn of(negative: bool, mut limbs: Vec<u64>, exponent: i64, p: usize) -> Self {
        let cut = limbs.len().saturating_sub(p.saturating_add(1));
        let dropped = cut + limbs[cut..].iter().take_while(|&&limb| limb == 0).count();
        limbs.drain(..dropped);
        Self { negative, limbs, exponent: exponent + dropped as i64 }
    }

    /// 2^(`whole` + `fraction`) to 48 bits, where the fraction is at most 2 in magnitude.
    pub fn exp2(whole: i64, fraction: f64) -> Result<Self> {
        let mantissa = libm::exp2(fraction + 60.0) as u64;
        let bits = whole - 60;
        let (high, low) = split(u128::from(mantissa) << bits.rem_euclid(64));
        let mut x = Self::new(&[low, high], 1)?;
        x.exponent += bits.div_euclid(64);
        Ok(x)
    }

    /// log₂ of the magnitude, as a whole number and a fraction from 0 to 1. `None` for zero.
    pub fn log2(&self) -> Option<(i64, f64)> {
        log2(&self.limbs).map(|(whole, fraction)| (whole as i64 + 64 * self.exponent, fraction))
    }

    /// The limbs that are in use.
    pub fn len(&self) -> usize {
        self.limbs.len()
    }

    /// Whether this is zero.
    pub fn is_empty(&self) -> bool {
        self.limbs.is_empty()
    }

    /// The magnitude is below B to this power.
    pub fn top(&self) -> i64 {
        self.exponent + self.limbs.len() as i64
    }

    /// The negative.
    pub fn negated(self) -> Self {
        Self { negative: !self.negative, ..self }
    }

    /// The top limbs, and the exponent of the lowest of them.
    fn cut(&self, p: usize) -> (&[u64], i64) {
        let dropped = self.limbs.len().saturating_sub(p + 1);
        (&self.limbs[dropped..], self.exponent + dropped as i64)
    }

    /// ⌊|self|·B^-`exponent`⌋.
    pub fn fixed(&self, exponent: i64) -> Result<Vec<u64>> {
        let dropped = (exponent - self.exponent).clamp(0, self.limbs.len() as i64) as usize;
        let kept = &self.limbs[dropped..];
        let zeros = (self.exponent - exponent).max(0) as usize;
        filled(if kept.is_empty() { 0 } else { zeros + kept.len() }, |out| {
            let start = out.len() - kept.len();
            out[start..].copy_from_slice(kept);
            Ok(())
        })
    }

    /// The product, to precision `p`.
    pub fn mul(&self, cx: &Context, other: &Self, p: usize) -> Result<Self> {
        let (a, i) = self.cut(p);
        let (b, j) = other.cut(p);
        Ok(Self::of(self.negative != other.negative, product(cx, a, b)?, i + j, p))
    }

    /// The quotient by a number other than zero, to precision `p`.
    pub fn div(&self, cx: &Context, other: &Self, p: usize) -> Result<Self> {
        let (d, j) = other.cut(p);
        let i = self.top() - (p + 1 + d.len()) as i64;
        Ok(Self::of(self.negative != other.negative, quotient(cx, &self.fixed(i)?, d)?, i - j, p))
    }

    /// The power, to precision `p` at each product, so within 6·`exponent`·B^-p of itself.
    pub fn pow(&self, cx: &Context, exponent: u32, p: usize) -> Result<Self> {
        let mut power = Self::new(&[1], 0)?;
        for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
            power = power.mul(cx, &power, p)?;
            if exponent >> bit & 1 == 1 {
                power = power.mul(cx, self, p)?;
            }
        }
        Ok(power)
    }

    /// The sum, to `p` limbs below the top one of the larger term.
    pub fn add(&self, other: &Self, p: usize) -> Result<Self> {
        let terms = || [self, other].into_iter().filter(|term| !term.is_empty());
        let lowest = terms().map(|term| term.exponent).min().unwrap_or(0);
        let exponent = terms().map(|term| term.top() - p as i64 - 1).fold(lowest, i64::max);
        let a = self.fixed(exponent)?;
        let b = other.fixed(exponent)?;
        let negative = if compare(&a, &b).is_lt() { other.negative } else { self.negative };
        let limbs = if self.negative == other.negative { sum(&a, &b)? } else { distance(&a, &b)? };
        Ok(Self::of(negative, limbs, exponent, p + 1))
    }
}
