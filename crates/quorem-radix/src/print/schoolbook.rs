//! Limbs to digits in quadratic time, a chunk of digits at each step.

use super::table;
use crate::Base;
use core::mem::swap;
use quorem_limb::{Context, Result, Settings, SmallBuffer, mul_row, trim};

/// Whether `a` is quicker to print in quadratic time.
#[inline(always)]
pub fn is_short(settings: &Settings, a: &[u64], base: &Base) -> bool {
    let leaf = settings.thresholds.radix;
    a.len() <= if base.radix == 10 { table::MAX_LIMBS.min(leaf.saturating_mul(4)) } else { leaf }
}

/// Each product with a chunk's power brings that chunk before the point. The first `skipped`
/// digits are not written.
pub fn by_multiplication(
    cx: &Context,
    skipped: usize,
    text: &mut [u8],
    y: &mut [u64],
    base: &Base,
) -> Result {
    let mut left = skipped.div_ceil(base.chunk_len) + text.len().div_ceil(base.chunk_len);
    let mut spare = cx.take(y.len())?;
    let mut y = y;
    let mut next = &mut spare[..];
    let mut take = |digits: usize| {
        let start = y.len().saturating_sub(left + 1);
        let value = mul_row(cx.cpu, &mut next[start..], &y[start..], base.power(digits), 0);
        swap(&mut y, &mut next);
        left -= 1;
        value
    };
    for done in (0..skipped).step_by(base.chunk_len) {
        take(base.chunk_len.min(skipped - done));
    }
    for chunk in text.chunks_mut(base.chunk_len) {
        base.write_chunk(chunk, take(chunk.len()));
    }
    Ok(())
}

/// Each division by a chunk's power leaves the lowest chunk as its remainder.
pub fn by_division(cx: &Context, text: &mut [u8], a: &[u64], base: &Base) -> Result {
    /// This many divisions run down the number together, each in the others' waits.
    const CHAINS: usize = 4;
    if base.radix == 10 && a.len() <= table::MAX_LIMBS {
        cx.cpu.run(
            #[inline(always)]
            move |_| table::fill(text, a),
        );
        return Ok(());
    }
    let mut room = SmallBuffer::<16>::new();
    let mut rest = room.take(cx, a.len())?;
    rest.copy_from_slice(a);
    let mut chunks = text.rchunks_mut(base.chunk_len);
    while rest.len() > CHAINS {
        for (value, chunk) in divide::<CHAINS>(&mut rest, base).into_iter().zip(&mut chunks) {
            base.write_chunk(chunk, value);
        }
    }
    for chunk in chunks {
        base.write_chunk(chunk, divide::<1>(&mut rest, base)[0]);
    }
    Ok(())
}

/// Divides `a` by a chunk's power `N` times over, trims it, and returns the remainders.
#[inline(always)]
fn divide<const N: usize>(a: &mut &mut [u64], base: &Base) -> [u64; N] {
    let mut remainders = [0; N];
    for limb in a.iter_mut().rev() {
        for remainder in &mut remainders {
            (*limb, *remainder) = base.divide(*remainder, *limb);
        }
    }
    let len = trim(a).len();
    *a = &mut core::mem::take(a)[..len];
    remainders
}
