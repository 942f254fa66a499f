//! A real root to a given number of places, truncated, with every digit right.
//!
//! The root is found with guard limbs. Unless they are all zeros or all ones, no error can reach
//! the last place. If they are, the root either ends exactly there, which integers decide, or more
//! guard limbs tell which side it is on.

use crate::inverse_root::limbs_for;
use crate::{Float, Iteration, Progress};
use alloc::vec::Vec;
use quorem_div::owned::{div_rem, pow, product, sum};
use quorem_limb::{Context, Demand, Error, MAX_LIMBS, Result, bit_len, work};

/// A fraction of two numbers with no high zero limbs.
#[derive(Clone, Copy)]
pub struct Ratio<'a> {
    /// Above the line.
    pub numerator: &'a [u64],
    /// Below the line. It is not zero.
    pub denominator: &'a [u64],
}

impl Ratio<'_> {
    fn to_float(self, cx: &Context, p: usize) -> Result<Float> {
        let numerator = Float::new(self.numerator, p)?;
        if self.denominator == [1] {
            Ok(numerator)
        } else {
            numerator.div(cx, &Float::new(self.denominator, p)?, p)
        }
    }
}

/// A^(±1/m), times `base`^`places`.
pub struct Request<'a> {
    /// A.
    pub radicand: Ratio<'a>,
    /// m.
    pub degree: u32,
    /// Whether the exponent is negative.
    pub inverse: bool,
    /// From 2 to 36.
    pub base: u32,
    /// The digits after the point.
    pub places: u64,
    /// The order of the iteration.
    pub order: u32,
    /// A first guess at A^(-1/m).
    pub start: Option<Ratio<'a>>,
}

/// The integer part of what `request` asks for.
pub fn to_places(
    cx: &Context,
    request: &Request,
    mut trace: Option<&mut dyn FnMut(Progress)>,
) -> Result<Vec<u64>> {
    let &Request { radicand, degree, order, .. } = request;
    let Some(bits) = request.result_bits()? else { return Ok(Vec::new()) };
    let len = limbs_for(bits).max(radicand.numerator.len()).max(radicand.denominator.len());
    let _budget =
        cx.budget(Demand { heap: 10 * len, ..Demand::new(3 * len, work::transforms(19, len)) })?;
    let start =
        request.start.map(|start| start.to_float(cx, start.numerator.len() + 3)).transpose()?;
    let mut guard = 1;
    loop {
        // With 8 bits for the roundings here, the result is within a quarter of B^-guard.
        let wanted = bits + 64 * guard as u64 + 8;
        let p = limbs_for(wanted);
        if p > MAX_LIMBS / 2 {
            return Err(Error::TooLarge);
        }
        let (radicand, start) = (&radicand.to_float(cx, p)?, start.as_ref());
        let mut iteration = Iteration { cx, radicand, degree, order, start, trace: trace.take() };
        let x = if request.inverse {
            iteration.inverse_root(wanted)?
        } else {
            iteration.root(wanted)?
        };
        let scale = Float::new(&pow(cx, &[request.base.into()], request.places)?, p)?;
        let mut limbs = x.mul(cx, &scale, p)?.fixed(-(guard as i64))?;
        let fraction = &limbs[..guard.min(limbs.len())];
        let [zeros, ones] =
            [0, u64::MAX].map(|limb| fraction.iter().filter(|&&x| x == limb).count() == guard);
        limbs.drain(..fraction.len());
        if !zeros && !ones {
            return Ok(limbs);
        }
        let nearest = sum(&limbs, &[ones.into()])?;
        if request.is_exactly(cx, &nearest)? {
            return Ok(nearest);
        }
        guard *= 4;
    }
}

impl Request<'_> {
    /// The radicand of the same root with a positive exponent.
    fn with_positive_exponent(&self) -> Ratio<'_> {
        let Ratio { numerator, denominator } = self.radicand;
        if self.inverse {
            Ratio { numerator: denominator, denominator: numerator }
        } else {
            self.radicand
        }
    }

    /// Checks the request, and bounds the bits of its result. `None` if the radicand is zero.
    fn result_bits(&self) -> Result<Option<u64>> {
        let Ratio { numerator, denominator } = self.with_positive_exponent();
        match self {
            Self { degree: 0, .. } => return Err(Error::InvalidDegree),
            Self { order: 0 | 1, .. } => return Err(Error::InvalidOrder),
            Self { base: 0 | 1 | 37.., .. } => return Err(Error::InvalidBase),
            _ if denominator.is_empty() || self.radicand.denominator.is_empty() => {
                return Err(Error::DivisionByZero);
            }
            _ if self.start.is_some_and(|start| start.denominator.is_empty()) => {
                return Err(Error::DivisionByZero);
            }
            _ if numerator.is_empty() => return Ok(None),
            _ => {}
        }
        let whole = (bit_len(numerator) as f64 - bit_len(denominator) as f64 + 1.0)
            / f64::from(self.degree);
        let scale = self.places as f64 * libm::log2(self.base.into());
        if scale > 32.0 * MAX_LIMBS as f64 {
            return Err(Error::TooLarge);
        }
        Ok(Some((whole + scale + 2.0) as u64))
    }

    /// Whether `candidate` is the whole answer.
    ///
    /// If so, the root is a fraction whose denominator to the m divides that of A. It then ends
    /// after few places, and the powers that decide the matter are no longer than A allows.
    fn is_exactly(&self, cx: &Context, candidate: &[u64]) -> Result<bool> {
        let Ratio { numerator, denominator } = self.with_positive_exponent();
        let m = u64::from(self.degree);
        let (base, places) = (&[self.base.into()], (bit_len(denominator) / m).min(self.places));
        let (short, rest) = div_rem(cx, candidate, &pow(cx, base, self.places - places)?)?;
        let scaled = product(cx, numerator, &pow(cx, base, places * m)?)?;
        if !rest.is_empty()
            || bit_len(&short).saturating_sub(1).saturating_mul(m) > bit_len(&scaled)
        {
            return Ok(false);
        }
        Ok(product(cx, &pow(cx, &short, m)?, denominator)? == scaled)
    }
}
