//! Products, quotients and square roots.

use quorem_guest::{Needs, Refusal, Region, Result, run, with_slices};
use quorem_limb::{Context, Error, trim};

pub unsafe fn mul(p: *mut u64, a: *const u64, an: usize, b: *const u64, bn: usize) -> Result<u64> {
    run(Needs::of_size(an.min(bn)), move |cx| {
        let inputs = [Region::new(a, an)?, Region::new(b, bn)?];
        let work = |[p]: [&mut [u64]; 1], [a, b]: [&[u64]; 2]| {
            quorem_fft::mul_padded(cx, p, a, b)?;
            Ok(p.last().copied().unwrap_or(0))
        };
        // SAFETY: the caller vouches for the regions.
        unsafe { with_slices(cx, [Region::new(p, an + bn)?], inputs, work) }
    })
}

/// Calls `work` with a quotient of `an - dn + 1` limbs, a remainder of `dn`, a and d. A result
/// that has no pointer is empty.
#[inline(always)]
pub unsafe fn divide<R: Copy>(
    [q, r]: [Option<*mut u64>; 2],
    (a, an): (*const u64, usize),
    (d, dn): (*const u64, usize),
    work: impl Fn(&Context, &mut [u64], &mut [u64], &[u64], &[u64]) -> Result<R, Error> + Copy,
) -> Result<R> {
    let gap = an.checked_sub(dn).ok_or(Refusal::BrokenContract)?;
    run(Needs::of_size(gap.min(dn)), move |cx| {
        let inputs = [Region::new(a, an)?, Region::new(d, dn)?];
        let output = |start: Option<*mut u64>, len| {
            start.map_or(Region::new(a, 0), |start| Region::new(start, len))
        };
        let checked = |[q, r]: [&mut [u64]; 2], [a, d]: [&[u64]; 2]| match trim(d).len() {
            0 => Err(Error::DivisionByZero.into()),
            len if len < dn => Err(Refusal::BrokenContract),
            _ => Ok(work(cx, q, r, a, d)?),
        };
        // SAFETY: the caller vouches for the regions.
        unsafe { with_slices(cx, [output(q, gap + 1)?, output(r, dn)?], inputs, checked) }
    })
}

pub unsafe fn div_rem(
    q: *mut u64,
    r: *mut u64,
    fraction: usize,
    a: *const u64,
    an: usize,
    d: *const u64,
    dn: usize,
) -> Result {
    if fraction != 0 {
        return Err(Refusal::BrokenContract);
    }
    // SAFETY: the caller's promise is handed on.
    unsafe { divide([Some(q), Some(r)], (a, an), (d, dn), quorem_div::div_rem) }
}

pub unsafe fn div(q: *mut u64, a: *const u64, an: usize, d: *const u64, dn: usize) -> Result {
    // SAFETY: the caller's promise is handed on.
    unsafe {
        divide([Some(q), None], (a, an), (d, dn), |cx, q, _, a, d| quorem_div::div(cx, q, a, d))
    }
}

pub unsafe fn div_exact(q: *mut u64, a: *const u64, an: usize, d: *const u64, dn: usize) -> Result {
    // SAFETY: the caller's promise is handed on.
    unsafe {
        divide([Some(q), None], (a, an), (d, dn), |cx, q, _, a, d| {
            quorem_div::div_exact(cx, q, a, d)
        })
    }
}

/// Returns the length of the remainder. Of `r`, only that many limbs or the root's are written.
pub unsafe fn sqrt_rem(s: *mut u64, r: *mut u64, a: *const u64, an: usize) -> Result<usize> {
    let half = an.div_ceil(2);
    run(Needs::of_size(half), move |cx| {
        let number = Region::new(a, an)?;
        let mut remainder = cx.take(half + 1)?;
        let work = |[s]: [&mut [u64]; 1], [a]: [&[u64]; 1]| {
            Ok(quorem_root::sqrt_rem_padded(cx, s, &mut remainder, a)?)
        };
        // SAFETY: the caller vouches for the regions.
        unsafe { with_slices(cx, [Region::new(s, half)?], [number], work) }?;
        let len = trim(&remainder).len();
        if !r.is_null() {
            let written = &remainder[..len.max(half)];
            // SAFETY: `r` has room for a, and neither the root nor the remainder is longer than
            // that.
            unsafe { Region::new(r, written.len())?.write() }.copy_from_slice(written);
        }
        Ok(len)
    })
}
