//! What the coefficients of a polynomial can be.

mod modulus;
mod rationals;
mod word;

pub use modulus::Modulus;
pub use rationals::Rationals;
pub use word::WordModulus;

use crate::error::Result;
use std::fmt::Debug;

/// The coefficients of a [`Polynomial`](crate::Polynomial): [`Rationals`], or the integers modulo
/// a [`WordModulus`] or any [`Modulus`]. Other crates cannot implement it.
pub trait Coefficients: Arithmetic<Outside = Self::Value> {
    /// One coefficient.
    type Value: Clone + Debug + Default + PartialEq;
}

/// Arithmetic on the numerators of a polynomial and their one denominator, which under a modulus
/// is always 1.
pub trait Arithmetic: Clone + Debug + PartialEq {
    /// A coefficient as the caller gives and takes it.
    type Outside;
    /// A numerator or denominator. The default is zero.
    type Number: Clone + Debug + Default + Eq + From<u8>;

    /// The numerator and the denominator of `value`.
    fn split(&self, value: Self::Outside) -> Result<[Self::Number; 2]>;

    /// Each of the `numerators` over the `denominator`.
    fn join(
        &self,
        numerators: &[Self::Number],
        denominator: &Self::Number,
    ) -> Result<Vec<Self::Outside>>;

    fn add(&self, a: &Self::Number, b: &Self::Number) -> Self::Number;

    fn negate(&self, a: &Self::Number) -> Self::Number;

    fn mul(&self, a: &Self::Number, b: &Self::Number) -> Result<Self::Number>;

    /// `a`/`b` as a numerator and a denominator in lowest terms, if `b` is a unit.
    fn ratio(&self, a: &Self::Number, b: &Self::Number) -> Result<[Self::Number; 2]>;

    /// The low coefficients of the product of `a` and `b`, neither of which ends in zero. `out` is
    /// no longer than the whole product.
    fn convolve(
        &self,
        out: &mut [Self::Number],
        a: &[Self::Number],
        b: &[Self::Number],
    ) -> Result<()>;

    /// Takes out the factor that all of them share.
    fn cancel(
        &self,
        _numerators: &mut [Self::Number],
        _denominator: &mut Self::Number,
    ) -> Result<()> {
        Ok(())
    }
}
