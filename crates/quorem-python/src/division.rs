//! Floor division.

use crate::call::run;
use crate::int::{Int, Operand, as_word};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyInt;
use quorem::{Error, Round};

/// Up to this many digits in each operand, Python's own arithmetic is done before the conversions are.
pub const SHORT_DIGITS: usize = 12;

pub type Object<'py> = Bound<'py, PyAny>;

/// The results that are wanted.
#[derive(Clone, Copy)]
enum Wanted {
    Both,
    Quotient,
    Remainder,
}

impl Wanted {
    #[inline]
    fn by_python<'py>(self, a: &Bound<'py, PyInt>, b: &Bound<'py, PyInt>) -> PyResult<Object<'py>> {
        match self {
            Self::Both => a.divmod(b),
            Self::Quotient => a.floor_div(b),
            Self::Remainder => a.rem(b),
        }
    }

    fn pick(self, py: Python<'_>, (q, r): (Int, Int)) -> PyResult<Object<'_>> {
        match self {
            Self::Both => (q, r).into_bound_py_any(py),
            Self::Quotient => q.into_bound_py_any(py),
            Self::Remainder => r.into_bound_py_any(py),
        }
    }
}

#[inline]
fn divide<'py>(a: &Object<'py>, b: &Object<'py>, wanted: Wanted) -> PyResult<Object<'py>> {
    if let (Some(a), Some(b)) = (as_word(a), as_word(b)) {
        return wanted.by_python(a, b);
    }
    let py = a.py();
    let (a, b) = (Operand::new(a)?, Operand::new(b)?);
    let len = a.len().max(b.len());
    if len <= SHORT_DIGITS {
        return wanted.by_python(&a.int, &b.int);
    }
    let (a, b) = (a.digits(), b.digits());
    let results = run(py, len, || {
        let (a, b) = (a.to_int()?, b.to_int()?);
        let unwanted = Int { is_negative: false, limbs: Vec::new() };
        // With equal signs the floor is the truncated quotient, and one result costs less than two.
        match wanted {
            Wanted::Quotient if a.is_negative == b.is_negative => {
                Ok((quorem::div(&a, &b)?, unwanted))
            }
            Wanted::Remainder if a.is_negative == b.is_negative => {
                Ok((unwanted, quorem::rem(&a, &b)?))
            }
            _ => quorem::div_rem_round(&a, &b, Round::Floor),
        }
    })?;
    wanted.pick(py, results)
}

/// Returns (a // b, a % b).
#[pyfunction]
#[pyo3(signature = (a, b, /))]
pub fn divmod<'py>(a: &Object<'py>, b: &Object<'py>) -> PyResult<Object<'py>> {
    divide(a, b, Wanted::Both)
}

/// Returns a // b: the quotient, rounded down.
#[pyfunction]
#[pyo3(signature = (a, b, /))]
pub fn floordiv<'py>(a: &Object<'py>, b: &Object<'py>) -> PyResult<Object<'py>> {
    divide(a, b, Wanted::Quotient)
}

/// Returns a % b: the remainder, with the sign of b.
#[pyfunction]
#[pyo3(name = "mod", signature = (a, b, /))]
pub fn modulo<'py>(a: &Object<'py>, b: &Object<'py>) -> PyResult<Object<'py>> {
    divide(a, b, Wanted::Remainder)
}

/// A divisor that is prepared once, so that each division by it costs about one multiplication.
///
/// It may stand on the right of //, % and divmod(). Any number of threads may share it.
#[pyclass(frozen, module = "quorem")]
pub struct Divisor {
    /// The divisor itself.
    #[pyo3(get)]
    value: Py<PyInt>,
    len: usize,
    prepared: quorem::Divisor,
}

impl Divisor {
    fn divide<'py>(&self, a: &Object<'py>, wanted: Wanted) -> PyResult<Object<'py>> {
        let py = a.py();
        let a = Operand::new(a)?;
        let len = a.len().max(self.len);
        if len <= SHORT_DIGITS {
            return wanted.by_python(&a.int, self.value.bind(py));
        }
        let (a, prepared) = (a.digits(), &self.prepared);
        wanted.pick(py, run(py, len, || prepared.div_rem_round(&a.to_int()?, Round::Floor))?)
    }

    /// As [`Self::divide`], but leaves a left operand that is no integer to Python's rules.
    fn operator<'py>(&self, a: &Object<'py>, wanted: Wanted) -> PyResult<Object<'py>> {
        if a.get_type().hasattr(pyo3::intern!(a.py(), "__index__"))? {
            self.divide(a, wanted)
        } else {
            Ok(a.py().NotImplemented().into_bound(a.py()))
        }
    }
}

#[pymethods]
impl Divisor {
    #[new]
    #[pyo3(signature = (value, /))]
    fn new(value: &Object<'_>) -> PyResult<Self> {
        let operand = Operand::new(value)?;
        let (digits, len) = (operand.digits(), operand.len());
        let prepare = || -> Result<_, Error> { quorem::Divisor::new(&digits.to_int()?) };
        Ok(Self {
            prepared: run(value.py(), len, prepare)?,
            len,
            value: operand.int.clone().unbind(),
        })
    }

    /// Returns (a // value, a % value).
    #[pyo3(signature = (a, /))]
    fn divmod<'py>(&self, a: &Object<'py>) -> PyResult<Object<'py>> {
        self.divide(a, Wanted::Both)
    }

    /// Returns a // value.
    #[pyo3(signature = (a, /))]
    fn floordiv<'py>(&self, a: &Object<'py>) -> PyResult<Object<'py>> {
        self.divide(a, Wanted::Quotient)
    }

    /// Returns a % value.
    #[pyo3(name = "mod", signature = (a, /))]
    fn modulo<'py>(&self, a: &Object<'py>) -> PyResult<Object<'py>> {
        self.divide(a, Wanted::Remainder)
    }

    fn __rdivmod__<'py>(&self, a: &Object<'py>) -> PyResult<Object<'py>> {
        self.operator(a, Wanted::Both)
    }

    fn __rfloordiv__<'py>(&self, a: &Object<'py>) -> PyResult<Object<'py>> {
        self.operator(a, Wanted::Quotient)
    }

    fn __rmod__<'py>(&self, a: &Object<'py>) -> PyResult<Object<'py>> {
        self.operator(a, Wanted::Remainder)
    }

    /// A pickle holds only the value, which is prepared again when it is loaded.
    fn __getnewargs__(&self, py: Python<'_>) -> (Py<PyInt>,) {
        (self.value.clone_ref(py),)
    }

    fn __repr__(&self, py: Python<'_>) -> PyResult<String> {
        let value = self.value.bind(py);
        if self.len <= SHORT_DIGITS {
            return Ok(format!("Divisor({value})"));
        }
        Ok(format!("<Divisor of {} bits>", value.call_method0("bit_length")?))
    }
}
