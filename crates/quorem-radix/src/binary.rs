//! Bases that are powers of two, whose digits are just fields of bits.

use crate::base::{DIGITS, VALUES};
use quorem_limb::{Result, checkpoint, funnel_right, work};

/// Fills `text` with the lowest digits of `a`, each of `bits` bits.
pub fn print(text: &mut [u8], a: &[u64], bits: u32) -> Result {
    let limb = |index: u64| a.get(index as usize).copied().unwrap_or(0);
    let chunk_len = 64 / bits;
    let mut offset = 0;
    for (index, chunk) in text.rchunks_mut(chunk_len as usize).enumerate() {
        pause_at(index)?;
        let mut value = funnel_right(limb(offset / 64 + 1), limb(offset / 64), offset as u32);
        for digit in chunk.iter_mut().rev() {
            (*digit, value) = (DIGITS[(value % (1 << bits) % 32) as usize], value >> bits);
        }
        offset += u64::from(chunk_len * bits);
    }
    Ok(())
}

/// Fills `out` with the value of `text`, whose digits have `bits` bits each.
pub fn parse(out: &mut [u64], text: &[u8], bits: u32) -> Result {
    let mut chunks = text.rchunks((64 / bits) as usize);
    let mut pending = 0;
    let mut filled = 0;
    for (index, limb) in out.iter_mut().enumerate() {
        pause_at(index)?;
        while filled < 64
            && let Some(chunk) = chunks.next()
        {
            let value = chunk
                .iter()
                .fold(0, |value, &digit| value << bits | u64::from(VALUES[usize::from(digit)]));
            pending |= u128::from(value) << filled;
            filled += 64 / bits * bits;
        }
        (*limb, pending, filled) = (pending as u64, pending >> 64, filled.saturating_sub(64));
    }
    Ok(())
}

/// A checkpoint after every so many limbs.
#[inline(always)]
fn pause_at(limb: usize) -> Result {
    const STRETCH: usize = 1 << 14;
    if limb % STRETCH == STRETCH - 1 { checkpoint(work::PER_LIMB * STRETCH) } else { Ok(()) }
}
