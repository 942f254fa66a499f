//! Following a long call, and stopping it.

extern crate std;

use core::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

/// How far a call has come.
#[derive(Clone, Copy, Debug)]
pub struct Progress {
    fraction: f64,
}

impl Progress {
    /// An estimate of the share that is done, from 0 up to 1. It only grows in the course of one
    /// operation, and starts again with the next.
    pub fn fraction(self) -> f64 {
        self.fraction
    }
}

/// Runs `work`, and asks `observer` every few milliseconds of any long call in it whether to go on.
///
/// Once the observer answers [`ControlFlow::Break`], that call and any later long one in `work` return
/// [`Error::Interrupted`](crate::Error::Interrupted). A stopped call leaves its inputs as they were,
/// and its scratch is freed. The observer runs on this thread only, while a call's other threads go
/// on. If it panics, the call is stopped, and the panic goes on when `work` has returned.
///
/// ```
/// use ibig::UBig;
/// use std::ops::ControlFlow::{Break, Continue};
///
/// let until_half = |progress: quorem::Progress| {
///     if progress.fraction() < 0.5 { Continue(()) } else { Break(()) }
/// };
/// let power = quorem::watch(until_half, || quorem::pow(&UBig::from(3u8), 20_000_000));
/// assert_eq!(power, Err(quorem::Error::Interrupted));
/// ```
pub fn watch<R>(
    mut observer: impl FnMut(Progress) -> ControlFlow<()>,
    work: impl FnOnce() -> R,
) -> R {
    let mut panic = None;
    let result = quorem_limb::interrupt::watched(
        |helpers| {
            let progress = Progress { fraction: helpers.fraction() };
            catch_unwind(AssertUnwindSafe(|| observer(progress))).unwrap_or_else(|payload| {
                panic = Some(payload);
                ControlFlow::Break(())
            })
        },
        work,
    );
    panic.map_or(result, |payload| resume_unwind(payload))
}
