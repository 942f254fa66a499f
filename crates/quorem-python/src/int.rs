//! Python's integers as quorem's, and back.

use crate::digits::{self, BITS, BLOCK_DIGITS, BLOCK_LIMBS};
use crate::layout::{Export, new_int};
use core::mem::MaybeUninit;
use pyo3::prelude::*;
use pyo3::{ffi, types::PyInt};
use quorem::{Error, Integer, Sign};
use quorem_limb::{bit_len, checkpoint_aside, is_zero, trim, zeroed};

/// The blocks that are converted between two looks for a signal: about a millisecond.
const STRETCH: usize = 1 << 14;

/// What `operator.index` gives: an exact `int`.
#[inline]
pub fn index<'py>(object: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyInt>> {
    if let Ok(int) = object.cast_exact::<PyInt>() {
        return Ok(int.clone());
    }
    // SAFETY: the object is live. From 3.10 on, the result is a new reference to an exact `int`.
    unsafe {
        Ok(Bound::from_owned_ptr_or_err(object.py(), ffi::PyNumber_Index(object.as_ptr()))?
            .cast_into_unchecked())
    }
}

/// The object, if it is an exact `int` that fits in a word. This is quicker than an [`Operand`].
#[inline]
pub fn as_word<'a, 'py>(object: &'a Bound<'py, PyAny>) -> Option<&'a Bound<'py, PyInt>> {
    let int = object.cast_exact::<PyInt>().ok()?;
    let mut overflow = 0;
    // SAFETY: the object is an `int`, for which the call cannot fail.
    unsafe { ffi::PyLong_AsLongLongAndOverflow(int.as_ptr(), &raw mut overflow) };
    (overflow == 0).then_some(int)
}

/// An argument that stands for an integer.
pub struct Operand<'py> {
    pub int: Bound<'py, PyInt>,
    export: Export<'py>,
}

impl<'py> Operand<'py> {
    #[inline]
    pub fn new(object: &Bound<'py, PyAny>) -> PyResult<Self> {
        let int = index(object)?;
        Ok(Self { export: Export::of(int.clone())?, int })
    }

    /// Its digits, which may be read while the thread is detached.
    #[inline]
    pub fn digits(&self) -> Digits<'_> {
        Digits { is_negative: self.export.is_negative(), digits: self.export.digits() }
    }

    /// About how many digits it has.
    #[inline]
    pub fn len(&self) -> usize {
        self.export.digits().len()
    }
}

/// A borrowed `int`.
#[derive(Clone, Copy)]
pub struct Digits<'a> {
    pub is_negative: bool,
    digits: &'a [u32],
}

impl Digits<'_> {
    pub fn is_zero(self) -> bool {
        self.digits.iter().rev().all(|&digit| digit == 0)
    }

    pub fn to_int(self) -> Result<Int, Error> {
        let mut limbs = zeroed((BITS as u64 * self.digits.len() as u64).div_ceil(64) as usize)?;
        let stretches =
            limbs.chunks_mut(STRETCH * BLOCK_LIMBS).zip(self.digits.chunks(STRETCH * BLOCK_DIGITS));
        for (limbs, digits) in stretches {
            checkpoint_aside(digits.len())?;
            digits::pack(limbs, digits);
        }
        Ok(Int { is_negative: self.is_negative, limbs })
    }
}

/// A sign and limbs.
pub struct Int {
    pub is_negative: bool,
    pub limbs: Vec<u64>,
}

impl Integer for Int {
    fn with_limbs<R>(
        &self,
        read: impl FnOnce(Sign, &[u64]) -> Result<R, Error>,
    ) -> Result<R, Error> {
        read(if self.is_negative { Sign::Negative } else { Sign::Positive }, &self.limbs)
    }

    fn build(
        len: usize,
        fill: impl FnOnce(&mut [u64]) -> Result<Sign, Error>,
    ) -> Result<Self, Error> {
        let mut limbs = zeroed(len)?;
        Ok(Self { is_negative: fill(&mut limbs)? == Sign::Negative, limbs })
    }
}

impl Int {
    pub fn is_zero(&self) -> bool {
        is_zero(&self.limbs)
    }
}

impl<'py> IntoPyObject<'py> for Int {
    type Target = PyInt;
    type Output = Bound<'py, PyInt>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        let limbs = trim(&self.limbs);
        let bits = bit_len(limbs);
        if bits < 64 {
            let magnitude = limbs.first().map_or(0, |&limb| limb as i64);
            return Ok(if self.is_negative { -magnitude } else { magnitude }.into_pyobject(py)?);
        }
        new_int(py, self.is_negative, bits.div_ceil(BITS as u64) as usize, |room| {
            for (index, room) in room.chunks_mut(STRETCH * BLOCK_DIGITS).enumerate() {
                if index > 0 {
                    py.check_signals()?;
                }
                room.fill(MaybeUninit::new(0));
                // SAFETY: every digit of the stretch has just been written.
                let room = unsafe { &mut *(core::ptr::from_mut(room) as *mut [u32]) };
                digits::unpack(room, &limbs[index * STRETCH * BLOCK_LIMBS..]);
            }
            Ok(())
        })
    }
}
