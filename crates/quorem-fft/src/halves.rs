//! A long product from two transforms of half the length: one modulo Bʰ + 1, one modulo Bʰ - 1.
//!
//! Together they give the product modulo B^2h - 1 for the same work as one transform. But they run
//! one after the other, so a product needs half the scratch. "Products in two halves" in
//! `docs/exactness.md` has the proofs.

use crate::execute::Job;
use crate::plan::Shape;
use crate::transform::{Operation, Wrap};
use quorem_limb::{
    Context, Result, Settings, add_assign, add_limb, add_signed, complement, copy_in_parallel,
    funnel_right, in_parallel, is_zero, sub_assign, sub_limb,
};

/// What an operand is multiplied by.
#[derive(Clone, Copy)]
pub enum Factor<'a> {
    /// What [`transform`] wrote and returned.
    Kept { spectra: &'a [u64], is_negated: bool },
    /// A number that is transformed for this product alone.
    Limbs(&'a [u64]),
    /// The operand itself.
    Same,
}

/// Writes both transforms of `x`. Returns whether the one modulo Bʰ + 1 is that of -`x`.
pub fn transform(cx: &Context, shape: Shape, spectra: &mut [u64], x: &[u64]) -> Result<bool> {
    let (plus, minus) = spectra.split_at_mut(shape.spectrum_len());
    let forward =
        |wrap, spectrum| run(cx, Shape { wrap, ..shape }, x, spectrum, Operation::Forward, &mut []);
    forward(Wrap::Cyclic, minus)?;
    Ok(forward(Wrap::Negacyclic, plus)?.is_negated)
}

/// Writes the low limbs of the least residue of `x`·`factor` modulo B^2h - 1.
pub fn multiply(cx: &Context, shape: Shape, out: &mut [u64], x: &[u64], factor: Factor) -> Result {
    let h = shape.wrap_len();
    if out.len() < h {
        let mut longer = cx.take(h)?;
        multiply(cx, shape, &mut longer, x, factor)?;
        return copy_in_parallel(cx, out, &longer[..out.len()]);
    }
    let (low, high) = out.split_at_mut(h);
    let mut spare = cx.take(if high.len() < h { h } else { 0 })?;
    let upper = if spare.is_empty() { &mut *high } else { &mut spare[..] };
    let low_carry = residue(cx, Shape { wrap: Wrap::Negacyclic, ..shape }, low, x, factor)?;
    let high_carry = residue(cx, Shape { wrap: Wrap::Cyclic, ..shape }, upper, x, factor)?;
    recombine(cx, (low, low_carry), (upper, high_carry))?;
    if !spare.is_empty() {
        copy_in_parallel(cx, high, &spare[..high.len()])?;
    }
    Ok(())
}

/// Returns c such that the product is `out` + c·Bʰ under the modulus of `shape`.
fn residue(cx: &Context, shape: Shape, out: &mut [u64], x: &[u64], factor: Factor) -> Result<i128> {
    let len = shape.spectrum_len();
    let is_first = shape.wrap == Wrap::Negacyclic;
    let mut own = cx.take(if matches!(factor, Factor::Limbs(_)) { len } else { 0 })?;
    let (operation, factor_is_negated) = match factor {
        Factor::Kept { spectra, is_negated } => {
            let kept = if is_first { &spectra[..len] } else { &spectra[len..] };
            (Operation::Multiply(kept), Some(is_first && is_negated))
        }
        Factor::Limbs(y) => {
            let forward = run(cx, shape, y, &mut own, Operation::Forward, &mut [])?;
            (Operation::Multiply(&own[..]), Some(forward.is_negated))
        }
        Factor::Same => (Operation::Square, None),
    };
    let product = run(cx, shape, x, &mut cx.take(len)?, operation, out)?;
    if factor_is_negated.is_none_or(|is_negated| is_negated == product.is_negated) {
        return Ok(product.carry);
    }
    // Modulo Bʰ + 1, -(out + c·Bʰ) is !out + 2 + c, and adding one is the same as a carry of -1.
    complement(out);
    Ok(-2 - product.carry)
}

struct Outcome {
    carry: i128,
    /// Whether -x went into the transform in place of x.
    is_negated: bool,
}

/// Runs one transform, on `x` folded to the length of `shape` if it is longer.
fn run(
    cx: &Context,
    shape: Shape,
    x: &[u64],
    spectrum: &mut [u64],
    operation: Operation<&[u64]>,
    out: &mut [u64],
) -> Result<Outcome> {
    let h = shape.wrap_len();
    if x.len() < h {
        let carry = Job { cx, shape, x, spectrum, operation, out }.run()?;
        return Ok(Outcome { carry, is_negated: false });
    }
    let mut folded = cx.take(h)?;
    let is_negated = fold(cx, shape.wrap, &mut folded, x)?;
    let carry = Job { cx, shape, x: &folded, spectrum, operation, out }.run()?;
    Ok(Outcome { carry, is_negated })
}

/// Writes a number in two's complement that is congruent to `x`, or to -`x` if this returns true.
///
/// h limbs hold Bʰ values, which is one too few for the modulus Bʰ + 1. The residue that is left
/// over is Bʰ/2, and its negative can be written.
fn fold(settings: &Settings, wrap: Wrap, out: &mut [u64], x: &[u64]) -> Result<bool> {
    let h = out.len();
    let (low, high) = x.split_at(h);
    let carry = in_parallel(settings, out, |place, piece| {
        piece.copy_from_slice(&low[place..][..piece.len()]);
        let high = part(high, place, piece.len());
        match wrap {
            Wrap::Cyclic => i128::from(add_assign(piece, high)),
            Wrap::Negacyclic => -i128::from(sub_assign(piece, high)),
        }
    })?;
    // A carry modulo Bʰ - 1 and a borrow modulo Bʰ + 1 are both worth one.
    let overflows = add_limb(out, carry.unsigned_abs() as u64);
    // With its top bit set, the number will be read as Bʰ less.
    let is_high = out[h - 1] >> 63 == 1;
    match wrap {
        Wrap::Cyclic => _ = add_limb(out, is_high.into()),
        Wrap::Negacyclic if out[h - 1] == 1 << 63 && is_zero(&out[..h - 1]) => return Ok(true),
        Wrap::Negacyclic => _ = sub_limb(out, (is_high || overflows).into()),
    }
    Ok(false)
}

/// From the residues u modulo Bʰ + 1 in `low` and v modulo Bʰ - 1 in `high`, each with its carry,
/// to the two halves of the least residue modulo B^2h - 1.
///
/// That is u + t·(Bʰ + 1), where t = (v - u)/2 modulo Bʰ - 1, and halving there is a rotation.
fn recombine(
    settings: &Settings,
    (low, low_carry): (&mut [u64], i128),
    (high, high_carry): (&mut [u64], i128),
) -> Result {
    let borrow = in_parallel(settings, high, |place, piece| {
        -i128::from(sub_assign(piece, &low[place..][..piece.len()]))
    })?;
    add_cyclic(high, borrow + high_carry + low_carry);
    rotate_right(high);
    let carry = in_parallel(settings, low, |place, piece| {
        i128::from(add_assign(piece, &high[place..][..piece.len()]))
    })?;
    let mut carry = carry + add_signed(low, -low_carry);
    while carry != 0 {
        carry = add_signed(high, carry);
        carry = add_signed(low, carry);
    }
    if high.iter().rev().chain(&*low).all(|&limb| limb == u64::MAX) {
        low.fill(0);
        high.fill(0);
    }
    Ok(())
}

/// `a += x` modulo B^`a.len()` - 1.
pub fn add_cyclic(a: &mut [u64], mut x: i128) {
    while x != 0 {
        x = add_signed(a, x);
    }
}

/// Rotates `a` down by one bit.
fn rotate_right(a: &mut [u64]) {
    let lowest = a[0];
    let top = a.len() - 1;
    for i in 0..top {
        a[i] = funnel_right(a[i + 1], a[i], 1);
    }
    a[top] = funnel_right(lowest, a[top], 1);
}

/// As many of `len` limbs from `place` as `a` has.
fn part(a: &[u64], place: usize, len: usize) -> &[u64] {
    let rest = a.get(place..).unwrap_or_default();
    &rest[..len.min(rest.len())]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lanes;
    use crate::plan::Engine;
    use quorem_testkit::{Rng, big, dirty, power};
    use std::vec;

    #[test]
    fn every_pair_of_edge_residues_is_multiplied_exactly() {
        for settings in Settings::every().filter(|settings| lanes::is_fused(settings.cpu)) {
            let cx = Context::new(settings);
            let mut rng = Rng::new(21);
            let shape = Shape::cheapest(Engine::Ntt, settings.cpu, 70, [200; 2]).unwrap();
            let h = shape.wrap_len();
            let middle = [vec![0; h - 1], vec![1 << 63]].concat();
            let lows = [vec![0; h], vec![u64::MAX; h], middle, rng.uniform_limbs(h)];
            let highs = [vec![], vec![1], vec![2], vec![u64::MAX; h - 1]];
            let operands: vec::Vec<_> = lows
                .iter()
                .flat_map(|low| highs.iter().map(|high| [&low[..], high].concat()))
                .collect();
            for x in &operands {
                let check = |factor, y: &[u64]| {
                    let mut out = dirty(2 * h);
                    multiply(&cx, shape, &mut out, x, factor).unwrap();
                    assert!(big(&out) == big(x) * big(y) % (power(2 * h) - 1u8));
                };
                check(Factor::Same, x);
                for y in &operands {
                    check(Factor::Limbs(y), y);
                }
                for y in &operands {
                    let spectra = &mut cx.take(2 * shape.spectrum_len()).unwrap();
                    let is_negated = transform(&cx, shape, spectra, y).unwrap();
                    let mut out = dirty(h + 5);
                    multiply(&cx, shape, &mut out, x, Factor::Kept { spectra, is_negated })
                        .unwrap();
                    assert!(big(&out) == big(x) * big(y) % (power(2 * h) - 1u8) % power(h + 5));
                }
            }
        }
    }
}
