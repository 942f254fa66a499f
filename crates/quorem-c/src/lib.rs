//! Fast, exact division of huge integers, for C: `libquorem_c`, shared and static, and `quorem.h`.
//!
//! ```console
//! $ make -C crates/quorem-c && sudo make -C crates/quorem-c install
//! $ cc program.c $(pkg-config --cflags --libs quorem)
//! ```
//!
//! ```c
//! uint64_t a[2] = {7, 1}, b[1] = {2}, q[2], r[1];
//! int status = quorem_div_rem(q, r, a, 2, b, 1);
//! if (status != QUOREM_OK) fprintf(stderr, "%s\n", quorem_status_message(status));
//! ```
//!
//! Numbers are arrays of 64-bit limbs, least significant first. There are quotients and remainders,
//! also by a prepared divisor, products, square roots, and decimal digits both ways. Every error is
//! a status, and an output may overlap the inputs. `include/quorem.h` is generated from this crate,
//! and its opening comment states the contract that every function shares. `examples/divide.c` is a
//! whole program.
//!
//! Rust programs should use the crate `quorem`. Tests and fuzz targets can call these functions:
//!
//! ```
//! let (a, b, mut q, mut r) = ([7, 1], [2], [0; 2], [0]);
//! // SAFETY: each array has the length that the header asks for.
//! let status = unsafe { quorem_c::quorem_div_rem(q.as_mut_ptr(), r.as_mut_ptr(), a.as_ptr(), 2,
//! b.as_ptr(), 1) }; assert_eq!((status, q, r), (quorem_c::QUOREM_OK, [(1 << 63) + 3, 0], [1]));
//! ```

mod arithmetic;
mod divisor;
mod modular;
mod parse;
mod status;

use core::ffi::{c_int, c_void};
use quorem_guest::Callback;

pub use arithmetic::*;
pub use divisor::*;
pub use modular::*;
pub use parse::quorem_from_decimal;
pub use status::*;

/// Sets the most threads that later calls use, at any time. Zero means one per core.
/// Until this is called, the cap is the environment's `QUOREM_THREADS`, or else one per core.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn quorem_set_threads(n: usize) -> c_int {
    quorem::set_threads(n);
    QUOREM_OK
}

/// Caps the bytes that each later call takes besides its operands and results. Zero lifts the cap.
/// Until this is called, the cap is the environment's `QUOREM_MEMORY`, such as `8G`, or else none.
///
/// Under a cap, a call picks slower methods that need less. One that cannot keep to it returns
/// `QUOREM_MEMORY_CAP` before it starts. The scratch that threads keep between calls counts too.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn quorem_set_memory_cap(bytes: usize) -> c_int {
    quorem_guest::uninterrupted(&mut || quorem::set_memory_cap(Some(bytes)));
    QUOREM_OK
}

/// Sets the function that follows the long calls of this thread, or with a null pointer removes it.
///
/// Every 10 ms or so it is called, on this thread, with an estimate of the share of the call that is
/// done, from 0 up to 1, and with `data`. If it returns other than 0, the call frees its scratch and
/// returns `QUOREM_INTERRUPTED`. It must not call quorem, and must not throw. While it is set, each
/// call of more than a few limbs takes about a microsecond longer.
///
/// # Safety
/// `callback` may be called with `data` until it is replaced.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn quorem_set_progress(
    callback: Option<unsafe extern "C-unwind" fn(fraction: f64, data: *mut c_void) -> c_int>,
    data: *mut c_void,
) -> c_int {
    // SAFETY: the caller's promise is handed on.
    unsafe { Callback::set(callback.map(|function| Callback { function, data })) };
    QUOREM_OK
}
