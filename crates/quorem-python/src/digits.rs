//! Between CPython's digits of 30 bits and limbs of 64.
//!
//! 32 digits are exactly 15 limbs. Within such a block every shift is a constant, so the compiler
//! unrolls it into straight code that keeps up with memory.

/// The bits in a digit.
pub const BITS: usize = 30;
/// The digits in a block.
pub const BLOCK_DIGITS: usize = 32;
/// The limbs in a block.
pub const BLOCK_LIMBS: usize = 15;

/// Repeats `$body` with `$i` as each of the constants.
macro_rules! unrolled {
    ($i:ident in [$($index:literal)*] $body:block) => {$({
        let $i: usize = $index;
        $body
    })*};
}

/// Fills `limbs` with the low limbs of the number in `digits`.
pub fn pack(limbs: &mut [u64], digits: &[u32]) {
    convert(limbs, digits, |digits: &[u32; BLOCK_DIGITS]| {
        // Two digits at a time make 60 bits.
        let pair = |i: usize| u64::from(digits[2 * i]) | u64::from(digits[2 * i + 1]) << BITS;
        let mut limbs = [0; BLOCK_LIMBS];
        unrolled!(i in [0 1 2 3 4 5 6 7 8 9 10 11 12 13 14] {
            limbs[i] = pair(i) >> (4 * i) | pair(i + 1) << (60 - 4 * i);
        });
        limbs
    });
}

/// Fills `digits` with the low digits of the number in `limbs`.
pub fn unpack(digits: &mut [u32], limbs: &[u64]) {
    convert(digits, limbs, |limbs: &[u64; BLOCK_LIMBS]| {
        let limb = |i: usize| limbs.get(i).copied().unwrap_or(0);
        let mut digits = [0; BLOCK_DIGITS];
        unrolled!(i in [0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15] {
            let pair = limb(i) << (4 * i) | limb(i.wrapping_sub(1)) >> 1 >> (63 - 4 * i);
            digits[2 * i] = pair as u32 % (1 << BITS);
            digits[2 * i + 1] = (pair >> BITS) as u32 % (1 << BITS);
        });
        digits
    });
}

/// Applies `block` along the slices. Past its end, `from` counts as zeros.
#[inline(always)]
fn convert<A: Copy + Default, B: Copy, const M: usize, const N: usize>(
    to: &mut [B],
    from: &[A],
    block: impl Fn(&[A; M]) -> [B; N],
) {
    let whole = (to.len() / N).min(from.len() / M);
    for (to, from) in to.as_chunks_mut().0.iter_mut().zip(from.as_chunks().0) {
        *to = block(from);
    }
    let mut rest = from[whole * M..].chunks(M);
    for to in to[whole * N..].chunks_mut(N) {
        let from = rest.next().unwrap_or_default();
        let mut padded = [A::default(); M];
        padded[..from.len()].copy_from_slice(from);
        to.copy_from_slice(&block(&padded)[..to.len()]);
    }
}
