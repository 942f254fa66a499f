//! Digits to limbs: the high digits times a power of the base, plus the low ones.

use crate::ladder::{Ladder, WORK};
use crate::{Base, binary};
use core::mem::swap;
use quorem_limb::{Context, Result, add_assign, copy_padded, mul_row, trim};

/// Fills `out` with the value of `text`, which has passed [`Base::check`]. `out` has room for
/// [`Base::limbs_for`].
pub fn parse(cx: &Context, out: &mut [u64], text: &[u8], base: &'static Base) -> Result {
    if base.radix.is_power_of_two() {
        binary::parse(out, text, base.radix.ilog2());
        return Ok(());
    }
    match Ladder::new(cx, base, 2 * text.len() / 3) {
        Some(ladder) => by_halves(cx, out, text, &ladder),
        None => by_chunks(cx, out, text, base),
    }
}

fn by_halves(cx: &Context, out: &mut [u64], text: &[u8], ladder: &Ladder) -> Result {
    let Some(rung) = ladder.rung_within(text.len() - text.len() / 3) else {
        return by_chunks(cx, out, text, ladder.base);
    };
    let (odd, (high_text, low_text)) = (rung.odd(cx)?, text.split_at(text.len() - rung.digits()));
    if cx.threads_for(WORK * out.len()) > 1 {
        rung.prepare_below(cx)?;
    }
    let mut high = cx.take(ladder.base.limbs_for(high_text.len()))?;
    let high_out = &mut high[..];
    cx.join(
        WORK * out.len(),
        |cx| by_halves(cx, out, low_text, ladder),
        |cx| by_halves(cx, high_out, high_text, ladder),
    )?;
    let high = trim(&high);
    let mut product = cx.take(high.len() + odd.len())?;
    if high_text.len() == rung.digits() {
        rung.factor(cx)?.mul(cx, &mut product, high)?;
    } else {
        quorem_fft::mul(cx, &mut product, high, odd)?;
    }
    let carry = add_assign(&mut out[rung.zeros()..], trim(&product));
    debug_assert!(!carry);
    Ok(())
}

/// Horner's rule.
fn by_chunks(cx: &Context, out: &mut [u64], text: &[u8], base: &Base) -> Result {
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
