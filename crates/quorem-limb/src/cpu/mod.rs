//! Which instructions the processor has and how fast it is, found at run time.

mod traits;

pub use traits::{Traits, cache_sizes};

use core::sync::atomic::{AtomicU8, Ordering};

/// A set of instructions that quorem has kernels for. Each x86-64 level includes those before it,
/// except that Haswell has [`Level::Avx2`] without ADX.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    /// Whatever the compilation target guarantees.
    Portable,
    /// `mulx`, ADX and the other scalar instructions of a processor with AVX2, and no vector kernels.
    Scalar,
    /// NEON, on little-endian aarch64.
    Neon,
    /// AVX2, FMA, BMI1, BMI2 and LZCNT.
    Avx2,
    /// AVX-512 F, DQ, BW and VL.
    Avx512,
    /// AVX-512 IFMA and VBMI.
    Avx512Ifma,
}

impl Level {
    /// Every level, lowest first.
    pub const ALL: [Self; 6] =
        [Self::Portable, Self::Scalar, Self::Neon, Self::Avx2, Self::Avx512, Self::Avx512Ifma];

    /// The name that `QUOREM_CPU` takes.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Portable => "portable",
            Self::Scalar => "scalar",
            Self::Neon => "neon",
            Self::Avx2 => "avx2",
            Self::Avx512 => "avx512f",
            Self::Avx512Ifma => "avx512",
        }
    }

    fn is_present(self) -> bool {
        match self {
            Self::Portable => true,
            // The kernels take pointers to be as wide as registers.
            _ if usize::BITS < 64 => false,
            Self::Neon => cfg!(all(
                target_arch = "aarch64",
                target_feature = "neon",
                target_endian = "little"
            )),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Self::Scalar => Self::Avx2.is_present() && has_adx::get(),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Self::Avx2 => has_avx2::get() && has_lzcnt(),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Self::Avx512 => Self::Avx2.is_present() && has_avx512::get(),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Self::Avx512Ifma => Self::Avx512.is_present() && has_ifma::get(),
            #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
            _ => false,
        }
    }
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
cpufeatures::new!(has_avx2, "avx2", "fma", "bmi1", "bmi2");
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
cpufeatures::new!(has_adx, "adx");
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
cpufeatures::new!(has_avx512, "avx512f", "avx512dq", "avx512bw", "avx512vl");
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
cpufeatures::new!(has_ifma, "avx512ifma", "avx512vbmi");

/// `cpufeatures` does not know this one. The answer is kept, as a virtual machine is slow to give
/// it.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
fn has_lzcnt() -> bool {
    static KNOWN: AtomicU8 = AtomicU8::new(u8::MAX);
    if KNOWN.load(Ordering::Relaxed) == u8::MAX {
        let is_present = traits::cpuid(0x8000_0001, 0).is_some_and(|[_, _, c, _]| c >> 5 & 1 == 1);
        KNOWN.store(is_present.into(), Ordering::Relaxed);
    }
    KNOWN.load(Ordering::Relaxed) == 1
}

/// A [`Level`] that this processor has. Owning a value is the proof that the kernels rely on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cpu {
    level: Level,
    has_adx: bool,
    traits: Traits,
}

/// The [`Cpu`] of this process: three bits of level, four of traits, and one for ADX.
static CURRENT: AtomicU8 = AtomicU8::new(u8::MAX);

impl Cpu {
    /// The level that every processor has.
    pub const PORTABLE: Self =
        Self { level: Level::Portable, has_adx: false, traits: Traits::FAST };

    /// Every level that this processor has, lowest first.
    pub fn available() -> impl Iterator<Item = Self> {
        let traits = Self::if_detected().map_or_else(Traits::detect, Self::traits);
        let has_adx = Level::Scalar.is_present();
        let cpu = move |level| Self { level, has_adx: has_adx && level != Level::Portable, traits };
        Level::ALL.into_iter().filter(|level| level.is_present()).map(cpu)
    }

    /// The highest level that this processor has and that `QUOREM_CPU` allows.
    #[inline(always)]
    pub fn current() -> Self {
        #[cold]
        #[inline(never)]
        fn detect() -> Cpu {
            let cap = requested_level().unwrap_or(Level::Avx512Ifma);
            let best = Cpu::available().filter(|cpu| cpu.level <= cap).last();
            let cpu = best.unwrap_or(Cpu::PORTABLE);
            let known = 32 * cpu.level as u8 + 2 * cpu.traits.index() as u8 + u8::from(cpu.has_adx);
            CURRENT.store(known, Ordering::Relaxed);
            cpu
        }

        Self::if_detected().unwrap_or_else(detect)
    }

    /// [`Self::current`], unless this would be its first call. A caller that can do without saves
    /// the registers that a call would cost it.
    #[inline(always)]
    pub fn if_detected() -> Option<Self> {
        let known = CURRENT.load(Ordering::Relaxed);
        let level = match known / 32 {
            0 => Level::Portable,
            1 => Level::Scalar,
            2 => Level::Neon,
            3 => Level::Avx2,
            4 => Level::Avx512,
            5 => Level::Avx512Ifma,
            _ => return None,
        };
        Some(Self {
            level,
            has_adx: known % 2 == 1,
            traits: Traits::from_index((known / 2).into()),
        })
    }

    /// Calls `work`, compiled once for [`Level::Scalar`] and once for any processor.
    /// It is told which, as a constant. Mark the closure `#[inline(always)]`.
    #[inline(always)]
    pub fn run<R>(self, work: impl FnOnce(Self) -> R) -> R {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,adx")]
        fn enabled<R>(work: impl FnOnce(Cpu) -> R) -> R {
            work(Cpu { level: Level::Scalar, has_adx: true, ..Cpu::PORTABLE })
        }

        #[inline(never)]
        fn plain<R>(work: impl FnOnce(Cpu) -> R) -> R {
            work(Cpu::PORTABLE)
        }

        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if self.has_adx {
            // SAFETY: `has_adx` is only set where the processor has all of those features.
            return unsafe { enabled(work) };
        }
        plain(work)
    }

    /// The level that this value vouches for.
    #[inline]
    pub fn level(self) -> Level {
        self.level
    }

    /// How fast the processor is.
    #[inline(always)]
    pub fn traits(self) -> Traits {
        self.traits
    }

    /// Whether the kernels may use `mulx` and ADX.
    #[inline(always)]
    pub fn has_adx(self) -> bool {
        self.has_adx
    }
}

fn requested_level() -> Option<Level> {
    crate::environment::read(c"QUOREM_CPU", |name| {
        Level::ALL.into_iter().find(|level| level.name().eq_ignore_ascii_case(name))
    })
}
