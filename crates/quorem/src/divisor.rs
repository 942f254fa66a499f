//! A signed divisor that is prepared once.

use crate::division::{both, quotient, remainder};
use crate::integer::{View, view};
use crate::{Error, Integer, Round, Sign, limbs};

/// A divisor that keeps its reciprocal and its transforms, so that a division by it costs about
/// one multiplication. Any number of threads may share it, and it serves every [`Integer`] type.
///
/// ```
/// use ibig::UBig;
///
/// let modulus = quorem::Divisor::new(&((UBig::from(1u8) << 4423) - 1u8))?;
/// let mut s = UBig::from(4u8);
/// for _ in 2..4423 {
///     s = (quorem::mul(&s, &s)? - 2u8) % &modulus;
/// }
/// assert_eq!(s, UBig::from(0u8)); // So 2^4423 - 1 is prime.
/// # Ok::<(), quorem::Error>(())
/// ```
///
/// On each adapter's types, `&a / &divisor` and `&a % &divisor` are [`Self::div`] and
/// [`Self::rem`]. So are `/=` and `%=`. An operator cannot return an error, so it panics, as the
/// library's own does, if memory runs out or an unsigned quotient would be negative.
///
/// A clone shares what was prepared. Two divisors are equal if their values are.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Divisor {
    sign: Sign,
    magnitude: limbs::Divisor,
}

impl Divisor {
    /// Prepares `b`, at about the cost of one division by it.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] if `b` is zero.
    pub fn new<T: Integer>(b: &T) -> Result<Self, Error> {
        view(b, |b| Ok(Self { sign: b.sign, magnitude: limbs::Divisor::new(b.limbs)? }))
    }

    fn view(&self) -> View<'_> {
        View { sign: self.sign, limbs: self.magnitude.limbs() }
    }

    /// As [`crate::div_rem`].
    pub fn div_rem<T: Integer>(&self, a: &T) -> Result<(T, T), Error> {
        self.div_rem_round(a, Round::Trunc)
    }

    /// As [`crate::div_rem_round`].
    pub fn div_rem_round<T: Integer>(&self, a: &T, round: Round) -> Result<(T, T), Error> {
        view(a, |a| both(a, self.view(), round, |q, r| self.magnitude.div_rem(q, r, a.limbs)))
    }

    /// As [`crate::div`].
    pub fn div<T: Integer>(&self, a: &T) -> Result<T, Error> {
        view(a, |a| quotient(a, self.view(), |q| self.magnitude.div(q, a.limbs)))
    }

    /// As [`crate::rem`].
    pub fn rem<T: Integer>(&self, a: &T) -> Result<T, Error> {
        view(a, |a| remainder(a, self.view(), |r| self.magnitude.rem(r, a.limbs)))
    }
}
