//! Reciprocals and roots to any number of places, with every digit right.
//!
//! A result is an integer: the real number times base^places, truncated toward zero.
//!
//! ```
//! use ibig::UBig;
//! use quorem::real::{self, Places};
//!
//! let root = real::root(&UBig::from(2u8), 2, Places::decimal(12))?;
//! assert_eq!(root, UBig::from(1_414_213_562_373u64));
//! # Ok::<(), quorem::Error>(())
//! ```

use crate::integer::{View, from_limbs, view, view_both};
use crate::root::sign_of_root;
use crate::{Error, Integer};
use core::fmt;
use quorem_limb::Context;
use quorem_root::{DEFAULT_ORDER, Progress, Ratio, Request};

/// How many digits after the point, and in which base.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Places {
    count: u64,
    base: u32,
}

impl Places {
    /// Binary places.
    pub const fn bits(count: u64) -> Self {
        Self::in_base(count, 2)
    }

    /// Decimal places.
    pub const fn decimal(count: u64) -> Self {
        Self::in_base(count, 10)
    }

    /// Places in a base from 2 to 36.
    pub const fn in_base(count: u64, base: u32) -> Self {
        Self { count, base }
    }
}

/// 1/a.
pub fn recip<T: Integer>(a: &T, places: Places) -> Result<T, Error> {
    inverse_root(a, 1, places)
}

/// a^(1/`degree`). Degree 2 is the square root.
pub fn root<T: Integer>(a: &T, degree: u32, places: Places) -> Result<T, Error> {
    view(a, |a| Iteration::new().run((a, View::ONE), degree, false, places))
}

/// a^(-1/`degree`).
pub fn inverse_root<T: Integer>(a: &T, degree: u32, places: Places) -> Result<T, Error> {
    view(a, |a| Iteration::new().run((a, View::ONE), degree, true, places))
}

/// The state after one step of an [`Iteration`], in digits of the base of its [`Places`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// The significant digits that the step worked with.
    pub precision: u64,
    /// The places to which x is right: ⌊-log |x - A^(-1/m)|⌋, or zero if that is negative.
    pub correct: u64,
}

/// The iteration x → A^(-1/m) behind this module, for a fraction A, with its choices laid open.
///
/// ```
/// use ibig::UBig;
/// use quorem::real::{Iteration, Places};
///
/// let [one, three, ten, thirty_one] = [1u8, 3, 10, 31].map(UBig::from);
/// let mut correct = Vec::new();
/// let x = Iteration::new()
///     .order(3)
///     .start((&one, &three))
///     .trace(&mut |step| correct.push(step.correct))
///     .inverse_root((&thirty_one, &ten), 1, Places::decimal(8))?;
/// assert_eq!(x, UBig::from(32_258_064u32)); // 1 / 3.1
/// assert_eq!(correct[..2], [4, 13]);
/// # Ok::<(), quorem::Error>(())
/// ```
pub struct Iteration<'a, T> {
    order: u32,
    start: Option<(&'a T, &'a T)>,
    trace: Option<&'a mut dyn FnMut(Step)>,
}

impl<'a, T: Integer> Iteration<'a, T> {
    /// The fastest order, from a start of its own.
    pub fn new() -> Self {
        Self { order: DEFAULT_ORDER, start: None, trace: None }
    }

    /// Each step multiplies the correct digits by `order`, which is 2 or more.
    #[must_use]
    pub fn order(self, order: u32) -> Self {
        Self { order, ..self }
    }

    /// Starts from a numerator over a denominator. This is a guess at A^(-1/m), also where the
    /// root itself is wanted, and A·x^m must lie between 2^-64 and 1.9999.
    #[must_use]
    pub fn start(self, x: (&'a T, &'a T)) -> Self {
        Self { start: Some(x), ..self }
    }

    /// Shows each step to `trace`.
    #[must_use]
    pub fn trace(self, trace: &'a mut dyn FnMut(Step)) -> Self {
        Self { trace: Some(trace), ..self }
    }

    /// A^(1/`degree`), where A is a numerator over a denominator.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`], [`Error::InvalidDegree`], [`Error::EvenRootOfNegative`],
    /// [`Error::InvalidOrder`], [`Error::InvalidBase`] and [`Error::Diverges`].
    pub fn root(self, a: (&T, &T), degree: u32, places: Places) -> Result<T, Error> {
        view_both(a.0, a.1, |over, under| self.run((over, under), degree, false, places))
    }

    /// A^(-1/`degree`), and otherwise as [`Iteration::root`].
    pub fn inverse_root(self, a: (&T, &T), degree: u32, places: Places) -> Result<T, Error> {
        view_both(a.0, a.1, |over, under| self.run((over, under), degree, true, places))
    }

    fn run(
        mut self,
        a: (View, View),
        degree: u32,
        inverse: bool,
        places: Places,
    ) -> Result<T, Error> {
        let sign =
            sign_of_root(View { sign: a.0.sign.times(a.1.sign).of(a.0.limbs), ..a.0 }, degree)?;
        let base = places.base;
        let radicand = ratio(a);
        let order = self.order;
        let mut trace = self.trace.take().map(|trace| {
            move |progress: Progress| {
                let (precision, correct) = progress.in_digits(base);
                trace(Step { precision, correct });
            }
        });
        let mut finish = |start: Option<Ratio>| {
            let request =
                Request { radicand, degree, inverse, base, places: places.count, order, start };
            let trace = trace.as_mut().map(|trace| trace as &mut dyn FnMut(Progress));
            from_limbs(sign, &quorem_root::to_places(&Context::current(), &request, trace)?)
        };
        let Some(start) = self.start else { return finish(None) };
        view_both(start.0, start.1, |over, under| {
            if over.sign.times(under.sign) == sign {
                finish(Some(ratio((over, under))))
            } else {
                Err(Error::Diverges)
            }
        })
    }
}

fn ratio<'a>((numerator, denominator): (View<'a>, View<'a>)) -> Ratio<'a> {
    Ratio { numerator: numerator.limbs, denominator: denominator.limbs }
}

impl<T: Integer> Default for Iteration<'_, T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> fmt::Debug for Iteration<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Iteration").field("order", &self.order).finish_non_exhaustive()
    }
}
