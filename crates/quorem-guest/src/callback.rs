//! The function by which a C program follows and stops the long calls of one thread.

use core::cell::Cell;
use core::ffi::{c_int, c_void};
use core::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// The observer of a call is asked about once a millisecond, and the callback at every so many of
/// those times.
pub(crate) const QUESTIONS_PER_CALL: u32 = 8;

/// Is given the share of a call that is done and `data`. It stops the call by returning other than 0.
#[derive(Clone, Copy)]
pub struct Callback {
    /// The function.
    pub function: unsafe extern "C-unwind" fn(f64, *mut c_void) -> c_int,
    /// Its second argument.
    pub data: *mut c_void,
}

/// Whether any thread has ever had a callback. Until then no call looks for its thread's.
static IS_IN_USE: AtomicBool = AtomicBool::new(false);

thread_local!(static CURRENT: Cell<Option<Callback>> = const { Cell::new(None) });

impl Callback {
    /// Sets or removes the callback of this thread.
    ///
    /// # Safety
    /// The function may be called with its data on this thread, until this is next called here.
    pub unsafe fn set(callback: Option<Self>) {
        IS_IN_USE.fetch_or(callback.is_some(), Relaxed);
        CURRENT.set(callback);
    }

    #[inline(always)]
    pub(crate) fn is_set() -> bool {
        IS_IN_USE.load(Relaxed) && Self::current().is_some()
    }

    #[inline(never)]
    fn current() -> Option<Self> {
        CURRENT.get()
    }

    /// Calls this thread's callback, if it has one, and returns whether that asks to stop.
    pub(crate) fn stops(fraction: f64) -> bool {
        // SAFETY: whoever set the callback vouched for this call.
        Self::current()
            .is_some_and(|Self { function, data }| unsafe { function(fraction, data) } != 0)
    }
}
