//! The system's GMP as a second reference, on a target whose `long` has 64 bits.

use quorem_operands::{UBig, big, limbs};
use std::ffi::{CStr, c_char, c_int, c_ulong};

/// GMP's `mpz_t`. Only [`Mpz::new`] makes one, so each is initialised.
#[repr(C)]
struct Mpz {
    capacity: c_int,
    len: c_int,
    limbs: *mut u64,
}

#[link(name = "gmp")]
unsafe extern "C" {
    fn __gmpz_init(z: *mut Mpz);
    fn __gmpz_clear(z: *mut Mpz);
    fn __gmpz_import(
        z: &mut Mpz,
        count: usize,
        order: c_int,
        size: usize,
        endian: c_int,
        nails: usize,
        words: *const u64,
    );
    fn __gmpz_get_str(text: *mut c_char, base: c_int, a: &Mpz) -> *mut c_char;
    safe fn __gmpz_mul(p: &mut Mpz, a: &Mpz, b: &Mpz);
    safe fn __gmpz_root(s: &mut Mpz, a: &Mpz, degree: c_ulong) -> c_int;
    safe fn __gmpz_tdiv_qr(q: &mut Mpz, r: &mut Mpz, a: &Mpz, d: &Mpz);
}

impl Mpz {
    fn new(a: &UBig) -> Self {
        let mut z = Self { capacity: 0, len: 0, limbs: std::ptr::null_mut() };
        let a = limbs(a);
        // SAFETY: `z` is initialised first, and then given `a.len()` words in native byte order.
        unsafe {
            __gmpz_init(&raw mut z);
            __gmpz_import(&mut z, a.len(), -1, 8, 0, 0, a.as_ptr());
        }
        z
    }

    fn zero() -> Self {
        Self::new(&0u8.into())
    }

    fn value(&self) -> UBig {
        // SAFETY: GMP keeps that many limbs there, behind a pointer that is never null.
        big(unsafe { std::slice::from_raw_parts(self.limbs, self.len.unsigned_abs() as usize) })
    }
}

impl Drop for Mpz {
    fn drop(&mut self) {
        // SAFETY: it is initialised, and is not used again.
        unsafe { __gmpz_clear(self) }
    }
}

pub fn product(a: &UBig, b: &UBig) -> UBig {
    let mut p = Mpz::zero();
    __gmpz_mul(&mut p, &Mpz::new(a), &Mpz::new(b));
    p.value()
}

pub fn div_rem(a: &UBig, d: &UBig) -> [UBig; 2] {
    let mut q = Mpz::zero();
    let mut r = Mpz::zero();
    __gmpz_tdiv_qr(&mut q, &mut r, &Mpz::new(a), &Mpz::new(d));
    [q.value(), r.value()]
}

pub fn root(a: &UBig, degree: usize) -> UBig {
    let mut s = Mpz::zero();
    __gmpz_root(&mut s, &Mpz::new(a), degree as c_ulong);
    s.value()
}

pub fn digits(a: &UBig, base: u32) -> String {
    let mut text = vec![0u8; a.bit_len() + 3];
    // SAFETY: there is room for a digit a bit, the one more that GMP may use, a sign and a NUL.
    unsafe { __gmpz_get_str(text.as_mut_ptr().cast(), base as c_int, &Mpz::new(a)) };
    CStr::from_bytes_until_nul(&text).unwrap().to_str().unwrap().into()
}
