//! A loop that the caller starts at once, and that helpers join as they wake.
//!
//! The caller waits only for tasks that have begun. A rayon scope would also wait for a helper
//! that comes too late to find any, which can take longer than the whole loop.

use super::pool::{self, PATIENCE};
use crate::interrupt::Role;
use crate::{Error, Result, checkpoint, checkpoint_aside};
use std::any::Any;
use std::boxed::Box;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

type Task<'a> = dyn Fn(usize) -> Result + Sync + 'a;

/// How long a thread waits for its helpers between two checkpoints.
const WAIT_BETWEEN_CHECKPOINTS: Duration = Duration::from_millis(2);

struct Loop {
    /// This and the role are valid for as long as `done < count`.
    task: *const Task<'static>,
    role_of_helpers: Option<Role>,
    count: usize,
    progress: Progress,
}

#[derive(Default)]
struct Progress {
    /// The tasks that have been asked for.
    claimed: AtomicUsize,
    /// The tasks that helpers have taken.
    helped: AtomicUsize,
    done: AtomicUsize,
    failure: Mutex<Failure>,
    finished: Condvar,
}

#[derive(Default)]
struct Failure {
    error: Option<Error>,
    panic: Option<Box<dyn Any + Send>>,
}

// SAFETY: the pointers stand for shared references to a `Sync` task and a `Sync` record of helpers.
unsafe impl Send for Loop {}
// SAFETY: as above.
unsafe impl Sync for Loop {}

impl Loop {
    /// The caller starts from the first task and helpers from the last, so that from one loop to
    /// the next the same data tends to meet the same cache.
    fn help(&self) {
        self.work(|| {
            let index = self.count - 1 - self.progress.helped.fetch_add(1, Ordering::Relaxed);
            // SAFETY: the caller waits, in its role, until this task is counted as done.
            unsafe { Role::help(self.role_of_helpers, || self.run(index)) };
        });
    }

    /// Claims tasks until none is left, and has `run_next` run each.
    fn work(&self, mut run_next: impl FnMut()) {
        let Progress { claimed, done, failure, finished, .. } = &self.progress;
        while claimed.fetch_add(1, Ordering::Relaxed) < self.count {
            run_next();
            if done.fetch_add(1, Ordering::Release) + 1 == self.count {
                // A caller that saw work left has then begun to wait.
                drop(lock(failure));
                finished.notify_one();
            }
        }
    }

    /// Runs a task that is claimed and not yet counted as done, unless the call has been stopped.
    fn run(&self, index: usize) {
        // SAFETY: as this task is not done, the pointer is still valid.
        let task = || checkpoint(0).and_then(|()| unsafe { (*self.task)(index) });
        match catch_unwind(AssertUnwindSafe(task)) {
            Ok(Ok(())) => {}
            Ok(Err(error)) => lock(&self.progress.failure).error = Some(error),
            // Dropping an earlier payload could panic, and unwind past `wait`.
            Err(panic) => core::mem::forget(lock(&self.progress.failure).panic.replace(panic)),
        }
    }

    /// Returns once every task is done.
    fn wait(&self) -> Failure {
        let Progress { done, failure, finished, .. } = &self.progress;
        let is_busy = || done.load(Ordering::Acquire) < self.count;
        let start = Instant::now();
        while is_busy() && start.elapsed() < PATIENCE {
            std::thread::yield_now();
        }
        while is_busy() {
            // Even a call that is stopped must wait for its helpers.
            let stopped = checkpoint_aside(WAIT_BETWEEN_CHECKPOINTS.as_nanos() as usize).err();
            let mut failure = lock(failure);
            failure.error = stopped.or(failure.error);
            drop(finished.wait_timeout_while(failure, WAIT_BETWEEN_CHECKPOINTS, |_| is_busy()));
        }
        core::mem::take(&mut lock(failure))
    }
}

/// No holder of these locks can panic.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn for_each(threads: usize, count: usize, task: &Task) -> Result {
    // SAFETY: only the lifetime changes. Nothing below unwinds or returns before `wait` has seen
    // every task done, and after that no helper gets an index.
    let task = unsafe { core::mem::transmute::<*const Task, *const Task<'static>>(task) };
    let role_of_helpers = Role::of_helpers();
    let shared = Arc::new(Loop { task, role_of_helpers, count, progress: Progress::default() });
    let helpers = Arc::clone(&shared);
    let spawn = || pool::spawn(threads, threads.min(count) - 1, move || helpers.help());
    // Without helpers the loop is only slower.
    let refusal = catch_unwind(AssertUnwindSafe(spawn));
    let mut indices = 0..count;
    shared.work(|| shared.run(indices.next().unwrap_or(count)));
    let failure = shared.wait();
    if let Some(panic) = failure.panic {
        resume_unwind(panic);
    }
    drop(refusal);
    failure.error.map_or(Ok(()), Err)
}

pub fn join<R: Send>(
    threads: usize,
    first: impl FnOnce() -> Result<R> + Send,
    second: impl FnOnce() -> Result<R> + Send,
) -> Result<(R, R)> {
    let first = Mutex::new(Some(first));
    let second = Mutex::new(Some(second));
    let results = [Mutex::new(None), Mutex::new(None)];
    super::for_each(threads, 2, |index| {
        let result = if index == 0 { call(&first) } else { call(&second) };
        *lock(&results[index]) = result.transpose()?;
        Ok(())
    })?;
    Ok(results.map(|result| lock(&result).take().expect("each index has had its turn")).into())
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
                Ok(())
            };
            let panic = catch_unwind(|| for_each(threads, count, &task)).unwrap_err();
            assert_eq!(panic.downcast_ref(), Some(&1usize));
            assert!(runs.iter().all(|runs| runs.load(Ordering::Relaxed) == 1));
        }
    }
}
