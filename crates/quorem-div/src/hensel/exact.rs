//! Division that is known to leave no remainder, after Jebelean (1993), and Krandick and
//! Jebelean (1996).
//!
//! The low half of the quotient depends only on the low limbs of the operands, and the high half,
//! to within one, only on the high limbs. The one limb that the halves share decides that.

use super::inverse;
use crate::basecase::one_limb;
use crate::basecase::preinverse::invert_limb;
use crate::{estimate, is_integer_only};
use quorem_limb::fixed::{array, limb, store_all};
use quorem_limb::{
    Context, Cpu, Demand, Result, SmallBuffer, add_limb, funnel_right, is_zero, shift_right,
    sub_limb, work,
};

/// Writes `a / d` if `d` divides `a`, and some other number if not.
#[inline(always)]
pub fn div_exact(cx: &Context, q: &mut [u64], a: &[u64], d: &[u64]) -> Result {
    if div_exact_in_registers(cx.cpu, q, a, d) { Ok(()) } else { long(cx, q, a, d) }
}

/// As [`div_exact`], if the quotient fits in registers. Returns whether it does.
#[inline(always)]
pub fn div_exact_in_registers(cpu: Cpu, q: &mut [u64], a: &[u64], d: &[u64]) -> bool {
    match (q.len(), d) {
        (..=2, &[d]) => _ = one_limb::by_instruction(q, a, d),
        (..=3, [1..=u64::MAX, ..]) => short::<3>(cpu, q, a, d),
        (..=6, [1..=u64::MAX, ..]) => short::<6>(cpu, q, a, d),
        (..=8, [1..=u64::MAX, ..]) => short::<8>(cpu, q, a, d),
        (..=10, [1..=u64::MAX, ..]) => short::<10>(cpu, q, a, d),
        _ => return false,
    }
    true
}

/// Whether `b` divides `a`. If so, writes the quotient, unless `q` is empty. Neither
/// has a high zero limb.
pub fn divides(cx: &Context, q: &mut [u64], a: &[u64], b: &[u64]) -> Result<bool> {
    // The low end decides most cases at once, and its zero limbs need no dividing.
    let zeros = b.iter().take_while(|&&limb| limb == 0).count();
    if a.len() < b.len() || b.is_empty() {
        return Ok(a.is_empty());
    } else if !is_zero(&a[..zeros]) || a[zeros].trailing_zeros() < b[zeros].trailing_zeros() {
        return Ok(false);
    }
    let _budget = cx.budget(Demand::new(4 * b.len(), 0))?;
    let mut r = cx.take(b.len() - zeros)?;
    crate::div_rem(cx, q, &mut r, &a[zeros..], &b[zeros..])?;
    Ok(is_zero(&r))
}

/// A quotient of at most `N` limbs, where the low limb of `d` is not zero.
#[inline(always)]
fn short<const N: usize>(cpu: Cpu, q: &mut [u64], a: &[u64], d: &[u64]) {
    cpu.run(
        #[inline(always)]
        move |_| {
            let twos = d[0].trailing_zeros();
            let a = array(
                #[inline(always)]
                |i| funnel_right(limb(a, i + 1), limb(a, i), twos),
            );
            let d = array(
                #[inline(always)]
                |i| funnel_right(limb(d, i + 1), limb(d, i), twos),
            );
            store_all(q, inverse::short_division::<N>(a, d, invert_limb(d[0])));
        },
    );
}

#[inline(never)]
fn long(cx: &Context, q: &mut [u64], a: &[u64], d: &[u64]) -> Result {
    let zeros = d.iter().take_while(|&&limb| limb == 0).count();
    let (a, d) = (&a[zeros..], &d[zeros..]);
    if is_integer_only(d.len()) {
        return crate::div(cx, q, a, d);
    }
    let _budget = cx.budget(Demand::new(
        3 * q.len().min(2 * d.len()),
        work::transforms(6, q.len() + q.len().min(d.len())),
    ))?;
    if q.len() < cx.thresholds.bidirectional.max(2) {
        from_low_end(cx, q, a, d)
    } else {
        bidirectional(cx, q, a, d)
    }
}

fn bidirectional(cx: &Context, q: &mut [u64], a: &[u64], d: &[u64]) -> Result {
    // Under a long quotient, the low end soon costs more than the high end does.
    let shared = if q.len() > 2 * d.len() { 0 } else { q.len() / 2 - 1 };
    let work = 2 * q.len();
    let mut low = cx.take(shared + 1)?;
    let (q_low, q_high) = q.split_at_mut(shared);
    let low_out = &mut low[..];
    cx.join(
        if shared > 0 { work } else { 0 },
        |cx| estimate(cx, q_high, &a[shared..], d).map(drop),
        |cx| from_low_end(cx, low_out, a, d),
    )?;
    q_low.copy_from_slice(&low[..shared]);
    match low[shared].wrapping_sub(q_high[0]) {
        1 => add_limb(q_high, 1),
        u64::MAX => sub_limb(q_high, 1),
        _ => false,
    };
    Ok(())
}

/// Takes the twos out of both operands, and divides modulo B^`q.len()`.
fn from_low_end(cx: &Context, q: &mut [u64], a: &[u64], d: &[u64]) -> Result {
    cx.cpu.run(
        #[inline(always)]
        move |cpu| {
            let mut room = SmallBuffer::<32>::new();
            let odd = room.take(cx, d.len().min(q.len()))?;
            let twos = d[0].trailing_zeros();
            shift_down(odd, d, twos);
            shift_down(q, a, twos);
            inverse::divide(cx, cpu, q, odd)
        },
    )
}

/// Fills `out` with the low limbs of `a >> bits`.
#[inline(always)]
fn shift_down(out: &mut [u64], a: &[u64], bits: u32) {
    let len = out.len();
    shift_right(out, &a[..len], bits);
    out[len - 1] |= funnel_right(limb(a, len), 0, bits);
}
