//! Limbs to digits, by a scaled remainder tree.
//!
//! A few divisions cut the number into pieces v of D digits, and one more makes each a fraction y
//! with y·b^D = v + f. From there on products do: the low digits are those of the fractional part
//! of y·b^(D/2), and the high ones those of y itself. Every fraction keeps f between 1/16 and
//! 15/16, so its truncations, each under 12/B of that unit, never reach a digit.

use crate::ladder::{Ladder, Rung, WORK};
use crate::{Base, binary, decimal, table};
use core::mem::swap;
use quorem_limb::{
    Context, Result, Room, Settings, add_limb, bit_len, copy_padded, mul_row, sub_limb, trim,
};

/// Fewer limbs than this are printed in decimal with no scratch and no floating point.
pub const SHORT: usize = 8;

/// Writes the digits of `a`, in lower case, and returns how many there are. `text` has room for
/// [`Base::digits_for`].
#[inline(always)]
pub fn print(cx: &Context, text: &mut [u8], a: &[u64], base: &'static Base) -> Result<usize> {
    let a = trim(a);
    Ok(match (base.radix, a.len()) {
        (10, 1) if a[0] < decimal::CHUNK => {
            let len = decimal::digits_in(a[0]);
            decimal::write_chunk(&mut text[..len], a[0]);
            len
        }
        (10, ..SHORT) => cx.cpu.run(
            #[inline(always)]
            move |_| table::print::<SHORT>(text, a),
        ),
        (10, _) if is_short(cx, a, base) => cx.cpu.run(
            #[inline(always)]
            move |_| table::print::<{ table::MAX_LIMBS + 1 }>(text, a),
        ),
        _ => print_long(cx, text, a, base)?,
    })
}

/// Whether `a` is quicker to print in quadratic time.
#[inline(always)]
fn is_short(settings: &Settings, a: &[u64], base: &Base) -> bool {
    let leaf = settings.thresholds.radix;
    a.len() <= if base.radix == 10 { table::MAX_LIMBS.min(leaf.saturating_mul(4)) } else { leaf }
}

#[inline(never)]
fn print_long(cx: &Context, text: &mut [u8], a: &[u64], base: &'static Base) -> Result<usize> {
    let text = &mut text[..base.digits_for(a)];
    if base.radix.is_power_of_two() {
        binary::print(text, a, base.radix.ilog2());
    } else if let Some(ladder) = Ladder::new(cx, base, text.len()) {
        integer(cx, text, a, &ladder, None)?;
    } else {
        by_division(cx, text, a, base)?;
    }
    if text.len() > 1 && text[0] == b'0' {
        text.copy_within(1.., 0);
        return Ok(text.len() - 1);
    }
    Ok(text.len())
}

/// Fills `text` with the digits of `a`. The rung `last` has cut off those below them.
fn integer(
    cx: &Context,
    text: &mut [u8],
    a: &[u64],
    ladder: &Ladder,
    last: Option<Rung>,
) -> Result {
    let balanced = ladder.rung_within(text.len() - text.len() / 3);
    let Some(balanced) = balanced.filter(|_| !is_short(cx, a, ladder.base)) else {
        return by_division(cx, text, a, ladder.base);
    };
    // Fractions only gain where their own divisions are done by transforms.
    if a.len() / 4 < cx.thresholds.newton_prepared {
        return by_halves(cx, text, a, balanced);
    }
    let rung = balanced.to_print(text.len(), last);
    let (divisor, zeros) = (rung.divisor(cx)?, rung.zeros());
    let n = divisor.limbs().len();
    rung.prepare_below(cx)?;

    // The piece is left where it makes the numerator of its fraction: (v + ½)·B^(len - zeros).
    let (len, point) = (rung.fraction_len(), rung.fraction_len() - zeros);
    let (high, low) = text.split_at_mut(text.len().saturating_sub(rung.digits()));
    let q_len = if high.is_empty() { 0 } else { (a.len() + 1).saturating_sub(zeros + n) };
    let mut q = cx.take(q_len)?;
    let mut numerator = cx.take(len + n)?;
    let (half, piece) = numerator.split_at_mut(point);
    half.fill(0);
    half[point - 1] = 1 << 63;
    if q.is_empty() {
        copy_padded(piece, a);
    } else {
        piece[..zeros].copy_from_slice(&a[..zeros]);
        divisor.div_rem(cx, &mut q, &mut piece[zeros..], &a[zeros..])?;
    }
    let mut y = cx.take(len + 1)?;
    divisor.estimate(cx, &mut y, &numerator)?;
    fraction(cx, low, &mut y[..len], rung)?;
    drop((y, numerator));
    integer(cx, high, trim(&q), ladder, Some(rung))
}

/// The plain remainder tree, for lengths at which a division costs no more than a product.
fn by_halves(cx: &Context, text: &mut [u8], a: &[u64], rung: Rung) -> Result {
    let (divisor, zeros) = (rung.divisor(cx)?, rung.zeros());
    let len = zeros + divisor.limbs().len();
    let (high, low) = text.split_at_mut(text.len() - rung.digits());
    let mut scratch = cx.take(a.len().max(len) + 1)?;
    let (r, q) = scratch.split_at_mut(len);
    if a.len() < len {
        high.fill(b'0');
        return integer(cx, low, a, rung.ladder, None);
    }
    r[..zeros].copy_from_slice(&a[..zeros]);
    divisor.div_rem(cx, q, &mut r[zeros..], &a[zeros..])?;
    integer(cx, high, trim(q), rung.ladder, None)?;
    integer(cx, low, trim(r), rung.ladder, None)
}

/// Fills `text` with the last of the digits that the fraction `y` holds, and uses `y` up.
fn fraction(cx: &Context, text: &mut [u8], y: &mut [u64], rung: Rung) -> Result {
    if text.is_empty() {
        return Ok(());
    }
    let Some(half) = rung.below() else {
        return by_multiplication(cx, rung.digits() - text.len(), text, y, rung.ladder.base);
    };
    let (len, half_len) = (y.len(), half.fraction_len());
    let mut product = cx.take(len - half.zeros())?;
    half.factor(cx)?.mul(cx, &mut product, &y[..len - half.zeros()])?;
    let (y_low, y_high) = (&mut product[len - half.zeros() - half_len..], &mut y[len - half_len..]);

    // For the high digits, f is the low fraction itself. Move it toward ½ by 1/8 to 1/4.
    let bit = 64 * (half_len - half.zeros()) as u64 - bit_len(half.odd(cx)?) - 2;
    let nudge = if y_low[half_len - 1] >> 63 == 0 { add_limb } else { sub_limb };
    let wrapped = nudge(&mut y_high[(bit / 64) as usize..], 1 << (bit % 64));
    assert!(!wrapped, "a fraction stays clear of 0 and 1");

    let (high, low) = text.split_at_mut(text.len().saturating_sub(half.digits()));
    cx.join(WORK * len, |cx| fraction(cx, high, y_high, half), |cx| fraction(cx, low, y_low, half))
}

/// Each product with a chunk's power brings that chunk before the point. The first `skipped`
/// digits are not written.
fn by_multiplication(
    cx: &Context,
    skipped: usize,
    text: &mut [u8],
    y: &mut [u64],
    base: &Base,
) -> Result {
    let mut left = skipped.div_ceil(base.chunk_len) + text.len().div_ceil(base.chunk_len);
    let mut spare = cx.take(y.len())?;
    let (mut y, mut next) = (y, &mut spare[..]);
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
fn by_division(cx: &Context, text: &mut [u8], a: &[u64], base: &Base) -> Result {
    /// This many divisions run down the number together, each in the others' waits.
    const CHAINS: usize = 4;
    if base.radix == 10 && a.len() <= table::MAX_LIMBS {
        cx.cpu.run(
            #[inline(always)]
            move |_| table::fill(text, a),
        );
        return Ok(());
    }
    let mut room = Room::<16>::new();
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
