//! Which instructions the processor has, found at run time.

use core::sync::atomic::{AtomicU8, Ordering};

/// A set of instructions that quorem has kernels for. Each x86-64 level includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    /// Whatever the compilation target guarantees.
    Portable,
    /// NEON, on little-endian aarch64.
    Neon,
    /// AVX2, FMA, BMI2 and ADX.
    Avx2,
    /// AVX-512 F, DQ, BW and VL.
    Avx512,
    /// AVX-512 IFMA and VBMI.
    Avx512Ifma,
}

impl Level {
    const ALL: [Self; 5] = [Self::Portable, Self::Neon, Self::Avx2, Self::Avx512, Self::Avx512Ifma];

    /// The name that `QUOREM_CPU` takes.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Portable => "portable",
            Self::Neon => "neon",
            Self::Avx2 => "avx2",
            Self::Avx512 => "avx512f",
            Self::Avx512Ifma => "avx512",
        }
    }

    fn is_present(self) -> bool {
        match self {
            Self::Portable => true,
            Self::Neon => cfg!(all(
                target_arch = "aarch64",
                target_feature = "neon",
                target_endian = "little"
            )),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2 => has_avx2::get(),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512 => has_avx2::get() && has_avx512::get(),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512Ifma => Self::Avx512.is_present() && has_ifma::get(),
            #[cfg(not(target_arch = "x86_64"))]
            _ => false,
        }
    }
}

#[cfg(target_arch = "x86_64")]
cpufeatures::new!(has_avx2, "avx2", "fma", "bmi2", "adx");
#[cfg(target_arch = "x86_64")]
cpufeatures::new!(has_avx512, "avx512f", "avx512dq", "avx512bw", "avx512vl");
#[cfg(target_arch = "x86_64")]
cpufeatures::new!(has_ifma, "avx512ifma", "avx512vbmi");

/// A [`Level`] that this processor has. Owning a value is the proof that the kernels rely on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cpu(Level);

impl Cpu {
    /// The level that every processor has.
    pub const PORTABLE: Self = Self(Level::Portable);

    /// Every level that this processor has, lowest first.
    pub fn available() -> impl Iterator<Item = Self> {
        Level::ALL.into_iter().filter(|l| l.is_present()).map(Self)
    }

    /// The highest level that this processor has and that `QUOREM_CPU` allows.
    #[inline]
    pub fn current() -> Self {
        static INDEX: AtomicU8 = AtomicU8::new(u8::MAX);

        #[cold]
        fn detect() -> Cpu {
            let cap = requested_level().unwrap_or(Level::Avx512Ifma);
            let best = Cpu::available().filter(|cpu| cpu.0 <= cap).last();
            let cpu = best.unwrap_or(Cpu::PORTABLE);
            INDEX.store(cpu.0 as u8, Ordering::Relaxed);
            cpu
        }

        let known = Level::ALL.get(usize::from(INDEX.load(Ordering::Relaxed)));
        known.map_or_else(detect, |&level| Self(level))
    }

    /// The level that this value vouches for.
    #[inline]
    pub fn level(self) -> Level {
        self.0
    }
}

#[cfg(feature = "std")]
fn requested_level() -> Option<Level> {
    let name = std::env::var("QUOREM_CPU").ok()?;
    let mut levels = Level::ALL.into_iter();
    levels.find(|level| level.name().eq_ignore_ascii_case(name.trim()))
}

#[cfg(not(feature = "std"))]
fn requested_level() -> Option<Level> {
    None
}
