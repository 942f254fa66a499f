//! A base, and the chunks of its digits that fit in a limb.

use crate::decimal;
use quorem_limb::{Error, Result, bit_len, checkpoint_aside, div_wide, mul_wide};

pub const DIGITS: &[u8; 36] = b"0123456789abcdefghijklmnopqrstuvwxyz";

/// The value of each byte as a digit of either case, or `u8::MAX`.
pub static VALUES: [u8; 256] = {
    let mut values = [u8::MAX; 256];
    let mut value = 0;
    while value < DIGITS.len() {
        values[DIGITS[value] as usize] = value as u8;
        values[DIGITS[value].to_ascii_uppercase() as usize] = value as u8;
        value += 1;
    }
    values
};

/// The bits after the point in [`Base::log2`].
const POINT: u32 = 56;

/// A base from 2 to 36.
#[derive(Clone, Copy, Debug)]
pub struct Base {
    pub(crate) radix: u64,
    /// The most digits that always fit in a limb, and the base to that power.
    pub(crate) chunk_len: usize,
    pub(crate) chunk: u64,
    /// The bits in a digit, rounded up.
    log2: u64,
    /// The digits in a bit, rounded up, with 63 bits after the point.
    per_bit: u64,
}

impl Base {
    /// The base `radix`.
    #[inline]
    pub fn new(radix: u32) -> Result<&'static Self> {
        static ALL: [Base; 35] = {
            let mut all = [Base::of(2); 35];
            let mut i = 0;
            while i < all.len() {
                all[i] = Base::of(i as u64 + 2);
                i += 1;
            }
            all
        };
        ALL.get((radix as usize).wrapping_sub(2)).ok_or(Error::InvalidBase)
    }

    const fn of(radix: u64) -> Self {
        // Squaring doubles a logarithm, so each square gives one more bit of it, rounded down.
        let mut log2 = radix.ilog2() as u64;
        let mut bit = 0;
        let mut x = (radix as u128) << (63 - radix.ilog2());
        while bit < POINT {
            x = (x * x) >> 63;
            (log2, x, bit) = (2 * log2 + (x >> 64) as u64, x >> (x >> 64), bit + 1);
        }
        let chunk_len = u64::MAX.ilog(radix);
        Self {
            radix,
            chunk_len: chunk_len as usize,
            chunk: radix.pow(chunk_len),
            log2: log2 + 2,
            per_bit: (1u128 << (63 + POINT)).div_ceil(log2 as u128) as u64,
        }
    }

    /// Enough digits for `a`: at least one, and at most one too many.
    #[inline]
    pub fn digits_for(&self, a: &[u64]) -> usize {
        let digits = mul_wide(bit_len(a), self.per_bit).div_ceil(1 << 63);
        (digits as usize).max(1)
    }

    /// Enough limbs for any number of `digits` digits, and for the base to that power.
    #[inline]
    pub fn limbs_for(&self, digits: usize) -> usize {
        (mul_wide(digits as u64, self.log2) >> (POINT + 6)) as usize + 1
    }

    /// Finds the first byte that is no digit of this base.
    pub fn check(&self, text: &[u8]) -> Result {
        /// The bytes between two checkpoints.
        const STRETCH: usize = 1 << 22;
        let numerals = self.radix.min(10) as u8;
        let letters = self.radix.saturating_sub(10) as u8;
        let valid = |byte: &u8| {
            (byte.wrapping_sub(b'0') < numerals) | ((byte | 0x20).wrapping_sub(b'a') < letters)
        };
        if text.is_empty() {
            return Err(Error::NoDigits);
        }
        for (index, stretch) in text.chunks(STRETCH).enumerate() {
            if index > 0 {
                checkpoint_aside(STRETCH / 8)?;
            }
            // A fold has no early exit, so it is vectorised.
            if !stretch.iter().fold(true, |all, byte| all & valid(byte)) {
                let good = stretch.iter().take_while(|byte| valid(byte)).count();
                return Err(Error::InvalidDigit { position: index * STRETCH + good });
            }
        }
        Ok(())
    }

    /// The base to the power `digits`, which is at most a chunk.
    #[inline(always)]
    pub(crate) fn power(&self, digits: usize) -> u64 {
        if digits == self.chunk_len { self.chunk } else { self.radix.pow(digits as u32) }
    }

    /// Divides `high`·B + `low` by [`Self::chunk`], which is above `high`.
    #[inline(always)]
    pub(crate) fn divide(&self, high: u64, low: u64) -> (u64, u64) {
        if self.radix == 10 { decimal::divide(high, low) } else { div_wide(high, low, self.chunk) }
    }

    /// Fills `text`, at most a chunk long, with the digits of `value`.
    #[inline(always)]
    pub(crate) fn write_chunk(&self, text: &mut [u8], mut value: u64) {
        if self.radix == 10 {
            return decimal::write_chunk(text, value);
        }
        for digit in text.iter_mut().rev() {
            (*digit, value) = (DIGITS[(value % self.radix) as usize], value / self.radix);
        }
    }

    /// The value of `text`, which is valid and at most a chunk long.
    #[inline(always)]
    pub(crate) fn read_chunk(&self, text: &[u8]) -> u64 {
        if self.radix == 10 {
            return decimal::read_chunk(text);
        }
        text.iter()
            .fold(0, |value, &digit| value * self.radix + u64::from(VALUES[usize::from(digit)]))
    }
}
