//! How fast a processor is at the things that the thresholds depend on. No result depends on them.

/// The ways in which a processor is slower than those that the thresholds were measured on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Traits(u8);

const NARROW_VECTORS: u8 = 1;
const SLOW_MULTIPLIER: u8 = 2;
const SLOW_DIVIDER: u8 = 4;
const SMALL_CACHE: u8 = 8;

impl Traits {
    /// The number of different values.
    pub const COUNT: usize = 16;
    /// Those of Zen 3, Ice Lake and their successors, with a large cache.
    pub const FAST: Self = Self(0);
    /// Those of an unknown model. A method that starts too late loses less than one that starts too
    /// early, so these are Zen 1's.
    pub const UNKNOWN: Self = Self(NARROW_VECTORS | SLOW_MULTIPLIER | SLOW_DIVIDER);

    /// The value with this [`Self::index`], modulo [`Self::COUNT`].
    #[inline(always)]
    pub const fn from_index(index: usize) -> Self {
        Self((index % Self::COUNT) as u8)
    }

    /// A number below [`Self::COUNT`].
    #[inline(always)]
    pub const fn index(self) -> usize {
        self.0 as usize % Self::COUNT
    }

    /// Whether it starts one 256-bit multiply-add a cycle, where others start two.
    pub const fn has_narrow_vectors(self) -> bool {
        self.0 & NARROW_VECTORS != 0
    }

    /// Whether it starts a full product of two limbs only every second cycle, or less often.
    pub const fn has_slow_multiplier(self) -> bool {
        self.0 & SLOW_MULTIPLIER != 0
    }

    /// Whether dividing two limbs by one takes 35 cycles or more, where others take under 20.
    pub const fn has_slow_divider(self) -> bool {
        self.0 & SLOW_DIVIDER != 0
    }

    /// Whether its largest cache has less than 16 MiB.
    pub const fn has_small_cache(self) -> bool {
        self.0 & SMALL_CACHE != 0
    }

    /// Asks the processor, which in a virtual machine takes some microseconds.
    pub(super) fn detect() -> Self {
        let is_small = cache_sizes().last().is_some_and(|bytes| bytes < 16 << 20);
        let core = Model::read().map_or(Self::UNKNOWN, Model::traits);
        Self(core.0 | if is_small { SMALL_CACHE } else { 0 })
    }
}

/// What `cpuid` says of the design of a core.
#[derive(Clone, Copy)]
struct Model {
    vendor: [u8; 12],
    family: u32,
    model: u32,
    has_gfni: bool,
}

impl Model {
    fn read() -> Option<Self> {
        let [_, b, c, d] = cpuid(0, 0)?;
        let [signature, ..] = cpuid(1, 0)?;
        let field = |from: u32, bits: u32| signature >> from & ((1 << bits) - 1);
        Some(Self {
            vendor: core::array::from_fn(|i| [b, d, c][i / 4].to_le_bytes()[i % 4]),
            family: field(8, 4) + field(20, 8),
            model: field(16, 4) << 4 | field(4, 4),
            has_gfni: cpuid(7, 0).is_some_and(|[_, _, c, _]| c >> 8 & 1 == 1),
        })
    }

    fn traits(self) -> Traits {
        match (&self.vendor, self.family, self.model) {
            // Zen 2
            (b"AuthenticAMD", 0x17, 0x30..) => Traits(SLOW_DIVIDER),
            // Zen 3 and later
            (b"AuthenticAMD", 0x19.., _) => Traits::FAST,
            // Efficiency cores alone: Sierra Forest, Grand Ridge and Alder Lake-N
            (b"GenuineIntel", 6, 0xaf | 0xb6 | 0xbe) => Traits(NARROW_VECTORS),
            // Ice Lake brought both these instructions and the fast divider.
            (b"GenuineIntel", ..) if self.has_gfni => Traits::FAST,
            (b"GenuineIntel", 6, _) => Traits(SLOW_DIVIDER),
            _ => Traits::UNKNOWN,
        }
    }
}

/// The bytes in each level of cache for data, smallest first, if the processor tells.
pub fn cache_sizes() -> impl Iterator<Item = u64> {
    const DATA: u32 = 1;
    const UNIFIED: u32 = 3;
    // Intel's leaf and AMD's have the same form, and a type of 0 ends the list.
    let entry = |leaf, index| cpuid(leaf, index).filter(|[a, ..]| a % 32 != 0);
    let leaf = if entry(4, 0).is_some() { 4 } else { 0x8000_001d };
    (0..8).map_while(move |index| entry(leaf, index)).filter_map(|[a, b, c, _]| {
        let [ways, partitions, line, sets] = [b >> 22, b >> 12 & 0x3ff, b & 0xfff, c];
        let counts = [ways, partitions, line, sets].map(|less_one| u64::from(less_one) + 1);
        matches!(a % 32, DATA | UNIFIED).then(|| counts.into_iter().fold(1, u64::saturating_mul))
    })
}

/// The registers a, b, c and d of a leaf, if the processor has it.
#[cfg(all(target_arch = "x86_64", not(miri), not(target_env = "sgx")))]
pub(super) fn cpuid(leaf: u32, index: u32) -> Option<[u32; 4]> {
    use core::arch::x86_64::__cpuid_count;
    #[allow(unused_unsafe, reason = "the intrinsic is safe only in later versions of Rust")]
    // SAFETY: every x86-64 processor has this instruction, and it takes any leaf.
    let ask = |leaf, index| unsafe { __cpuid_count(leaf, index) };
    let highest = ask(leaf & 0x8000_0000, 0).eax;
    (leaf <= highest).then(|| ask(leaf, index)).map(|r| [r.eax, r.ebx, r.ecx, r.edx])
}

#[cfg(not(all(target_arch = "x86_64", not(miri), not(target_env = "sgx"))))]
pub(super) fn cpuid(_leaf: u32, _index: u32) -> Option<[u32; 4]> {
    None
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Level, Thresholds};

    #[test]
    fn known_models_have_their_traits_and_others_the_default() {
        let traits = |vendor: &[u8; 12], family, model, has_gfni| {
            Model { vendor: *vendor, family, model, has_gfni }.traits()
        };
        let zen_1 = traits(b"AuthenticAMD", 0x17, 0x01, false);
        assert!(zen_1.has_narrow_vectors() && zen_1.has_slow_multiplier());
        assert_eq!(traits(b"AuthenticAMD", 0x17, 0x31, false), Traits(SLOW_DIVIDER));
        assert_eq!(traits(b"AuthenticAMD", 0x19, 0x11, true), Traits::FAST);
        assert_eq!(traits(b"GenuineIntel", 6, 0x3c, false), Traits(SLOW_DIVIDER));
        assert_eq!(traits(b"GenuineIntel", 6, 0x8f, true), Traits::FAST);
        assert_eq!(traits(b"GenuineIntel", 6, 0xbe, true), Traits(NARROW_VECTORS));
        assert_eq!(traits(b"CentaurHauls", 7, 0x3b, false), Traits::UNKNOWN);
    }

    #[test]
    fn weak_vectors_start_later() {
        let [fast, zen_1] =
            [Traits::FAST, Traits::UNKNOWN].map(|of| Thresholds::for_traits(Level::Avx2, of));
        assert_eq!(*fast, crate::tuned::AVX2);
        assert!(zen_1.transform > fast.transform && zen_1.newton > fast.newton);
        assert!(zen_1.one_limb_preinverse < fast.one_limb_preinverse);
    }
}
