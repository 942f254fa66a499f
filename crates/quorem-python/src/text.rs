//! Integers to text and back, with no limit on the digits.

use crate::call::{exception, run};
use crate::division::Object;
use crate::int::{Int, Operand, index};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::ffi;
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyBytes, PyString};
use quorem::{Error, limbs};
use quorem_limb::{checkpoint_aside, in_stretches, zeroed};
use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::mem::MaybeUninit;

/// The characters between two looks for a signal.
const STRETCH: usize = 1 << 20;

/// The base that an argument gives, which is 10 by default. One that is far out of range becomes 1.
fn base_of(base: Option<&Object<'_>>) -> PyResult<u32> {
    base.map_or(Ok(10), |base| Ok(index(base)?.extract().unwrap_or(1)))
}

/// Returns the digits of n in a base from 2 to 36, in lower case and with no prefix.
///
/// Unlike str(), this has no limit on the number of digits.
#[pyfunction]
#[pyo3(signature = (n, /, base = None), text_signature = "(n, /, base=10)")]
pub fn to_str<'py>(n: &Object<'py>, base: Option<&Object<'py>>) -> PyResult<Object<'py>> {
    let py = n.py();
    let (operand, base) = (Operand::new(n)?, base_of(base)?);
    let digits = operand.digits();
    let n = run(py, operand.len() / 64, || digits.to_int())?;
    let sign_len = usize::from(n.is_negative);
    let most = sign_len + limbs::digits_len(&n.limbs, base).map_err(exception)?;
    // SAFETY: the thread is attached. The new string has `most` characters of one byte each, and
    // nothing else can reach it.
    let (text, room) = unsafe {
        let text = Bound::from_owned_ptr_or_err(py, ffi::PyUnicode_New(most as isize, 127))?;
        let start = ffi::PyUnicode_DATA(text.as_ptr()).cast::<MaybeUninit<u8>>();
        (text, core::slice::from_raw_parts_mut(start, most))
    };
    let len = run(py, operand.len(), || {
        in_stretches(room, |_, stretch| stretch.fill(MaybeUninit::new(b'-')))?;
        // SAFETY: every byte has just been written.
        let room = unsafe { &mut *(core::ptr::from_mut(room) as *mut [u8]) };
        Ok(sign_len + limbs::to_digits(&mut room[sign_len..], &n.limbs, base)?)
    })?;
    let mut text = text.into_ptr();
    // SAFETY: this is the only reference to a string of ASCII. If it cannot be shortened, it stays
    // as it was, and is released.
    unsafe {
        let failed = ffi::PyUnicode_Resize(&raw mut text, len as isize) < 0;
        let error = failed.then(|| PyErr::fetch(py));
        let text = Bound::from_owned_ptr(py, text);
        error.map_or(Ok(text), Err)
    }
}

/// Returns how many digits n has in a base from 2 to 36, without its sign. 0 has one.
#[pyfunction]
#[pyo3(signature = (n, /, base = None), text_signature = "(n, /, base=10)")]
pub fn digit_count(n: &Object<'_>, base: Option<&Object<'_>>) -> PyResult<u64> {
    let (operand, base) = (Operand::new(n)?, base_of(base)?);
    let digits = operand.digits();
    run(n.py(), operand.len(), || quorem::digit_count(&digits.to_int()?, base))
}

/// Returns int(text, base), and refuses what that refuses, but has no limit on the number of digits.
#[pyfunction]
#[pyo3(signature = (text, /, base = None), text_signature = "(text, /, base=10)")]
pub fn from_str(text: &Object<'_>, base: Option<&Object<'_>>) -> PyResult<Int> {
    let base = base_of(base)?;
    if base == 1 || base > 36 {
        return Err(PyValueError::new_err("the base must be 0, or from 2 to 36"));
    }
    let copy;
    let ascii = if let Ok(text) = text.cast::<PyString>() {
        // A lone surrogate gives a UnicodeEncodeError, which is a kind of ValueError.
        let unicode = text.to_str()?;
        // SAFETY: the object is a string.
        if unicode.len() == unsafe { ffi::PyUnicode_GetLength(text.as_ptr()) } as usize {
            unicode.as_bytes()
        } else {
            copy = to_ascii(text.py(), unicode)?;
            &copy
        }
    } else if let Ok(bytes) = text.cast::<PyBytes>() {
        bytes.as_bytes()
    } else if text.is_instance_of::<PyByteArray>() {
        // Another thread could change it meanwhile.
        let bytes = text.py().get_type::<PyBytes>().call1((text,))?;
        return from_str(&bytes, Some(base.into_pyobject(text.py())?.as_any()));
    } else {
        return Err(PyTypeError::new_err("the text must be a str, bytes or a bytearray"));
    };
    run(text.py(), ascii.len() / 9, || Ok(parse(ascii, base)))?.map_err(|error| match error {
        Error::InvalidDigit { .. } | Error::NoDigits => {
            let start = String::from_utf8_lossy(&ascii[..ascii.len().min(200)]);
            PyValueError::new_err(format!("invalid literal for int() with base {base}: {start:?}"))
        }
        other => exception(other),
    })
}

/// Replaces the digits and the spaces of other scripts, as `int` does. Any other character that is
/// not ASCII becomes a `?`. The interpreter is asked about each, as it has its own version of Unicode.
fn to_ascii(py: Python<'_>, text: &str) -> PyResult<Vec<u8>> {
    let mut known = HashMap::new();
    let mut ascii = Vec::new();
    ascii.try_reserve_exact(text.len()).map_err(|error| exception(error.into()))?;
    for (index, character) in text.chars().enumerate() {
        if index % STRETCH == STRETCH - 1 {
            py.check_signals()?;
        }
        let byte = match known.entry(character) {
            _ if character.is_ascii() => character as u8,
            Entry::Occupied(entry) => *entry.get(),
            Entry::Vacant(entry) => {
                let string = character.into_pyobject(py)?;
                let digit = py.import("unicodedata")?.call_method1("decimal", (&string, 15))?;
                let is_space = string.call_method0("isspace")?.is_truthy()?;
                // The default of 15 stands for `?`.
                *entry.insert(if is_space { b' ' } else { b'0' + digit.extract::<u8>()? })
            }
        };
        ascii.push(byte);
    }
    Ok(ascii)
}

/// Python's grammar of integer literals, between spaces and after a sign.
fn parse(text: &[u8], base: u32) -> Result<Int, Error> {
    let is_space = |byte: &u8| matches!(byte, b' ' | b'\t'..=b'\r');
    let text = &text[text.iter().take_while(|byte| is_space(byte)).count()..];
    let text = &text[..text.len() - text.iter().rev().take_while(|byte| is_space(byte)).count()];
    let (is_negative, text) = match text {
        [b'-', rest @ ..] => (true, rest),
        [b'+', rest @ ..] | rest => (false, rest),
    };
    let prefix = match text {
        [b'0', b'x' | b'X', ..] => Some(16),
        [b'0', b'o' | b'O', ..] => Some(8),
        [b'0', b'b' | b'B', ..] => Some(2),
        _ => None,
    };
    let (radix, digits) = match prefix.filter(|&prefix| base == 0 || base == prefix) {
        Some(prefix) => (prefix, text[2..].strip_prefix(b"_").unwrap_or(&text[2..])),
        None => (if base == 0 { 10 } else { base }, text),
    };
    let copy = without_underscores(digits)?;
    let digits = copy.as_deref().unwrap_or(digits);
    let mut limbs = zeroed(limbs::value_len(digits.len(), radix)?)?;
    limbs::from_digits(&mut limbs, digits, radix)?;
    let value = Int { is_negative, limbs };
    // In base 0, only zero may be written with a leading zero: `010` was once octal.
    if base == 0 && prefix.is_none() && digits[0] == b'0' && !value.is_zero() {
        return Err(Error::InvalidDigit { position: 0 });
    }
    Ok(value)
}

/// A copy without the underscores, if there are any. Each must stand between two digits.
fn without_underscores(digits: &[u8]) -> Result<Option<Vec<u8>>, Error> {
    let mut has_any = false;
    for stretch in digits.chunks(STRETCH) {
        checkpoint_aside(stretch.len() / 8)?;
        has_any |= stretch.contains(&b'_');
    }
    if !has_any {
        return Ok(None);
    }
    let mut copy = Vec::new();
    copy.try_reserve_exact(digits.len())?;
    for group in digits.split(|&byte| byte == b'_') {
        if group.is_empty() {
            return Err(Error::InvalidDigit { position: copy.len() });
        }
        checkpoint_aside(group.len())?;
        copy.extend_from_slice(group);
    }
    Ok(Some(copy))
}
