//! An operand kept in transformed form, and the two kinds of product with it.

use crate::execute::Job;
use crate::plan::Plan;
use crate::residual::{self, Term};
use crate::transform::Operation;
use quorem_limb::{Context, Result, Scratch, Storage};

/// An operand that is ready for many products under one [`Plan`].
pub struct Spectrum<S> {
    plan: Plan,
    /// The spectrum, or the limbs themselves if the plan has no transform.
    data: S,
}

impl<'a> Spectrum<Scratch<'a>> {
    /// Transforms `x` for use within one call.
    pub fn scratch(cx: &'a Context, plan: Plan, x: &[u64]) -> Result<Self> {
        Self::new(cx, plan, x)
    }
}

impl<'a, S: Storage<'a>> Spectrum<S> {
    /// Transforms `x`, which is no longer than `plan` allows.
    pub fn new(cx: &'a Context, plan: Plan, x: &[u64]) -> Result<Self> {
        assert!(x.len() <= plan.lens[0]);
        let mut data = S::obtain(cx, plan.shape.map_or(x.len(), |shape| shape.spectrum_len()))?;
        if let Some(shape) = plan.shape {
            let spectrum = &mut data;
            Job { cx, shape, x, spectrum, operation: Operation::Forward, out: &mut [] }.run()?;
        } else {
            data.copy_from_slice(x);
        }
        Ok(Self { plan, data })
    }
}

impl<S: core::ops::Deref<Target = [u64]>> Spectrum<S> {
    /// The plan that this was made for.
    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    /// Writes the product modulo B^L + 1 and returns its carry, or else modulo B^`out.len()`.
    fn multiply(&self, cx: &Context, out: &mut [u64], x: &[u64]) -> Result<Option<i128>> {
        assert!(x.len() <= self.plan.lens[1]);
        let Some(shape) = self.plan.shape else {
            return mul_without_transform(cx, out, &self.data, x).map(|()| None);
        };
        let spectrum = &mut cx.take(shape.spectrum_len())?;
        Job { cx, shape, x, spectrum, operation: Operation::Multiply(&self.data), out }
            .run()
            .map(Some)
    }

    /// `out = self·x mod B^out.len()`, under [`Plan::whole`].
    ///
    /// Under [`Plan::residual`], with L its [`Plan::residual_len`], the top of the product wraps
    /// around and changes `out` by up to 10·`self`·`x`/B^L. That leaves its middle limbs of use.
    pub fn mul(&self, cx: &Context, out: &mut [u64], x: &[u64]) -> Result {
        self.multiply(cx, out, x).map(drop)
    }

    /// `out = minuend - self·x` in two's complement, where `out` has [`Plan::residual_len`] limbs.
    ///
    /// The caller knows that the result is under a quarter of B^`out.len()` in magnitude. Its
    /// residue then determines it, and the high part of the product is never computed.
    pub fn residual(&self, cx: &Context, out: &mut [u64], minuend: &[Term], x: &[u64]) -> Result {
        assert_eq!(out.len(), self.plan.len);
        let carry = self.multiply(cx, out, x)?;
        residual::subtract_from(cx, minuend, out, carry)
    }
}

/// `out = minuend - x²`, as [`Spectrum::residual`] would give it with a transform more.
pub fn square_residual(
    cx: &Context,
    plan: Plan,
    out: &mut [u64],
    minuend: &[Term],
    x: &[u64],
) -> Result {
    assert_eq!(out.len(), plan.len);
    let carry = square(cx, plan, out, x)?;
    residual::subtract_from(cx, minuend, out, carry)
}

/// Writes x² modulo B^L + 1 and returns its carry, or else modulo B^`out.len()`.
pub(crate) fn square(cx: &Context, plan: Plan, out: &mut [u64], x: &[u64]) -> Result<Option<i128>> {
    let Some(shape) = plan.shape else {
        return mul_without_transform(cx, out, x, x).map(|()| None);
    };
    let spectrum = &mut cx.take(shape.spectrum_len())?;
    Job { cx, shape, x, spectrum, operation: Operation::Square, out }.run().map(Some)
}

/// `out = a·b mod B^out.len()`.
fn mul_without_transform(cx: &Context, out: &mut [u64], a: &[u64], b: &[u64]) -> Result {
    let len = a.len() + b.len();
    let quadratic = cx.thresholds.transform.min(cx.thresholds.karatsuba.saturating_mul(4));
    if out.len() == len {
        return quorem_limb::mul(cx, out, a, b);
    } else if a.len().min(b.len()) < quadratic {
        return quorem_limb::mul_low(cx, out, a, b);
    }
    let mut product = cx.take(len)?;
    quorem_limb::mul(cx, &mut product, a, b)?;
    quorem_limb::copy_padded(out, &product[..len.min(out.len())]);
    Ok(())
}
