//! The integers modulo p^K.

use crate::error::{Error, Result};
use crate::{Ring, invert};
use ibig::UBig;

/// The integers with the p-adic norm. A precision of K means modulo p^K.
///
/// This is the plain iteration. [`quorem::adic`] gives the same results faster.
///
/// ```
/// use ibig::UBig;
///
/// let ring = quorem_ring::Adic::new(UBig::from(2u8))?;
/// assert_eq!(ring.inverse(&UBig::from(13u8), 16)?, UBig::from(20165u16));
/// # Ok::<(), quorem_ring::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Adic {
    p: UBig,
}

impl Adic {
    /// `p` need not be prime.
    ///
    /// # Errors
    /// [`Error::InvalidModulus`] if `p` is less than 2.
    pub fn new(p: UBig) -> Result<Self> {
        if p.bit_len() < 2 { Err(Error::InvalidModulus) } else { Ok(Self { p }) }
    }

    /// 1/`b` modulo p^`k`, by [`invert`] from the inverse modulo p.
    ///
    /// # Errors
    /// [`quorem::Error::NotInvertible`] if `b` shares a factor with the modulus.
    pub fn inverse(&self, b: &UBig, k: u64) -> Result<UBig> {
        if (self.p.bit_len() as u64 - 1).saturating_mul(k) / 32 > quorem::MAX_LIMBS as u64 {
            return Err(quorem::Error::TooLarge.into());
        }
        let start = quorem::adic::inverse(b, &self.p, k.min(1))?;
        Ok(invert(self, b, start, k, None)?.value)
    }
}

impl Ring for Adic {
    type Element = UBig;
    const EXACT: bool = true;

    fn residual(&self, b: &UBig, x: &UBig, precision: u64) -> Result<UBig> {
        let modulus = quorem::pow(&self.p, precision)?;
        let minus_b = &modulus - quorem::rem(b, &modulus)?;
        Ok(quorem::rem(&(quorem::mul(&minus_b, x)? + 1u8), &modulus)?)
    }

    fn refine(&self, x: &UBig, h: &UBig, precision: u64) -> Result<UBig> {
        Ok(quorem::rem(&(quorem::mul(x, h)? + x), &quorem::pow(&self.p, precision)?)?)
    }

    fn zero_digits(&self, h: &UBig) -> Result<f64> {
        Ok(if h.bit_len() == 0 { f64::INFINITY } else { remove(h.clone(), &self.p)?.0 as f64 })
    }

    /// The digits that fit in a word.
    fn least_precision(&self) -> u64 {
        64 / (&self.p - 1u8).bit_len() as u64
    }
}

/// How often `p` divides `n`, which is not zero, and what is left. It takes out p² first.
fn remove(n: UBig, p: &UBig) -> Result<(u64, UBig)> {
    let divided = |n: &UBig| {
        quorem::div_rem(n, p).map(|(quotient, rest)| (rest.bit_len() == 0).then_some(quotient))
    };
    let Some(quotient) = divided(&n)? else { return Ok((0, n)) };
    let (pairs, rest) = remove(quotient, &quorem::mul(p, p)?)?;
    Ok(divided(&rest)?.map_or((2 * pairs + 1, rest), |rest| (2 * pairs + 2, rest)))
}
