//! The cap on threads, and the one loop through which all parallel work goes.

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
        return pool::for_each(threads, count, &task);
    }
    let _ = threads;
    (0..count).for_each(task);
}

/// Runs `first` on this thread and `second` on another, of a pool that has room for `threads`.
pub(crate) fn join<R: Send>(
    threads: usize,
    first: impl FnOnce() -> R,
    second: impl FnOnce() -> R + Send,
) -> (R, R) {
    #[cfg(feature = "rayon")]
    return pool::join(threads, first, second);
    #[cfg(not(feature = "rayon"))]
    {
        let _ = threads;
        (first(), second())
    }
}

#[cfg(feature = "rayon")]
mod pool {
    use super::{AtomicUsize, Relaxed};
    use rayon::{Scope, ThreadPool, ThreadPoolBuilder};
    use std::sync::{Arc, Mutex};

    /// The caller takes tasks too.
    pub(super) fn for_each(threads: usize, count: usize, task: &(dyn Fn(usize) + Sync)) {
        let next = AtomicUsize::new(0);
        let work = &|| {
            let indices = core::iter::repeat_with(|| next.fetch_add(1, Relaxed));
            indices.take_while(|&index| index < count).for_each(task);
        };
        with_helpers(threads, |scope| {
            if let Some(scope) = scope {
                (1..threads.min(count)).for_each(|_| scope.spawn(move |_| work()));
            }
            work();
        });
    }

    pub(super) fn join<R: Send>(
        threads: usize,
        first: impl FnOnce() -> R,
        second: impl FnOnce() -> R + Send,
    ) -> (R, R) {
        let mut result = None;
        let second = || result = Some(second());
        let first = with_helpers(threads, |scope| {
            match scope {
                Some(scope) => scope.spawn(|_| second()),
                None => second(),
            }
            first()
        });
        (first, result.expect("the scope has waited for it"))
    }

    /// Helpers come from the rayon pool that the caller runs in, if any.
    fn with_helpers<'a, R>(threads: usize, work: impl FnOnce(Option<&Scope<'a>>) -> R) -> R {
        if rayon::current_thread_index().is_some() {
            rayon::in_place_scope(|scope| work(Some(scope)))
        } else if let Some(pool) = own_pool(threads - 1) {
            pool.in_place_scope(|scope| work(Some(scope)))
        } else {
            work(None)
        }
    }

    /// A pool of at least `workers` threads, or `None` if there is none to be had just now.
    ///
    /// Rayon's global pool would panic if a thread cannot start, and hang after a `fork`.
    fn own_pool(workers: usize) -> Option<Arc<ThreadPool>> {
        static POOL: Mutex<Option<(u32, Arc<ThreadPool>)>> = Mutex::new(None);

        // Never wait: the holder may be a thread that a `fork` left behind.
        let mut slot = POOL.try_lock().ok()?;
        let process = std::process::id();
        if let Some(inherited) = slot.take_if(|(owner, _)| *owner != process) {
            core::mem::forget(inherited);
        }
        if slot.as_ref().is_none_or(|(_, pool)| pool.current_num_threads() < workers) {
            let builder = ThreadPoolBuilder::new().num_threads(workers);
            let pool = builder.thread_name(|i| std::format!("quorem-{i}")).build().ok()?;
            *slot = Some((process, Arc::new(pool)));
        }
        slot.as_ref().map(|(_, pool)| Arc::clone(pool))
    }
}
