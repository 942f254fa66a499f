//! Runs quorem for Python: a long call lets other threads run, and hears Ctrl-C.

use core::ops::ControlFlow::{Break, Continue};
use pyo3::exceptions::{PyMemoryError, PyOverflowError, PyValueError, PyZeroDivisionError};
use pyo3::prelude::*;
use quorem::Error;
use std::time::{Duration, Instant};

/// A call on fewer digits than this takes under a millisecond, which is less than it can take to
/// get the interpreter back.
const LONG_DIGITS: usize = 2000;
/// Each look for a signal has to wait for the interpreter, up to 5 ms if another thread is busy.
const BETWEEN_LOOKS: Duration = Duration::from_millis(40);

/// Runs `work`, which is about as long as a division of so many `digits`.
pub fn run<R: Send>(
    py: Python<'_>,
    digits: usize,
    work: impl FnOnce() -> Result<R, Error> + Send,
) -> PyResult<R> {
    if digits < LONG_DIGITS {
        return work().map_err(exception);
    }
    let mut raised = None;
    let result = py.detach(|| {
        let mut last_look = Instant::now();
        let look = |_| {
            if last_look.elapsed() >= BETWEEN_LOOKS {
                // While the interpreter shuts down there is no one to raise anything.
                raised = Python::try_attach(|py| py.check_signals().err()).flatten();
                last_look = Instant::now();
            }
            if raised.is_some() { Break(()) } else { Continue(()) }
        };
        quorem::watch(look, work)
    });
    raised.map_or_else(|| result.map_err(exception), Err)
}

/// The exception that Python's own arithmetic raises for the same cause.
pub fn exception(error: Error) -> PyErr {
    let message = error.to_string();
    match error {
        Error::DivisionByZero => PyZeroDivisionError::new_err(message),
        Error::TooLarge => PyOverflowError::new_err(message),
        Error::OutOfMemory | Error::MemoryCap { .. } => PyMemoryError::new_err(message),
        _ => PyValueError::new_err(message),
    }
}
