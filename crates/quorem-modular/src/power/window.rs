//! A power by a sliding window, in any form of modular arithmetic.

use quorem_limb::fixed::limb;
use quorem_limb::{Context, Result, SmallBuffer, bit_len, checkpoint, funnel_right};

/// Products modulo one number, on residues in some form that has a fixed number of limbs.
pub trait Multiplier {
    /// `x = x·y`
    fn mul(&mut self, x: &mut [u64], y: &[u64]) -> Result;
    /// `x = x²`
    fn square(&mut self, x: &mut [u64]) -> Result;
    /// `x = y`. A form for long numbers replaces this by a copy with checkpoints.
    #[inline(always)]
    fn copy(x: &mut [u64], y: &[u64]) -> Result {
        x.copy_from_slice(y);
        Ok(())
    }
    /// The work of a product, unless it has checkpoints of its own.
    fn unreported_work(&self) -> usize;
}

/// The bits of the exponent between two checkpoints. Long products have their own.
const BETWEEN_CHECKPOINTS: u64 = 64;

/// Replaces `x` by its power. The `exponent` is not zero.
///
/// Each run of up to w bits that starts and ends with a one costs one product, by an odd power from
/// a table of 2^(w - 1).
#[inline(always)]
pub fn raise<M: Multiplier>(cx: &Context, ring: &mut M, x: &mut [u64], exponent: &[u64]) -> Result {
    let len = x.len();
    let mut left = bit_len(exponent);
    let width = window_width(left, cx.room() / 4 / len);
    let mut buffer = SmallBuffer::<160>::new();
    let table = buffer.take(cx, len << (width - 1))?;
    M::copy(&mut table[..len], x)?;
    if width > 1 {
        ring.square(x)?;
    }
    for start in (len..table.len()).step_by(len) {
        let (previous, next) = table[start - len..start + len].split_at_mut(len);
        M::copy(next, previous)?;
        ring.mul(next, x)?;
    }

    // Takes the window whose top is the one at bit `left - 1`.
    let take_window = |left: &mut u64| {
        let low = left.saturating_sub(width);
        let bits = bits_from(exponent, low) & ((1 << (*left - low)) - 1);
        let zeros = bits.trailing_zeros();
        *left = low + u64::from(zeros);
        &table[(bits >> zeros >> 1) as usize * len..][..len]
    };
    M::copy(x, take_window(&mut left))?;
    let mut checked = left;
    while left > 0 {
        let before = left;
        // Up to a limb of zeros comes first, and then a window if a one has been reached.
        let ahead =
            if left < 64 { exponent[0] << (64 - left) } else { bits_from(exponent, left - 64) };
        left -= u64::from(ahead.leading_zeros()).min(left);
        let factor = (ahead != 0).then(|| take_window(&mut left));
        for _ in left..before {
            ring.square(x)?;
        }
        if let Some(factor) = factor {
            ring.mul(x, factor)?;
        }
        if checked - left >= BETWEEN_CHECKPOINTS {
            checkpoint(ring.unreported_work() * (checked - left) as usize)?;
            checked = left;
        }
    }
    Ok(())
}

/// The width at which the table and the windows take the fewest products together, among those whose
/// table has at most `most_entries`.
#[inline]
fn window_width(bits: u64, most_entries: usize) -> u64 {
    // A bit more costs 2^(w - 1) entries, and saves bits/(w + 1) - bits/(w + 2) windows.
    let mut width = 1;
    while width < 8
        && ((width + 1) * (width + 2)) << (width - 1) < bits
        && 1 << width <= most_entries
    {
        width += 1;
    }
    width
}

/// The 64 bits of `a` from bit `start` up.
#[inline(always)]
fn bits_from(a: &[u64], start: u64) -> u64 {
    let index = (start / 64) as usize;
    funnel_right(limb(a, index + 1), limb(a, index), start as u32 % 64)
}
