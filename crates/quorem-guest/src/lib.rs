//! Runs quorem inside a C program, which may cancel the thread, jump out of a signal handler,
//! change the rounding mode, or pass overlapping pointers.
//!
//! **Internal to quorem.** Any release may change this crate; depend on `quorem` instead.
//!
//! [`run`] has two ways to make a call safe to abandon:
//!
//! - A short call is *confined*: it allocates nothing, takes no lock and starts no thread, so it
//!   may be left at any instruction.
//! - A long call is *shielded*: signals and cancellation are held off, and let through only while
//!   the call is paused at a checkpoint. That costs two system calls.
//!
//! # Plain frames
//!
//! glibc cancels a thread by unwinding its stack from whatever instruction it is at. That passes
//! through a function that has nothing to drop or catch, and aborts the process at any other. So
//! every function that runs while the thread can be cancelled must have a *plain frame*: its locals
//! and closures are `Copy`, its ABI is Rust's or `C-unwind`, and whatever has destructors is behind
//! `#[inline(never)]`. This holds only in release builds: without optimisation, or with debug
//! assertions, the compiler gives almost any function something to clean up.

mod callback;
mod region;
mod rounding;
#[cfg_attr(
    not(all(
        target_os = "linux",
        any(
            target_arch = "x86_64",
            target_arch = "x86",
            target_arch = "aarch64",
            target_arch = "riscv64"
        )
    )),
    path = "unshielded.rs"
)]
mod shield;

pub use callback::Callback;
pub use region::{Region, are_plain, with_slices};
pub use rounding::rounding_is_default;
pub use shield::uninterrupted;

use quorem_limb::{Context, Error};
use rounding::with_default_rounding;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// Why a call gave no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// The arithmetic reported this.
    Failed(Error),
    /// A pointer is null or misaligned, two outputs overlap, or the lengths do not agree.
    BrokenContract,
    /// The result does not fit in the room given.
    NoRoom,
    /// A check inside quorem failed.
    Panicked,
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

/// The result of a call.
pub type Result<T = (), E = Refusal> = core::result::Result<T, E>;

/// What a call has to be protected by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Needs {
    /// It is short, and uses no floating point. Asking for the modes would take as long as it does.
    Integers,
    /// It is probably short enough to be confined.
    Floats,
    /// It allocates, or is long enough that the shield costs nothing.
    Heap,
}

impl Needs {
    /// For a call whose shorter operand has `limbs` limbs.
    #[inline(always)]
    pub fn of_size(limbs: usize) -> Self {
        /// A product of this size takes over a hundred times as long as the shield.
        const LONG: usize = 2048;
        if limbs < LONG { Self::Floats } else { Self::Heap }
    }
}

/// Runs `work` under the default floating-point modes, so that neither a panic, a cancellation nor
/// a jump out of a signal handler does harm. The caller must have a plain frame.
///
/// `work` may be started more than once, so it must leave its inputs as they are until it succeeds.
/// Unless `needs` is [`Needs::Heap`], it asks [`Context::may_allocate`] before it uses the heap.
/// Mark the closure `#[inline(always)]`.
#[inline(always)]
pub fn run<R: Copy>(needs: Needs, work: impl Fn(&Context) -> Result<R> + Copy) -> Result<R> {
    // A confined call has no checkpoints, and one of its operands may be long.
    if needs != Needs::Heap && !Callback::is_set() {
        let outcome = shield::with_cancellation_deferred(
            #[inline(always)]
            || confined(needs, &work),
        );
        if !matches!(outcome, Err(Refusal::Failed(Error::OutOfMemory))) {
            return outcome;
        }
    }
    let mut value = None;
    shield::shielded(&mut |cx| work(cx).map(|result| value = Some(result)))?;
    value.ok_or(Refusal::Panicked)
}

/// This has no system call in it, so deferred cancellation cannot strike here.
#[inline(never)]
fn confined<R>(needs: Needs, work: &impl Fn(&Context) -> Result<R>) -> Result<R> {
    without_panic(
        #[inline(always)]
        || {
            // SAFETY: the context stays here, and nothing under `work` calls `run`.
            let cx = unsafe { Context::confined() };
            if needs == Needs::Integers || rounding_is_default() {
                return work(&cx);
            }
            with_default_rounding(&mut || work(&cx))
        },
    )
}

#[inline(always)]
fn without_panic<R>(work: impl FnOnce() -> Result<R>) -> Result<R> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or(Err(Refusal::Panicked))
}
