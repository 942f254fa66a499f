//! GMP's contracts for products, quotients and square roots, met by quorem.
//!
//! GMP's calls to itself are looser than its manual, so any input may have high zero limbs and
//! share memory with any output. Every function here is unsafe for one reason: its raw pointers
//! must have the room that the export of the same job asks for.

use crate::region::{Refusal, Region, Result, store, with_slices};
use quorem::{Error, limbs};
use quorem_limb::{trim, zeroed};

pub unsafe fn mul(p: *mut u64, a: Region<u64>, b: Region<u64>) -> Result<u64> {
    let work = |[p]: [&mut [u64]; 1], [a, b]: [&[u64]; 2]| {
        limbs::mul(p, a, b)?;
        Ok(p.last().copied().unwrap_or(0))
    };
    // SAFETY: the caller vouches for the product's room.
    unsafe { with_slices([Region::new(p, a.len() + b.len())?], [a, b], work) }
}

unsafe fn quotient(q: *mut u64, a: Region<u64>, d: Region<u64>) -> Result<Region<u64>> {
    let gap = a.len().checked_sub(d.len()).ok_or(Refusal::BrokenContract)?;
    if d.len() == 0 {
        return Err(Error::DivisionByZero.into());
    }
    // SAFETY: the caller vouches for the quotient's room.
    unsafe { Region::new(q, gap + 1) }
}

pub unsafe fn div_rem(
    q: *mut u64,
    r: *mut u64,
    fraction: usize,
    a: Region<u64>,
    d: Region<u64>,
) -> Result {
    if fraction != 0 {
        return Err(Refusal::BrokenContract);
    }
    // SAFETY: the caller vouches for the room of both results.
    unsafe {
        let outputs = [quotient(q, a, d)?, Region::new(r, d.len())?];
        with_slices(outputs, [a, d], |[q, r], [a, d]| Ok(limbs::div_rem(q, r, a, d)?))
    }
}

pub unsafe fn div(q: *mut u64, a: Region<u64>, d: Region<u64>) -> Result {
    // SAFETY: the caller vouches for the quotient's room.
    unsafe { with_slices([quotient(q, a, d)?], [a, d], |[q], [a, d]| Ok(limbs::div(q, a, d)?)) }
}

pub unsafe fn div_exact(q: *mut u64, a: Region<u64>, d: Region<u64>) -> Result {
    let work = |[q]: [&mut [u64]; 1], [a, d]: [&[u64]; 2]| Ok(limbs::div_exact_trusted(q, a, d)?);
    // SAFETY: the caller vouches for the quotient's room.
    unsafe { with_slices([quotient(q, a, d)?], [a, d], work) }
}

pub unsafe fn sqrt_rem(s: *mut u64, r: *mut u64, a: Region<u64>) -> Result<usize> {
    let half = a.len().div_ceil(2);
    let mut remainder = zeroed(half + 1)?;
    let work = |[s]: [&mut [u64]; 1], [a]: [&[u64]; 1]| Ok(limbs::sqrt_rem(s, &mut remainder, a)?);
    // SAFETY: the caller vouches for the root's room.
    unsafe { with_slices([Region::new(s, half)?], [a], work) }?;
    let len = trim(&remainder).len();
    if !r.is_null() {
        // SAFETY: `r` has room for a, and neither the root nor the remainder is longer than that.
        unsafe { store(r, &remainder[..len.max(half)]) }?;
    }
    Ok(len)
}
