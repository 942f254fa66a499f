//! The block that a thread keeps between calls, and the bounds on its size.

use super::block::Block;
use super::cap::{self, KEPT_SHARE};
use crate::{Error, Result};
use core::ptr::NonNull;
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// The limbs in the stacks of all threads.
static TOTAL: AtomicUsize = AtomicUsize::new(0);

/// A stack of up to this many limbs is kept as it is: 256 MiB.
#[cfg(feature = "std")]
const SMALL_LIMBS: usize = 32 << 20;

/// The block of an arena. Under a cap, all of them together stay within their share of it.
pub(crate) struct Stack {
    block: Block,
    /// The cap under which it was made.
    cap: Option<usize>,
}

impl Stack {
    /// A stack of `len` limbs, or of as many as the cap has left.
    pub fn new(len: usize) -> Result<Self> {
        let cap = cap::get();
        let share = cap.map_or(usize::MAX, |bytes| bytes / (8 * KEPT_SHARE));
        let granted = |total| len.min(share.saturating_sub(total));
        let update =
            TOTAL.fetch_update(Relaxed, Relaxed, |total| total.checked_add(granted(total)));
        let len = granted(update.map_err(|_| Error::OutOfMemory)?);
        let block = Block::zeroed(len).inspect_err(|_| _ = TOTAL.fetch_sub(len, Relaxed))?;
        Ok(Self { block, cap })
    }

    #[inline]
    pub fn raw_parts(&self) -> (NonNull<u64>, usize) {
        self.block.raw_parts()
    }

    /// Whether this is as good as a new stack for a call that wants `len` limbs.
    #[inline]
    pub fn suits(&self, len: usize) -> bool {
        let most = self.cap.map_or(usize::MAX, |bytes| bytes / (8 * KEPT_SHARE));
        self.cap == cap::get() && self.block.len() >= len.min(most)
    }

    /// Gets ready to wait for the thread's next call, which is expected to want `len` limbs.
    /// Returns whether the stack is worth keeping.
    ///
    /// Fresh pages can cost as much as a division does. So even a large stack is kept, up to a
    /// sixteenth of the machine's memory, where the system can take its pages back at need.
    #[cfg(feature = "std")]
    #[inline]
    pub fn lay_by(&mut self, len: usize) -> bool {
        len.max(self.block.len()) <= SMALL_LIMBS || self.offer_to_system(len)
    }

    #[cfg(feature = "std")]
    #[cold]
    fn offer_to_system(&mut self, _len: usize) -> bool {
        #[cfg(all(target_os = "linux", not(miri)))]
        {
            // SAFETY: these calls only return numbers.
            let [pages, page_bytes] = [libc::_SC_PHYS_PAGES, libc::_SC_PAGESIZE]
                .map(|name| unsafe { libc::sysconf(name) }.max(1) as usize);
            let most = (pages / 16).saturating_mul(page_bytes / 8);
            _len.max(TOTAL.load(Relaxed)) <= most && self.block.advise(libc::MADV_FREE)
        }
        #[cfg(not(all(target_os = "linux", not(miri))))]
        false
    }
}

impl Drop for Stack {
    fn drop(&mut self) {
        TOTAL.fetch_sub(self.block.len(), Relaxed);
    }
}
