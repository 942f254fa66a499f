//! The operations on arrays of limbs.
#![expect(clippy::redundant_closure, reason = "a function passed by name may not be inlined")]

use crate::status::{QUOREM_OK, status_of};
use core::ffi::{c_char, c_int};
use core::slice::{from_raw_parts, from_raw_parts_mut};
use quorem_div::{div_exact_in_registers, div_rem_on_stack};
use quorem_guest::{
    Needs, Refusal, Region, Result, are_plain, rounding_is_default, run, with_slices,
};
use quorem_limb::window::WIDTH;
use quorem_limb::{Context, Cpu, Error, MAX_LIMBS, Settings, is_short_product, mul_short};
use quorem_radix::Base;

/// p = a·b, in `an + bn` limbs.
///
/// # Safety
/// Each pointer is valid for its limbs.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn quorem_mul(
    p: *mut u64,
    a: *const u64,
    an: usize,
    b: *const u64,
    bn: usize,
) -> c_int {
    // The compiler would merge the two tests, and then forget what they showed.
    if an.wrapping_sub(1) < WIDTH
        && let bn = quorem_limb::opaque(bn as u64) as usize
        && bn.wrapping_sub(1) < WIDTH
        // A test with constant lengths is quicker, and fails only for close neighbours.
        && are_plain([(p, 2 * WIDTH)], [(a, WIDTH), (b, WIDTH)])
        && let Some(cpu) = Cpu::if_detected()
    {
        // SAFETY: the caller vouches for the lengths, and the pointers have been checked.
        return unsafe { short_mul(cpu, p, a, an, b, bn) };
    }
    // SAFETY: the caller's promise is handed on.
    unsafe { longer_mul(p, a, an, b, bn) }
}

/// Such a product has nothing to drop, so it needs no protection.
///
/// # Safety
/// Each pointer is aligned and valid for its limbs, and `p` overlaps no input.
#[inline(always)]
unsafe fn short_mul(
    cpu: Cpu,
    p: *mut u64,
    a: *const u64,
    an: usize,
    b: *const u64,
    bn: usize,
) -> c_int {
    // SAFETY: that is what the slices need.
    unsafe {
        mul_short(cpu, from_raw_parts_mut(p, an + bn), from_raw_parts(a, an), from_raw_parts(b, bn))
    };
    QUOREM_OK
}

/// Apart from `quorem_mul`, so that the shortest products save no registers for it.
///
/// # Safety
/// Each pointer is valid for its limbs.
#[inline(never)]
unsafe fn longer_mul(p: *mut u64, a: *const u64, an: usize, b: *const u64, bn: usize) -> c_int {
    if let Some(cpu) = Cpu::if_detected()
        && is_short_product(an, bn, a == b && an == bn)
        && are_plain([(p, an + bn)], [(a, an), (b, bn)])
    {
        // SAFETY: the caller vouches for the lengths, and the pointers have been checked.
        return unsafe { short_mul(cpu, p, a, an, b, bn) };
    }
    status_of(run(
        Needs::of_size(an.min(bn)),
        #[inline(always)]
        move |cx| {
            let inputs = [Region::new(a, an)?, Region::new(b, bn)?];
            let multiply = |[p]: [&mut [u64]; 1], [a, b]: [&[u64]; 2]| {
                Ok(quorem_fft::mul_padded(cx, p, a, b)?)
            };
            // SAFETY: the caller vouches for these regions.
            unsafe { with_slices(cx, [Region::new(p, an + bn)?], inputs, multiply) }
        },
    ))
}

/// The arguments of a division. A result that is not wanted has no pointer.
#[derive(Clone, Copy)]
pub(crate) struct Division {
    pub q: Option<*mut u64>,
    pub r: Option<*mut u64>,
    pub a: *const u64,
    pub an: usize,
    pub b: *const u64,
    pub bn: usize,
}

impl Division {
    /// The quotient and the remainder, each empty unless it is wanted, and then a and b.
    #[inline(always)]
    fn regions(self) -> Result<[[Region<u64>; 2]; 2]> {
        let inputs = [Region::new(self.a, self.an)?, Region::new(self.b, self.bn)?];
        let output = |start: Option<*mut u64>, len| {
            start.map_or(Region::new(self.a, 0), |start| Region::new(start, len))
        };
        let gap = self.an.checked_sub(self.bn).ok_or(Refusal::BrokenContract)?;
        Ok([[output(self.q, gap + 1)?, output(self.r, self.bn)?], inputs])
    }

    /// Tries `divide` if all is in order. That has nothing to drop, so it needs no protection, which
    /// would take as long as it does. Returns whether it did the division.
    ///
    /// # Safety
    /// Each pointer is valid for its limbs.
    #[inline(always)]
    unsafe fn unprotected(
        self,
        divide: impl Fn(&mut [u64], &mut [u64], &[u64], &[u64]) -> bool + Copy,
    ) -> bool {
        let Self { q, r, a, an, b, bn } = self;
        // A longer dividend takes long enough to need checkpoints.
        if an > 1 << 20 || bn.wrapping_sub(1) >= an {
            return false;
        }
        let q = q.map(|q| (q.cast_const(), an + 1 - bn));
        let r = r.map(|r| (r.cast_const(), bn));
        let is_plain = match (q, r) {
            (Some(q), Some(r)) => are_plain([q, r], [(a, an), (b, bn)]),
            (Some(one), None) | (None, Some(one)) => are_plain([one], [(a, an), (b, bn)]),
            (None, None) => false,
        };
        if !is_plain {
            return false;
        }
        let output = |place: Option<(*const u64, usize)>| match place {
            // SAFETY: the caller vouches for the length, and the pointer has been checked.
            Some((start, len)) => unsafe { from_raw_parts_mut(start.cast_mut(), len) },
            None => &mut [],
        };
        // SAFETY: the same.
        let (a, b) = unsafe { (from_raw_parts(a, an), from_raw_parts(b, bn)) };
        matches!(b, [.., 1..=u64::MAX]) && divide(output(q), output(r), a, b)
    }

    /// Checks the operands, and calls `divide` with q, r, a and b.
    ///
    /// # Safety
    /// Each pointer is valid for its limbs.
    #[inline(never)]
    pub unsafe fn run(
        self,
        divide: impl Fn(&Context, &mut [u64], &mut [u64], &[u64], &[u64]) -> Result<(), Error> + Copy,
    ) -> c_int {
        let size = self.bn.min(self.an.wrapping_sub(self.bn));
        let is_integer_only = quorem_div::is_integer_only(self.bn);
        status_of(run(
            if is_integer_only { Needs::Integers } else { Needs::of_size(size) },
            #[inline(always)]
            move |cx| {
                let [outputs, inputs] = self.regions()?;
                // SAFETY: the caller vouches for these regions.
                unsafe {
                    with_slices(
                        cx,
                        outputs,
                        inputs,
                        #[inline(always)]
                        move |[q, r], [a, b]| match b {
                            [.., 1..=u64::MAX] => Ok(divide(cx, q, r, a, b)?),
                            _ if quorem_limb::is_zero(b) => Err(Error::DivisionByZero.into()),
                            _ => Err(Refusal::BrokenContract),
                        },
                    )
                }
            },
        ))
    }
}

/// q = a / b, in `an - bn + 1` limbs, and r = a % b, in `bn`. Needs `an >= bn` and `b[bn-1] != 0`.
///
/// # Safety
/// Each pointer is valid for its limbs.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn quorem_div_rem(
    q: *mut u64,
    r: *mut u64,
    a: *const u64,
    an: usize,
    b: *const u64,
    bn: usize,
) -> c_int {
    let division = Division { q: Some(q), r: Some(r), a, an, b, bn };
    // SAFETY: the caller's promise is handed on.
    unsafe {
        if division.unprotected(
            #[inline(always)]
            |q, r, a, b| div_rem_on_stack(q, r, a, b),
        ) {
            QUOREM_OK
        } else {
            division.run(quorem_div::div_rem)
        }
    }
}

/// The quotient of `quorem_div_rem` alone, which costs less.
///
/// # Safety
/// Each pointer is valid for its limbs.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn quorem_div(
    q: *mut u64,
    a: *const u64,
    an: usize,
    b: *const u64,
    bn: usize,
) -> c_int {
    let division = Division { q: Some(q), r: None, a, an, b, bn };
    // SAFETY: the caller's promise is handed on.
    unsafe {
        if division.unprotected(
            #[inline(always)]
            |q, r, a, b| div_rem_on_stack(q, r, a, b),
        ) {
            QUOREM_OK
        } else {
            division.run(|cx, q, _, a, b| quorem_div::div(cx, q, a, b))
        }
    }
}

/// The remainder of `quorem_div_rem` alone.
///
/// # Safety
/// Each pointer is valid for its limbs.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn quorem_rem(
    r: *mut u64,
    a: *const u64,
    an: usize,
    b: *const u64,
    bn: usize,
) -> c_int {
    let division = Division { q: None, r: Some(r), a, an, b, bn };
    // SAFETY: the caller's promise is handed on.
    unsafe {
        if division.unprotected(
            #[inline(always)]
            |q, r, a, b| div_rem_on_stack(q, r, a, b),
        ) {
            QUOREM_OK
        } else {
            division.run(quorem_div::div_rem)
        }
    }
}

/// The quotient of `quorem_div_rem`, where b is known to divide a, which costs less again. If b
/// does not, q is some other number.
///
/// # Safety
/// Each pointer is valid for its limbs.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn quorem_div_exact(
    q: *mut u64,
    a: *const u64,
    an: usize,
    b: *const u64,
    bn: usize,
) -> c_int {
    let division = Division { q: Some(q), r: None, a, an, b, bn };
    // SAFETY: the caller's promise is handed on.
    unsafe {
        if division.unprotected(|q, _, a, b| div_exact_in_registers(Cpu::current(), q, a, b)) {
            QUOREM_OK
        } else {
            division.run(|cx, q, _, a, b| quorem_div::div_exact(cx, q, a, b))
        }
    }
}

/// s = floor(sqrt(a)), in `(an + 1) / 2` limbs, and r = a - s^2, in one limb more.
///
/// # Safety
/// Each pointer is valid for its limbs.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn quorem_sqrt_rem(
    s: *mut u64,
    r: *mut u64,
    a: *const u64,
    an: usize,
) -> c_int {
    let n = an.div_ceil(2);
    let is_plain = an.wrapping_sub(1) < MAX_LIMBS && are_plain([(s, n), (r, n + 1)], [(a, an)]);
    if is_plain && rounding_is_default() {
        // SAFETY: the caller vouches for the lengths, and the pointers have been checked.
        let (s, r, a) = unsafe {
            (from_raw_parts_mut(s, n), from_raw_parts_mut(r, n + 1), from_raw_parts(a, an))
        };
        // Such a root has nothing to drop, so it needs no protection.
        if a[an - 1] != 0 && quorem_root::sqrt_rem_on_stack(&Settings::current(), s, r, a) {
            return QUOREM_OK;
        }
    }
    // SAFETY: the caller's promise is handed on.
    unsafe { protected_sqrt_rem(s, r, a, an) }
}

/// # Safety
/// As for `quorem_sqrt_rem`.
#[inline(never)]
unsafe fn protected_sqrt_rem(s: *mut u64, r: *mut u64, a: *const u64, an: usize) -> c_int {
    status_of(run(
        Needs::of_size(an / 2),
        #[inline(always)]
        move |cx| {
            let inputs = [Region::new(a, an)?];
            let outputs = [Region::new(s, an.div_ceil(2))?, Region::new(r, an.div_ceil(2) + 1)?];
            // SAFETY: the caller vouches for these regions.
            unsafe {
                with_slices(
                    cx,
                    outputs,
                    inputs,
                    #[inline(always)]
                    |[s, r], [a]| Ok(quorem_root::sqrt_rem_padded(cx, s, r, a)?),
                )
            }
        },
    ))
}

/// Writes the decimal digits of a and a closing NUL. A `capacity` of `20 * an + 2` bytes is always
/// enough, and so is two more than the number of digits.
///
/// # Safety
/// `text` is valid for `capacity` bytes, and `a` for its limbs.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn quorem_to_decimal(
    text: *mut c_char,
    capacity: usize,
    a: *const u64,
    an: usize,
) -> c_int {
    status_of(run(
        if an < quorem_radix::SHORT { Needs::Integers } else { Needs::of_size(an) },
        #[inline(always)]
        move |cx| {
            let inputs = [Region::new(a, an)?];
            let outputs = [Region::new(text.cast::<u8>(), capacity.min(20 * an + 2))?];
            // SAFETY: the caller vouches for these regions.
            unsafe {
                with_slices(
                    cx,
                    outputs,
                    inputs,
                    #[inline(always)]
                    |[text], [a]| {
                        let base = Base::new(10)?;
                        if text.len() < 20 * an + 2 && text.len() <= base.digits_for(a) {
                            return Err(Refusal::NoRoom);
                        }
                        let len = quorem_radix::print(cx, text, a, base)?;
                        text[len] = 0;
                        Ok(())
                    },
                )
            }
        },
    ))
}
