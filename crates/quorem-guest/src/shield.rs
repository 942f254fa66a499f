//! Long calls on Linux: signals and cancellation reach the thread only while the call is paused.
//!
//! The call runs on a stack of its own, a *fiber*, with every asynchronous signal blocked. At a
//! checkpoint it looks for a waiting signal. If there is one it pauses its helper threads and
//! switches back to the caller's stack, where the signal is let through.
//!
//! A [`Callback`] is called in the same way, on the caller's stack and with its signals let through.
//!
//! - If the handler returns, the fiber goes on.
//! - If the handler jumps away, or the thread is cancelled, the fiber stays whole and paused. The
//!   thread's next long call, or its end, makes it return an error, which frees all that it holds.
//! - If the handler makes a long call itself and then returns, the first call finds its fiber gone
//!   and starts again. So a call under a handler need not be told from a call after a jump.

use crate::callback::{Callback, QUESTIONS_PER_CALL};
use crate::rounding::with_default_rounding;
use crate::{Result, without_panic};
use core::cell::Cell;
use core::ffi::c_void;
use core::mem::ManuallyDrop;
use core::ops::ControlFlow;
use core::sync::atomic::{AtomicPtr, AtomicU8, Ordering::Relaxed};
use corosensei::stack::DefaultStack;
use corosensei::{Coroutine, CoroutineResult, Yielder};
use quorem_limb::host::{CancelState, CancelType, SignalMask};
use quorem_limb::interrupt::{Helpers, watched};
use quorem_limb::{Context, Error, room_for};

/// Also has room for the handlers of synchronous signals, such as a garbage collector's.
const STACK_BYTES: usize = 1 << 20;
/// After this many fresh starts a call holds signals to its end. Otherwise a timer whose handler
/// makes long calls would keep it from ever finishing.
const MOST_RESTARTS: u32 = 3;
/// A waiting cancellation cannot be seen. So a thread that allows it at any moment is paused at
/// every so many checkpoints, which come about a millisecond apart.
const CHECKPOINTS_PER_CANCELLATION: u32 = 32;

type Work<'a> = dyn FnMut(&Context) -> Result + 'a;

/// Runs `work`, which makes no system call, where cancellation cannot strike.
#[inline(always)]
pub fn with_cancellation_deferred<R: Copy>(work: impl Fn() -> R + Copy) -> R {
    // SAFETY: the pointer is always to a byte that lasts as long as the process.
    let is_only_thread = unsafe { &*IS_ONLY_THREAD.load(Relaxed) }.load(Relaxed) != 0;
    let before = (!is_only_thread).then(CancelType::defer);
    let result = work();
    if let Some(before) = before {
        before.restore();
    }
    result
}

/// glibc's `__libc_single_threaded` once it has been found, which older versions and musl lack.
static IS_ONLY_THREAD: AtomicPtr<AtomicU8> = AtomicPtr::new((&raw const UNKNOWN).cast_mut());
static UNKNOWN: AtomicU8 = AtomicU8::new(0);

/// Runs when the library is loaded.
#[used]
#[unsafe(link_section = ".init_array")]
static FIND_THREAD_FLAG: extern "C" fn() = {
    extern "C" fn find() {
        // SAFETY: the name is a C string. A failed search leaves a message, which is cleared.
        let flag: *mut c_void =
            unsafe { libc::dlsym(libc::RTLD_DEFAULT, c"__libc_single_threaded".as_ptr()) };
        if flag.is_null() {
            // SAFETY: this has no precondition.
            unsafe { libc::dlerror() };
        } else {
            IS_ONLY_THREAD.store(flag.cast(), Relaxed);
        }
    }
    find
};

/// What the thread had before signals and cancellation were held off.
#[derive(Clone, Copy)]
struct Shield {
    mask: SignalMask,
    cancel_type: CancelType,
    cancel_state: CancelState,
}

impl Shield {
    /// Signals go first and come back last, so that no jump leaves cancellation off.
    fn raise() -> Self {
        let mask = SignalMask::block_all();
        let cancel_type = CancelType::defer();
        Self { mask, cancel_type, cancel_state: CancelState::disable() }
    }

    /// This may never return, so nothing on the caller's stack may need dropping.
    fn lower(&self) {
        self.cancel_state.restore();
        self.cancel_type.restore();
        self.mask.restore();
    }
}

/// Runs a short piece of `work` with signals and cancellation held off to its end.
pub fn uninterrupted(work: &mut dyn FnMut()) {
    let shield = Shield::raise();
    work();
    shield.lower();
}

/// Runs `work` to its end, and lets signals and cancellation through on the way.
pub fn shielded(work: &mut Work) -> Result {
    let mut restarts = 0;
    let mut paused = None;
    loop {
        let shield = Shield::raise();
        let step = advance(work, paused.take(), &shield, restarts < MOST_RESTARTS);
        shield.lower();
        match step {
            Step::Done(outcome) => return outcome,
            Step::Paused(_, Some(fraction)) if Callback::stops(fraction) => {
                uninterrupted(&mut || _ = KEPT.try_with(Kept::stop_paused));
                return Err(Error::Interrupted.into());
            }
            Step::Paused(ticket, _) => paused = Some(ticket),
            Step::Lost => restarts += 1,
        }
    }
}

#[derive(Clone, Copy)]
enum Step {
    Done(Result),
    /// With the progress, if it is time for the callback.
    Paused(Ticket, Option<f64>),
    /// The paused fiber was stopped by another call.
    Lost,
}

/// Names one pause of one fiber. After a `fork` the child's ticket differs, as it lacks the
/// helpers.
#[derive(Clone, Copy, PartialEq)]
struct Ticket {
    serial: u64,
    process: u32,
}

/// A fiber is resumed with the shield that now covers it, or with `None` to stop it.
type Fiber = Coroutine<Option<Shield>, Option<f64>, Result, DefaultStack>;

/// What a thread keeps between calls.
struct Kept {
    stack: Cell<Option<DefaultStack>>,
    paused: Cell<Option<(Ticket, ManuallyDrop<Fiber>)>>,
    pauses: Cell<u64>,
}

thread_local! {
    static KEPT: Kept =
        const { Kept { stack: Cell::new(None), paused: Cell::new(None), pauses: Cell::new(0) } };
}

/// Starts `work`, or resumes it from the pause that the ticket names.
#[inline(never)]
fn advance(work: &mut Work, paused: Option<Ticket>, shield: &Shield, may_pause: bool) -> Step {
    let on_fiber = |kept: &Kept| match paused {
        Some(ticket) => Some(kept.resume(ticket, shield)),
        None if may_pause => kept.start(work, shield),
        None => None,
    };
    let step = can_keep().then(|| KEPT.try_with(on_fiber).ok()?).flatten();
    step.unwrap_or_else(|| Step::Done(with_default_rounding(&mut || compute(work))))
}

/// Whether [`KEPT`] may be touched. The first time, the C library records its destructor on the
/// heap, and aborts if it cannot.
fn can_keep() -> bool {
    thread_local!(static CAN: Cell<bool> = const { Cell::new(false) });
    CAN.set(CAN.get() || room_for(4 << 10).is_ok());
    CAN.get()
}

fn compute(work: &mut Work) -> Result {
    without_panic(|| {
        quorem_limb::confined::prepare();
        work(&Context::current())
    })
}

impl Kept {
    /// `None` if there is no memory for a stack.
    fn start(&self, work: &mut Work, shield: &Shield) -> Option<Step> {
        self.stop_paused();
        let stack = self.stack.take().or_else(|| DefaultStack::new(STACK_BYTES).ok())?;
        // SAFETY: only the lifetime changes. The fiber outlives the caller's frame only while it is
        // paused, and is then resumed only to be stopped. A stopped call passes its error up
        // without using anything that it borrowed.
        let work = unsafe { core::mem::transmute::<*mut Work, *mut Work<'static>>(work) };
        let fiber = Fiber::with_stack(stack, move |yielder, shield| {
            // SAFETY: as above.
            watched(observer(yielder, shield), || compute(unsafe { &mut *work }))
        });
        Some(self.run(fiber, shield))
    }

    fn resume(&self, ticket: Ticket, shield: &Shield) -> Step {
        match self.paused.take() {
            Some((kept, fiber)) if kept == ticket && kept.process == std::process::id() => {
                self.run(ManuallyDrop::into_inner(fiber), shield)
            }
            other => {
                self.paused.set(other);
                Step::Lost
            }
        }
    }

    fn run(&self, mut fiber: Fiber, shield: &Shield) -> Step {
        match with_default_rounding(&mut || fiber.resume(Some(*shield))) {
            CoroutineResult::Return(outcome) => {
                self.stack.set(Some(fiber.into_stack()));
                Step::Done(outcome)
            }
            CoroutineResult::Yield(progress) => {
                self.pauses.set(self.pauses.get() + 1);
                let ticket = Ticket { serial: self.pauses.get(), process: std::process::id() };
                self.paused.set(Some((ticket, ManuallyDrop::new(fiber))));
                Step::Paused(ticket, progress)
            }
        }
    }

    /// Ends the paused fiber, if any. One from before a `fork` would wait for helpers that the
    /// child does not have, so it is left as it is.
    fn stop_paused(&self) {
        if let Some((ticket, fiber)) = self.paused.take()
            && ticket.process == std::process::id()
        {
            let mut fiber = ManuallyDrop::into_inner(fiber);
            while !fiber.done() {
                fiber.resume(None);
            }
            self.stack.set(Some(fiber.into_stack()));
        }
    }
}

impl Drop for Kept {
    fn drop(&mut self) {
        let shield = Shield::raise();
        self.stop_paused();
        shield.lower();
    }
}

/// Runs on the fiber, at its checkpoints, and leaves it whenever the thread has something waiting.
fn observer(
    yielder: &Yielder<Option<Shield>, Option<f64>>,
    mut shield: Option<Shield>,
) -> impl FnMut(&Helpers) -> ControlFlow<()> {
    let mut checkpoints = 0u32;
    move |helpers| {
        checkpoints = checkpoints.wrapping_add(1);
        let may_be_cancelled = |shield: &Shield| {
            shield.cancel_type.is_asynchronous()
                && checkpoints.is_multiple_of(CHECKPOINTS_PER_CANCELLATION)
        };
        let is_due = checkpoints.is_multiple_of(QUESTIONS_PER_CALL) && Callback::is_set();
        if shield
            .is_some_and(|s| is_due || may_be_cancelled(&s) || s.mask.admits_a_pending_signal())
        {
            helpers.pause();
            shield = yielder.suspend(is_due.then(|| helpers.fraction()));
        }
        if shield.is_some() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    }
}
