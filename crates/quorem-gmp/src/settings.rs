//! The variables of the environment, which are read once, at the first call.

use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use core::sync::atomic::{AtomicBool, AtomicUsize};
use quorem_limb::{environment, threads};

static IS_READ: AtomicBool = AtomicBool::new(false);
static IS_COUNTING: AtomicBool = AtomicBool::new(false);
static IS_FORCED: AtomicBool = AtomicBool::new(false);
static FROM: AtomicUsize = AtomicUsize::new(0);

/// Reads them, unless that has been done.
#[inline(always)]
pub fn read() {
    if !IS_READ.load(Acquire) {
        quorem_guest::uninterrupted(&mut read_now);
    }
}

/// Threads that race here all store the same values, and none waits, so a `fork` cannot leave the
/// child stuck.
#[cold]
#[inline(never)]
fn read_now() {
    let number = |name| environment::read(name, |text| text.parse::<usize>().ok());
    threads::set_limit(threads::requested().unwrap_or(1));
    if number(c"QUOREM_GMP_STATS") == Some(1) && !IS_COUNTING.swap(true, Relaxed) {
        // SAFETY: the C library runs the handler before it unloads this library.
        unsafe { libc::atexit(crate::stats::report) };
    }
    if let Some(from) = number(c"QUOREM_GMP_FROM") {
        FROM.store(from, Relaxed);
        IS_FORCED.store(true, Relaxed);
    }
    IS_READ.store(true, Release);
}

/// The size from which the user wants quorem to take calls.
#[inline]
pub fn forced_from() -> Option<usize> {
    IS_FORCED.load(Relaxed).then(|| FROM.load(Relaxed))
}

/// Whether calls are counted.
#[inline]
pub fn is_counting() -> bool {
    IS_COUNTING.load(Relaxed)
}
