//! From a wrapped product to its short difference from a known number.

use crate::halves::add_cyclic;
use quorem_limb::{
    Result, Settings, add_assign, add_limb, add_signed, complement, in_parallel, sub_assign,
};

/// Limbs of a number and the place of the lowest. A list of these stands for their sum.
pub type Term<'a> = (usize, &'a [u64]);

/// The modulus under which the L limbs of a product are known.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Modulus {
    /// B^L
    Power,
    /// B^L + 1. The product is the limbs less `carry`.
    PowerPlusOne { carry: i128 },
    /// B^L - 1
    PowerMinusOne,
}

/// `product = minuend - product` in two's complement, which is under B^L/4 in magnitude.
pub fn subtract_from(
    settings: &Settings,
    minuend: &[Term],
    product: &mut [u64],
    modulus: Modulus,
) -> Result {
    let len = product.len();
    let out = product;
    let laps = if modulus == Modulus::Power { 1 } else { usize::MAX };
    let over = in_parallel(settings, out, |start, piece| {
        complement(piece);
        let mut over = 0;
        for &(place, limbs) in minuend {
            let starts = (start..place + limbs.len()).step_by(len).take(laps);
            for (lap, start) in starts.enumerate() {
                let target = piece.get_mut(place.saturating_sub(start)..).unwrap_or_default();
                let part = &limbs[start.saturating_sub(place)..];
                let part = &part[..part.len().min(target.len())];
                // Where B^L = -1, every other lap counts as negative.
                over += if lap % 2 == 0 || modulus == Modulus::PowerMinusOne {
                    i128::from(add_assign(target, part))
                } else {
                    -i128::from(sub_assign(target, part))
                };
            }
        }
        over
    })?;
    let is_negative = |out: &[u64]| out[len - 1] >> 63 == 1;
    match modulus {
        Modulus::Power => _ = add_limb(out, 1),
        Modulus::PowerPlusOne { carry } => {
            // The product is out - carry, so its negative is !out + carry + 2.
            let wrapped = add_signed(out, carry + 2 - over);
            add_signed(out, -wrapped - i128::from(is_negative(out)));
        }
        Modulus::PowerMinusOne => {
            add_cyclic(out, over);
            add_limb(out, is_negative(out).into());
        }
    }
    Ok(())
}
