//! Montgomery's powers in vectors of words, after Gueron and Krasnov (2016).
//!
//! Residues stay in words for the whole power. With R for the power of β that their vectors cover,
//! R > 4m. So if x and y are below 2m, so is (x·y + q·m)/R for any q < R, and no product needs a
//! subtraction.

mod modulus;

use super::window::{Multiplier, raise};
use crate::reduce;
use modulus::{Modulus, scratch_len};
use quorem_div::Lifting;
use quorem_limb::simd::{Radix, Vector};
use quorem_limb::{Context, Result, bit_len, compare, copy_padded, negate, sub_assign};

/// The longest modulus. A lane sums the terms of a product and of a multiple of m, so this is half
/// of what one product may have, less a vector for the two spare bits.
pub const MAX_LIMBS: usize = quorem_limb::simd::MAX_LIMBS / 2 - 8;

/// As [`super::pow_mod`], for an odd modulus and an exponent that is not zero.
pub fn pow_mod<R: Radix>(
    radix: R,
    cx: &Context,
    r: &mut [u64],
    a: &[u64],
    exponent: &[u64],
    m: &[u64],
) -> Result {
    let n = m.len();
    let len = (bit_len(m) as usize + 2).div_ceil(8 * R::BYTES);
    // a·R mod m. A vector is a whole number of half limbs.
    let (zeros, bits) = (len * R::BYTES / 8, len * R::BYTES % 8 * 8);
    let mut shifted = cx.take(zeros + n + 1)?;
    reduce(cx, r, a, m)?;
    shifted[..zeros].fill(0);
    shifted[zeros + n] = quorem_limb::shift_left(&mut shifted[zeros..zeros + n], r, bits as u32);
    reduce(cx, r, &shifted, m)?;
    let inverse_limbs = &mut shifted[..=zeros];
    quorem_div::inverse(cx, inverse_limbs, m, Lifting::Hensel)?;
    negate(inverse_limbs);

    let mut scratch = cx.take(8 * (4 * len + 3 + scratch_len(len)))?;
    scratch.fill(0);
    let (x, rest): (&mut [Vector], _) = scratch.as_chunks_mut().0.split_at_mut(len);
    let (one, rest) = rest.split_at_mut(len);
    let (inverse, rest) = rest.split_at_mut(len + 1);
    let (modulus, scratch) = rest.split_at_mut(len + 2);
    let start = |v: usize| (v * R::BYTES) as isize;
    radix.run(
        #[inline(always)]
        || {
            for v in 0..len {
                x[v] = radix.unpack(r, start(v));
                modulus[v + 1] = radix.factor(radix.unpack(m, start(v)));
                inverse[v + 1] = radix.factor(radix.unpack(inverse_limbs, start(v)));
            }
        },
    );
    let mut ring = InVectors { modulus: Modulus { radix, words: modulus, inverse }, scratch };
    raise(cx, &mut ring, x.as_flattened_mut(), exponent)?;
    // Reducing a residue itself gives at most m, and m only for a multiple of m.
    one[0][0] = 1;
    ring.mul(x.as_flattened_mut(), one.as_flattened())?;
    copy_padded(r, &[]);
    radix.run(
        #[inline(always)]
        || {
            for (v, &vector) in x.iter().enumerate() {
                radix.pack(r, start(v), vector);
            }
        },
    );
    if compare(r, m).is_ge() {
        sub_assign(r, m);
    }
    Ok(())
}

struct InVectors<'a, R> {
    modulus: Modulus<'a, R>,
    scratch: &'a mut [Vector],
}

impl<R: Radix> Multiplier for InVectors<'_, R> {
    fn unreported_work(&self) -> usize {
        ((self.modulus.words.len() - 2) * R::BYTES / 8).pow(2)
    }

    fn mul(&mut self, x: &mut [u64], y: &[u64]) -> Result {
        self.modulus.product(x.as_chunks_mut().0, Some(y.as_chunks().0), self.scratch);
        Ok(())
    }

    fn square(&mut self, x: &mut [u64]) -> Result {
        self.modulus.product(x.as_chunks_mut().0, None, self.scratch);
        Ok(())
    }
}
