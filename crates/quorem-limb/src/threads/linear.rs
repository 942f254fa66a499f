//! Linear passes over long numbers, shared among threads. Left to one, they would be all that is
//! serial in a division.

use crate::{Result, Settings, add_limb, split, sub_limb, threads};

/// Runs `pass` on pieces of `out`, each with the place of its lowest limb. What it returns is
/// carried into the next piece, and from the last one to the caller.
#[inline]
pub fn in_parallel(
    settings: &Settings,
    out: &mut [u64],
    pass: impl Fn(usize, &mut [u64]) -> i128 + Sync,
) -> Result<i128> {
    type Pass<'a> = dyn Fn(usize, &mut [u64]) -> i128 + Sync + 'a;

    fn share(threads: usize, place: usize, out: &mut [u64], pass: &Pass) -> Result<i128> {
        if threads == 1 || out.len() < 4 {
            return Ok(pass(place, out));
        }
        let (low, high) = out.split_at_mut((out.len() / threads * (threads / 2)).max(2));
        let middle = place + low.len();
        let (inner, outer) = threads::join(
            threads,
            || share(threads / 2, place, low, pass),
            || share(threads.div_ceil(2), middle, high, pass),
        )?;
        Ok(outer + add_signed(high, inner))
    }

    // Such a pass is far quicker than a product, so it takes more limbs to repay a thread.
    match settings.threads_for(out.len() / 2) {
        1 => Ok(pass(0, out)),
        threads => share(threads, 0, out, &pass),
    }
}

/// `out = a`, over equal lengths.
#[inline]
pub fn copy_in_parallel(settings: &Settings, out: &mut [u64], a: &[u64]) -> Result {
    assert_eq!(out.len(), a.len());
    in_parallel(settings, out, |place, piece| {
        piece.copy_from_slice(&a[place..][..piece.len()]);
        0
    })
    .map(drop)
}

/// `a += x`, where `a` has two limbs or more. Returns the carry: -1, 0 or 1.
#[inline]
pub fn add_signed(a: &mut [u64], x: i128) -> i128 {
    let (high, low) = split(x.unsigned_abs());
    if x < 0 {
        -i128::from(sub_limb(a, low) | sub_limb(&mut a[1..], high))
    } else {
        i128::from(add_limb(a, low) | add_limb(&mut a[1..], high))
    }
}
