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

mod balance;
mod entry;

pub use entry::Entry;
pub use nalgebra;

use crate::error::{Error, Result};
use crate::{Ring, Step, Trace, invert};
use balance::Balance;
use nalgebra::DMatrix;
use std::marker::PhantomData;

/// The bits of a double, which is the only working precision here.
const PRECISION: u64 = f64::MANTISSA_DIGITS as u64;
/// The largest true residual that is accepted: one decimal digit of the inverse is then certain.
const WORST_RESIDUAL: f64 = 0.1;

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
    } else if !is_finite(b) || !start.is_none_or(is_finite) {
        return Err(Error::NotFinite);
    }
    let balance = Balance::of(b).ok_or(Error::Singular)?;
    let (balanced, identity) = (balance.apply(b), DMatrix::identity(b.nrows(), b.nrows()));
    let first = match start.or(is_contraction(&(&identity - b)).then_some(&identity)) {
        Some(start) => balance.apply_to_inverse(start),
        None => {
            let [columns, rows] = largest_sums(&balanced);
            balanced.adjoint().unscale(columns * rows)
        }
    };
    let mut trace = trace.map(|trace| {
        |step: Step<DMatrix<T>>| trace(Step { iterate: &balance.restore(step.iterate), ..step })
    });
    let trace = trace.as_mut().map(|trace| trace as _);

    let found = invert(&Matrices(PhantomData), &balanced, first, PRECISION, trace);
    let proved = found.as_ref().ok().and_then(|x| Some((x, proved_residual(&balanced, &x.value)?)));
    let Some((x, residual)) = proved else {
        return Err(match found {
            _ if !balanced.lu().is_invertible() => Error::Singular,
            Err(error) if start.is_some() => error,
            _ => Error::IllConditioned,
        });
    };
    let matrix = Some(balance.restore(&x.value)).filter(is_finite).ok_or(Error::Overflow)?;
    Ok(Inverse { matrix, steps: x.steps, residual })
}

/// Square matrices under the Frobenius norm, which bounds the spectral norm and costs less.
struct Matrices<T>(PhantomData<T>);

impl<T: Entry> Ring for Matrices<T> {
    type Element = DMatrix<T>;
    const EXACT: bool = false;

    fn residual(&self, b: &DMatrix<T>, x: &DMatrix<T>, _: u64) -> Result<DMatrix<T>> {
        Ok(residual(b, x))
    }

    fn refine(&self, x: &DMatrix<T>, h: &DMatrix<T>, _: u64) -> Result<DMatrix<T>> {
        Ok(T::product(x, h) + x)
    }

    fn zero_digits(&self, h: &DMatrix<T>) -> Result<f64> {
        Ok(-h.norm().log2())
    }

    fn least_precision(&self) -> u64 {
        PRECISION
    }
}

fn residual<T: Entry>(b: &DMatrix<T>, x: &DMatrix<T>) -> DMatrix<T> {
    DMatrix::identity(b.nrows(), b.nrows()) - T::product(b, x)
}

/// The computed residual, if the true one is small too. A singular matrix cannot pass.
///
/// With u = 2^-53, rounding changes an entry of B·X by at most √2·(n + 2)·u times that of |B|·|X|,
/// to first order. The factor 2 in place of √2 covers the higher orders.
fn proved_residual<T: Entry>(b: &DMatrix<T>, x: &DMatrix<T>) -> Option<f64> {
    let computed = residual(b, x).norm();
    let sizes = b.map(T::modulus) * x.map(T::modulus);
    let rounding = (b.nrows() + 2) as f64 * f64::EPSILON * sizes.norm();
    (computed + rounding <= WORST_RESIDUAL).then_some(computed)
}

/// Whether one of three norms of `h` is below 1.
fn is_contraction<T: Entry>(h: &DMatrix<T>) -> bool {
    largest_sums(h).into_iter().chain([h.norm()]).any(|norm| norm < 1.0)
}

/// ‖`m`‖₁ and ‖`m`‖∞.
fn largest_sums<T: Entry>(m: &DMatrix<T>) -> [f64; 2] {
    let sizes = m.map(T::modulus);
    [sizes.row_sum().fold(0.0, f64::max), sizes.column_sum().fold(0.0, f64::max)]
}

fn is_finite<T: Entry>(m: &DMatrix<T>) -> bool {
    m.iter().all(|entry| entry.is_finite())
}
