//! Linear passes over long numbers, shared among threads. Left to one, they would be all that is
//! serial in a division.

use crate::{Result, Settings, add_limb, checkpoint_aside, split, sub_limb, threads};

/// The bytes that a pass covers between two checkpoints: a few milliseconds, even on fresh pages.
const STRETCH_BYTES: usize = 4 << 20;

/// Runs `pass` on each stretch of `out` in turn, with the place of its first item, and with a
/// checkpoint between any two.
#[inline]
pub fn in_stretches<T>(out: &mut [T], mut pass: impl FnMut(usize, &mut [T])) -> Result {
    let len = STRETCH_BYTES / size_of::<T>();
    for (index, stretch) in out.chunks_mut(len).enumerate() {
        if index > 0 {
            checkpoint_aside(STRETCH_BYTES)?;
        }
        pass(index * len, stretch);
    }
    Ok(())
}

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
        if out.len() < 4 || threads == 1 && size_of_val(out) <= STRETCH_BYTES {
            return Ok(pass(place, out));
        } else if threads == 1 {
            let (low, high) = out.split_at_mut(out.len() / 2);
            let inner = share(1, place, low, pass)?;
            checkpoint_aside(STRETCH_BYTES)?;
            return Ok(share(1, place + low.len(), high, pass)? + add_signed(high, inner));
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
        1 if size_of_val(out) <= STRETCH_BYTES => Ok(pass(0, out)),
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

/// As [`copy_padded`](crate::copy_padded), for numbers so long that it needs checkpoints.
#[inline]
pub fn copy_in_stretches(out: &mut [u64], a: &[u64]) -> Result {
    if size_of_val(out) <= STRETCH_BYTES {
        crate::copy_padded(out, a);
        return Ok(());
    }
    let (low, high) = out.split_at_mut(a.len());
    in_stretches(low, |place, stretch| stretch.copy_from_slice(&a[place..][..stretch.len()]))?;
    in_stretches(high, |_, stretch| stretch.fill(0))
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
