//! How much scratch an operation may use.
//!
//! The outermost operation of a call states its [`Demand`] before it starts. That sets a limit, and
//! from then on [`Context::room`] says how much of it is left. Products plan by the room: they keep
//! fewer transforms, and at last go tile by tile. So only the scratch that no plan can save has to
//! be known in advance.

use super::cap::{self, KEPT_SHARE};
use crate::{Context, Error, Result};

/// The limit of a context on which no operation has set one.
pub(crate) const UNLIMITED: usize = usize::MAX;

/// The limbs allowed on top of every demand for tables, base cases and the rounding of blocks.
const FIXED_LIMBS: usize = 1 << 16;
/// An operation that demands fewer limbs than this stays under 1 MiB without any planning.
const NEGLIGIBLE: usize = 1 << 10;
/// An operation of less work than this ends before anyone could ask about it.
#[cfg(feature = "std")]
const BRIEF: u64 = 1 << 18;

/// What an operation needs besides its operands and its results. Memory is in limbs.
#[derive(Clone, Copy, Debug)]
pub struct Demand {
    /// The least scratch with which it finishes.
    pub scratch: usize,
    /// The most that it holds in vectors of its own, which [`Context::room`] does not see.
    pub heap: usize,
    /// The scratch that it keeps within when the user has set no lower cap.
    pub usual: usize,
    /// About how much [`work`](crate::work) it is.
    pub work: u64,
}

impl Demand {
    /// For an operation that works in scratch alone, and without a cap takes what is fastest.
    #[inline]
    pub const fn new(scratch: usize, work: u64) -> Self {
        Self { scratch, heap: 0, usual: UNLIMITED, work }
    }

    /// The least cap under which the operation runs, in bytes.
    fn least_cap(self) -> usize {
        let limbs = self.scratch.saturating_add(self.heap).saturating_add(2 * FIXED_LIMBS);
        limbs.div_ceil(KEPT_SHARE - 2).saturating_mul(8 * KEPT_SHARE)
    }
}

/// Keeps an operation's limit in force, and then puts back the one from before.
#[must_use]
pub struct Budget<'a> {
    cx: &'a Context,
    /// `None` for an operation inside another, whose limit stands.
    before: Option<usize>,
    #[cfg(feature = "std")]
    _progress: Option<crate::interrupt::Operation>,
}

impl<'a> Budget<'a> {
    #[inline]
    fn new(cx: &'a Context, before: Option<usize>) -> Self {
        Self {
            cx,
            before,
            #[cfg(feature = "std")]
            _progress: None,
        }
    }
}

impl Drop for Budget<'_> {
    #[inline]
    fn drop(&mut self) {
        self.before.inspect(|&limit| self.cx.limit.set(limit));
    }
}

impl Context {
    /// Starts an operation, and the count of its progress. Fails with [`Error::MemoryCap`] if the
    /// user's cap is too low for it.
    #[inline]
    pub fn budget(&self, demand: Demand) -> Result<Budget<'_>> {
        #[cfg_attr(not(feature = "std"), expect(unused_mut, reason = "no call is watched"))]
        let mut budget = self.limit_for(demand)?;
        #[cfg(feature = "std")]
        if demand.work >= BRIEF {
            budget._progress = Some(crate::interrupt::Operation::begin(demand.work));
        }
        Ok(budget)
    }

    #[inline]
    fn limit_for(&self, demand: Demand) -> Result<Budget<'_>> {
        if self.is_limited() || demand.scratch.saturating_add(demand.heap) < NEGLIGIBLE {
            return Ok(Budget::new(self, None));
        }
        let Some(cap) = cap::get() else { return Ok(self.limit_room(demand.usual)) };
        // What the caller has borrowed already counts too.
        let demand = Demand { heap: demand.heap.saturating_add(self.in_use()), ..demand };
        if cap < demand.least_cap() {
            return Err(Error::MemoryCap { needed: demand.least_cap() });
        }
        let limbs = cap / (8 * KEPT_SHARE) * (KEPT_SHARE - 2) - FIXED_LIMBS - demand.heap;
        Ok(self.limit_room(limbs.min(demand.usual)))
    }

    /// Makes [`Self::room`] this many limbs, whatever the user's cap.
    #[inline]
    pub fn limit_room(&self, limbs: usize) -> Budget<'_> {
        let before = self.limit.replace(limbs.saturating_add(self.in_use()));
        Budget::new(self, Some(before))
    }

    /// Whether an operation has set a limit.
    #[inline]
    pub fn is_limited(&self) -> bool {
        self.limit.get() != UNLIMITED
    }

    /// The limbs that may still be borrowed. A loan past this is not refused.
    #[inline]
    pub fn room(&self) -> usize {
        self.limit.get().saturating_sub(self.in_use())
    }

    /// Takes `len` limbs off the room until the outermost operation ends.
    pub(crate) fn spend(&self, len: usize) {
        if self.is_limited() {
            self.limit.set(self.limit.get().saturating_sub(len));
        }
    }
}
