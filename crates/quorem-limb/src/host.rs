//! The state of a thread that quorem changes for a while and then puts back: its signal mask and
//! its cancellation settings.
//!
//! Nothing here has a destructor. Putting either back may run a signal handler or end the thread,
//! so the caller must choose the moment.

use core::ffi::c_int;
use core::mem::MaybeUninit;
use libc::sigset_t;

/// Raised by the thread's own instructions. One that is blocked ends the process, so these never
/// are.
const SYNCHRONOUS: [c_int; 6] =
    [libc::SIGSEGV, libc::SIGBUS, libc::SIGFPE, libc::SIGILL, libc::SIGTRAP, libc::SIGSYS];

/// The signals that a thread had blocked.
#[derive(Clone, Copy)]
pub struct SignalMask(sigset_t);

impl SignalMask {
    /// Blocks every asynchronous signal on this thread, and returns the mask from before.
    pub fn block_all() -> Self {
        // SAFETY: all zeros are a valid set, and each call is given valid ones.
        unsafe {
            let mut all = MaybeUninit::zeroed().assume_init();
            let mut before = all;
            libc::sigfillset(&raw mut all);
            for signal in SYNCHRONOUS {
                libc::sigdelset(&raw mut all, signal);
            }
            libc::pthread_sigmask(libc::SIG_BLOCK, &raw const all, &raw mut before);
            Self(before)
        }
    }

    /// Whether a signal is waiting that this mask would let through.
    pub fn admits_a_pending_signal(&self) -> bool {
        // SAFETY: as above.
        unsafe {
            let mut pending = MaybeUninit::zeroed().assume_init();
            libc::sigpending(&raw mut pending);
            (1..=libc::SIGRTMAX()).any(|signal| {
                libc::sigismember(&raw const pending, signal) == 1
                    && libc::sigismember(&raw const self.0, signal) == 0
            })
        }
    }

    /// Makes this the thread's mask again. Handlers of waiting signals run before it returns.
    pub fn restore(&self) {
        // SAFETY: the set is valid.
        unsafe { pthread_sigmask(libc::SIG_SETMASK, &raw const self.0, core::ptr::null_mut()) };
    }
}

/// Whether this thread is in a handler that runs on the stack given to `sigaltstack`.
pub(crate) fn is_on_signal_stack() -> bool {
    // SAFETY: all zeros are a valid record, and the call only fills it in.
    unsafe {
        let mut stack: libc::stack_t = MaybeUninit::zeroed().assume_init();
        libc::sigaltstack(core::ptr::null(), &raw mut stack);
        stack.ss_flags & libc::SS_ONSTACK != 0
    }
}

// These may unwind: glibc cancels a thread that way, and a signal handler may throw.
unsafe extern "C-unwind" {
    fn pthread_sigmask(how: c_int, set: *const sigset_t, before: *mut sigset_t) -> c_int;
    safe fn pthread_setcancelstate(state: c_int, before: &mut c_int) -> c_int;
    safe fn pthread_setcanceltype(kind: c_int, before: &mut c_int) -> c_int;
}

/// The values in `pthread.h` of glibc and of musl.
const CANCEL_DISABLE: c_int = 1;
const CANCEL_DEFERRED: c_int = 0;

/// Whether a thread could be cancelled at any instruction, or only in certain system calls.
#[derive(Clone, Copy)]
pub struct CancelType(c_int);

impl CancelType {
    /// Allows cancellation only in those system calls, and returns the type from before.
    #[inline(always)]
    pub fn defer() -> Self {
        let mut before = CANCEL_DEFERRED;
        pthread_setcanceltype(CANCEL_DEFERRED, &mut before);
        Self(before)
    }

    /// Whether it could be cancelled at any instruction.
    #[inline(always)]
    pub fn is_asynchronous(self) -> bool {
        self.0 != CANCEL_DEFERRED
    }

    /// Undoes [`Self::defer`]. A thread that was cancelled meanwhile may end here.
    #[inline(always)]
    pub fn restore(self) {
        if self.is_asynchronous() {
            pthread_setcanceltype(self.0, &mut 0);
        }
    }
}

/// Whether a thread could be cancelled at all.
#[derive(Clone, Copy)]
pub struct CancelState(c_int);

impl CancelState {
    /// Holds cancellation off, and returns the state from before. This alone does not stop an
    /// asynchronous request that is already on its way, so [`CancelType::defer`] comes first.
    #[inline(always)]
    pub fn disable() -> Self {
        let mut before = CANCEL_DISABLE;
        pthread_setcancelstate(CANCEL_DISABLE, &mut before);
        Self(before)
    }

    /// Undoes [`Self::disable`].
    #[inline(always)]
    pub fn restore(self) {
        pthread_setcancelstate(self.0, &mut 0);
    }
}
