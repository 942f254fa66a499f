//! Bases that are powers of two, whose digits are just fields of bits.

use crate::base::{DIGITS, VALUES};
use quorem_limb::funnel_right;

/// Fills `text` with the lowest digits of `a`, each of `bits` bits.
pub fn print(text: &mut [u8], a: &[u64], bits: u32) {
    let limb = |index: u64| a.get(index as usize).copied().unwrap_or(0);
    let chunk_len = 64 / bits;
    let mut offset = 0;
    for chunk in text.rchunks_mut(chunk_len as usize) {
        let mut value = funnel_right(limb(offset / 64 + 1), limb(offset / 64), offset as u32);
        for digit in chunk.iter_mut().rev() {
            (*digit, value) = (DIGITS[(value % (1 << bits) % 32) as usize], value >> bits);
        }
        offset += u64::from(chunk_len * bits);
    }
}

/// Fills `out` with the value of `text`, whose digits have `bits` bits each.
pub fn parse(out: &mut [u64], text: &[u8], bits: u32) {
    let mut chunks = text.rchunks((64 / bits) as usize);
    let mut pending = 0;
    let mut filled = 0;
    for limb in out {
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
}
