//! GMP's functions on signed integers, computed by quorem.
//!
//! These allocate, through the copy of GMP that the caller is bound to. Its allocator may jump or
//! throw, so it is called only from plain frames, before or after quorem computes. No result is
//! given more room than GMP would give it, because GMP passes itself integers that live on the
//! stack and cannot grow.
//!
//! Every function here is unsafe for one reason: its pointers must be as GMP's manual asks.

mod arithmetic;
mod modular;
mod text;

pub use arithmetic::{Round, add_product, div_exact, divide, is_divisible, mul, sqrt_rem};
pub use modular::{gcd, gcd_ext, invert, pow_mod, power_job};
pub use text::{get_str, init_set_str, inp_str, out_str, parse_job, print_job, set_str};

use crate::host::{Address, HandBack, Host, Outcome, Service};
use core::ffi::c_int;
use core::mem::transmute;
use quorem_limb::trim;

/// GMP's integer, as `gmp.h` lays it out.
#[repr(C)]
pub struct Mpz {
    allocated: c_int,
    /// The limbs in use, with the sign of the number.
    size: c_int,
    limbs: *mut u64,
}

/// The limbs of an integer's magnitude.
#[inline(always)]
pub unsafe fn len(x: *const Mpz) -> usize {
    // SAFETY: the caller vouches for the integer.
    unsafe { (*x).size }.unsigned_abs() as usize
}

/// At least [`len`], in one instruction: a negative size reads as a huge one.
#[inline(always)]
pub unsafe fn len_bound(x: *const Mpz) -> usize {
    // SAFETY: the caller vouches for the integer.
    unsafe { (*x).size }.cast_unsigned() as usize
}

/// An integer as it is now. Making room in another may move its limbs, if the two are the same.
#[derive(Clone, Copy)]
struct Operand {
    limbs: *const u64,
    len: usize,
    is_negative: bool,
}

impl Operand {
    #[inline(always)]
    unsafe fn of(x: *const Mpz) -> Self {
        // SAFETY: the caller vouches for the integer.
        unsafe { Self { limbs: (*x).limbs, len: len(x), is_negative: (*x).size < 0 } }
    }

    fn parts(self) -> (*const u64, usize) {
        (self.limbs, self.len)
    }
}

/// Makes room for `len` limbs in `x`, which keeps its value, and returns them.
#[inline(always)]
unsafe fn reserve(
    host: &Host,
    x: *mut Mpz,
    len: usize,
    inputs: &[*const Mpz],
) -> Outcome<*mut u64> {
    type Realloc = unsafe extern "C-unwind" fn(*mut Mpz, usize) -> *mut u64;
    // SAFETY: the caller vouches for the integers, and `_mpz_realloc` has that signature.
    unsafe {
        if len <= (*x).allocated as usize {
            return Ok((*x).limbs);
        }
        // Another integer that is only a view of these limbs would be left dangling, and one that
        // owns no block would lose its value.
        if (*x).allocated == 0 && (*x).size != 0
            || inputs.iter().any(|&input| input != x && (*input).limbs == (*x).limbs)
        {
            return Err(HandBack::Declined);
        }
        Ok(transmute::<Address, Realloc>(host.service(Service::Realloc)?)(x, len))
    }
}

/// Sets the size of `x`, whose first `len` limbs have been written.
#[inline(always)]
unsafe fn finish(x: *mut Mpz, len: usize, is_negative: bool) {
    // SAFETY: the caller vouches for those limbs, whose number GMP has found to fit in an `int`.
    unsafe {
        let size = trim(core::slice::from_raw_parts((*x).limbs, len)).len() as c_int;
        (*x).size = if is_negative { -size } else { size };
    }
}
