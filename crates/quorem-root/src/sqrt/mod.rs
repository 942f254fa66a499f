//! The integer square root, by one of three methods.

mod newton;
mod schoolbook;
mod zimmermann;

use quorem_limb::{Context, Result, clear_above, trim};

/// As [`sqrt_rem`], where `a` may have high zero limbs and the outputs may be longer.
#[inline(always)]
pub fn sqrt_rem_padded(cx: &Context, s: &mut [u64], r: &mut [u64], a: &[u64]) -> Result {
    let a = trim(a);
    let n = a.len().div_ceil(2);
    let s = clear_above(s, n);
    let r = clear_above(r, n + usize::from(n > 0));
    if a.is_empty() { Ok(()) } else { sqrt_rem(cx, s, r, a) }
}

/// Writes s = ⌊√a⌋ and r = a - s². The top limb of `a` is not zero, `s` has half its limbs,
/// rounded up, and `r` one more than `s`.
#[inline(always)]
pub fn sqrt_rem(cx: &Context, s: &mut [u64], r: &mut [u64], a: &[u64]) -> Result {
    let n = s.len();
    debug_assert!(
        a.last().is_some_and(|&top| top != 0) && n == a.len().div_ceil(2) && r.len() == n + 1
    );
    if n == 1 {
        let root = schoolbook::two_limbs(quorem_limb::join(a.get(1).copied().unwrap_or(0), a[0]));
        (s[0], (r[1], r[0])) = (root.0, quorem_limb::split(root.1));
        Ok(())
    } else if n < cx.thresholds.sqrt_zimmermann.max(3) {
        schoolbook::sqrt_rem(cx, s, r, a)
    } else if n < cx.thresholds.sqrt_newton.max(newton::LEAST) {
        zimmermann::sqrt_rem(cx, s, r, a)
    } else {
        newton::sqrt_rem(cx, s, r, a)
    }
}
