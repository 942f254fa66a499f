//! Arithmetic in radix β = 2^52 with AVX-512 IFMA, which multiplies eight pairs of digits at once.
//!
//! A lane has 12 bits to spare, so sums of products are left *lazy*: their carries wait until
//! something has to read the digits.

mod kernel;
mod product;

pub use kernel::Ifma;
pub(crate) use product::mul_low;

/// Eight digits, least significant first.
pub type Vector = [u64; 8];

/// The bits in a digit.
pub const DIGIT_BITS: u32 = 52;
/// The largest digit, β - 1.
pub const DIGIT_MAX: u64 = (1 << DIGIT_BITS) - 1;
/// The bytes of a number that one [`Vector`] holds.
pub const VECTOR_BYTES: usize = 52;
/// The longest that the shorter operand may be. That is 231 vectors, and each adds at most 17
/// terms below β to a lane, which leaves it under 2^12·β with room for a digit and a carry.
pub const MAX_LIMBS: usize = 1500;

/// The vectors that hold `bytes` bytes.
#[inline]
pub const fn vectors_for(bytes: usize) -> usize {
    bytes.div_ceil(VECTOR_BYTES)
}
