//! The C interface of quorem. `include/quorem.h` is generated from this crate, and its opening
//! comment states the contract that every function shares.
//!
//! ```
//! let (a, b, mut q, mut r) = ([7, 1], [2], [0; 2], [0]);
//! // SAFETY: each array has the length that the header asks for.
//! let status = unsafe { quorem_c::quorem_div_rem(q.as_mut_ptr(), r.as_mut_ptr(), a.as_ptr(), 2, b.as_ptr(), 1) };
//! assert_eq!((status, q, r), (quorem_c::QUOREM_OK, [(1 << 63) + 3, 0], [1]));
//! ```

mod arithmetic;
mod boundary;
mod status;

pub use arithmetic::*;
pub use status::{
    QUOREM_BUFFER_TOO_SMALL, QUOREM_DIVISION_BY_ZERO, QUOREM_INTERNAL_ERROR,
    QUOREM_INVALID_ARGUMENT, QUOREM_OK, QUOREM_OUT_OF_MEMORY, QUOREM_TOO_LARGE,
    quorem_status_message,
};

/// Sets the most threads that later calls use, at any time. Zero means one per core.
#[unsafe(no_mangle)]
pub extern "C" fn quorem_set_threads(n: usize) -> core::ffi::c_int {
    boundary::guarded(|| {
        quorem::set_threads(n);
        Ok(())
    })
}
