//! Between quorem's limbs and a library's words, which have 8 to 64 bits, lowest word first.
#![allow(dead_code, reason = "no one adapter needs all of these")]

use crate::{Error, Sign};
use alloc::vec::Vec;
use bytemuck::Pod;
use quorem_limb::zeroed;

/// A copy of up to this many limbs is made on the stack.
pub const STACK_LIMBS: usize = 32;

/// From this length, the allocator is asked for room before a library is left to allocate.
const PROBED_LIMBS: usize = 1 << 16;

/// What [`crate::Integer::with_limbs`] is given.
pub trait Read<R>: FnOnce(Sign, &[u64]) -> Result<R, Error> {}
impl<R, F: FnOnce(Sign, &[u64]) -> Result<R, Error>> Read<R> for F {}

/// What [`crate::Integer::build`] is given.
pub trait Fill: FnOnce(&mut [u64]) -> Result<Sign, Error> {}
impl<F: FnOnce(&mut [u64]) -> Result<Sign, Error>> Fill for F {}

#[inline]
pub fn sign(is_negative: bool) -> Sign {
    if is_negative { Sign::Negative } else { Sign::Positive }
}

/// `fill`, for a type that has no sign.
#[inline]
pub fn unsigned(fill: impl Fill) -> impl Fill {
    |limbs: &mut [u64]| match fill(limbs)? {
        Sign::Positive => Ok(Sign::Positive),
        Sign::Negative => Err(Error::NegativeResult),
    }
}

/// Shows `words` to `read`: as they lie if they are laid out as limbs, or else packed in a copy.
#[inline]
pub fn lend<W, R>(sign: Sign, words: &[W], read: impl Read<R>) -> Result<R, Error>
where
    W: Pod + Into<u64>,
{
    let in_order = per_limb::<W>() == 1 || cfg!(target_endian = "little");
    if let (true, Ok(limbs)) = (in_order, bytemuck::try_cast_slice(words)) {
        return read(sign, limbs);
    }
    let pack = |words: &[W]| {
        let shifted = words.iter().enumerate().map(|(i, &w)| w.into() << (8 * size_of::<W>() * i));
        shifted.sum()
    };
    lend_copy(sign, words.chunks(per_limb::<W>()).map(pack), read)
}

/// Shows `read` a copy of `limbs`.
#[inline]
pub fn lend_copy<R>(
    sign: Sign,
    limbs: impl ExactSizeIterator<Item = u64>,
    read: impl Read<R>,
) -> Result<R, Error> {
    let (len, mut stack, mut heap);
    len = limbs.len();
    let copy = if len <= STACK_LIMBS {
        stack = [0; STACK_LIMBS];
        stack.iter_mut().zip(limbs).for_each(|(slot, limb)| *slot = limb);
        &stack[..len]
    } else {
        heap = Vec::new();
        heap.try_reserve_exact(len)?;
        heap.extend(limbs);
        &heap[..]
    };
    read(sign, copy)
}

/// Has `fill` write `len` limbs, from which `make` copies an integer. It gets them as words, with
/// no high zero limb.
#[inline]
pub fn build_copy<W: Pod, T>(
    len: usize,
    fill: impl Fill,
    make: impl FnOnce(Sign, &[W]) -> T,
) -> Result<T, Error> {
    let (mut stack, mut heap);
    let limbs = if len <= STACK_LIMBS {
        stack = [0; STACK_LIMBS];
        &mut stack[..len]
    } else {
        heap = zeroed(len)?;
        &mut heap[..]
    };
    let sign = fill(limbs)?;
    let len = quorem_limb::trim(limbs).len();
    let words: &mut [W] = bytemuck::cast_slice_mut(&mut limbs[..len]);
    if cfg!(target_endian = "big") {
        words.chunks_mut(per_limb::<W>()).for_each(<[W]>::reverse);
    }
    room_for(len)?;
    Ok(make(sign, words))
}

/// Every library aborts when the allocator refuses it. Asking first, for the `len` limbs and the
/// eighth that ibig and dashu add, makes that an error unless another thread takes the room
/// between.
#[inline]
pub fn room_for(len: usize) -> Result<(), Error> {
    #[cold]
    fn probe(len: usize) -> Result<(), Error> {
        let mut room = Vec::<u64>::new();
        room.try_reserve_exact(len + len / 8 + 8)?;
        // The compiler may remove an allocation that nothing sees.
        core::hint::black_box(room);
        Ok(())
    }
    if len < PROBED_LIMBS { Ok(()) } else { probe(len) }
}

/// How many words make a limb.
pub const fn per_limb<W>() -> usize {
    size_of::<u64>() / size_of::<W>()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn narrow_words_are_packed_at_any_length_and_alignment() {
        let bytes: Vec<u8> = (0..=255).cycle().take(8 * STACK_LIMBS + 24).collect();
        for (start, end) in (0..8).flat_map(|start| (start..bytes.len()).map(move |e| (start, e))) {
            let bytes = &bytes[start..end];
            let value = lend(Sign::Positive, bytes, |_, limbs| Ok(quorem_testkit::big(limbs)));
            assert_eq!(value, Ok(quorem_testkit::UBig::from_le_bytes(bytes)));
        }
    }
}
