//! The iteration x ← x + x·h, where h = 1 - b·x, in any ring with a norm.
//!
//! The new residual is 1 - b·x·(1 + h) = 1 - (1 - h)(1 + h) = h², whether or not the ring
//! commutes. So a step doubles the correct digits, and need work to no more digits than that.

use crate::error::{Error, Result};
use std::iter::successors;

/// A residual of 1 - 2^-128 is under a half after 128 steps, and under 2^-(2^32) after 32 more.
const MOST_STEPS: u32 = 160;
/// A residual with this many digits before the point is taken to grow without end.
const HOPELESS_DIGITS: f64 = 32.0;
/// Up to here the precisions are powers of two, so the first iterates do not depend on the goal.
const DOUBLING_DIGITS: u64 = 32;

/// A ring with a norm such that |1| = 1 and |p·q| ≤ |p|·|q|, and a working precision.
///
/// Norms and precisions count digits, of whatever base suits the ring: bits, or powers of Z.
/// A ring that rounds should keep a few guard digits beyond the precision that it is given.
///
/// ```
/// use quorem_ring::{Error, Ring, invert};
///
/// /// The Gaussian integers modulo 2^64, with the 2-adic norm.
/// struct Gaussian;
///
/// fn times([a, b]: [u64; 2], [c, d]: [u64; 2]) -> [u64; 2] {
///     let mul = u64::wrapping_mul;
///     [mul(a, c).wrapping_sub(mul(b, d)), mul(a, d).wrapping_add(mul(b, c))]
/// }
///
/// impl Ring for Gaussian {
///     type Element = [u64; 2];
///     const EXACT: bool = true;
///
///     fn residual(&self, b: &[u64; 2], x: &[u64; 2], _: u64) -> Result<[u64; 2], Error> {
///         let [re, im] = times(*b, *x);
///         Ok([1u64.wrapping_sub(re), im.wrapping_neg()])
///     }
///
///     fn refine(&self, x: &[u64; 2], h: &[u64; 2], _: u64) -> Result<[u64; 2], Error> {
///         Ok(times(*x, [h[0].wrapping_add(1), h[1]]))
///     }
///
///     fn zero_digits(&self, [re, im]: &[u64; 2]) -> Result<f64, Error> {
///         Ok((re | im).trailing_zeros().into())
///     }
/// }
///
/// let inverse = invert(&Gaussian, &[3, 2], [1, 0], 64, None)?;
/// assert_eq!(times([3, 2], inverse.value), [1, 0]);
/// # Ok::<(), Error>(())
/// ```
pub trait Ring {
    /// A member of the ring.
    type Element;

    /// Whether a step is sure to double the correct digits, up to its precision, as it is without
    /// rounding. The last iterate then goes unchecked, and a start with no correct digit is
    /// refused at once.
    const EXACT: bool;

    /// h = 1 - `b`·`x`, to `precision` digits.
    fn residual(
        &self,
        b: &Self::Element,
        x: &Self::Element,
        precision: u64,
    ) -> Result<Self::Element>;

    /// `x` + `x`·`h`, to `precision` digits.
    fn refine(&self, x: &Self::Element, h: &Self::Element, precision: u64)
    -> Result<Self::Element>;

    /// The norm of `h`, as -log |h|: its digits that are zero. Infinite if `h` is zero.
    fn zero_digits(&self, h: &Self::Element) -> Result<f64>;

    /// The precision below which the work gets no cheaper.
    fn least_precision(&self) -> u64 {
        1
    }
}

/// The state after one step.
#[derive(Debug)]
#[non_exhaustive]
pub struct Step<'a, E> {
    /// The digits that the step worked with.
    pub precision: u64,
    /// -log |1 - b·x|, or the digits asked for if those are fewer.
    pub correct: f64,
    /// x.
    pub iterate: &'a E,
}

/// Sees each [`Step`], if it is given.
pub type Trace<'a, E> = Option<&'a mut dyn FnMut(Step<E>)>;

/// Where an iteration ended.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Inverse<E> {
    /// x.
    pub value: E,
    /// The steps that led to it.
    pub steps: u32,
    /// -log |1 - b·x|. It falls short of the digits asked for only if rounding stopped the gain.
    pub correct: f64,
}

/// Iterates from `start` until |1 - `b`·x| has `digits` zero digits, or stops falling.
///
/// It ends after at most 160 steps, whatever the ring does.
///
/// # Errors
/// [`Error::Diverges`] if x never gains a correct digit, and any error of the ring.
pub fn invert<R: Ring>(
    ring: &R,
    b: &R::Element,
    start: R::Element,
    digits: u64,
    mut trace: Trace<R::Element>,
) -> Result<Inverse<R::Element>> {
    let mut x = start;
    let mut steps = 0;
    let mut now = Residual::measure(ring, b, &x, 1, digits)?;
    while now.correct < digits as f64 && steps < MOST_STEPS {
        if now.correct <= if R::EXACT { 0.0 } else { -HOPELESS_DIGITS } {
            return Err(Error::Diverges);
        }
        let refined = ring.refine(&x, &now.h, now.precision)?;
        let precision = now.precision;
        let expected = ((2.0 * now.correct) as u64).min(precision);
        if R::EXACT && expected == digits {
            now.correct = digits as f64;
        } else {
            let next = Residual::measure(ring, b, &refined, expected, digits)?;
            // Before the first correct digit, the fall may be too slight to see.
            if now.correct >= 1.0 && next.correct <= now.correct {
                break;
            }
            now = next;
        }
        (x, steps) = (refined, steps + 1);
        if let Some(trace) = &mut trace {
            trace(Step { precision, correct: now.correct.min(digits as f64), iterate: &x });
        }
    }
    if now.correct < digits.min(1) as f64 {
        return Err(Error::Diverges);
    }
    Ok(Inverse { value: x, steps, correct: now.correct })
}

/// h = 1 - b·x, at the precision of the step that it will serve.
struct Residual<E> {
    h: E,
    precision: u64,
    /// Never NaN.
    correct: f64,
}

impl<E> Residual<E> {
    /// Raises the precision past the `expected` correct digits until a step has a digit to gain.
    fn measure<R: Ring<Element = E>>(
        ring: &R,
        b: &E,
        x: &E,
        expected: u64,
        digits: u64,
    ) -> Result<Self> {
        let mut precision = expected;
        loop {
            precision = precision_after(precision, digits).max(ring.least_precision()).min(digits);
            let h = ring.residual(b, x, precision)?;
            let correct = ring.zero_digits(&h)?.max(f64::NEG_INFINITY).min(precision as f64);
            if correct + 1.0 <= precision as f64 || precision == digits {
                return Ok(Self { h, precision, correct });
            }
        }
    }
}

/// The next precision on the way to `digits`. The high ones are planned from the top down, so that
/// the last step, which costs as much as all the others, is a whole one.
fn precision_after(known: u64, digits: u64) -> u64 {
    if known < DOUBLING_DIGITS {
        return (known + 1).next_power_of_two();
    }
    let halves = successors(Some(digits), |goal| Some(goal.div_ceil(2)));
    halves.take_while(|&goal| goal > known).last().unwrap_or(digits)
}
