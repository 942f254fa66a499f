//! Integers to text and back, in the bases from 2 to 36. GMP takes the others.

use super::{Mpz, Operand, finish, len, reserve};
use crate::choice::{Family, Job};
use crate::exports::{Function, signatures};
use crate::host::{Address, HandBack, Host, Outcome, Service};
use crate::mpn::{DECIMALS_IN_LIMB, conversion_job};
use core::ffi::{CStr, c_char, c_int};
use core::mem::{MaybeUninit, transmute};
use core::ptr::null_mut;
use libc::{EOF, FILE};
use quorem_guest::{Needs, Refusal, Region, run};
use quorem_radix::Base;

// Each is a cancellation point, so it may unwind.
unsafe extern "C-unwind" {
    fn fwrite(bytes: *const c_char, size: usize, count: usize, stream: *mut FILE) -> usize;
    fn getc(stream: *mut FILE) -> c_int;
    static stdin: *mut FILE;
    static stdout: *mut FILE;
}

/// The functions that the program gave to `mp_set_memory_functions`. They never return null.
#[derive(Clone, Copy)]
struct Allocator {
    allocate: unsafe extern "C-unwind" fn(usize) -> *mut c_char,
    reallocate: unsafe extern "C-unwind" fn(*mut c_char, usize, usize) -> *mut c_char,
    free: unsafe extern "C-unwind" fn(*mut c_char, usize),
}

impl Allocator {
    fn of(host: &Host) -> Outcome<Self> {
        type Get = unsafe extern "C-unwind" fn(*mut Address, *mut Address, *mut Address);
        let mut allocator = MaybeUninit::<Self>::uninit();
        let place = allocator.as_mut_ptr();
        // SAFETY: `mp_get_memory_functions` has that signature, and writes all three functions.
        unsafe {
            transmute::<Address, Get>(host.service(Service::GetMemoryFunctions)?)(
                (&raw mut (*place).allocate).cast(),
                (&raw mut (*place).reallocate).cast(),
                (&raw mut (*place).free).cast(),
            );
            Ok(allocator.assume_init())
        }
    }
}

fn tuned(base: c_int) -> Outcome<&'static Base> {
    Base::new(base.cast_unsigned()).map_err(|_| HandBack::Declined)
}

#[inline(always)]
pub unsafe fn print_job(base: c_int, a: *const Mpz) -> Job {
    // SAFETY: the caller vouches for the integer.
    conversion_job([Family::PrintDecimal, Family::PrintOther], base.wrapping_abs(), unsafe {
        len(a)
    })
}

/// Base 0 counts as 10, which it is unless the text starts with a zero.
#[inline(always)]
pub unsafe fn parse_job(text: *const c_char, base: c_int) -> Job {
    // SAFETY: the caller vouches for the string.
    let limbs = unsafe { libc::strlen(text) } / DECIMALS_IN_LIMB;
    conversion_job([Family::ParseDecimal, Family::ParseOther], decimal_if_zero(base), limbs)
}

fn decimal_if_zero(base: c_int) -> c_int {
    if base == 0 { 10 } else { base }
}

/// A negative base asks for capital letters. If `text` is null, the result is a new block of just
/// the string's size.
pub unsafe fn get_str(
    host: &Host,
    text: *mut c_char,
    base: c_int,
    a: *const Mpz,
) -> Outcome<*mut c_char> {
    let radix = tuned(base.wrapping_abs())?;
    // SAFETY: the caller vouches for the integer. Its text has room for a sign, the digits and a
    // NUL, and `digits_for` counts at most one digit too many.
    unsafe {
        let a = Operand::of(a);
        let number = Region::new(a.limbs, a.len)?;
        let sign_len = usize::from(a.is_negative);
        let most_digits = radix.digits_for(number.read());
        let write = move |text: *mut c_char| {
            let digits = Region::new(text.add(sign_len).cast::<u8>(), most_digits)?;
            let len = run(Needs::of_size(a.len), move |cx| {
                let len = quorem_radix::print(cx, digits.write(), number.read(), radix)?;
                if base < 0 {
                    digits.write()[..len].make_ascii_uppercase();
                }
                Ok(sign_len + len)
            })?;
            text.write_bytes(b'-', sign_len);
            text.add(len).write(0);
            Ok::<_, Refusal>(len + 1)
        };
        if !text.is_null() {
            return Ok(write(text).map(|_| text)?);
        }
        let allocator = Allocator::of(host)?;
        let room = sign_len + most_digits + 1;
        let block = (allocator.allocate)(room);
        match write(block) {
            Ok(size) if size == room => Ok(block),
            Ok(size) => Ok((allocator.reallocate)(block, room, size)),
            Err(refusal) => {
                (allocator.free)(block, room);
                Err(refusal.into())
            }
        }
    }
}

/// Returns the number of bytes written, or zero after an error on the stream.
pub unsafe fn out_str(
    host: &Host,
    stream: *mut FILE,
    base: c_int,
    a: *const Mpz,
) -> Outcome<usize> {
    let allocator = Allocator::of(host)?;
    // SAFETY: the caller vouches for the stream and the integer, and `get_str` makes a string.
    unsafe {
        let stream = if stream.is_null() { stdout } else { stream };
        let text = get_str(host, null_mut(), base, a)?;
        let len = libc::strlen(text);
        let written = fwrite(text, 1, len, stream);
        (allocator.free)(text, len + 1);
        Ok(if libc::ferror(stream) == 0 { written } else { 0 })
    }
}

/// White space in every locale. GMP takes a text that has any other.
fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

/// Takes a well-formed number, and leaves to GMP a prefix such as `0x` and every fault.
pub unsafe fn set_str(
    host: &Host,
    a: *mut Mpz,
    text: *const c_char,
    base: c_int,
) -> Outcome<c_int> {
    let radix = tuned(decimal_if_zero(base))?;
    // SAFETY: the caller vouches for the string.
    let text = unsafe { CStr::from_ptr(text) }.to_bytes().trim_ascii();
    let is_negative = text.first() == Some(&b'-');
    let text = &text[usize::from(is_negative)..];
    if text.first().is_none_or(|&first| is_space(first) || base == 0 && first == b'0') {
        return Err(HandBack::Declined);
    }
    let has_spaces = radix.check(text).is_err();
    let is_digit = |&byte: &u8| radix.check(&[byte]).is_ok();
    if has_spaces && !text.iter().all(|byte| is_space(*byte) || is_digit(byte)) {
        return Err(HandBack::Declined);
    }
    let room = radix.limbs_for(text.len());
    // SAFETY: the caller vouches for the integer, which is given room for the value.
    unsafe {
        let value = Region::new(reserve(host, a, room, &[])?, room)?;
        run(Needs::of_size(room), move |cx| {
            if !has_spaces {
                return Ok(quorem_radix::parse(cx, value.write(), text, radix)?);
            }
            let mut scratch = cx.take(text.len().div_ceil(8))?;
            let digits: &mut [u8] = bytemuck::cast_slice_mut(&mut scratch);
            let kept = digits.iter_mut().zip(text.iter().filter(|&&byte| !is_space(byte)));
            let len = kept.map(|(digit, &byte)| *digit = byte).count();
            Ok(quorem_radix::parse(cx, value.write(), &digits[..len], radix)?)
        })?;
        finish(a, room, is_negative);
    }
    Ok(0)
}

pub unsafe fn init_set_str(
    host: &Host,
    a: *mut Mpz,
    text: *const c_char,
    base: c_int,
) -> Outcome<c_int> {
    type Init = unsafe extern "C-unwind" fn(*mut Mpz);
    // SAFETY: the caller vouches for the pointers, and GMP's functions have these signatures.
    unsafe {
        let gmp = own(host, Function::mpz_set_str)?;
        transmute::<Address, Init>(host.service(Service::Init)?)(a);
        // The call cannot be handed back now, as a second initialisation would lose a block.
        Ok(set_str(host, a, text, base)
            .unwrap_or_else(|_| signatures::mpz_set_str(gmp)(a, text, base)))
    }
}

fn own(host: &Host, function: Function) -> Outcome<Address> {
    Some(host.function(function)).filter(|address| !address.is_null()).ok_or(HandBack::Declined)
}

/// Reads a decimal number. Its length shows only once it is read, so the text then takes the way
/// of any call to `mpz_set_str`. Returns the number of bytes read, or zero if there is no number.
pub unsafe fn inp_str(
    host: &'static Host,
    a: *mut Mpz,
    stream: *mut FILE,
    base: c_int,
) -> Outcome<usize> {
    if !matches!(base, 0 | 10) {
        return Err(HandBack::Declined);
    }
    let allocator = Allocator::of(host)?;
    let gmp = own(host, Function::mpz_inp_str)?;
    // SAFETY: the caller vouches for the integer and the stream, and the text stays in its block.
    unsafe {
        let stream = if stream.is_null() { stdin } else { stream };
        let mut read = 0;
        let mut next = getc(stream);
        while libc::isspace(next) != 0 {
            read += 1;
            next = getc(stream);
        }
        let is_negative = next == c_int::from(b'-');
        if is_negative {
            read += 1;
            next = getc(stream);
        }
        let is_digit = |byte| (c_int::from(b'0')..=c_int::from(b'9')).contains(&byte);
        if !is_digit(next) {
            return Ok(0);
        }
        if base == 0 && next == c_int::from(b'0') {
            libc::ungetc(next, stream);
            read += signatures::mpz_inp_str(gmp)(a, stream, base);
        } else {
            let mut room = 256;
            let mut text = (allocator.allocate)(room);
            let mut len = 0;
            while is_digit(next) {
                text.add(len).write(next as c_char);
                len += 1;
                if len == room {
                    text = (allocator.reallocate)(text, room, 2 * room);
                    room *= 2;
                }
                next = getc(stream);
            }
            if next != EOF {
                libc::ungetc(next, stream);
            }
            text.add(len).write(0);
            crate::exports::attempts::mpz_set_str(a, text, 10, host);
            (allocator.free)(text, room);
            read += len;
        }
        if is_negative {
            (*a).size = -(*a).size;
        }
        Ok(read)
    }
}
