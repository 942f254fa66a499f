//! The module `quorem._native` of the Python package.
#![cfg(feature = "extension")]

mod arithmetic;
mod call;
mod digits;
mod division;
mod int;
mod layout;
mod text;

use pyo3::exceptions::{PyImportError, PyValueError};
use pyo3::prelude::*;

/// Sets the most threads that each later call uses. 0 means one per core.
///
/// Until this is called, the cap is the environment's QUOREM_THREADS, or else one per core.
#[pyfunction]
#[pyo3(signature = (count, /))]
fn set_threads(count: isize) -> PyResult<()> {
    let count =
        count.try_into().map_err(|_| PyValueError::new_err("the count must be 0 or more"))?;
    quorem::set_threads(count);
    Ok(())
}

/// The instructions in use: "portable", "scalar", "neon", "avx2", "avx512f" or "avx512".
#[pyfunction]
fn cpu_level() -> &'static str {
    quorem::cpu_level()
}

#[pymodule]
mod _native {
    use super::*;

    #[pymodule_export]
    use super::{
        arithmetic::{gcd, gcd_ext, iroot, isqrt, mul, pow},
        cpu_level,
        division::{Divisor, divmod, floordiv, modulo},
        set_threads,
        text::{digit_count, from_str, to_str},
    };

    #[pymodule_init]
    fn init(module: &Bound<'_, PyModule>) -> PyResult<()> {
        let info = module.py().import("sys")?.getattr("int_info")?;
        if info.getattr("bits_per_digit")?.extract::<usize>()? != digits::BITS {
            return Err(PyImportError::new_err(
                "quorem needs a Python whose ints have 30-bit digits",
            ));
        }
        module.add("__version__", env!("CARGO_PKG_VERSION"))
    }
}
