//! Short numbers to decimal, through a table of each power of B in chunks of 19 digits.
//!
//! A chunk of the number is then a sum of products, and only its carry needs a division.

use crate::decimal::{self, CHUNK, CHUNK_LEN};
use quorem_limb::{join, mul_wide, split};

/// The longest number. Up to here Bⁱ has i + 1 chunks, and so has any number below it.
pub const MAX_LIMBS: usize = 70;

/// Chunk k of Bⁱ, for each i from k up, and so for each k in turn.
static COLUMNS: [u64; column_start(MAX_LIMBS)] = {
    let mut columns = [0; _];
    let mut power = [0; MAX_LIMBS + 1];
    let mut i = 0;
    power[0] = 1;
    while i < MAX_LIMBS {
        let mut k = 0;
        let mut carry = 0;
        while k <= i {
            columns[column_start(k) + i - k] = power[k];
            let sum = join(power[k], 0) + carry;
            (power[k], carry, k) = ((sum % CHUNK as u128) as u64, sum / CHUNK as u128, k + 1);
        }
        assert!(carry < CHUNK as u128);
        (power[k], i) = (carry as u64, i + 1);
    }
    columns
};

const fn column_start(k: usize) -> usize {
    k * (2 * MAX_LIMBS + 1 - k) / 2
}

/// Passes all the `a.len() + 1` chunks of `a` but the last to `low`, lowest first. Returns the
/// last.
#[inline(always)]
fn chunks(a: &[u64], mut low: impl FnMut(usize, u64)) -> u64 {
    let mut carry = 0;
    for k in 0..a.len() {
        let mut sum = 0u128;
        let mut top = 0;
        let mut add = |term| {
            let over;
            (sum, over) = sum.overflowing_add(term);
            top += u64::from(over);
        };
        a[k..].iter().zip(&COLUMNS[column_start(k)..]).for_each(|(&a, &b)| add(mul_wide(a, b)));
        add(carry);
        let (high, rest) = decimal::divide(top, split(sum).0);
        let (next, chunk) = decimal::divide(rest, split(sum).1);
        carry = join(high, next);
        low(k, chunk);
    }
    carry as u64
}

/// Fills `text` with the digits of `a`, which has no more than that.
#[inline(always)]
pub fn fill(text: &mut [u8], a: &[u64]) {
    let mut pieces = text.rchunks_mut(CHUNK_LEN);
    let mut write = |chunk| pieces.next().map(|piece| decimal::write_chunk(piece, chunk));
    let last = chunks(
        a,
        #[inline(always)]
        |_, chunk| _ = write(chunk),
    );
    write(last);
    pieces.for_each(|piece| piece.fill(b'0'));
}

/// Writes the digits of `a`, which has no high zero limb and fewer than `N`. Returns their number.
#[inline(always)]
pub fn print<const N: usize>(text: &mut [u8], a: &[u64]) -> usize {
    let mut low = [0; N];
    let (top, low) = match (
        chunks(
            a,
            #[inline(always)]
            |k, chunk| low[k] = chunk,
        ),
        &low[..a.len()],
    ) {
        (0, &[ref low @ .., top]) => (top, low),
        all => all,
    };
    let top_len = decimal::digits_in(top);
    let text = &mut text[..top_len + CHUNK_LEN * low.len()];
    match text.first_chunk_mut::<CHUNK_LEN>() {
        // A whole chunk takes no branches. The next one covers its trailing zeros.
        Some(first) => decimal::write_chunk(first, top * decimal::POWERS[CHUNK_LEN - top_len]),
        None => decimal::write_chunk(text, top),
    }
    let pieces = text[top_len..].as_chunks_mut::<CHUNK_LEN>().0;
    for (piece, &chunk) in pieces.iter_mut().zip(low.iter().rev()) {
        decimal::write_chunk(piece, chunk);
    }
    text.len()
}
