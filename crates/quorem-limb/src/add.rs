//! Sums, differences and comparisons. A carry or borrow out of the top limb is returned.

use crate::kernel;
use core::cmp::Ordering;

/// `a` without its high zero limbs.
#[inline]
pub fn trim(mut a: &[u64]) -> &[u64] {
    while let [rest @ .., 0] = a {
        a = rest;
    }
    a
}

/// Whether every limb is zero.
#[inline]
pub fn is_zero(a: &[u64]) -> bool {
    a.iter().all(|&limb| limb == 0)
}

/// Compares two numbers of any lengths.
#[inline]
pub fn compare(a: &[u64], b: &[u64]) -> Ordering {
    let (a, b) = (trim(a), trim(b));
    (a.len().cmp(&b.len())).then_with(|| a.iter().rev().cmp(b.iter().rev()))
}

/// `out = a`, padded with zero limbs.
#[inline]
pub fn copy_padded(out: &mut [u64], a: &[u64]) {
    clear_above(out, a.len()).copy_from_slice(a);
}

/// Clears all but the low `len` limbs of `out`, and returns those.
#[inline(always)]
pub fn clear_above(out: &mut [u64], len: usize) -> &mut [u64] {
    let (low, high) = out.split_at_mut(len);
    if !high.is_empty() {
        high.fill(0);
    }
    low
}

/// `a += x`.
#[inline]
pub fn add_limb(a: &mut [u64], mut x: u64) -> bool {
    for limb in a {
        let carry;
        (*limb, carry) = limb.overflowing_add(x);
        if !carry {
            return false;
        }
        x = 1;
    }
    x != 0
}

/// `a -= x`.
#[inline]
pub fn sub_limb(a: &mut [u64], mut x: u64) -> bool {
    for limb in a {
        let borrow;
        (*limb, borrow) = limb.overflowing_sub(x);
        if !borrow {
            return false;
        }
        x = 1;
    }
    x != 0
}

/// `a += b`, where `b` is no longer than `a`.
#[inline]
pub fn add_assign(a: &mut [u64], b: &[u64]) -> bool {
    let (low, high) = a.split_at_mut(b.len());
    add_limb(high, kernel::add_assign(low, b).into())
}

/// `a -= b`, where `b` is no longer than `a`.
#[inline]
pub fn sub_assign(a: &mut [u64], b: &[u64]) -> bool {
    let (low, high) = a.split_at_mut(b.len());
    sub_limb(high, kernel::sub_assign(low, b).into())
}

/// `out = a + b`, where `out` is as long as `a`, and `b` no longer.
#[inline]
pub fn add_to(out: &mut [u64], a: &[u64], b: &[u64]) -> bool {
    let (low, high) = out.split_at_mut(b.len());
    copy_unless_empty(high, &a[b.len()..]);
    add_limb(high, kernel::add_to(low, a, b).into())
}

/// `out = a - b`, where `out` is as long as `a`, and `b` no longer.
#[inline]
pub fn sub_to(out: &mut [u64], a: &[u64], b: &[u64]) -> bool {
    let (low, high) = out.split_at_mut(b.len());
    copy_unless_empty(high, &a[b.len()..]);
    sub_limb(high, kernel::sub_to(low, a, b).into())
}

/// Saves a call, which costs as much as a short sum.
#[inline(always)]
fn copy_unless_empty(out: &mut [u64], a: &[u64]) {
    match (out, a) {
        ([], []) => {}
        ([out], [a]) => *out = *a,
        (out, a) => out.copy_from_slice(a),
    }
}

/// Flips every bit: `a = B^len - 1 - a`.
#[inline]
pub fn complement(a: &mut [u64]) {
    for limb in a {
        *limb = !*limb;
    }
}

/// `a = -a mod B^len`. Returns the borrow, which is whether `a` is not zero.
#[inline]
pub fn negate(a: &mut [u64]) -> bool {
    complement(a);
    !add_limb(a, 1)
}
