//! The shield on systems for which there is none. There a call must not be cancelled or jumped out
//! of.

use crate::rounding::with_default_rounding;
use crate::{Result, without_panic};
use quorem_limb::Context;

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
        with_default_rounding(&mut || work(&Context::current()))
    })
}
