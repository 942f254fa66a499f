//! The schoolbook product and square, eight rows at a time.

use super::{Radix, Vector};
use crate::{Context, Result};
use core::array::from_fn;

/// `p = a·b mod B^p.len()`, where `b` has at most [`super::MAX_LIMBS`] limbs and `a` is no longer
/// than `p`.
pub(crate) fn mul_low<R: Radix>(
    radix: R,
    cx: &Context,
    p: &mut [u64],
    a: &[u64],
    b: &[u64],
) -> Result {
    let [p_len, a_len, b_len] = [p.len(), a.len(), b.len()].map(|len| (8 * len).div_ceil(R::BYTES));
    let mut scratch = cx.take(8 * (p_len + a_len + 2))?;
    let (sum, factor): (&mut [Vector], _) = scratch.as_chunks_mut().0.split_at_mut(p_len);
    let start = |v: usize| (v * R::BYTES) as isize;
    radix.run(
        #[inline(always)]
        || {
            // A vector of zeros on each side lets the rows run off both ends.
            (factor[0], factor[a_len + 1]) = ([0; 8], [0; 8]);
            for (v, vector) in factor[1..=a_len].iter_mut().enumerate() {
                *vector = radix.factor(radix.unpack(a, start(v)));
            }
            sum.fill([0; 8]);
            let mut carries = [0; 8];
            for v in 0..p_len {
                if v < b_len {
                    let sum = &mut sum[v..p_len.min(v + a_len + 1)];
                    radix.products(
                        radix.unpack(b, start(v)),
                        &factor[..=sum.len()],
                        #[inline(always)]
                        |i, columns| sum[i] = radix.add(sum[i], columns),
                    );
                }
                radix.pack(p, start(v), radix.carry(sum[v], &mut carries));
            }
        },
    );
    Ok(())
}

/// `p = a²`, where `a` has at most [`super::MAX_LIMBS`] limbs.
///
/// The rows of each vector of `a` multiply that vector itself, and twice the part of `a` above it.
pub(crate) fn square<R: Radix>(radix: R, cx: &Context, p: &mut [u64], a: &[u64]) -> Result {
    // Twice `a` has one more bit.
    let len = (8 * a.len() + 1).div_ceil(R::BYTES);
    let mut scratch = cx.take(8 * (3 * len + 2))?;
    let (sum, factor): (&mut [Vector], _) = scratch.as_chunks_mut().0.split_at_mut(2 * len);
    let start = |v: usize| (v * R::BYTES) as isize;
    radix.run(
        #[inline(always)]
        || {
            let mut carries = [0; 8];
            for (v, vector) in factor[1..=len].iter_mut().enumerate() {
                let words = radix.unpack(a, start(v));
                *vector = radix.factor(radix.carry(radix.add(words, words), &mut carries));
            }
            factor[len + 1] = [0; 8];
            sum.fill([0; 8]);
            carries = [0; 8];
            for v in 0..len {
                let rows = radix.unpack(a, start(v));
                factor[v] = [0; 8];
                factor[v + 1] = radix.factor(rows);
                // The lowest bit above came from doubling this vector.
                let above = radix.words(factor[v + 2]);
                factor[v + 2] = radix.factor(from_fn(|i| above[i] & !u64::from(i == 0)));
                let columns = &mut sum[2 * v..=len + v];
                radix.products(
                    rows,
                    &factor[v..],
                    #[inline(always)]
                    |i, more| columns[i] = radix.add(columns[i], more),
                );
                for done in [2 * v, 2 * v + 1] {
                    radix.pack(p, start(done), radix.carry(sum[done], &mut carries));
                }
            }
        },
    );
    Ok(())
}
