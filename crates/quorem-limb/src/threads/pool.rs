//! Where helpers come from: the rayon pool that the caller runs in, or else one of quorem's own.
//!
//! Rayon and the standard library abort when memory runs out. So the room for whatever they take is
//! asked for first, and without it the caller works alone.

use crate::room_for;
use rayon_core::{ThreadPool, ThreadPoolBuilder, Yield};
use std::cell::Cell;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

/// How long a thread looks for more to do before it sleeps. Waking it takes about as long, and
/// the parallel steps of a division follow one another sooner.
pub const PATIENCE: Duration = Duration::from_micros(300);

/// A worker's stack, and bounds on what else it takes from the heap and from the address space.
const STACK_BYTES: usize = 2 << 20;
const HEAP_BYTES: usize = 32 << 10;
const MAPPED_BYTES: usize = 256 << 10;

/// More jobs than this would find their loops long finished.
const MOST_QUEUED_PER_THREAD: usize = 16;
/// How long a new pool's workers are waited for. Inside `dlopen` they cannot start at all, as the
/// caller holds a lock of the loader that they need.
const LONGEST_START: Duration = Duration::from_millis(100);

struct Pool {
    workers: ThreadPool,
    /// The jobs that no worker has begun.
    queued: Arc<AtomicUsize>,
}

/// The number of cores, or 1 while there is no memory to read the system's files with.
pub fn cores() -> usize {
    static KNOWN: AtomicUsize = AtomicUsize::new(0);
    if KNOWN.load(Relaxed) == 0 && room_for(64 << 10).is_ok() {
        // Reading a file is a point at which a thread can be cancelled.
        #[cfg(target_os = "linux")]
        let cancellation = crate::host::CancelState::disable();
        KNOWN.store(std::thread::available_parallelism().map_or(1, usize::from), Relaxed);
        #[cfg(target_os = "linux")]
        cancellation.restore();
    }
    KNOWN.load(Relaxed).max(1)
}

/// Whether there is memory for a loop, a job for each of `threads`, and a longer queue.
pub fn has_room_to_share(threads: usize) -> bool {
    room_for((4 << 10) + 256 * threads).is_ok()
}

/// Has `count` threads call `help`, some time or never, from a pool that has room for `threads`.
pub fn spawn(threads: usize, count: usize, help: impl Fn() + Clone + Send + 'static) {
    let jobs = core::iter::repeat_n(help, count);
    if rayon_core::current_thread_index().is_some() {
        jobs.for_each(rayon_core::spawn);
    } else if let Some(pool) = own_pool(threads - 1) {
        // Workers may be held for good, by a call that was paused and abandoned.
        let room = (MOST_QUEUED_PER_THREAD * threads).saturating_sub(pool.queued.load(Relaxed));
        for help in jobs.take(room) {
            let queued = Arc::clone(&pool.queued);
            queued.fetch_add(1, Relaxed);
            pool.workers.spawn(move || {
                queued.fetch_sub(1, Relaxed);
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
        match rayon_core::yield_now() {
            Some(Yield::Executed) => last = Instant::now(),
            _ => std::thread::yield_now(),
        }
    }
    LINGERS.set(false);
}

/// A pool of at least `workers` threads, or `None` if there is none to be had just now.
///
/// Rayon's global pool would panic if a thread cannot start, and have no workers after a `fork`.
fn own_pool(workers: usize) -> Option<Arc<Pool>> {
    static POOL: Mutex<Option<(u32, Arc<Pool>)>> = Mutex::new(None);

    // Never wait: the holder may be a thread that a `fork` left behind.
    let mut slot = POOL.try_lock().ok()?;
    let process = std::process::id();
    if let Some(inherited) = slot.take_if(|(owner, _)| *owner != process) {
        core::mem::forget(inherited);
    }
    if slot.as_ref().is_none_or(|(_, pool)| pool.workers.current_num_threads() < workers) {
        room_for(workers * HEAP_BYTES).ok()?;
        can_map(workers.saturating_mul(STACK_BYTES + MAPPED_BYTES)).then_some(())?;
        let builder = ThreadPoolBuilder::new().num_threads(workers).stack_size(STACK_BYTES);
        let builder = builder.thread_name(|i| std::format!("quorem-{i}"));
        let pool = with_signals_blocked(|| builder.build()).ok()?;
        // A worker allocates when it first looks for a job, and must do so while the room lasts.
        let queued = Arc::new(AtomicUsize::new(workers));
        let starting = Arc::clone(&queued);
        pool.spawn_broadcast(move |_| {
            rayon_core::yield_now();
            starting.fetch_sub(1, Relaxed);
        });
        let start = Instant::now();
        while queued.load(Relaxed) > 0 && start.elapsed() < LONGEST_START {
            std::thread::yield_now();
        }
        *slot = Some((process, Arc::new(Pool { workers: pool, queued })));
    }
    slot.as_ref().map(|(_, pool)| Arc::clone(pool))
}

/// A thread starts with the signal mask of its creator. So threads that `start` makes never take a
/// signal that is meant for the program, not even in their first instruction.
fn with_signals_blocked<R>(start: impl FnOnce() -> R) -> R {
    #[cfg(target_os = "linux")]
    let mask = crate::host::SignalMask::block_all();
    let started = start();
    #[cfg(target_os = "linux")]
    mask.restore();
    started
}

/// Whether the address space has `bytes` to spare. A thread that gets its stack, and then no
/// signal stack, ends the process.
fn can_map(bytes: usize) -> bool {
    #[cfg(all(target_os = "linux", not(miri)))]
    // SAFETY: the mapping is new, and is removed without ever being touched.
    return unsafe {
        let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS;
        let start = libc::mmap(core::ptr::null_mut(), bytes, libc::PROT_NONE, flags, -1, 0);
        start != libc::MAP_FAILED && libc::munmap(start, bytes) == 0
    };
    #[cfg(not(all(target_os = "linux", not(miri))))]
    room_for(bytes).is_ok()
}
