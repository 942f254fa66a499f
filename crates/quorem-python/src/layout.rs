//! The digits of an `int`, read and written in place.
//!
//! From 3.14 CPython has an interface for that, `PyLong_Export` and `PyLongWriter`. The versions
//! before have the layout in `longintrepr.h`, which cannot change any more.

use pyo3::prelude::*;
use pyo3::types::PyInt;

pub use native::Export;

/// Makes an `int` of `len` digits, the top one not zero, with a magnitude of over 63 bits. `fill`
/// is given the digits as they were allocated, and writes every one.
pub fn new_int<'py>(
    py: Python<'py>,
    is_negative: bool,
    len: usize,
    fill: impl FnOnce(&mut [core::mem::MaybeUninit<u32>]) -> PyResult<()>,
) -> PyResult<Bound<'py, PyInt>> {
    let (writer, digits) = native::Writer::new(py, is_negative, len)?;
    // SAFETY: the writer owns `len` digits, which nothing else can reach until it is finished.
    fill(unsafe { core::slice::from_raw_parts_mut(digits.cast(), len) })?;
    writer.finish()
}

#[cfg(Py_3_14)]
mod native {
    use core::mem::{ManuallyDrop, MaybeUninit};
    use pyo3::prelude::*;
    use pyo3::{ffi, types::PyInt};

    /// The sign and the digits of an `int`.
    pub struct Export<'py> {
        raw: ffi::PyLongExport,
        /// The digits of a number that CPython gives by value.
        short: [u32; 3],
        _attached: Python<'py>,
    }

    impl<'py> Export<'py> {
        #[inline]
        pub fn of(int: Bound<'py, PyInt>) -> PyResult<Self> {
            let mut raw = MaybeUninit::zeroed();
            // SAFETY: the object is an `int`, and zeros are a valid record.
            let raw = unsafe {
                if ffi::PyLong_Export(int.as_ptr(), raw.as_mut_ptr()) < 0 {
                    return Err(PyErr::fetch(int.py()));
                }
                raw.assume_init()
            };
            let short =
                [0, 30, 60].map(|shift| (raw.value.unsigned_abs() >> shift) as u32 % (1 << 30));
            Ok(Self { raw, short, _attached: int.py() })
        }

        pub fn is_negative(&self) -> bool {
            if self.raw.digits.is_null() { self.raw.value < 0 } else { self.raw.negative != 0 }
        }

        /// From the lowest. There may be zeros on top.
        #[inline]
        pub fn digits(&self) -> &[u32] {
            if self.raw.digits.is_null() {
                return &self.short;
            }
            // SAFETY: the export holds its `int`, whose digits have 32 bits and never change.
            unsafe {
                core::slice::from_raw_parts(self.raw.digits.cast(), self.raw.ndigits as usize)
            }
        }
    }

    impl Drop for Export<'_> {
        #[inline]
        fn drop(&mut self) {
            if !self.raw.digits.is_null() {
                // SAFETY: this is a live export, and the thread is attached.
                unsafe { ffi::PyLong_FreeExport(&raw mut self.raw) }
            }
        }
    }

    pub struct Writer<'py>(*mut ffi::PyLongWriter, Python<'py>);

    impl<'py> Writer<'py> {
        pub fn new(py: Python<'py>, is_negative: bool, len: usize) -> PyResult<(Self, *mut u32)> {
            let mut digits = core::ptr::null_mut();
            // SAFETY: the thread is attached, and the length is positive.
            let raw =
                unsafe { ffi::PyLongWriter_Create(is_negative.into(), len as _, &raw mut digits) };
            if raw.is_null() { Err(PyErr::fetch(py)) } else { Ok((Self(raw, py), digits.cast())) }
        }

        pub fn finish(self) -> PyResult<Bound<'py, PyInt>> {
            let Self(raw, py) = *ManuallyDrop::new(self);
            // SAFETY: every digit has been written. The writer is used up, and gives an `int`.
            unsafe {
                Ok(Bound::from_owned_ptr_or_err(py, ffi::PyLongWriter_Finish(raw))?
                    .cast_into_unchecked())
            }
        }
    }

    impl Drop for Writer<'_> {
        fn drop(&mut self) {
            // SAFETY: the writer has not been finished, and the thread is attached.
            unsafe { ffi::PyLongWriter_Discard(self.0) }
        }
    }
}

#[cfg(not(Py_3_14))]
mod native {
    use pyo3::prelude::*;
    use pyo3::{ffi, types::PyInt};

    #[repr(C)]
    struct Long {
        head: ffi::PyObject,
        /// Up to 3.11, the number of digits with the sign of the value. From 3.12, that number times
        /// 8, plus 0 for a positive value, 1 for zero and 2 for a negative one.
        tag: isize,
        digits: [u32; 1],
    }

    unsafe extern "C" {
        fn _PyLong_New(len: isize) -> *mut ffi::PyObject;
    }

    /// The sign and the digits of an `int`.
    pub struct Export<'py>(Bound<'py, PyInt>);

    impl<'py> Export<'py> {
        #[inline]
        pub fn of(int: Bound<'py, PyInt>) -> PyResult<Self> {
            Ok(Self(int))
        }

        #[inline]
        fn tag(&self) -> isize {
            // SAFETY: the object is an `int`.
            unsafe { (*self.0.as_ptr().cast::<Long>()).tag }
        }

        pub fn is_negative(&self) -> bool {
            if cfg!(Py_3_12) { self.tag() & 3 == 2 } else { self.tag() < 0 }
        }

        /// From the lowest.
        #[inline]
        pub fn digits(&self) -> &[u32] {
            let len =
                if cfg!(Py_3_12) { self.tag() as usize >> 3 } else { self.tag().unsigned_abs() };
            // SAFETY: an `int` has that many digits of 32 bits, which never change.
            unsafe {
                core::slice::from_raw_parts(
                    (&raw const (*self.0.as_ptr().cast::<Long>()).digits).cast(),
                    len,
                )
            }
        }
    }

    pub struct Writer<'py>(Bound<'py, PyInt>);

    impl<'py> Writer<'py> {
        pub fn new(py: Python<'py>, is_negative: bool, len: usize) -> PyResult<(Self, *mut u32)> {
            // SAFETY: the thread is attached. The new object is a positive `int` of `len` digits,
            // which nothing else has seen.
            unsafe {
                let int = Bound::from_owned_ptr_or_err(py, _PyLong_New(len as isize))?;
                let long = int.as_ptr().cast::<Long>();
                if is_negative {
                    (*long).tag = if cfg!(Py_3_12) { (*long).tag | 2 } else { -(*long).tag };
                }
                Ok((Self(int.cast_into_unchecked()), (&raw mut (*long).digits).cast()))
            }
        }

        pub fn finish(self) -> PyResult<Bound<'py, PyInt>> {
            Ok(self.0)
        }
    }
}
