//! From a wrapped product to its short difference from a known number.

use quorem_limb::{
    Result, Settings, add_assign, add_limb, add_signed, complement, in_parallel, sub_assign,
};

/// Limbs of a number and the place of the lowest. A list of these stands for their sum.
pub type Term<'a> = (usize, &'a [u64]);

/// `product = minuend - product` in two's complement, which is under B^L/4 in magnitude.
///
/// With a `carry`, the product is known modulo B^L + 1; without one, modulo B^L.
pub fn subtract_from(
    settings: &Settings,
    minuend: &[Term],
    product: &mut [u64],
    carry: Option<i128>,
) -> Result {
    let len = product.len();
    let out = product;
    let laps = if carry.is_some() { usize::MAX } else { 1 };
    let over = in_parallel(settings, out, |start, piece| {
        complement(piece);
        let mut over = 0;
        for &(place, limbs) in minuend {
            let starts = (start..place + limbs.len()).step_by(len).take(laps);
            for (lap, start) in starts.enumerate() {
                let target = piece.get_mut(place.saturating_sub(start)..).unwrap_or_default();
                let part = &limbs[start.saturating_sub(place)..];
                let part = &part[..part.len().min(target.len())];
                // As B^L = -1, every other lap counts as negative.
                over += match lap % 2 {
                    0 => i128::from(add_assign(target, part)),
                    _ => -i128::from(sub_assign(target, part)),
                };
            }
        }
        over
    })?;
    let Some(carry) = carry else {
        add_limb(out, 1);
        return Ok(());
    };
    // The product is out - carry, so its negative is !out + carry + 2.
    let wrapped = add_signed(out, carry + 2 - over);
    let negative = (out[len - 1] as i64) < 0;
    add_signed(out, -wrapped - i128::from(negative));
    Ok(())
}
