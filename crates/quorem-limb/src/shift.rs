//! Shifts by less than a limb, and bit lengths.

use crate::trim;

/// The number of bits up to the highest one that is set.
#[inline]
pub fn bit_len(a: &[u64]) -> u64 {
    let a = trim(a);
    a.last().map_or(0, |top| 64 * a.len() as u64 - u64::from(top.leading_zeros()))
}

/// The high limb of (`high`·B + `low`) << `bits`, for `bits < 64`. It is written so as to
/// vectorise.
#[inline(always)]
pub fn funnel_left(high: u64, low: u64, bits: u32) -> u64 {
    (high << (bits % 64)) | (low >> 1 >> (!bits % 64))
}

/// The low limb of (`high`·B + `low`) >> `bits`, for `bits < 64`.
#[inline(always)]
pub fn funnel_right(high: u64, low: u64, bits: u32) -> u64 {
    (low >> (bits % 64)) | (high << 1 << (!bits % 64))
}

/// `out = a << bits`, over equal lengths and for `bits < 64`. Returns the bits shifted out.
#[inline(always)]
pub fn shift_left(out: &mut [u64], a: &[u64], bits: u32) -> u64 {
    assert_eq!(out.len(), a.len());
    let Some(&top) = a.last() else { return 0 };
    out[0] = a[0] << bits;
    for ((out, &high), &low) in out[1..].iter_mut().zip(&a[1..]).zip(a) {
        *out = funnel_left(high, low, bits);
    }
    funnel_left(0, top, bits)
}

/// `out = a >> bits`, over equal lengths and for `bits < 64`.
#[inline(always)]
pub fn shift_right(out: &mut [u64], a: &[u64], bits: u32) {
    assert_eq!(out.len(), a.len());
    let Some(&top) = a.last() else { return };
    for ((out, &high), &low) in out.iter_mut().zip(&a[1..]).zip(a) {
        *out = funnel_right(high, low, bits);
    }
    out[a.len() - 1] = top >> bits;
}
