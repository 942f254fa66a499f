//! Where helpers come from: the rayon pool that the caller runs in, or else one of quorem's own.

use rayon::{ThreadPool, ThreadPoolBuilder, Yield};
use std::cell::Cell;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

/// How long a thread looks for more to do before it sleeps. Waking it takes about as long, and
/// the parallel steps of a division follow one another sooner.
pub const PATIENCE: Duration = Duration::from_micros(300);

/// Has `count` threads call `help`, some time or never, from a pool that has room for `threads`.
pub fn spawn(threads: usize, count: usize, help: impl Fn() + Clone + Send + 'static) {
    let jobs = core::iter::repeat_n(help, count);
    if rayon::current_thread_index().is_some() {
        jobs.for_each(rayon::spawn);
    } else if let Some(pool) = own_pool(threads - 1) {
        for help in jobs {
            pool.spawn(move || {
                help();
                linger();
            });
        }
    }
}

/// Keeps a worker awake until no job has come for a while.
fn linger() {
    std::thread_local!(static LINGERS: Cell<bool> = const { Cell::new(false) });
    if LINGERS.replace(true) {
        return;
    }
    let mut last = Instant::now();
    while last.elapsed() < PATIENCE {
        match rayon::yield_now() {
            Some(Yield::Executed) => last = Instant::now(),
            _ => std::thread::yield_now(),
        }
    }
    LINGERS.set(false);
}

/// A pool of at least `workers` threads, or `None` if there is none to be had just now.
///
/// Rayon's global pool would panic if a thread cannot start, and have no workers after a `fork`.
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
