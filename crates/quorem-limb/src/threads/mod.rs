//! The cap on threads, and the one loop through which all parallel work goes.

mod linear;
#[cfg(feature = "rayon")]
mod pool;
#[cfg(feature = "rayon")]
mod team;

pub use linear::{add_signed, copy_in_parallel, copy_in_stretches, in_parallel, in_stretches};

use crate::Result;
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// WebAssembly has no threads, and may lack the clock and the process id that the pool uses.
const HAS_THREADS: bool = cfg!(all(feature = "rayon", not(target_family = "wasm")));

/// No machine gains from more, and a mistyped cap must not exhaust the system.
const MOST: usize = 1024;

/// [`UNSET`] until it is first set or asked for. Zero means one per core.
static LIMIT: AtomicUsize = AtomicUsize::new(UNSET);
const UNSET: usize = usize::MAX;

/// Sets the most threads that later calls use. Zero means one per core.
pub fn set_limit(threads: usize) {
    LIMIT.store(threads.min(MOST), Relaxed);
}

/// The most threads that a call uses: as set, or else `QUOREM_THREADS`, or else one per core.
pub fn limit() -> usize {
    if LIMIT.load(Relaxed) == UNSET {
        // A `set_limit` that races with this wins.
        let _ = LIMIT.compare_exchange(UNSET, requested().unwrap_or(0).min(MOST), Relaxed, Relaxed);
    }
    match LIMIT.load(Relaxed) {
        _ if !HAS_THREADS => 1,
        #[cfg(feature = "rayon")]
        0 => pool::cores(),
        threads => threads,
    }
}

/// The value of `QUOREM_THREADS`, if it is a number.
pub fn requested() -> Option<usize> {
    crate::environment::read(c"QUOREM_THREADS", |count| count.parse().ok())
}

/// Runs `task` for each index below `count`, on at most `threads` threads. If one fails, that is
/// the result, and others may not have run.
#[inline]
pub fn for_each(threads: usize, count: usize, task: impl Fn(usize) -> Result + Sync) -> Result {
    #[cfg(feature = "rayon")]
    if HAS_THREADS && threads > 1 && count > 1 && pool::has_room_to_share(threads) {
        return team::for_each(threads, count, &task);
    }
    let _ = threads;
    (0..count).try_for_each(task)
}

/// Runs two jobs side by side, in a pool that has room for `threads`.
pub(crate) fn join<R: Send>(
    threads: usize,
    first: impl FnOnce() -> Result<R> + Send,
    second: impl FnOnce() -> Result<R> + Send,
) -> Result<(R, R)> {
    #[cfg(feature = "rayon")]
    if HAS_THREADS {
        return team::join(threads, first, second);
    }
    let _ = threads;
    Ok((first()?, second()?))
}
