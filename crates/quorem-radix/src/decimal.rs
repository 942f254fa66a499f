//! Chunks of 19 decimal digits, with eight digits at a time in the bytes of one limb.

use quorem_div::Preinverse2By1;

pub const CHUNK_LEN: usize = 19;
pub const CHUNK: u64 = POWERS[CHUNK_LEN];
const EIGHT: u64 = 10u64.pow(8);
const ZEROS: u64 = u64::from_le_bytes([b'0'; 8]);

pub const POWERS: [u64; CHUNK_LEN + 1] = {
    let mut powers = [1; _];
    let mut i = 0;
    while i < CHUNK_LEN {
        (powers[i + 1], i) = (10 * powers[i], i + 1);
    }
    powers
};

/// The digits of a chunk, with no leading zero unless it is zero. 1233/4096 is just under log 2.
#[inline(always)]
pub fn digits_in(chunk: u64) -> usize {
    let fewest = (((chunk | 1).ilog2() as usize + 1) * 1233) >> 12;
    fewest + usize::from(chunk | 1 >= POWERS[fewest])
}

/// Divides `high`·B + `low` by 10^19, whose highest bit is set.
#[inline(always)]
pub fn divide(high: u64, low: u64) -> (u64, u64) {
    const { Preinverse2By1::constant(CHUNK) }.divide(high, low)
}

/// The digits of `value` < 10^8: halves, then quarters, then eighths, each by a rounded-up
/// reciprocal.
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
pub fn write_chunk(text: &mut [u8], value: u64) {
    let len = text.len();
    let low = value % EIGHT;
    let middle = value / EIGHT % EIGHT;
    let high = value / (EIGHT * EIGHT);
    if len < 8 {
        return text.copy_from_slice(&eight_digits(low)[8 - len..]);
    }
    // The odd digits go first, as eight that the next ones cover the rest of.
    let odd = u64::from_le_bytes(eight_digits(if len < 16 { middle } else { high }));
    text[..8].copy_from_slice(&(odd >> (len.wrapping_neg() % 8 * 8)).to_le_bytes());
    if len >= 16 {
        text[len - 16..len - 8].copy_from_slice(&eight_digits(middle));
    }
    text[len - 8..].copy_from_slice(&eight_digits(low));
}

#[inline(always)]
pub fn read_chunk(text: &[u8]) -> u64 {
    let (head, eights) = text.as_rchunks();
    let value = head.iter().fold(0, |value, &digit| value * 10 + u64::from(digit - b'0'));
    eights.iter().take(2).fold(value, |value, &eight| value * EIGHT + eight_value(eight))
}
