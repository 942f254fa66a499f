//! Makes memory run out at each point of a job in turn, each time in a process of its own.
//!
//! A test binary makes [`Refusing`] its global allocator, and calls quorem only inside its jobs, so
//! that each job is the first call of its process. It has one test, as a `fork` would copy the
//! locks that the thread of another holds.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::{PipeReader, Read, Write};
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// The requests so far, and the range of those to refuse.
static REQUESTS: AtomicUsize = AtomicUsize::new(0);
static REFUSED: [AtomicUsize; 2] = [const { AtomicUsize::new(0) }; 2];

/// A child that hangs is ended after this long.
const PATIENCE_SECONDS: u32 = 600;

thread_local! {
    /// The address of this thread's last block, if that could be a test for room.
    static PROBE: Cell<usize> = const { Cell::new(0) };
    /// Room that this thread was given and gave straight back. A real heap would still have it.
    /// A new thread starts with some, as the one that starts it asks for that.
    static PROMISED: Cell<usize> = const { Cell::new(8 << 10) };
}

/// The system's allocator, but for the requests that [`at_every_point`] has it refuse.
pub struct Refusing;

impl Refusing {
    fn serve(layout: Layout, allocate: impl FnOnce() -> *mut u8) -> *mut u8 {
        let is_probe = layout.align() == 1 && layout.size() >= 4 << 10;
        let left = PROMISED.get().checked_sub(layout.size()).filter(|_| !is_probe);
        PROMISED.set(left.unwrap_or(0));
        let refused = REFUSED[0].load(Relaxed)..REFUSED[1].load(Relaxed);
        if left.is_none() && refused.contains(&REQUESTS.fetch_add(1, Relaxed)) {
            return std::ptr::null_mut();
        }
        let block = allocate();
        PROBE.set(if is_probe { block.addr() } else { 0 });
        block
    }
}

// SAFETY: every request goes to the system's allocator unchanged, or fails.
unsafe impl GlobalAlloc for Refusing {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's contract is the same.
        Self::serve(layout, || unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as above.
        Self::serve(layout, || unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        if PROBE.take() == block.addr() {
            PROMISED.set(layout.size());
        }
        // SAFETY: the system's allocator gave this block.
        unsafe { System.dealloc(block, layout) }
    }
}

/// A hash of a job's results, which needs no memory.
pub fn digest(results: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    results.hash(&mut hasher);
    hasher.finish()
}

/// Runs `job` with each of its requests refused, alone and with all later ones, under the
/// `variables` of the environment. It returns its [`digest`], or `None` to report a lack of memory.
///
/// # Panics
/// If the job ever ends in another way, has another result, or fails once memory is back. Also if
/// it never reports a lack, as it then tests nothing.
pub fn at_every_point(name: &str, variables: &[(&str, &str)], job: impl Fn() -> Option<u64>) {
    let launch = |start, end| {
        let child = Child::fork(variables, || {
            PROMISED.set(0);
            REQUESTS.store(0, Relaxed);
            REFUSED[0].store(start, Relaxed);
            REFUSED[1].store(end, Relaxed);
            let first = job();
            let requests = REQUESTS.load(Relaxed);
            REFUSED[1].store(0, Relaxed);
            Some([first.or_else(&job)?, first.is_none().into(), requests as u64])
        });
        (start..end, child)
    };
    let finish = |(refused, child): (Range<usize>, Child<3>)| {
        let report = child.wait();
        report.unwrap_or_else(|| panic!("{name} with {variables:?} fails at {refused:?}"))
    };
    let [expected, lacked, requests] = finish(launch(0, 0));
    let mut lacks = 0;
    assert_eq!(lacked, 0, "{name} lacks memory, though none was refused");
    // A shortened run, as on a slow platform, samples the requests.
    let stride = (50 / crate::scaled(100)).max(1);
    for start in (0..requests as usize).step_by(stride) {
        // The two processes run side by side.
        for run in [start + 1, usize::MAX].map(|end| launch(start, end)) {
            let refused = run.0.clone();
            let [result, lacked, _] = finish(run);
            assert_eq!(result, expected, "{name} with {variables:?} at {refused:?}");
            lacks += lacked;
        }
    }
    assert!(lacks > 0, "{name} never lacks memory");
}

/// What `work` returns in a copy of this process with these `variables` in its environment, or
/// `None` if it panics or the copy dies.
pub fn in_process<const N: usize>(
    variables: &[(&str, &str)],
    work: impl FnOnce() -> Option<[u64; N]>,
) -> Option<[u64; N]> {
    Child::fork(variables, work).wait()
}

/// A running copy of this process, which sends back `N` words.
struct Child<const N: usize> {
    id: libc::pid_t,
    reader: PipeReader,
}

impl<const N: usize> Child<N> {
    fn fork(variables: &[(&str, &str)], work: impl FnOnce() -> Option<[u64; N]>) -> Self {
        let (reader, mut writer) = std::io::pipe().unwrap();
        // SAFETY: the harness's other thread is only waiting. The child has one thread when it sets
        // the variables, and leaves by `_exit`, so it runs nothing of the parent's.
        unsafe {
            let id = libc::fork();
            assert!(id >= 0);
            if id == 0 {
                libc::alarm(PATIENCE_SECONDS);
                // The harness would capture the message, and it would end with the child.
                std::panic::set_hook(Box::new(|panic| {
                    drop(writeln!(std::io::stderr(), "{panic}"))
                }));
                let work = || {
                    variables.iter().for_each(|&(name, value)| std::env::set_var(name, value));
                    work()
                };
                let report = catch_unwind(AssertUnwindSafe(work)).ok().flatten();
                let sent = report
                    .map(|words| writer.write_all(words.map(u64::to_ne_bytes).as_flattened()));
                libc::_exit((!matches!(sent, Some(Ok(())))).into());
            }
            Self { id, reader }
        }
    }

    /// The child's words, or `None` if it panicked or died.
    fn wait(mut self) -> Option<[u64; N]> {
        let mut status = 1;
        // SAFETY: the pointer is to a live integer, which is all that the call writes.
        unsafe { libc::waitpid(self.id, &raw mut status, 0) };
        let mut report = [[0; 8]; N];
        (status == 0).then(|| self.reader.read_exact(report.as_flattened_mut()).unwrap())?;
        Some(report.map(u64::from_ne_bytes))
    }
}
