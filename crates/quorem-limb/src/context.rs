//! What an algorithm needs besides its operands.

use crate::memory::arena::Arena;
use crate::memory::budget::UNLIMITED;
use crate::{Block, Cpu, Error, Result, Scratch, Thresholds, threads};
use core::cell::{Cell, OnceCell};
use core::mem::ManuallyDrop;
use core::ops::{Deref, DerefMut};

/// The choices that steer a computation. None of them changes its result.
#[derive(Clone, Copy, Debug)]
pub struct Settings {
    /// The instructions to use.
    pub cpu: Cpu,
    /// Where each method takes over.
    pub thresholds: &'static Thresholds,
    /// The most threads to use, or `None` for [`threads::limit`].
    pub threads: Option<usize>,
}

impl Settings {
    /// The settings of this process.
    #[inline(always)]
    pub fn current() -> Self {
        #[cfg(feature = "fuzzing")]
        if let Some(settings) = crate::fuzzing::steered() {
            return settings;
        }
        Self::tuned(Cpu::current())
    }

    /// The measured settings for `cpu`.
    #[inline]
    pub fn tuned(cpu: Cpu) -> Self {
        Self { cpu, thresholds: Thresholds::tuned(cpu), threads: None }
    }

    /// Each level of this processor with its measured thresholds, and again with tiny ones.
    #[doc(hidden)]
    pub fn every() -> impl Iterator<Item = Self> {
        Cpu::available().flat_map(|cpu| {
            let tiny = Self { cpu, thresholds: &Thresholds::TINY, threads: Some(3) };
            [Self::tuned(cpu), tiny]
        })
    }

    /// Whether these are the settings of this process, but for the threads.
    pub fn are_current(&self) -> bool {
        let current = Self::tuned(Cpu::current());
        self.cpu == current.cpu && core::ptr::eq(self.thresholds, current.thresholds)
    }

    /// The threads for a job on `len` limbs. Each gets at least half the size at which two pay.
    #[inline]
    pub fn threads_for(&self, len: usize) -> usize {
        if len < self.thresholds.parallel {
            return 1;
        }
        let useful = len / self.thresholds.parallel.div_ceil(2).max(1);
        self.threads.unwrap_or_else(threads::limit).min(useful).max(1)
    }
}

/// The [`Settings`] of one call, and its scratch memory.
pub struct Context {
    settings: Settings,
    /// See [`Context::confined`].
    is_confined: bool,
    /// The most limbs that should be on loan at once. See [`Context::budget`].
    pub(crate) limit: Cell<usize>,
    /// Fetched on first use, so that a call that needs no scratch pays nothing for it, not
    /// even a destructor: `drop` empties it.
    arena: ManuallyDrop<OnceCell<Arena>>,
}

impl Context {
    /// Starts a call on this thread.
    #[inline]
    pub fn new(settings: Settings) -> Self {
        Self::with(settings, false)
    }

    #[inline(always)]
    fn with(settings: Settings, is_confined: bool) -> Self {
        let arena = ManuallyDrop::new(OnceCell::new());
        Self { settings, is_confined, limit: Cell::new(UNLIMITED), arena }
    }

    /// Starts a call under the settings of this process.
    #[inline(always)]
    pub fn current() -> Self {
        Self::new(Settings::current())
    }

    /// Starts a call that is safe to abandon at any instruction: it allocates nothing, takes no
    /// lock and starts no thread. Where it cannot do without, it fails with
    /// [`Error::OutOfMemory`], and the caller tries again with an ordinary context.
    ///
    /// # Safety
    /// The context stays in the caller's stack frame, and no other confined one is made while it
    /// lives, except by a signal handler. See [`crate::confined`].
    #[cfg(feature = "std")]
    #[inline(always)]
    pub unsafe fn confined() -> Self {
        Self::with(Settings { threads: Some(1), ..Settings::current() }, true)
    }

    /// Fails if the call is confined. This comes before any use of the heap other than
    /// [`Self::take`].
    #[inline]
    pub fn may_allocate(&self) -> Result {
        if self.is_confined { Err(Error::OutOfMemory) } else { Ok(()) }
    }

    /// Says that the call will hold about `len` limbs at once. The figure only affects speed, and
    /// only if it comes before the first loan.
    #[inline]
    pub fn reserve(&self, len: usize) {
        self.arena(len.min(self.limit.get()));
    }

    /// The limbs that are on loan.
    #[inline]
    pub(crate) fn in_use(&self) -> usize {
        self.arena.get().map_or(0, Arena::in_use)
    }

    #[inline]
    fn arena(&self, expected: usize) -> &Arena {
        self.arena.get_or_init(|| {
            #[cfg(feature = "std")]
            if self.is_confined {
                return Arena::confined(expected, core::ptr::from_ref(self).addr());
            }
            Arena::acquire(expected)
        })
    }

    /// Borrows `len` limbs with arbitrary contents.
    #[inline]
    pub fn take(&self, len: usize) -> Result<Scratch<'_>> {
        self.arena(len).take(len)
    }

    /// Borrows `len` limbs that hold the number `a`.
    #[inline]
    pub fn take_copy(&self, a: &[u64], len: usize) -> Result<Scratch<'_>> {
        let mut copy = self.take(len)?;
        crate::copy_in_stretches(&mut copy, a)?;
        Ok(copy)
    }

    /// Runs two jobs that together cost as much as a product of `len` limbs, side by side if that
    /// pays. Each then has half of the threads.
    #[inline]
    pub fn join(
        &self,
        len: usize,
        first: impl FnOnce(&Self) -> Result + Send,
        second: impl FnOnce(&Self) -> Result + Send,
    ) -> Result {
        /// With this much room for each limb, neither job needs to plan by it.
        const AMPLE: usize = 32;
        let threads = self.threads_for(len);
        if threads == 1 || self.room() / AMPLE < len {
            return first(self).and_then(|()| second(self));
        }
        let share = |threads| Settings { threads: Some(threads), ..self.settings };
        let mine = share(threads.div_ceil(2));
        let theirs = share(threads / 2);
        threads::join(threads, || first(&Self::new(mine)), || second(&Self::new(theirs))).map(drop)
    }
}

impl Deref for Context {
    type Target = Settings;

    #[inline]
    fn deref(&self) -> &Settings {
        &self.settings
    }
}

impl Drop for Context {
    #[inline(always)]
    fn drop(&mut self) {
        if self.arena.get().is_some() {
            Arena::release(&mut self.arena);
        }
    }
}

/// Where precomputed data lives: in [`Scratch`] for one call, or in a [`Block`] for longer.
pub trait Storage<'a>: DerefMut<Target = [u64]> + Sized {
    /// Whether the limbs outlast the step that makes them, so that later steps must fit beside them.
    const IS_LASTING: bool;

    /// Gets `len` limbs with arbitrary contents, aligned to a cache line.
    fn obtain(cx: &'a Context, len: usize) -> Result<Self>;
}

impl<'a> Storage<'a> for Scratch<'a> {
    const IS_LASTING: bool = false;

    #[inline]
    fn obtain(cx: &'a Context, len: usize) -> Result<Self> {
        cx.take(len)
    }
}

impl Storage<'_> for Block {
    const IS_LASTING: bool = true;

    fn obtain(cx: &Context, len: usize) -> Result<Self> {
        cx.may_allocate()?;
        cx.spend(len);
        Self::zeroed(len)
    }
}
