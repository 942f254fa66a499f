//! Why there is no result.

use crate::MAX_TERMS;
use std::fmt;

/// Why an operation gave no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The arithmetic on integers failed: a division by zero, a size past the limit, or no memory.
    Integer(quorem::Error),
    /// The residual of the start does not shrink.
    Diverges,
    /// A modulus is less than 2.
    InvalidModulus,
    /// Two polynomials have different moduli.
    DifferentModuli,
    /// A polynomial would have more than [`MAX_TERMS`] coefficients.
    TooManyTerms,
    /// The series to invert is zero.
    ZeroSeries,
    /// The constant term of the series to invert has no inverse.
    ConstantNotUnit,
    /// The leading coefficient of a divisor has no inverse.
    LeadingNotUnit,
    /// The matrix is not square.
    NotSquare,
    /// The start differs from the matrix in its rows or columns.
    DifferentShapes,
    /// An entry of the matrix or the start is infinite or NaN.
    NotFinite,
    /// The iteration failed, and elimination meets a pivot of exactly zero.
    Singular,
    /// The matrix is so near a singular one that no digit of an inverse is certain.
    IllConditioned,
    /// An entry of the inverse is too large for a double.
    Overflow,
}

pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    /// Puts `cause` in place of the integers' own word for a missing inverse.
    pub(crate) fn naming_non_unit(self, cause: Self) -> Self {
        use quorem::Error::{DivisionByZero, NotInvertible};
        if matches!(self, Self::Integer(DivisionByZero | NotInvertible)) { cause } else { self }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Integer(error) => return error.fmt(f),
            Self::Diverges => "the start does not converge: |1 - b*x| must be below 1",
            Self::InvalidModulus => "the modulus must be 2 or more",
            Self::DifferentModuli => "the polynomials have different moduli",
            Self::TooManyTerms => {
                return write!(f, "a polynomial is past the limit of {MAX_TERMS} terms");
            }
            Self::ZeroSeries => "there is no inverse: the series is zero",
            Self::ConstantNotUnit => "there is no inverse: the constant term is not a unit",
            Self::LeadingNotUnit => {
                "the leading coefficient of the divisor is not a unit: it has no inverse"
            }
            Self::NotSquare => "the matrix is not square",
            Self::DifferentShapes => "the start does not have the shape of the matrix",
            Self::NotFinite => "an entry of the matrix is not finite",
            Self::Singular => "there is no inverse: the matrix is singular in double precision",
            Self::IllConditioned => {
                "the matrix is too ill-conditioned for double precision, and may be singular"
            }
            Self::Overflow => "the inverse has entries too large for double precision",
        })
    }
}

impl std::error::Error for Error {}

impl From<quorem::Error> for Error {
    fn from(error: quorem::Error) -> Self {
        Self::Integer(error)
    }
}

/// `len` zeros, or an error where `vec!` would abort.
pub fn zeros<T: Clone + Default>(len: usize) -> Result<Vec<T>> {
    let mut zeros = Vec::new();
    pad(&mut zeros, len)?;
    Ok(zeros)
}

/// Appends zeros to `items` until there are at least `len`.
pub fn pad<T: Clone + Default>(items: &mut Vec<T>, len: usize) -> Result<()> {
    let missing = len.saturating_sub(items.len());
    items.try_reserve_exact(missing).map_err(quorem::Error::from)?;
    items.resize(items.len() + missing, T::default());
    Ok(())
}

/// A list of `items`, or an error where `collect` would abort.
pub fn listed<T>(items: impl ExactSizeIterator<Item = T>) -> Result<Vec<T>> {
    let mut list = Vec::new();
    list.try_reserve_exact(items.len()).map_err(quorem::Error::from)?;
    list.extend(items);
    Ok(list)
}
