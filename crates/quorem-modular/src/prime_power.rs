//! Inverses modulo p^k, for any p.

use alloc::vec::Vec;
use quorem_div::Lifting;
use quorem_div::owned::{distance, filled, pow, product, quotient, remainder, sum};
use quorem_limb::{Context, Demand, Error, MAX_LIMBS, Result, bit_len, copied, negate, trim, work};

/// The state after one step toward an inverse modulo p^k.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Step<'a> {
    /// The step worked modulo p to this power.
    pub precision: u64,
    /// The iterate is the inverse modulo p to this power.
    pub correct: u64,
    /// The limbs of the iterate.
    pub iterate: &'a [u64],
}

/// Sees each [`Step`].
pub type Trace<'a> = Option<&'a mut dyn FnMut(Step)>;

/// The inverse of `a`, or of `-a` if `negative`, modulo `p`^`k`. `p` has no high zero limb.
pub fn inverse(
    cx: &Context,
    (a, negative): (&[u64], bool),
    p: &[u64],
    k: u64,
    lifting: Lifting,
    trace: Trace,
) -> Result<Vec<u64>> {
    let twos = bit_len(p).checked_sub(1).ok_or(Error::InvalidModulus)?;
    if twos.saturating_mul(k) / 64 >= MAX_LIMBS as u64 {
        return Err(Error::TooLarge);
    } else if twos == 0 || k == 0 {
        return Ok(Vec::new());
    } else if trace.is_none() && p.iter().map(|limb| u64::from(limb.count_ones())).sum::<u64>() == 1
    {
        return modulo_power_of_two(cx, (a, negative), twos * k, lifting);
    }
    let len = (bit_len(p).saturating_mul(k) / 64).min(MAX_LIMBS as u64) as usize;
    let _budget =
        cx.budget(Demand { heap: 8 * len, ..Demand::new(4 * len, work::transforms(40, len)) })?;
    // The cheap test for a non-unit comes before any long number is made.
    let mut x = modulo_base(cx, a, p)?;
    let modulus = pow(cx, p, k)?;
    let mut a = remainder(cx, a, &modulus)?;
    if negative {
        (a, x) = (distance(&modulus, &a)?, distance(p, &x)?);
    }
    let word_digits = if let &[p] = p { u64::from(u64::MAX.ilog(p)).min(k) } else { 1 };
    let mut lift = Lift { cx, p, word_digits, trace };
    if lifting == Lifting::Hensel {
        lift.hensel(x, &a, k, &modulus)
    } else {
        lift.newton(x, &a, k, &modulus)
    }
}

fn modulo_power_of_two(
    cx: &Context,
    (a, negative): (&[u64], bool),
    bits: u64,
    lifting: Lifting,
) -> Result<Vec<u64>> {
    if a.first().is_none_or(|low| low % 2 == 0) {
        return Err(Error::NotInvertible);
    }
    filled(bits.div_ceil(64) as usize, |x| {
        quorem_div::inverse(cx, x, a, lifting)?;
        if negative {
            negate(x);
        }
        x[x.len() - 1] &= u64::MAX >> (bits.wrapping_neg() % 64);
        Ok(())
    })
}

fn modulo_base(cx: &Context, a: &[u64], p: &[u64]) -> Result<Vec<u64>> {
    filled(p.len(), |x| crate::inv_mod(cx, x, a, p))
}

/// Carries an inverse modulo p to a power of p.
struct Lift<'a, 'b> {
    cx: &'a Context,
    p: &'a [u64],
    /// The digits that fit in a limb, which cost no more than one does.
    word_digits: u64,
    trace: Trace<'b>,
}

impl Lift<'_, '_> {
    /// From `x`, the inverse modulo p, to k correct digits. The `modulus` has k digits, or a limb
    /// of them if that is more, and `a` is below it.
    fn newton(&mut self, x: Vec<u64>, a: &[u64], k: u64, modulus: &[u64]) -> Result<Vec<u64>> {
        if k == 1 {
            return Ok(x);
        }
        let cx = self.cx;
        let half = pow(cx, self.p, k.div_ceil(2).max(self.word_digits))?;
        let x = self.newton(x, &remainder(cx, a, &half)?, k.div_ceil(2), &half)?;
        let ax = remainder(cx, &product(cx, a, &x)?, modulus)?;
        if ax == [1] {
            return Ok(x);
        }
        let x = remainder(cx, &product(cx, &x, &distance(&sum(modulus, &[2])?, &ax)?)?, modulus)?;
        if let Some(trace) = &mut self.trace {
            let precision = k.max(self.word_digits);
            let correct = match (a, &x[..], self.p) {
                (&[a], &[x], &[p]) => {
                    valuation(u128::from(a) * u128::from(x) - 1, p.into(), precision)
                }
                _ => k,
            };
            trace(Step { precision, correct, iterate: &x });
        }
        Ok(x)
    }

    /// With x known to j digits, `rest` = (a·x - 1)/p^j, and the next digit is -`rest`/a mod p.
    /// Unless it is traced, a step takes a limb of digits as one.
    fn hensel(&mut self, x: Vec<u64>, a: &[u64], k: u64, modulus: &[u64]) -> Result<Vec<u64>> {
        let cx = self.cx;
        let digits = if self.trace.is_some() { 1 } else { self.word_digits };
        let base = pow(cx, self.p, digits)?;
        let mut x = if digits == 1 { x } else { modulo_base(cx, a, &base)? };
        let minus_inverse = distance(&base, &x)?;
        let mut rest = quotient(cx, &product(cx, a, &x)?, &base)?;
        let mut place = copied(&base)?;
        for known in (digits..k).step_by(digits as usize) {
            let digit = remainder(cx, &product(cx, &rest, &minus_inverse)?, &base)?;
            rest = quotient(cx, &sum(&rest, &product(cx, a, &digit)?)?, &base)?;
            x = sum(&x, &product(cx, &place, &digit)?)?;
            place = product(cx, &place, &base)?;
            if let Some(trace) = &mut self.trace {
                trace(Step { precision: known + 1, correct: known + 1, iterate: trim(&x) });
            }
        }
        remainder(cx, &x, modulus)
    }
}

/// How often `p` divides `x`, up to `most`.
fn valuation(x: u128, p: u128, most: u64) -> u64 {
    let quotients = core::iter::successors(Some(x), |x| x.is_multiple_of(p).then(|| x / p));
    quotients.take(most as usize + 1).count() as u64 - 1
}
