//! An operand kept in transformed form, and the two kinds of product with it.

use crate::execute::Job;
use crate::halves::{self, Factor};
use crate::plan::Plan;
use crate::residual::{self, Modulus, Term};
use crate::transform::Operation;
use quorem_limb::{Context, Result, Scratch, Storage, copy_in_stretches};

/// An operand that is ready for many products under one [`Plan`].
pub struct Spectrum<S> {
    plan: Plan,
    /// The spectrum, or the limbs themselves if the plan has no transform.
    data: S,
    /// See [`halves::transform`].
    is_negated: bool,
}

impl<'a> Spectrum<Scratch<'a>> {
    /// Transforms `x` for use within one call.
    pub fn scratch(cx: &'a Context, plan: Plan, x: &[u64]) -> Result<Self> {
        Self::new(cx, plan, x)
    }
}

impl<'a, S: Storage<'a>> Spectrum<S> {
    /// Transforms `x`, which is no longer than `plan` allows. If the call has too little room for
    /// the transform, this keeps the limbs, and each product does as well as it can with them.
    pub fn new(cx: &'a Context, plan: Plan, x: &[u64]) -> Result<Self> {
        // The caller has results of about the plan's length yet to borrow. What lasts must also
        // leave room for what is made after it.
        let needed =
            if S::IS_LASTING { 5 * plan.kept_len() } else { plan.scratch_len() + 2 * plan.len };
        Self::planned(cx, if needed <= cx.room() { plan } else { plan.unkept() }, x)
    }

    /// As [`Self::new`], where the caller has seen to the room.
    pub fn planned(cx: &'a Context, plan: Plan, x: &[u64]) -> Result<Self> {
        let data = S::obtain(cx, if plan.shape.is_some() { plan.kept_len() } else { x.len() })?;
        Self::in_storage(cx, plan, data, x)
    }

    /// As [`Self::planned`], for the longest operand of `plan`, which `compute` writes. Its limbs
    /// and all the scratch of `compute` are free again afterwards.
    pub fn computed(
        cx: &'a Context,
        plan: Plan,
        compute: impl FnOnce(&mut [u64]) -> Result,
    ) -> Result<Self> {
        let mut data = S::obtain(cx, plan.kept_len())?;
        if plan.shape.is_none() {
            compute(&mut data)?;
            return Ok(Self { plan, data, is_negated: false });
        }
        let mut x = cx.take(plan.lens[0])?;
        compute(&mut x)?;
        Self::in_storage(cx, plan, data, &x)
    }

    fn in_storage(cx: &Context, plan: Plan, mut data: S, x: &[u64]) -> Result<Self> {
        assert!(x.len() <= plan.lens[0]);
        let spectrum = &mut data[..];
        let mut is_negated = false;
        match plan.shape {
            Some(shape) if plan.is_halved => {
                is_negated = halves::transform(cx, shape, spectrum, x)?
            }
            Some(shape) => {
                Job { cx, shape, x, spectrum, operation: Operation::Forward, out: &mut [] }
                    .run()?;
            }
            None => copy_in_stretches(spectrum, x)?,
        }
        Ok(Self { plan, data, is_negated })
    }
}

impl<S: core::ops::Deref<Target = [u64]>> Spectrum<S> {
    /// The plan that this was made for.
    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    /// Writes the low limbs of the product under the modulus that it returns.
    fn multiply(&self, cx: &Context, out: &mut [u64], x: &[u64]) -> Result<Modulus> {
        assert!(x.len() <= self.plan.lens[1]);
        let Some(shape) = self.plan.shape else {
            return mul_unkept(cx, out, &self.data, x).map(|()| Modulus::Power);
        };
        if self.plan.is_halved {
            let factor = Factor::Kept { spectra: &self.data, is_negated: self.is_negated };
            return halves::multiply(cx, shape, out, x, factor).map(|()| Modulus::PowerMinusOne);
        }
        let spectrum = &mut cx.take(shape.spectrum_len())?;
        let job = Job { cx, shape, x, spectrum, operation: Operation::Multiply(&self.data), out };
        Ok(Modulus::PowerPlusOne { carry: job.run()? })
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
        let modulus = self.multiply(cx, out, x)?;
        residual::subtract_from(cx, minuend, out, modulus)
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
    let modulus = square(cx, plan, out, x)?;
    residual::subtract_from(cx, minuend, out, modulus)
}

/// Writes the low limbs of x² under the modulus that it returns.
pub(crate) fn square(cx: &Context, plan: Plan, out: &mut [u64], x: &[u64]) -> Result<Modulus> {
    let Some(shape) = plan.shape.filter(|_| plan.square_len() <= cx.room()) else {
        return mul_unkept(cx, out, x, x).map(|()| Modulus::Power);
    };
    if plan.is_halved {
        return halves::multiply(cx, shape, out, x, Factor::Same).map(|()| Modulus::PowerMinusOne);
    }
    let spectrum = &mut cx.take(shape.spectrum_len())?;
    let job = Job { cx, shape, x, spectrum, operation: Operation::Square, out };
    Ok(Modulus::PowerPlusOne { carry: job.run()? })
}

/// `out = a·b mod B^out.len()`, with no transform at hand.
#[inline]
fn mul_unkept(cx: &Context, out: &mut [u64], a: &[u64], b: &[u64]) -> Result {
    if !Plan::pays(cx, [a.len(), b.len()]) {
        mul_without_transform(cx, out, a, b)
    } else if out.len() >= a.len() + b.len() {
        crate::mul_padded(cx, out, a, b)
    } else {
        copy_in_stretches(out, &[])?;
        crate::accumulate(cx, out, crate::Direction::Add, a, b).map(drop)
    }
}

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
