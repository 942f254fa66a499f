//! Rational coefficients: integers over one denominator.

use super::{Arithmetic, Coefficients};
use crate::error::Result;
use crate::fraction::{Fraction, gcd, in_lowest_terms, is_one, times};
use crate::kronecker::{Packed, slot_bits};
use ibig::ops::UnsignedAbs;
use ibig::{IBig, UBig};

/// The rational numbers. Coefficients are [`Fraction`]s, and are stored over one denominator.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rationals;

impl Coefficients for Rationals {
    type Value = Fraction;
}

impl Arithmetic for Rationals {
    type Outside = Fraction;
    type Number = IBig;

    fn split(&self, value: Fraction) -> Result<[IBig; 2]> {
        Ok(value.into_parts())
    }

    fn join(&self, numerators: &[IBig], denominator: &IBig) -> Result<Vec<Fraction>> {
        in_lowest_terms(numerators, denominator)
    }

    fn add(&self, a: &IBig, b: &IBig) -> IBig {
        a + b
    }

    fn negate(&self, a: &IBig) -> IBig {
        -a
    }

    fn mul(&self, a: &IBig, b: &IBig) -> Result<IBig> {
        times(a, b)
    }

    fn ratio(&self, a: &IBig, b: &IBig) -> Result<[IBig; 2]> {
        Ok(Fraction::new(a.clone(), b.clone())?.into_parts())
    }

    /// A negative coefficient borrows one from the slot above, and the product pays it back.
    fn convolve(&self, out: &mut [IBig], a: &[IBig], b: &[IBig]) -> Result<()> {
        let bits = |values: &[IBig]| {
            values.iter().map(|value| value.unsigned_abs().bit_len()).fold(1, usize::max)
        };
        // With a bit for the sign, each coefficient is under half a slot in magnitude.
        let slot = slot_bits([a.len(), b.len()], [bits(a), bits(b)]) + 1;
        let a_sign = a[a.len() - 1].signum();
        let b_sign = b[b.len() - 1].signum();
        let whole = IBig::from(1) << slot as usize;
        // With the top coefficient made positive, no borrow is left at the end.
        let pack = |values: &[IBig], sign: &IBig| {
            let mut borrow = false;
            let digits = values.iter().map(|value| {
                let digit = value * sign - u8::from(borrow);
                borrow = digit < IBig::default();
                (if borrow { digit + &whole } else { digit }).unsigned_abs()
            });
            Packed::of(digits, slot)
        };
        let product = pack(a, &a_sign)?.mul(pack(b, &b_sign)?)?;
        let sign = a_sign * b_sign;
        let mut borrowed = false;
        for (index, out) in out.iter_mut().enumerate() {
            let digit: UBig = product.integer(index)? + u8::from(borrowed);
            borrowed = digit.bit_len() as u64 >= slot;
            *out = if borrowed { IBig::from(digit) - &whole } else { digit.into() } * &sign;
        }
        Ok(())
    }

    fn cancel(&self, numerators: &mut [IBig], denominator: &mut IBig) -> Result<()> {
        let mut common = denominator.clone();
        // In a series the last numerator shares the least, and mostly ends the search.
        for numerator in numerators.iter().rev() {
            common = gcd(numerator, &common)?;
            if is_one(&common) {
                return Ok(());
            }
        }
        let common = quorem::Divisor::new(&common)?;
        for number in numerators.iter_mut().chain([denominator]) {
            *number = common.div(number)?;
        }
        Ok(())
    }
}
