//! Turns a quotient that is right to within one into the exact quotient and remainder.

use quorem_fft::{Factor, Plan};
use quorem_limb::{
    Context, Result, add_assign, add_limb, add_mul_row, compare, complement, sub_assign, sub_limb,
    sub_to, trim,
};

/// Up to this many limbs, a quotient is multiplied straight into the remainder.
const ROWS: usize = 6;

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
            Self::WithinOne => settle(cx, q, &mut cx.take(d.len())?, a, d),
        }
    }
}

/// Corrects `q` and writes the remainder.
pub fn settle(cx: &Context, q: &mut [u64], r: &mut [u64], a: &[u64], d: &[u64]) -> Result {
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
    let mut top = a.get(n).copied().unwrap_or(0);
    if q.len() <= ROWS.min(n) {
        r.iter_mut().zip(a).for_each(|(r, a)| *r = !a);
        for (i, &limb) in q.iter().enumerate() {
            let above = d.get(n - i).map_or(0, |d| d.wrapping_mul(limb));
            let borrow = add_mul_row(cx.cpu, &mut r[i..], &d[..n - i], limb, 0);
            top = top.wrapping_sub(above).wrapping_sub(borrow);
        }
        complement(r);
        Ok(top)
    } else if (n / 4..2 * n).contains(&q.len()) {
        let plan = Plan::residual(cx, q.len(), n, n + 1);
        cx.expect(2 * plan.spectrum_len() + plan.residual_len());
        let mut rest = cx.take(plan.residual_len())?;
        Factor::scratch(cx, plan, q)?.residual(cx, &mut rest, &[(0, a)], d)?;
        r.copy_from_slice(&rest[..n]);
        Ok(rest[n])
    } else {
        let q = &q[..q.len().min(n + 1)];
        let mut product = cx.take(q.len() + n)?;
        quorem_fft::mul(cx, &mut product, q, d)?;
        Ok(top.wrapping_sub(product[n]).wrapping_sub(sub_to(r, &a[..n], &product[..n]).into()))
    }
}
