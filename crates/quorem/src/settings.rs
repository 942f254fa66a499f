//! What a process can choose and ask about. None of it changes a result.

use quorem_limb::Cpu;

/// Sets the most threads that each later call uses. Zero means one per core.
///
/// Until this is called, the cap is `QUOREM_THREADS`, or else one per core. A call from inside a
/// rayon pool takes its helpers from that pool; any other, from a pool of quorem's own.
pub fn set_threads(count: usize) {
    quorem_limb::threads::set_limit(count);
}

/// The most threads that a call uses.
pub fn threads() -> usize {
    quorem_limb::threads::limit()
}

/// Caps the memory that each later call takes besides its operands and results. `None` or zero
/// lifts the cap. Until this is called, the cap is `QUOREM_MEMORY`, such as `8G`, or else none.
///
/// Under a cap, a call picks slower methods that need less. One that cannot keep to the cap fails
/// before it starts, with [`Error::MemoryCap`](crate::Error::MemoryCap), which says how much is
/// enough. A 32nd of the cap is for the scratch that all threads keep between calls: this thread
/// frees what it has kept now, and any other at its next call. Calls that take under 1 MiB ignore
/// the cap.
pub fn set_memory_cap(bytes: Option<usize>) {
    quorem_limb::cap::set(bytes.unwrap_or(0));
}

/// The cap on the memory of a call, in bytes.
pub fn memory_cap() -> Option<usize> {
    quorem_limb::cap::get()
}

/// The instructions in use: `portable`, `scalar`, `neon`, `avx2`, `avx512f`, or `avx512` (with IFMA).
///
/// They are found at run time. Setting `QUOREM_CPU` to one of these names caps them.
pub fn cpu_level() -> &'static str {
    Cpu::current().level().name()
}

/// Internal to quorem's own programs. Any release may change it.
#[doc(hidden)]
pub mod internal {
    use alloc::vec::Vec;
    use quorem_div::{Goal, Method};
    use quorem_limb::Settings;

    pub use quorem_limb::cache_sizes;
    pub use quorem_limb::cap::parse as parse_memory_size;

    /// The names that `QUOREM_CPU` takes.
    pub fn cpu_level_names() -> impl Iterator<Item = &'static str> {
        quorem_limb::Level::ALL.into_iter().map(|level| level.name())
    }

    /// Whether the processor has each of the traits that the thresholds follow, by name.
    pub fn traits() -> [(&'static str, bool); 4] {
        let traits = Settings::current().cpu.traits();
        [
            ("narrow_vectors", traits.has_narrow_vectors()),
            ("slow_multiplier", traits.has_slow_multiplier()),
            ("slow_divider", traits.has_slow_divider()),
            ("small_cache", traits.has_small_cache()),
        ]
    }

    /// Each threshold in use, by name.
    pub fn thresholds() -> Vec<(&'static str, usize)> {
        let mut thresholds = *Settings::current().thresholds;
        thresholds.entries().map(|(name, value)| (name, *value)).collect()
    }

    /// The algorithm that is chosen for operands of these lengths.
    pub fn algorithm_for(a_len: usize, b_len: usize, is_quotient_only: bool) -> crate::Algorithm {
        let goal = if is_quotient_only { Goal::Quotient } else { Goal::Both };
        let q_len = (a_len + 1).saturating_sub(b_len);
        Method::of_quotient(&Settings::current(), goal, q_len, b_len).algorithm()
    }
}
