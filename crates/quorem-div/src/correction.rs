//! Turns a quotient that is right to within one into the exact quotient and remainder.

use quorem_fft::{Direction, Plan, Spectrum, accumulate};
use quorem_limb::fixed::limb;
use quorem_limb::{
    Context, Result, Scratch, add_assign, add_limb, compare, copy_in_stretches, sub_assign,
    sub_limb, sub_to, trim,
};

/// What is known of a quotient that was found without its remainder.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Estimate {
    /// It is the true quotient.
    Exact,
    /// The dividend is very near a multiple of the divisor, and the quotient may be off by one.
    WithinOne,
}

impl Estimate {
    pub(crate) fn exact_if(certain: bool) -> Self {
        if certain { Self::Exact } else { Self::WithinOne }
    }

    /// Corrects `q`, which this describes.
    #[inline]
    pub(crate) fn make_exact(self, cx: &Context, q: &mut [u64], a: &[u64], d: &[u64]) -> Result {
        match self {
            Self::Exact => Ok(()),
            Self::WithinOne => correct(cx, q, &mut cx.take(d.len())?, a, d),
        }
    }
}

/// Corrects `q` and writes the remainder.
pub fn correct(cx: &Context, q: &mut [u64], r: &mut [u64], a: &[u64], d: &[u64]) -> Result {
    let mut top = subtract_product(cx, r, a, trim(q), d)? as i64;
    if top < 0 {
        sub_limb(q, 1);
        top += i64::from(add_assign(r, d));
    } else if top > 0 || compare(r, d).is_ge() {
        add_limb(q, 1);
        top -= i64::from(sub_assign(r, d));
    }
    assert!(top == 0 && compare(r, d).is_lt(), "an estimate needs at most one correction");
    Ok(())
}

/// Writes the low n limbs of a - q·d and returns the one above, which with them is all there is.
fn subtract_product(cx: &Context, r: &mut [u64], a: &[u64], q: &[u64], d: &[u64]) -> Result<u64> {
    let n = d.len();
    if (n / 4 + 1..2 * n).contains(&q.len()) {
        let plan = Plan::residual(cx, q.len(), n, n + 1);
        let scratch = plan.scratch_len() + plan.residual_len();
        cx.reserve(scratch);
        if scratch <= cx.room() {
            let mut rest = cx.take(plan.residual_len())?;
            Spectrum::<Scratch>::planned(cx, plan, q)?.residual(cx, &mut rest, &[(0, a)], d)?;
            copy_in_stretches(r, &rest[..n])?;
            return Ok(rest[n]);
        }
    } else if 4 * n <= cx.room() {
        let q = &q[..q.len().min(n + 1)];
        let mut product = cx.take(q.len() + n)?;
        quorem_fft::mul(cx, &mut product, q, d)?;
        let top = limb(a, n).wrapping_sub(limb(&product, n));
        return Ok(top.wrapping_sub(sub_to(r, &a[..n], &product[..n]).into()));
    }
    copy_in_stretches(r, &a[..n])?;
    Ok(limb(a, n).wrapping_add(accumulate(cx, r, Direction::Subtract, q, d)?))
}
