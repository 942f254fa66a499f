//! Checkpoints, at which a long call can be paused and stopped.
//!
//! A call runs under [`watched`], which gives it an observer. Long loops call [`checkpoint`]. On
//! the calling thread that asks the observer, about once a millisecond, whether to go on. On a
//! helper thread it obeys the answer.
//!
//! The work that the checkpoints of all threads report is also the measure of progress. The
//! outermost operation says how much it expects, in its [`Demand`](crate::Demand).
//!
//! A stopped call returns [`Error::Interrupted`] through every level. Code between a checkpoint and
//! the caller must pass that error on at once, without touching an operand or a result: by then
//! the caller of a paused call may have reused their memory.

use crate::{Error, Result};
use core::cell::{Cell, RefCell};
use core::ops::ControlFlow;
use core::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed, Ordering::SeqCst};
use std::sync::{Condvar, Mutex, PoisonError};
use std::time::Duration;

/// The work between two questions to the observer, in the units of [`checkpoint`].
const INTERVAL: usize = 1 << 20;

/// Progress is counted in this much work, so that hours of it fit in 32 bits.
const GRAIN: usize = if usize::BITS >= 64 { 1 } else { 1 << 12 };

/// Decides whether a call goes on. It may first pause the call's other threads.
type Observer<'a> = RefCell<dyn FnMut(&Helpers) -> ControlFlow<()> + 'a>;

/// The threads that work for one watched call, other than its caller, and how far all have come.
#[derive(Default)]
pub struct Helpers {
    /// The work of the current or the last operation so far, and in all, as multiples of [`GRAIN`].
    done: AtomicUsize,
    expected: AtomicUsize,
    is_in_operation: AtomicBool,
    paused: AtomicBool,
    stopped: AtomicBool,
    /// How many are inside a task, and not asleep at a checkpoint.
    running: AtomicUsize,
    sleep: Mutex<()>,
    resumed: Condvar,
}

impl Helpers {
    /// How much of the current operation is done: from 0 up to, but never quite, 1.
    pub fn fraction(&self) -> f64 {
        let share = self.done.load(Relaxed) as f64 / self.expected.load(Relaxed).max(1) as f64;
        // The expected work is an estimate, so the last tenth is approached ever more slowly.
        if share <= 0.9 { share } else { 1.0 - 0.01 / (share.min(1e6) - 0.8) }
    }

    /// Returns once every helper is asleep, with no lock held. They stay so until the observer
    /// returns.
    pub fn pause(&self) {
        self.paused.store(true, SeqCst);
        while self.running.load(SeqCst) > 0 {
            std::thread::sleep(Duration::from_micros(20));
        }
    }

    fn resume(&self) {
        if self.paused.swap(false, SeqCst) {
            // Once the lock is free, any helper that saw the pause has begun to wait.
            drop(self.sleep.lock());
            self.resumed.notify_all();
        }
    }

    /// Counts this thread as running, as soon as the call is not paused. It announces itself before
    /// it looks, and `pause` does the same, so one of the two always sees the other.
    fn enter(&self) {
        self.running.fetch_add(1, SeqCst);
        while self.paused.load(SeqCst) {
            self.running.fetch_sub(1, SeqCst);
            let guard = self.sleep.lock().unwrap_or_else(PoisonError::into_inner);
            drop(self.resumed.wait_while(guard, |()| self.paused.load(SeqCst)));
            self.running.fetch_add(1, SeqCst);
        }
    }

    fn leave(&self) {
        self.running.fetch_sub(1, SeqCst);
    }
}

/// The watched call that a thread works for. The pointers are valid while the thread has this role.
#[derive(Clone, Copy)]
pub(crate) struct Role {
    helpers: *const Helpers,
    /// Only the calling thread has this.
    observer: Option<*const Observer<'static>>,
}

std::thread_local! {
    static ROLE: Cell<Option<Role>> = const { Cell::new(None) };
    static WORK_SINCE_ASKING: Cell<usize> = const { Cell::new(0) };
    /// What is left over of less than a [`GRAIN`]. Many short steps would otherwise count as none.
    static UNCOUNTED_WORK: Cell<usize> = const { Cell::new(0) };
}

/// Runs `work` with this thread in another role.
fn in_role<R>(role: Option<Role>, work: impl FnOnce() -> R) -> R {
    struct Restore(Option<Role>);
    impl Drop for Restore {
        fn drop(&mut self) {
            ROLE.set(self.0);
        }
    }
    let _restore = Restore(ROLE.replace(role));
    work()
}

/// Runs `work`, and asks `observer` at its checkpoints whether to go on. The observer runs on this
/// thread only, must not panic, and may itself call quorem.
pub fn watched<R>(
    observer: impl FnMut(&Helpers) -> ControlFlow<()>,
    work: impl FnOnce() -> R,
) -> R {
    let helpers = Helpers::default();
    let observer: &Observer = &RefCell::new(observer);
    // SAFETY: only the lifetime changes, and the role that holds the pointer ends with `work`.
    let observer =
        unsafe { core::mem::transmute::<*const Observer, *const Observer<'static>>(observer) };
    WORK_SINCE_ASKING.set(0);
    let result =
        in_role(Some(Role { helpers: &raw const helpers, observer: Some(observer) }), work);
    if helpers.stopped.load(SeqCst) {
        crate::memory::arena::free_kept();
    }
    result
}

/// Whether this thread works for a watched call.
pub fn is_watched() -> bool {
    ROLE.get().is_some()
}

/// An operation whose progress is being counted, unless it is a part of another.
pub(crate) struct Operation {
    is_outermost: bool,
}

impl Operation {
    /// Starts the count anew if this is the outermost operation of a watched call. `work` is about
    /// the sum that its checkpoints will report.
    #[inline]
    pub(crate) fn begin(work: u64) -> Self {
        let role = ROLE.get().filter(|role| role.observer.is_some());
        // SAFETY: this is the role that the thread has now.
        let helpers = role.map(|role| unsafe { &*role.helpers });
        let outermost = helpers.filter(|helpers| !helpers.is_in_operation.swap(true, Relaxed));
        if let Some(helpers) = outermost {
            helpers.done.store(0, Relaxed);
            helpers.expected.store((work / GRAIN as u64).try_into().unwrap_or(usize::MAX), Relaxed);
        }
        Self { is_outermost: outermost.is_some() }
    }
}

impl Drop for Operation {
    #[inline]
    fn drop(&mut self) {
        if self.is_outermost
            && let Some(role) = ROLE.get()
        {
            // SAFETY: this is the role that the thread has now.
            unsafe { &*role.helpers }.is_in_operation.store(false, Relaxed);
        }
    }
}

/// A point at which the call may be paused or stopped. `work` is roughly the nanoseconds until
/// the next one. It sets how often the observer is asked, and counts as progress.
#[inline]
pub fn checkpoint(work: usize) -> Result {
    ROLE.get().map_or(Ok(()), |role| role.checkpoint(work, true))
}

/// As [`checkpoint`], for time that no estimate of an operation includes: waiting, tables and copies.
#[inline]
pub fn checkpoint_aside(time: usize) -> Result {
    ROLE.get().map_or(Ok(()), |role| role.checkpoint(time, false))
}

impl Role {
    #[inline(never)]
    fn checkpoint(self, work: usize, is_progress: bool) -> Result {
        // SAFETY: this is the role that the thread has now.
        let helpers = unsafe { &*self.helpers };
        if is_progress && helpers.is_in_operation.load(Relaxed) {
            let work = work.saturating_add(UNCOUNTED_WORK.get());
            UNCOUNTED_WORK.set(work - work / GRAIN * GRAIN);
            helpers.done.fetch_add(work / GRAIN, Relaxed);
        }
        if let Some(observer) = self.observer {
            let due = WORK_SINCE_ASKING.get().saturating_add(work);
            WORK_SINCE_ASKING.set(if due < INTERVAL { due } else { 0 });
            if due >= INTERVAL && !helpers.stopped.load(SeqCst) {
                // SAFETY: as above.
                let observer = unsafe { &*observer };
                let answer = in_role(None, || observer.borrow_mut()(helpers));
                helpers.stopped.store(answer.is_break(), SeqCst);
                helpers.resume();
            }
        } else if helpers.paused.load(SeqCst) {
            helpers.leave();
            helpers.enter();
        }
        if helpers.stopped.load(SeqCst) { Err(Error::Interrupted) } else { Ok(()) }
    }
}

#[cfg(feature = "rayon")]
impl Role {
    /// The role of the threads that help this one.
    pub(crate) fn of_helpers() -> Option<Self> {
        ROLE.get().map(|role| Self { observer: None, ..role })
    }

    /// Runs a `task`, which does not unwind, as a helper.
    ///
    /// # Safety
    /// The thread that gave out `role` is still in its own, and stays so until this returns.
    pub(crate) unsafe fn help<R>(role: Option<Self>, task: impl FnOnce() -> R) -> R {
        // SAFETY: the caller's promise keeps the helpers' record alive.
        let helpers = role.map(|role| unsafe { &*role.helpers });
        helpers.inspect(|helpers| helpers.enter());
        let result = in_role(role, task);
        helpers.inspect(|helpers| helpers.leave());
        result
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::threads::for_each;

    #[test]
    fn a_pause_holds_every_thread_and_a_stop_ends_them_without_another_step() {
        for threads in [1, 2, 5] {
            let steps = AtomicUsize::new(0);
            let mut seen = std::vec::Vec::new();
            let observer = |helpers: &Helpers| {
                helpers.pause();
                let before = steps.load(SeqCst);
                std::thread::sleep(Duration::from_millis(2));
                seen.push((before, steps.load(SeqCst)));
                if seen.len() < 10 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
            };
            // The caller's first task is short, so it also asks while it waits for the helpers.
            let task = |index| {
                for _ in 0..if index == 0 { 1 } else { usize::MAX } {
                    steps.fetch_add(1, SeqCst);
                    checkpoint(INTERVAL / 64)?;
                }
                Ok(())
            };
            let nested = |index| for_each(threads, 2, |inner| task(index + inner));
            let outcome = watched(observer, || for_each(threads, 3, nested));
            assert_eq!(outcome, Err(Error::Interrupted));
            assert!(seen.iter().all(|(before, after)| before == after));
            assert_eq!((seen.len(), seen[9].1), (10, steps.load(SeqCst)));
            assert_eq!(checkpoint(INTERVAL), Ok(()));
        }
    }
}
