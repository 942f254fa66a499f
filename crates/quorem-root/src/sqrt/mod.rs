//! The integer square root, by one of three methods.

mod newton;
mod schoolbook;
mod zimmermann;

use quorem_limb::{Context, Result, Settings, clear_above, join, split, trim};

/// As [`sqrt_rem`], where `a` may have high zero limbs and the outputs may be longer.
#[inline(always)]
pub fn sqrt_rem_padded(cx: &Context, s: &mut [u64], r: &mut [u64], a: &[u64]) -> Result {
    let a = trim(a);
    let n = a.len().div_ceil(2);
    let s = clear_above(s, n);
    let r = clear_above(r, n + usize::from(n > 0));
    if a.is_empty() { Ok(()) } else { sqrt_rem(cx, s, r, a) }
}

/// As [`sqrt_rem`], if the method needs no scratch but the stack. Returns whether it is so.
#[inline(always)]
pub fn sqrt_rem_on_stack(settings: &Settings, s: &mut [u64], r: &mut [u64], a: &[u64]) -> bool {
    if let ([s], [r0, r1]) = (&mut *s, &mut *r) {
        let (root, rest) = schoolbook::two_limbs(join(a.get(1).copied().unwrap_or(0), a[0]));
        *s = root;
        (*r1, *r0) = split(rest);
    } else if s.len() < settings.thresholds.sqrt_zimmermann.clamp(3, schoolbook::MAX_LIMBS + 1) {
        schoolbook::sqrt_rem(settings.cpu, s, r, a);
    } else {
        return false;
    }
    true
}

/// Writes s = ⌊√a⌋ and r = a - s². The top limb of `a` is not zero, `s` has half its limbs,
/// rounded up, and `r` one more than `s`.
#[inline(always)]
pub fn sqrt_rem(cx: &Context, s: &mut [u64], r: &mut [u64], a: &[u64]) -> Result {
    let n = s.len();
    debug_assert!(
        a.last().is_some_and(|&top| top != 0) && n == a.len().div_ceil(2) && r.len() == n + 1
    );
    if sqrt_rem_on_stack(cx, s, r, a) {
        Ok(())
    } else if n < cx.thresholds.sqrt_newton.max(newton::LEAST) {
        zimmermann::sqrt_rem(cx, s, r, a)
    } else {
        newton::sqrt_rem(cx, s, r, a)
    }
}
