//! The shield on systems for which there is none. There a call must not be cancelled or jumped out
//! of.

use crate::callback::{Callback, QUESTIONS_PER_CALL};
use crate::rounding::with_default_rounding;
use crate::{Result, without_panic};
use core::ops::ControlFlow::{Break, Continue};
use quorem_limb::Context;
use quorem_limb::interrupt::{Helpers, watched};

#[inline(always)]
pub fn with_cancellation_deferred<R>(work: impl FnOnce() -> R) -> R {
    work()
}

/// Runs `work`.
pub fn uninterrupted(work: &mut dyn FnMut()) {
    work();
}

pub fn shielded(work: &mut dyn FnMut(&Context) -> Result) -> Result {
    without_panic(|| {
        quorem_limb::confined::prepare();
        let mut questions = 0u32;
        let observer = |helpers: &Helpers| {
            questions = questions.wrapping_add(1);
            let is_due = questions.is_multiple_of(QUESTIONS_PER_CALL);
            if is_due && Callback::stops(helpers.fraction()) { Break(()) } else { Continue(()) }
        };
        watched(observer, || with_default_rounding(&mut || work(&Context::current())))
    })
}
