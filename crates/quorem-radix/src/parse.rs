//! Digits to limbs: the high digits times a power of the base, plus the low ones.

use crate::powers::{PowerTable, WORK};
use crate::{Base, binary};
use core::mem::swap;
use quorem_limb::{Context, Demand, Result, add_assign, copy_padded, mul_row, trim, work};

/// Fills `out` with the value of `text`, which has passed [`Base::check`]. `out` has room for
/// [`Base::limbs_for`].
pub fn parse(cx: &Context, out: &mut [u64], text: &[u8], base: &'static Base) -> Result {
    if base.radix.is_power_of_two() {
        let _budget = cx.budget(Demand::new(0, work::transforms(1, out.len())))?;
        return binary::parse(out, text, base.radix.ilog2());
    }
    let len = base.limbs_for(text.len());
    let _budget =
        cx.budget(Demand { heap: 2 * len, ..Demand::new(3 * len, work::tree(2, len, 64)) })?;
    match PowerTable::new(cx, base, 2 * text.len() / 3) {
        Some(powers) => divide_and_conquer(cx, out, text, &powers),
        None => horner(cx, out, text, base),
    }
}

fn divide_and_conquer(cx: &Context, out: &mut [u64], text: &[u8], powers: &PowerTable) -> Result {
    let Some(power) = powers.power_within(text.len() - text.len() / 3) else {
        return horner(cx, out, text, powers.base);
    };
    let odd = power.odd(cx)?;
    let (high_text, low_text) = text.split_at(text.len() - power.digits());
    if cx.threads_for(WORK * out.len()) > 1 {
        power.prepare_below(cx)?;
    }
    let mut high = cx.take(powers.base.limbs_for(high_text.len()))?;
    let high_out = &mut high[..];
    cx.join(
        WORK * out.len(),
        |cx| divide_and_conquer(cx, out, low_text, powers),
        |cx| divide_and_conquer(cx, high_out, high_text, powers),
    )?;
    let high = trim(&high);
    let mut product = cx.take(high.len() + odd.len())?;
    if high_text.len() == power.digits() {
        power.spectrum(cx)?.mul(cx, &mut product, high)?;
    } else {
        quorem_fft::mul(cx, &mut product, high, odd)?;
    }
    let carry = add_assign(&mut out[power.zeros()..], trim(&product));
    debug_assert!(!carry);
    Ok(())
}

/// Horner's rule.
fn horner(cx: &Context, out: &mut [u64], text: &[u8], base: &Base) -> Result {
    let mut chunks = text.rchunks(base.chunk_len).rev().map(|chunk| base.read_chunk(chunk));
    let first = chunks.next().unwrap_or(0);
    if chunks.len() == 0 {
        copy_padded(out, &[first]);
        return Ok(());
    }
    let most = chunks.len() + 1;
    let mut scratch = cx.take(2 * most)?;
    let (mut value, mut next) = scratch.split_at_mut(most);
    value[0] = first;
    for (len, chunk) in (1..).zip(chunks) {
        next[len] = mul_row(cx.cpu, &mut next[..len], &value[..len], base.chunk, chunk);
        swap(&mut value, &mut next);
    }
    copy_padded(out, trim(value));
    Ok(())
}
