//! The entry points: both results, or the quotient alone.

#[cfg(target_arch = "x86_64")]
use crate::digits::Digits;
use crate::method::{Algorithm, Method};
use crate::settle::{Estimate, settle};
use crate::{blocks, normalized, sections, short, small};
use quorem_limb::{Context, NEVER, Result, Settings, is_zero};

/// Whether no division by `d_len` limbs, of any kind, depends on the floating-point modes.
#[inline(always)]
pub const fn is_integer_only(d_len: usize) -> bool {
    d_len <= small::ALWAYS
}

/// As [`div_rem`], if the divisor fits in registers. Returns whether it does. `r` may be empty too.
#[inline(always)]
pub fn div_rem_in_registers(q: &mut [u64], r: &mut [u64], a: &[u64], d: &[u64]) -> bool {
    let is_small = d.len() <= small::ALWAYS;
    if is_small {
        let mut unwanted = [0; small::ALWAYS];
        let r = if r.is_empty() { &mut unwanted[..d.len()] } else { r };
        small::div_rem(&Settings::current(), q, r, a, d);
    }
    is_small
}

/// Writes the quotient, unless `q` is empty, and the remainder.
#[inline(always)]
pub fn div_rem(cx: &Context, q: &mut [u64], r: &mut [u64], a: &[u64], d: &[u64]) -> Result {
    check_lengths(q, r.len(), a, d);
    if d.len() <= small::ALWAYS && !sections::is_long(a.len(), d.len()) {
        small::div_rem(cx, q, r, a, d);
        return Ok(());
    }
    div_rem_long(cx, q, r, a, d)
}

#[inline(never)]
fn div_rem_long(cx: &Context, q: &mut [u64], r: &mut [u64], a: &[u64], d: &[u64]) -> Result {
    let (m, n) = (a.len() + 1 - d.len(), d.len());
    if m <= short::MAX_LIMBS && n > small::MAX_LIMBS {
        short::div_rem(cx, q, r, a, d);
        return Ok(());
    }
    let method = Method::choose(cx, m, n, cx.thresholds.newton);
    if sections::is_long(a.len(), n) && !matches!(method, Method::Newton) {
        return sections::div_rem(cx, q, r, a, |q, r, a| div_rem_by(method, cx, q, r, a, d));
    } else if !method.prefers_estimate(m, n) {
        return div_rem_by(method, cx, q, r, a, d);
    }
    let mut unwanted;
    let q = if q.is_empty() {
        unwanted = cx.take(m)?;
        &mut unwanted
    } else {
        q
    };
    estimate(cx, q, a, d)?;
    settle(cx, q, r, a, d)
}

/// As [`div_rem`], by the algorithm named.
pub fn div_rem_with(
    algorithm: Algorithm,
    cx: &Context,
    q: &mut [u64],
    r: &mut [u64],
    a: &[u64],
    d: &[u64],
) -> Result {
    check_lengths(q, r.len(), a, d);
    match Method::named(algorithm, cx, d.len()) {
        Some(method) => div_rem_by(method, cx, q, r, a, d),
        None => div_rem(cx, q, r, a, d),
    }
}

#[inline(always)]
fn div_rem_by(
    method: Method,
    cx: &Context,
    q: &mut [u64],
    r: &mut [u64],
    a: &[u64],
    d: &[u64],
) -> Result {
    match method {
        Method::Small => {
            small::div_rem(cx, q, r, a, d);
            Ok(())
        }
        Method::Limbs(threshold) => normalized::once(
            cx,
            d,
            threshold,
            #[inline(always)]
            move |d, cpu| d.div_rem(cx, cpu, q, r, a),
        ),
        #[cfg(target_arch = "x86_64")]
        Method::Digits(multiplier) => {
            Digits::<quorem_limb::Scratch>::new(cx, multiplier, d)?.div_rem(cx, q, r, a)
        }
        Method::Newton => blocks::div_rem(cx, q, r, a, d),
    }
}

/// Writes the quotient alone.
#[inline(always)]
pub fn div(cx: &Context, q: &mut [u64], a: &[u64], d: &[u64]) -> Result {
    /// Up to this length, leaving out the remainder saves next to nothing.
    const SHORT: usize = 14;
    if d.len() <= small::ALWAYS {
        return div_rem(cx, q, &mut [0; small::ALWAYS][..d.len()], a, d);
    } else if d.len() <= SHORT.min(q.len() + 3) {
        return div_rem_long(cx, q, &mut [0; SHORT][..d.len()], a, d);
    }
    estimate(cx, q, a, d)?.make_exact(cx, q, a, d)
}

/// Writes the quotient to within one, and nearly always knows it to be exact.
#[inline]
pub fn estimate(cx: &Context, q: &mut [u64], a: &[u64], d: &[u64]) -> Result<Estimate> {
    estimate_under(cx.thresholds.newton_quotient, cx, q, a, d)
}

/// As [`estimate`], for the start of Newton's iteration.
pub fn estimate_by_long_division(
    cx: &Context,
    q: &mut [u64],
    a: &[u64],
    d: &[u64],
) -> Result<Estimate> {
    estimate_under(NEVER, cx, q, a, d)
}

fn estimate_under(
    newton: usize,
    cx: &Context,
    q: &mut [u64],
    a: &[u64],
    d: &[u64],
) -> Result<Estimate> {
    assert!(!q.is_empty());
    check_lengths(q, d.len(), a, d);
    // Dropping these limbs raises the quotient by less than q/d < B⁻². An estimate is only called
    // exact if it is further than that above an integer: for `Small`, if r ≥ B^m > q.
    let dropped = d.len().saturating_sub(q.len() + 3);
    let (a, d) = (&a[dropped..], &d[dropped..]);
    match Method::choose(cx, q.len(), d.len(), newton) {
        Method::Newton => blocks::estimate(cx, q, a, d),
        method if sections::is_long(a.len(), d.len()) => {
            let r = &mut cx.take(d.len())?;
            sections::div_rem(cx, q, r, a, |q, r, a| div_rem_by(method, cx, q, r, a, d))?;
            Ok(Estimate::Exact)
        }
        Method::Small => {
            let r = &mut [0; small::MAX_LIMBS][..d.len()];
            small::div_rem(cx, q, r, a, d);
            Ok(Estimate::exact_if(dropped == 0 || !is_zero(&r[q.len()..])))
        }
        Method::Limbs(threshold) => normalized::once(
            cx,
            d,
            threshold,
            #[inline(always)]
            move |d, cpu| d.estimate(cx, cpu, q, a),
        ),
        #[cfg(target_arch = "x86_64")]
        Method::Digits(multiplier) => {
            Digits::<quorem_limb::Scratch>::new(cx, multiplier, d)?.estimate(cx, q, a)
        }
    }
}

#[inline(always)]
pub fn check_lengths(q: &[u64], r_len: usize, a: &[u64], d: &[u64]) {
    debug_assert!(d.last().is_some_and(|&top| top != 0) && a.len() >= d.len() && r_len == d.len());
    debug_assert!(q.is_empty() || q.len() == a.len() + 1 - d.len());
}
