//! The sizes at which one method takes over from another.

use crate::{Cpu, Level, Traits, tuned};

/// The threshold of a method that is not used.
pub const NEVER: usize = usize::MAX;

macro_rules! thresholds {
    ($($(#[$doc:meta])* $name:ident = $tiny:expr,)*) => {
        /// The size in limbs from which each method is used. Any values give right answers.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub struct Thresholds {
            $($(#[$doc])* pub $name: usize,)*
        }

        impl Thresholds {
            /// Values that send operands of a few dozen limbs through every method.
            #[doc(hidden)]
            pub const TINY: Self = Self { $($name: $tiny,)* };

            /// Each threshold with its name.
            #[doc(hidden)]
            pub fn entries(&mut self) -> impl Iterator<Item = (&'static str, &mut usize)> {
                [$((stringify!($name), &mut self.$name),)*].into_iter()
            }
        }
    };
}

thresholds! {
    /// Karatsuba's product, by the shorter operand.
    karatsuba = 3,
    /// Karatsuba's square.
    karatsuba_square = 4,
    /// Toom's product of three pieces by three.
    toom = 6,
    /// The same for a square.
    toom_square = 6,
    /// Toom's product of three pieces by two, by the shorter operand.
    toom_unbalanced = 5,
    /// The product in vectors of words.
    simd_mul = 5,
    /// The square in vectors of words.
    simd_square = 7,
    /// Karatsuba's product over those in vectors. For a square it is half as much again.
    simd_karatsuba = 9,
    /// A product by transforms.
    transform = 10,
    /// A square by transforms.
    transform_square = 12,
    /// The number-theoretic transform in place of the complex one, by the length of the product.
    ntt = 150,
    /// Two transforms of half the length in place of one, by the length of the product.
    halves = 200,
    /// Threads, by the length of the product.
    parallel = 400,
    /// Division by a few limbs with a preinverse in place of the instruction, by the quotient.
    few_limb_preinverse = 4,
    /// Division by one limb with a preinverse in place of the instruction, by the dividend.
    one_limb_preinverse = 3,
    /// The same by a remainder and Hensel's division.
    one_limb_hensel = 9,
    /// Leaving out the remainder when only the quotient is wanted, by the divisor.
    quotient_only = 6,
    /// A remainder by a few limbs with the dividend folded, by the length of the quotient.
    folding = 4,
    /// Long division by a few limbs with a two-limb reciprocal, by the length of the quotient.
    window = 6,
    /// Long division in vectors of words.
    simd_div = 4,
    /// Burnikel and Ziegler's division.
    burnikel_ziegler = 6,
    /// Division by Newton's reciprocal.
    newton = 20,
    /// The same, where only the quotient is wanted.
    newton_quotient = 16,
    /// The same, where the divisor is prepared.
    newton_prepared = 12,
    /// A Newton step in place of long division, by the precision of the reciprocal.
    reciprocal = 4,
    /// An exact quotient from both of its ends, in place of the low end alone.
    bidirectional = 5,
    /// Newton's iteration from the low end, in place of Hensel's long division.
    hensel_newton = 4,
    /// Zimmermann's square root, by the length of the root.
    sqrt_zimmermann = 9,
    /// The square root by Newton's iteration.
    sqrt_newton = 12,
    /// A cube root by the general iteration, by the length of the operand.
    root_newton = 30,
    /// The leaves of the tree that converts to digits and back.
    radix = 3,
    /// A matrix of the half-gcd that is kept transformed, by the length of its entries.
    matrix_transform = 4,
    /// The half-gcd's recursion in place of Lehmer's steps.
    half_gcd = 6,
    /// A gcd by half-gcds.
    gcd = 9,
    /// The same with a cofactor.
    gcd_ext = 8,
    /// Montgomery's products in vectors of words, by the modulus.
    simd_montgomery = 7,
    /// Modular powers by a prepared divisor in place of Montgomery's products.
    power_by_division = 20,
}

static TABLES: [[Thresholds; Traits::COUNT]; Level::ALL.len()] = {
    let mut tables = [[Thresholds::TINY; _]; _];
    let mut i = 0;
    while i < Level::ALL.len() * Traits::COUNT {
        let level = Level::ALL[i / Traits::COUNT];
        let traits = Traits::from_index(i);
        tables[level as usize][traits.index()] = Thresholds::derived(level, traits);
        i += 1;
    }
    tables
};

impl Thresholds {
    /// The values for a processor.
    #[inline(always)]
    pub fn tuned(cpu: Cpu) -> &'static Self {
        Self::for_traits(cpu.level(), cpu.traits())
    }

    /// The values for any processor.
    #[doc(hidden)]
    #[inline(always)]
    pub fn for_traits(level: Level, traits: Traits) -> &'static Self {
        &TABLES[level as usize][traits.index()]
    }

    /// The values of a level on a processor with [`Traits::FAST`].
    const fn measured(level: Level) -> Self {
        match level {
            Level::Portable => tuned::PORTABLE,
            Level::Scalar => tuned::SCALAR,
            // NEON is unmeasured. It has as many lanes as AVX2, and the nearest costs.
            Level::Neon | Level::Avx2 => tuned::AVX2,
            Level::Avx512 => tuned::AVX512F,
            Level::Avx512Ifma => tuned::AVX512,
        }
    }

    /// Moves the measured values to where they lie for other traits. "Thresholds" in
    /// `docs/architecture.md` has the model.
    const fn derived(level: Level, traits: Traits) -> Self {
        /// Multiplies each threshold named by a percentage.
        macro_rules! scale {
            ($table:ident, $percent:expr => $($name:ident)*) => {
                $(if $table.$name != NEVER {
                    $table.$name = ($table.$name * $percent).div_ceil(100);
                })*
            };
        }

        let mut table = Self::measured(level);
        if level as u8 >= Level::Neon as u8 {
            // The time of a vector product over that of a limb product, against the measured ratio.
            let ratio = if traits.has_narrow_vectors() { 200 } else { 100 };
            let ratio = if traits.has_slow_multiplier() { ratio * 5 / 7 } else { ratio };
            scale!(table, ratio => transform transform_square simd_mul simd_square);
            scale!(table, ratio => matrix_transform simd_montgomery power_by_division);
            scale!(table, ratio * (100 + ratio) / 200 =>
                newton newton_quotient newton_prepared reciprocal hensel_newton sqrt_newton);
            scale!(table, ratio * ratio / 100 => simd_div radix);
        }
        if traits.has_slow_multiplier() {
            scale!(table, 75 => karatsuba karatsuba_square toom toom_square toom_unbalanced);
        }
        if traits.has_slow_divider() {
            // A preinverse takes one division, and Hensel's method over a dozen.
            table.one_limb_preinverse = 3;
            table.few_limb_preinverse = 3;
            scale!(table, 250 => one_limb_hensel);
        }
        if traits.has_small_cache() {
            scale!(table, 50 => ntt);
        }
        table
    }

    /// Whether an `m`-by-`n` job has reached a threshold that was measured on square ones.
    ///
    /// Such a threshold is where a cost in m·n meets one in m + n, so it applies to their ratio:
    /// the harmonic mean 2mn / (m + n).
    #[inline]
    pub fn reached(threshold: usize, m: usize, n: usize) -> bool {
        let threshold = threshold as u128;
        let m = m as u128;
        let n = n as u128;
        m.min(n) > threshold / 2 && 2 * m * n >= threshold * (m + n)
    }
}
