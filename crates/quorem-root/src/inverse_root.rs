//! The iteration of any order r for A^(-1/m).
//!
//! With h = 1 - A·x^m, the answer is x·(1 - h)^(-1/m). A step takes that series up to h^(r-1),
//! which leaves a residual of at most 1.2·|h|^r once |h| ≤ 1/4.
//!
//! "The inverse root" in `docs/algorithms.md` proves that, and accounts for [`LOST_BITS`].

use crate::Float;
use quorem_limb::{Context, Error, Result};

/// The order that measures fastest.
pub const DEFAULT_ORDER: u32 = 3;

/// What the roundings of one step, magnified by a degree of up to 2^32, take from its precision.
const LOST_BITS: u64 = 40;
/// The bits that the seed from doubles is good for, before the degree magnifies its error.
const SEED_BITS: u64 = 48;

/// The state after one step.
#[derive(Clone, Copy, Debug)]
pub struct Progress {
    /// The bits that the step worked with.
    pub precision: u64,
    /// log₂ of the distance from the answer.
    pub error: f64,
}

impl Progress {
    /// The precision and the correct places, in digits of `base`.
    pub fn in_digits(self, base: u32) -> (u64, u64) {
        let bits = libm::log2(base.into());
        ((self.precision as f64 / bits) as u64, (-self.error / bits) as u64)
    }
}

/// How to iterate toward A^(-1/m), for a positive A.
pub struct Iteration<'a, 'b> {
    /// Runs the products.
    pub cx: &'a Context,
    /// A.
    pub radicand: &'a Float,
    /// m, which is not zero.
    pub degree: u32,
    /// r, which is 2 or more.
    pub order: u32,
    /// The first x, if not from doubles.
    pub start: Option<&'a Float>,
    /// Sees each step.
    pub trace: Option<&'a mut (dyn FnMut(Progress) + 'b)>,
}

/// The precision in limbs at which a step is good for `bits`.
pub fn limbs_for(bits: u64) -> usize {
    (bits + LOST_BITS).div_ceil(64) as usize
}

/// The largest c with |h| < 2^-c, as far as precision `p` can tell.
fn correct_bits(h: &Float, p: usize) -> u64 {
    let most = 64 * p as u64 - LOST_BITS;
    h.log2().map_or(most, |(whole, _)| ((-1 - whole).max(0) as u64).min(most))
}

impl Iteration<'_, '_> {
    /// An x with |1 - A·x^m| < 2^-`bits`.
    pub fn inverse_root(&mut self, bits: u64) -> Result<Float> {
        let order = u64::from(self.order);
        let (mut x, mut known) = self.first()?;
        while known < bits {
            let goal = if self.start.is_some() {
                // A start may be better than it has to be, and the steps then show it. One that is
                // right far beyond its own limbs stays short, and only `known` grows.
                let p = x.len() + 2;
                let correct = correct_bits(&self.residual(&x, p)?, p).max(known);
                (correct + 2).saturating_mul(order).min(bits)
            } else {
                // Planned from the top down, so that the last step is a whole one.
                let mut goals =
                    core::iter::successors(Some(bits), |goal| Some((goal + 1).div_ceil(order) + 1));
                goals
                    .find(|&goal| goal < known.saturating_mul(order))
                    .expect("the goals shrink to 4 or less")
            };
            let p = limbs_for(goal);
            let h = self.residual(&x, p)?;
            let correct = correct_bits(&h, p);
            assert!(correct + 1 >= known.min(goal), "the last step met its bound");
            x = self.step(&x, &h, p)?;
            known = if correct < 2 {
                0
            } else {
                (correct.saturating_mul(order) - 1).min(64 * p as u64 - LOST_BITS)
            };
            self.report(&x, p)?;
        }
        Ok(x)
    }

    /// A^(1/m), within 2^-`bits` of itself.
    ///
    /// With z = x^(m-1), the root is y = A·z. One Newton step on y, y ← y + (A - y^m)·z/m, does
    /// what the last step on x would, for less.
    pub fn root(&mut self, bits: u64) -> Result<Float> {
        let cx = self.cx;
        let m = self.degree;
        let half_bits = if self.trace.is_some() { bits } else { bits / 2 + 20 };
        let half = limbs_for(half_bits);
        let p = limbs_for(bits);
        let z = self.inverse_root(half_bits)?.pow(cx, m - 1, half)?;
        let y = self.radicand.mul(cx, &z, half)?;
        let rest = self.radicand.add(&y.pow(cx, m, p)?.negated(), p)?;
        let correction = rest.mul(cx, &z, half)?.div(cx, &Float::new(&[m.into()], 0)?, half)?;
        y.add(&correction, p)
    }

    /// The first x, and the bits that it is known to be good for.
    fn first(&self) -> Result<(Float, u64)> {
        let m = i64::from(self.degree);
        let (whole, fraction) = self.radicand.log2().ok_or(Error::DivisionByZero)?;
        let Some(start) = self.start else {
            let x = Float::exp2(
                -whole.div_euclid(m),
                -(whole.rem_euclid(m) as f64 + fraction) / m as f64,
            )?;
            return Ok((x, SEED_BITS - 1 - u64::from(self.degree.ilog2())));
        };
        // A·x^m must lie between 0 and 2, and not so near either that the steps would crawl.
        let (start_whole, start_fraction) = start.log2().ok_or(Error::Diverges)?;
        let exponent = i128::from(start_whole) * i128::from(m) + i128::from(whole);
        let log2 = exponent as f64 + (start_fraction * m as f64 + fraction);
        if !(-64.0..0.999_99).contains(&log2) {
            return Err(Error::Diverges);
        }
        Ok((start.pow(self.cx, 1, start.len())?, 0))
    }

    /// h = 1 - A·x^m, to `p` limbs after the point.
    pub fn residual(&self, x: &Float, p: usize) -> Result<Float> {
        let product = x.pow(self.cx, self.degree, p)?.mul(self.cx, self.radicand, p)?;
        Float::new(&[1], 0)?.add(&product.negated(), p)
    }

    /// x + x·(c₁h + c₂h² + …), where cⱼ = cⱼ₋₁·(1 + (j - 1)m) / jm. Each term has only the limbs
    /// that reach precision `p`.
    pub fn step(&self, x: &Float, h: &Float, p: usize) -> Result<Float> {
        let cx = self.cx;
        let m = u64::from(self.degree);
        let number = |value: u64| Float::new(&[value], 0);
        let mut term = number(1)?;
        let mut series = number(0)?;
        // Far from the answer the terms hardly shrink, and more of them gain nothing.
        let terms =
            (64 * (p as u64 + 1) / correct_bits(h, p).max(1)).min(u64::from(self.order) - 1);
        let reaching = |top: i64| (p as i64 + top).clamp(0, p as i64) as usize;
        for j in 1..=terms {
            let limbs = reaching(term.top() + h.top());
            term = term.mul(cx, h, limbs)?;
            if m > 1 {
                term = term.mul(cx, &number(1 + (j - 1) * m)?, limbs)?.div(
                    cx,
                    &number(j * m)?,
                    limbs,
                )?;
            }
            series = series.add(&term, reaching(h.top()) + 1)?;
        }
        x.add(&x.mul(cx, &series, reaching(h.top()))?, p)
    }

    /// The distance from the answer is x·h/m, to first order.
    fn report(&mut self, x: &Float, p: usize) -> Result {
        if self.trace.is_none() {
            return Ok(());
        }
        let log2 = |x: &Float| {
            x.log2().map_or(f64::NEG_INFINITY, |(whole, fraction)| whole as f64 + fraction)
        };
        let relative = log2(&self.residual(x, p + 1)?) - libm::log2(self.degree.into());
        let precision = 64 * p as u64;
        let progress = Progress { precision, error: log2(x) + relative.max(-(precision as f64)) };
        self.trace.iter_mut().for_each(|trace| trace(progress));
        Ok(())
    }
}
