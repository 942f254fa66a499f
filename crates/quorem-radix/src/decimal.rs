//! Chunks of 19 decimal digits, with eight digits at a time in the bytes of one limb.

use core::hint::select_unpredictable;
use quorem_limb::{join, mul_wide, rarely, split};

const CHUNK: u64 = 10u64.pow(19);
const EIGHT: u64 = 10u64.pow(8);
const ZEROS: u64 = u64::from_le_bytes([b'0'; 8]);

/// Divides `high`·B + `low` by 10^19, whose highest bit is set, through its reciprocal.
#[inline(always)]
pub fn divide(high: u64, low: u64) -> (u64, u64) {
    const RECIPROCAL: u64 = (u128::MAX / CHUNK as u128) as u64;
    let (q, fraction) = split(mul_wide(RECIPROCAL, high).wrapping_add(join(high + 1, low)));
    let r = low.wrapping_sub(q.wrapping_mul(CHUNK));
    let negative = r > fraction;
    let (q, r) =
        (q.wrapping_sub(negative.into()), select_unpredictable(negative, r.wrapping_add(CHUNK), r));
    if r >= CHUNK {
        rarely();
        return (q + 1, r - CHUNK);
    }
    (q, r)
}

/// The digits of `value` < 10^8: halves, then quarters, then eighths, each by a rounded-up reciprocal.
#[inline(always)]
fn eight_digits(value: u64) -> [u8; 8] {
    let fours = (value / 10_000) | ((value % 10_000) << 32);
    let hundreds = ((fours * 10_486) >> 20) & 0x7f_0000_007f;
    let twos = hundreds | ((fours - 100 * hundreds) << 16);
    let tens = ((twos * 103) >> 10) & 0x000f_000f_000f_000f;
    (tens | ((twos - 10 * tens) << 8) | ZEROS).to_le_bytes()
}

#[inline(always)]
fn eight_value(digits: [u8; 8]) -> u64 {
    let ones = u64::from_le_bytes(digits) - ZEROS;
    let twos = (ones * 10 + (ones >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (twos * 100 + (twos >> 16)) & 0x0000_ffff_0000_ffff;
    (fours * 10_000 + (fours >> 32)) & 0xffff_ffff
}

#[inline(always)]
pub fn write_chunk(text: &mut [u8], mut value: u64) {
    let (head, eights) = text.as_rchunks_mut();
    for eight in eights.iter_mut().rev().take(2) {
        (*eight, value) = (eight_digits(value % EIGHT), value / EIGHT);
    }
    let mut value = value as u32;
    for digit in head.iter_mut().rev() {
        (*digit, value) = (b'0' + (value % 10) as u8, value / 10);
    }
}

#[inline(always)]
pub fn read_chunk(text: &[u8]) -> u64 {
    let (head, eights) = text.as_rchunks();
    let value = head.iter().fold(0, |value, &digit| value * 10 + u64::from(digit - b'0'));
    eights.iter().take(2).fold(value, |value, &eight| value * EIGHT + eight_value(eight))
}
