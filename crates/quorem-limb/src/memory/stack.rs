//! Scratch on the stack, for jobs so short that a loan from the arena would show.

use crate::{Context, Result, Scratch};
use core::mem::MaybeUninit;

/// Declares `$name` as a `&mut [u64; $len]` on the stack, with arbitrary contents.
#[macro_export]
macro_rules! stack_limbs {
    ($name:ident[$len:expr]) => {
        let mut $name = core::mem::MaybeUninit::<[u64; $len]>::uninit();
        let $name = $crate::arbitrary(&mut $name);
    };
}

/// Gives `limbs` some value, at no cost where that is possible.
#[doc(hidden)]
#[inline(always)]
pub fn arbitrary<const N: usize>(limbs: &mut MaybeUninit<[u64; N]>) -> &mut [u64; N] {
    #[cfg(all(any(target_arch = "x86_64", target_arch = "aarch64"), not(miri)))]
    // SAFETY: the compiler must assume that the assembly has written every limb, and it cannot tell
    // those values from the ones that are already there. Any bits are a valid limb.
    unsafe {
        core::arch::asm!("/* {} */", in(reg) limbs.as_mut_ptr(), options(nostack, preserves_flags));
        limbs.assume_init_mut()
    }
    #[cfg(not(all(any(target_arch = "x86_64", target_arch = "aarch64"), not(miri))))]
    limbs.write([0; N])
}

/// Scratch that is on the stack if `N` limbs are enough.
pub struct SmallBuffer<'a, const N: usize> {
    stack: MaybeUninit<[u64; N]>,
    loan: Option<Scratch<'a>>,
}

impl<'a, const N: usize> SmallBuffer<'a, N> {
    /// Nothing is borrowed yet.
    #[inline(always)]
    #[expect(clippy::new_without_default, reason = "it must be inlined to be built in place")]
    pub fn new() -> Self {
        Self { stack: MaybeUninit::uninit(), loan: None }
    }

    /// Gets `len` limbs with arbitrary contents.
    #[inline(always)]
    pub fn take(&mut self, cx: &'a Context, len: usize) -> Result<&mut [u64]> {
        if len <= N {
            return Ok(&mut arbitrary(&mut self.stack)[..len]);
        }
        Ok(self.loan.insert(cx.take(len)?))
    }
}
