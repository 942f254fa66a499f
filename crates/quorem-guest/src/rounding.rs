//! The floating-point modes that the transforms' proofs assume, for callers from other languages.

/// Runs `work` with rounding to nearest, subnormals kept and no traps, and then restores the
/// caller's modes. Rust code may always assume these; a C program may have changed them.
#[inline(never)]
pub fn with_default_rounding<R>(work: &mut dyn FnMut() -> R) -> R {
    struct Restore(u64);
    impl Drop for Restore {
        fn drop(&mut self) {
            register::write(self.0);
        }
    }

    if rounding_is_default() {
        return work();
    }
    let _restore = Restore(register::read());
    register::write(register::DEFAULT);
    // The compiler thinks arithmetic free to move, but not out of a call it cannot see into.
    core::hint::black_box(work)()
}

/// Whether the modes are already the default ones, which quorem needs.
#[inline(always)]
pub fn rounding_is_default() -> bool {
    register::read() & register::CONTROL == register::DEFAULT
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(miri)))]
mod register {
    use core::arch::asm;

    /// All of MXCSR but the flags that record exceptions.
    pub const CONTROL: u64 = 0xffc0;
    pub const DEFAULT: u64 = 0x1f80;

    #[inline(always)]
    pub fn read() -> u64 {
        let mut modes = 0u32;
        // SAFETY: this only writes the four bytes of `modes`.
        unsafe { asm!("stmxcsr [{}]", in(reg) &raw mut modes, options(nostack, preserves_flags)) };
        modes.into()
    }

    pub fn write(modes: u64) {
        // SAFETY: the value is the default or one that was read, so no reserved bit is set.
        unsafe { asm!("ldmxcsr [{}]", in(reg) &(modes as u32), options(nostack)) };
    }
}

#[cfg(all(target_arch = "aarch64", target_feature = "neon", not(miri)))]
mod register {
    use core::arch::asm;

    /// The bits of FPCR for rounding, flushing to zero and traps.
    pub const CONTROL: u64 = 0x01c0_9f07;
    pub const DEFAULT: u64 = 0;

    #[inline(always)]
    pub fn read() -> u64 {
        let modes;
        // SAFETY: this only reads a register.
        unsafe { asm!("mrs {}, fpcr", out(reg) modes, options(nostack, preserves_flags)) };
        modes
    }

    pub fn write(modes: u64) {
        // SAFETY: the value is the default or one that was read.
        unsafe { asm!("msr fpcr, {}", in(reg) modes, options(nostack)) };
    }
}

/// On other processors the modes are left alone, and a C caller must keep the default ones.
#[cfg(any(
    miri,
    not(any(
        all(target_arch = "x86_64", target_feature = "sse2"),
        all(target_arch = "aarch64", target_feature = "neon")
    ))
))]
mod register {
    pub const CONTROL: u64 = 0;
    pub const DEFAULT: u64 = 0;

    pub fn read() -> u64 {
        DEFAULT
    }

    pub fn write(_: u64) {}
}
