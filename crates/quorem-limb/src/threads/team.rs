//! A loop that the caller starts at once, and that helpers join as they wake.
//!
//! The caller waits only for tasks that have begun. A rayon scope would also wait for a helper
//! that comes too late to find any, which can take longer than the whole loop.

use super::pool::{self, PATIENCE};
use std::any::Any;
use std::boxed::Box;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Instant;

type Task<'a> = dyn Fn(usize) + Sync + 'a;

struct Loop {
    /// Valid for as long as `done < count`.
    task: *const Task<'static>,
    count: usize,
    /// The tasks that have been asked for, and those that helpers have taken.
    claimed: AtomicUsize,
    helped: AtomicUsize,
    done: AtomicUsize,
    panic: Mutex<Option<Box<dyn Any + Send>>>,
    finished: Condvar,
}

// SAFETY: the pointer stands for a shared reference to a `Sync` task.
unsafe impl Send for Loop {}
// SAFETY: as above.
unsafe impl Sync for Loop {}

impl Loop {
    /// The caller starts from the first task and helpers from the last, so that from one loop to
    /// the next the same data tends to meet the same cache.
    fn help(&self) {
        self.work(|| self.count - 1 - self.helped.fetch_add(1, Ordering::Relaxed));
    }

    fn work(&self, mut next: impl FnMut() -> usize) {
        while self.claimed.fetch_add(1, Ordering::Relaxed) < self.count {
            let index = next();
            // SAFETY: this index is not yet counted as done, so the task is still valid.
            let outcome = catch_unwind(AssertUnwindSafe(|| unsafe { (*self.task)(index) }));
            if let Err(panic) = outcome {
                // Dropping an earlier payload could panic, and unwind past `wait`.
                core::mem::forget(lock(&self.panic).replace(panic));
            }
            if self.done.fetch_add(1, Ordering::Release) + 1 == self.count {
                // A caller that saw work left has then begun to wait.
                drop(lock(&self.panic));
                self.finished.notify_one();
            }
        }
    }

    /// Returns once every task is done, with the panic of one of them, if any.
    fn wait(&self) -> Option<Box<dyn Any + Send>> {
        let (busy, start) = (|| self.done.load(Ordering::Acquire) < self.count, Instant::now());
        while busy() && start.elapsed() < PATIENCE {
            std::thread::yield_now();
        }
        let panic = self.finished.wait_while(lock(&self.panic), |_| busy());
        panic.unwrap_or_else(PoisonError::into_inner).take()
    }
}

/// No holder of these locks can panic.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn for_each(threads: usize, count: usize, task: &Task) {
    // SAFETY: only the lifetime changes. Nothing below unwinds or returns before `wait` has seen
    // every task done, and after that no helper gets an index.
    let task = unsafe { core::mem::transmute::<*const Task, *const Task<'static>>(task) };
    let (claimed, helped, done, panic, finished) = Default::default();
    let shared = Arc::new(Loop { task, count, claimed, helped, done, panic, finished });
    let helpers = Arc::clone(&shared);
    let spawn = || pool::spawn(threads, threads.min(count) - 1, move || helpers.help());
    // Without helpers the loop is only slower.
    let refusal = catch_unwind(AssertUnwindSafe(spawn));
    let mut indices = 0..count;
    shared.work(|| indices.next().unwrap_or(count));
    if let Some(panic) = shared.wait() {
        resume_unwind(panic);
    }
    drop(refusal);
}

pub fn join<R: Send>(
    threads: usize,
    first: impl FnOnce() -> R + Send,
    second: impl FnOnce() -> R + Send,
) -> (R, R) {
    let (first, second) = (Mutex::new(Some(first)), Mutex::new(Some(second)));
    let results = [Mutex::new(None), Mutex::new(None)];
    super::for_each(threads, 2, |index| {
        let result = if index == 0 { call(&first) } else { call(&second) };
        *lock(&results[index]) = result;
    });
    results.map(|result| lock(&result).take().expect("each index has had its turn")).into()
}

fn call<R>(job: &Mutex<Option<impl FnOnce() -> R>>) -> Option<R> {
    let job = lock(job).take();
    job.map(|job| job())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_task_runs_once_and_a_panic_waits_for_the_rest() {
        for (threads, count) in [(2, 2), (3, 50), (9, 4)].repeat(50) {
            let runs: std::vec::Vec<_> = (0..count).map(|_| AtomicUsize::new(0)).collect();
            let task = |index: usize| {
                std::thread::yield_now();
                runs[index].fetch_add(1, Ordering::Relaxed);
                if index == 1 {
                    resume_unwind(Box::new(index));
                }
            };
            let panic = catch_unwind(|| for_each(threads, count, &task)).unwrap_err();
            assert_eq!(panic.downcast_ref(), Some(&1usize));
            assert!(runs.iter().all(|runs| runs.load(Ordering::Relaxed) == 1));
        }
    }
}
