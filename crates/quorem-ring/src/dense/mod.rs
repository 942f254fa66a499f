//! The Newton-Schulz iteration, on matrices of plain doubles.

mod balance;
mod storage;

pub use storage::Dense;

use crate::error::{Error, Result};
use crate::{Inverse, Ring, Step, Trace, invert};
use balance::Balance;

/// The bits of a double, which is the only working precision here.
const PRECISION: u64 = f64::MANTISSA_DIGITS as u64;
/// The largest true residual that is accepted: one decimal digit of the inverse is then certain.
const WORST_RESIDUAL: f64 = 0.1;

/// The inverse of `b`, and the Frobenius norm of its residual. `start` has the order of `b`.
/// See `matrix::inverse_with`.
pub fn inverse(
    b: &Dense,
    start: Option<&Dense>,
    trace: Trace<Dense>,
) -> Result<(Inverse<Dense>, f64)> {
    if !b.is_finite() || !start.is_none_or(Dense::is_finite) {
        return Err(Error::NotFinite);
    }
    let balance = Balance::of(b).ok_or(Error::Singular)?;
    let balanced = balance.apply(b);
    let identity = b.identity();
    let first = match start.or(is_contraction(&identity.plus(-1.0, b)).then_some(&identity)) {
        Some(start) => balance.apply_to_inverse(start),
        None => {
            let [columns, rows] = balanced.largest_sums();
            balanced.like(|row, column| {
                let [re, im] = balanced.get(column, row);
                [re, -im].map(|part| part / (columns * rows))
            })
        }
    };
    let mut trace = trace.map(|trace| {
        |step: Step<Dense>| trace(Step { iterate: &balance.restore(step.iterate), ..step })
    });
    let trace = trace.as_mut().map(|trace| trace as _);

    let found = invert(&Matrices, &balanced, first, PRECISION, trace);
    let proved = found.as_ref().ok().and_then(|x| Some((x, proved_residual(&balanced, &x.value)?)));
    let Some((x, residual)) = proved else {
        return Err(match found {
            _ if balanced.has_zero_pivot() => Error::Singular,
            Err(error) if start.is_some() => error,
            _ => Error::IllConditioned,
        });
    };
    let value = Some(balance.restore(&x.value)).filter(Dense::is_finite).ok_or(Error::Overflow)?;
    Ok((Inverse { value, steps: x.steps, correct: x.correct }, residual))
}

/// Square matrices under the Frobenius norm, which bounds the spectral norm and costs less.
struct Matrices;

impl Ring for Matrices {
    type Element = Dense;
    const EXACT: bool = false;

    fn residual(&self, b: &Dense, x: &Dense, _: u64) -> Result<Dense> {
        Ok(residual(b, x))
    }

    fn refine(&self, x: &Dense, h: &Dense, _: u64) -> Result<Dense> {
        Ok(x.times(h).plus(1.0, x))
    }

    fn zero_digits(&self, h: &Dense) -> Result<f64> {
        Ok(-h.norm().log2())
    }

    fn least_precision(&self) -> u64 {
        PRECISION
    }
}

fn residual(b: &Dense, x: &Dense) -> Dense {
    b.identity().plus(-1.0, &b.times(x))
}

/// The computed residual, if the true one is small too. A singular matrix cannot pass.
///
/// With u = 2^-53, rounding changes an entry of B·X by at most √2·(n + 2)·u times that of |B|·|X|,
/// to first order. The factor 2 in place of √2 covers the higher orders.
fn proved_residual(b: &Dense, x: &Dense) -> Option<f64> {
    let computed = residual(b, x).norm();
    let sizes = b.magnitudes().times(&x.magnitudes());
    let rounding = (b.order + 2) as f64 * f64::EPSILON * sizes.norm();
    (computed + rounding <= WORST_RESIDUAL).then_some(computed)
}

/// Whether one of three norms of `h` is below 1.
fn is_contraction(h: &Dense) -> bool {
    h.largest_sums().into_iter().chain([h.norm()]).any(|norm| norm < 1.0)
}
