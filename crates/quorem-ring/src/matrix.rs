//! The Newton-Schulz inverse of a real or complex square matrix.
//!
//! ```
//! use quorem_ring::matrix::{self, nalgebra::DMatrix};
//!
//! let mut b = DMatrix::from_row_slice(2, 2, &[4.0, 7.0, 2.0, 6.0]);
//! let first = matrix::inverse(&b)?;
//! assert!((first.matrix[(0, 1)] + 0.7).abs() < 1e-14);
//!
//! b[(0, 0)] += 1e-6;
//! let second = matrix::inverse_with(&b, Some(&first.matrix), None)?;
//! assert!(second.steps < first.steps && second.residual < 1e-14);
//! # Ok::<(), quorem_ring::Error>(())
//! ```
//!
//! **For one inverse from nothing, LU is the better choice.** It costs about one matrix product,
//! where this takes two for each of some 2·log₂(condition number) + 6 steps. The iteration earns
//! its place when a good start is at hand, or when a proof of the residual is wanted.

pub use nalgebra;

use crate::dense::{self, Dense};
use crate::error::{Error, Result};
use crate::{Step, Trace};
use nalgebra::{Complex, ComplexField, DMatrix};

/// `f64` or `Complex<f64>`. Other crates cannot implement it.
pub trait Entry: ComplexField<RealField = f64> + Copy + sealed::Parts {}

impl Entry for f64 {}
impl Entry for Complex<f64> {}

mod sealed {
    pub trait Parts {
        const IS_COMPLEX: bool;

        fn from_parts(parts: [f64; 2]) -> Self;
    }

    impl Parts for f64 {
        const IS_COMPLEX: bool = false;

        fn from_parts([re, _]: [f64; 2]) -> Self {
            re
        }
    }

    impl Parts for super::Complex<f64> {
        const IS_COMPLEX: bool = true;

        fn from_parts([re, im]: [f64; 2]) -> Self {
            Self::new(re, im)
        }
    }
}

/// An inverse, and how good it is.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Inverse<T> {
    /// X.
    pub matrix: DMatrix<T>,
    /// The steps that led to it.
    pub steps: u32,
    /// The Frobenius norm of I - B·X, as computed in doubles.
    ///
    /// If the rows of B differ in size by more than 2^8, this is for B with its rows scaled to
    /// one size: the plain residual would show the scales, not the accuracy.
    pub residual: f64,
}

/// The inverse of `b`, from I where ‖I - B‖ < 1, and otherwise from Bᴴ / (‖B‖₁·‖B‖∞).
///
/// # Errors
/// [`Error::NotSquare`], [`Error::NotFinite`], [`Error::Singular`], [`Error::IllConditioned`] and
/// [`Error::Overflow`].
pub fn inverse<T: Entry>(b: &DMatrix<T>) -> Result<Inverse<T>> {
    inverse_with(b, None, None)
}

/// As [`inverse`], from a `start` of the caller's if there is one. A `trace` sees each step, and
/// counts bits as digits.
///
/// # Errors
/// Also [`Error::DifferentShapes`] and [`Error::Diverges`], for a start that does not serve.
pub fn inverse_with<T: Entry>(
    b: &DMatrix<T>,
    start: Option<&DMatrix<T>>,
    trace: Trace<DMatrix<T>>,
) -> Result<Inverse<T>> {
    if !b.is_square() {
        return Err(Error::NotSquare);
    } else if start.is_some_and(|start| start.shape() != b.shape()) {
        return Err(Error::DifferentShapes);
    }
    let mut trace = trace.map(|trace| {
        |Step { precision, correct, iterate }: Step<Dense>| {
            trace(Step { precision, correct, iterate: &from_dense(iterate) });
        }
    });
    let trace = trace.as_mut().map(|trace| trace as _);
    let (x, residual) = dense::inverse(&to_dense(b), start.map(to_dense).as_ref(), trace)?;
    Ok(Inverse { matrix: from_dense(&x.value), steps: x.steps, residual })
}

fn to_dense<T: Entry>(m: &DMatrix<T>) -> Dense {
    Dense::from_fn(m.nrows(), T::IS_COMPLEX, |i, j| [m[(i, j)].real(), m[(i, j)].imaginary()])
}

fn from_dense<T: Entry>(m: &Dense) -> DMatrix<T> {
    DMatrix::from_fn(m.order, m.order, |i, j| T::from_parts(m.get(i, j)))
}
