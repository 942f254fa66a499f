//! The cap on threads, and the one loop through which all parallel work goes.

#[cfg(feature = "rayon")]
mod pool;
#[cfg(feature = "rayon")]
mod team;

use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// No machine gains from more, and a mistyped cap must not exhaust the system.
const MOST: usize = 1024;

/// Zero until it is first set or asked for.
static LIMIT: AtomicUsize = AtomicUsize::new(0);

/// Sets the most threads that later calls use. Zero means one per core.
pub fn set_limit(threads: usize) {
    LIMIT.store(resolve(threads), Relaxed);
}

/// The most threads that a call uses: as set, or else `QUOREM_THREADS`, or else one per core.
pub fn limit() -> usize {
    if LIMIT.load(Relaxed) == 0 {
        // A `set_limit` that races with this wins.
        let _ = LIMIT.compare_exchange(0, resolve(requested().unwrap_or(0)), Relaxed, Relaxed);
    }
    LIMIT.load(Relaxed)
}

/// The value of `QUOREM_THREADS`, if it is a number.
pub fn requested() -> Option<usize> {
    #[cfg(feature = "std")]
    return std::env::var("QUOREM_THREADS").ok()?.trim().parse().ok();
    #[cfg(not(feature = "std"))]
    None
}

fn resolve(threads: usize) -> usize {
    match threads {
        _ if !cfg!(feature = "rayon") => 1,
        #[cfg(feature = "rayon")]
        0 => std::thread::available_parallelism().map_or(1, usize::from),
        _ => threads.min(MOST),
    }
}

/// Runs `task` once for each index below `count`, on at most `threads` threads.
#[inline]
pub fn for_each(threads: usize, count: usize, task: impl Fn(usize) + Sync) {
    #[cfg(feature = "rayon")]
    if threads > 1 && count > 1 {
        return team::for_each(threads, count, &task);
    }
    let _ = threads;
    (0..count).for_each(task);
}

/// Runs two jobs side by side, in a pool that has room for `threads`.
pub(crate) fn join<R: Send>(
    threads: usize,
    first: impl FnOnce() -> R + Send,
    second: impl FnOnce() -> R + Send,
) -> (R, R) {
    #[cfg(feature = "rayon")]
    return team::join(threads, first, second);
    #[cfg(not(feature = "rayon"))]
    {
        let _ = threads;
        (first(), second())
    }
}
