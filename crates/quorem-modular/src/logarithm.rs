//! The integer logarithm.
//!
//! Doubles give it to within one. Where they leave a doubt, the number is compared with bounds on
//! the power that have a few limbs, and then more, until one of them decides.

use alloc::vec::Vec;
use quorem_div::owned::{pow, product, sum};
use quorem_limb::fixed::limb;
use quorem_limb::{
    Context, Demand, Error, Result, bit_len, compare, copied, is_zero, join, trim, work,
};

/// The estimate is off by less than this: it is below 2^37, with a relative error under 2^-49.
const DOUBT: f64 = 1.0 / 1024.0;

/// The largest k with `base`^k ≤ `a`.
pub fn ilog(cx: &Context, a: &[u64], base: &[u64]) -> Result<u64> {
    let (a, base) = (trim(a), trim(base));
    if a.is_empty() || bit_len(base) < 2 {
        return Err(Error::InvalidLogarithm);
    } else if base[base.len() - 1].is_power_of_two() && is_zero(&base[..base.len() - 1]) {
        return Ok((bit_len(a) - 1) / (bit_len(base) - 1));
    }
    let estimate = log2(a) / log2(base);
    let k = (estimate + DOUBT) as u64;
    if k == 0 || estimate - k as f64 > DOUBT {
        return Ok(k);
    }
    let mut precision = 4;
    while 16 * precision < a.len() {
        let _budget = cx.budget(Demand { heap: 6 * precision, ..Demand::new(precision, 0) })?;
        if Bound::on_power(cx, base, k, precision, false)?.exceeds(a) {
            return Ok(k - 1);
        } else if !Bound::on_power(cx, base, k, precision, true)?.exceeds(a) {
            return Ok(k);
        }
        precision *= 4;
    }
    let _budget = cx.budget(Demand {
        heap: 2 * a.len(),
        ..Demand::new(a.len(), work::transforms(4, a.len()))
    })?;
    Ok(k - u64::from(compare(&pow(cx, base, k)?, a).is_gt()))
}

fn log2(a: &[u64]) -> f64 {
    let dropped = a.len().saturating_sub(2);
    libm::log2(join(limb(a, dropped + 1), a[dropped]) as f64) + 64.0 * dropped as f64
}

/// The number `limbs`·B^`scale`.
struct Bound {
    limbs: Vec<u64>,
    scale: usize,
}

impl Bound {
    /// A lower or an upper bound on `base`^`k`, with every step rounded to `precision` limbs.
    fn on_power(
        cx: &Context,
        base: &[u64],
        k: u64,
        precision: usize,
        is_upper: bool,
    ) -> Result<Self> {
        let rounded = |limbs: &[u64], scale: usize| {
            let (dropped, kept) = limbs.split_at(limbs.len().saturating_sub(precision));
            let limbs = if is_upper && !is_zero(dropped) { sum(kept, &[1]) } else { copied(kept) }?;
            Ok(Self { limbs, scale: scale + dropped.len() })
        };
        let times =
            |x: &Self, y: &Self| rounded(&product(cx, &x.limbs, &y.limbs)?, x.scale + y.scale);
        let factor = rounded(base, 0)?;
        (0..k.ilog2()).rev().try_fold(rounded(base, 0)?, |power, bit| {
            let square = times(&power, &power)?;
            if k >> bit & 1 == 1 { times(&square, &factor) } else { Ok(square) }
        })
    }

    fn exceeds(&self, a: &[u64]) -> bool {
        compare(&self.limbs, a.get(self.scale..).unwrap_or_default()).is_gt()
    }
}
