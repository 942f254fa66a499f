//! The one choice of a method: from the lengths and the table of thresholds.

use crate::basecase::{fixed_size, short_quotient};
use core::fmt;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use quorem_limb::simd::{self, Multiplier};
use quorem_limb::{NEVER, Settings, Thresholds};

/// Up to this length a divisor gets the same methods under any thresholds, and none has floats.
pub const INTEGER_ONLY: usize = 4;

/// Whether no division by `d_len` limbs, of any kind, depends on the floating-point modes.
#[inline(always)]
pub const fn is_integer_only(d_len: usize) -> bool {
    d_len <= INTEGER_ONLY
}

/// A way to divide. All give the same results.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// Whichever is fastest for the sizes and the processor.
    #[default]
    Auto,
    /// Long division, in quadratic time.
    Schoolbook,
    /// Burnikel and Ziegler's recursion.
    Recursive,
    /// Multiplication by a reciprocal that Newton's iteration finds.
    Newton,
}

impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Auto => "auto",
            Self::Schoolbook => "schoolbook",
            Self::Recursive => "recursive",
            Self::Newton => "newton",
        })
    }
}

/// What a division is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// The quotient and the remainder.
    Both,
    /// The remainder alone.
    Remainder,
    /// The quotient alone.
    Quotient,
    /// The quotient to within one, from a divisor that is cut to [`Method::truncated_len`].
    Estimate,
    /// The same as the start of Newton's iteration, which must not need a reciprocal itself.
    Seed,
    /// Many divisions by a divisor that is prepared once.
    Prepared,
}

/// The code that does a division.
#[derive(Clone, Copy, Debug)]
pub enum Method {
    /// By one limb, with the processor's instruction.
    OneLimbInstruction,
    /// By one limb, with Möller and Granlund's preinverse.
    OneLimbPreinverse,
    /// By one limb: the remainder first, and then Hensel's division.
    OneLimbHensel,
    /// Long division by a few limbs, in registers, with the processor's instruction.
    FixedSizeInstruction,
    /// The same with a preinverse.
    FixedSize,
    /// The same for a long quotient.
    FixedSizeWindow,
    /// The remainder alone by a few limbs.
    Folding,
    /// A quotient of a few limbs by a longer divisor.
    ShortQuotient {
        /// Whether the top limbs are divided as by [`Self::FixedSizeInstruction`].
        by_instruction: bool,
    },
    /// Knuth's algorithm D.
    Schoolbook,
    /// Long division in vectors.
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    Simd(Multiplier),
    /// Burnikel and Ziegler's recursion.
    BurnikelZiegler,
    /// Barrett's division by Newton's reciprocal.
    Barrett,
    /// A [`Goal::Estimate`] from the top limbs, and one product if the remainder is needed.
    Truncated,
}

impl Method {
    /// For a quotient of `m` limbs and a divisor of `n`.
    #[inline(always)]
    pub fn choose(settings: &Settings, goal: Goal, m: usize, n: usize) -> Self {
        let thresholds = settings.thresholds;
        if is_integer_only(n) {
            return Self::by_few_limbs(thresholds, goal, m, n);
        }
        let newton = match goal {
            // Under a short quotient, even a short divisor has limbs that need never be read.
            Goal::Quotient if n >= thresholds.quotient_only || n > Self::truncated_len(m, n) => {
                return Self::Truncated;
            }
            Goal::Both | Goal::Remainder | Goal::Quotient
                if m <= short_quotient::MAX_LIMBS
                    && (fixed_size::MAX_LIMBS + 1..=short_quotient::MAX_DIVISOR).contains(&n) =>
            {
                let by_instruction =
                    m < fixed_size::MAX_BY_INSTRUCTION && m < thresholds.few_limb_preinverse;
                return Self::ShortQuotient { by_instruction };
            }
            Goal::Both | Goal::Remainder | Goal::Quotient => thresholds.newton,
            Goal::Estimate => thresholds.newton_quotient,
            Goal::Prepared => thresholds.newton_prepared,
            Goal::Seed => NEVER,
        };
        let may_truncate = matches!(goal, Goal::Both | Goal::Remainder);
        if newton_pays(thresholds, m, n, newton) {
            return if may_truncate && 3 * m < 2 * n { Self::Truncated } else { Self::Barrett };
        } else if may_truncate && 4 * m + 16 < n {
            return Self::Truncated;
        }
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if let Some(multiplier) = Multiplier::new(settings.cpu)
            && Thresholds::reached(thresholds.simd_div, m, n)
            && m.min(n) <= simd::MAX_LIMBS
        {
            return Self::Simd(multiplier);
        }
        if n <= fixed_size::MAX_LIMBS {
            Self::by_few_limbs(thresholds, goal, m, n)
        } else {
            Self::in_limbs(thresholds, m, n)
        }
    }

    #[inline(always)]
    fn by_few_limbs(thresholds: &Thresholds, goal: Goal, m: usize, n: usize) -> Self {
        match n {
            1 if m >= thresholds.one_limb_hensel => Self::OneLimbHensel,
            1 if m >= thresholds.one_limb_preinverse => Self::OneLimbPreinverse,
            1 => Self::OneLimbInstruction,
            _ if goal == Goal::Remainder && m > thresholds.folding.max(2) => Self::Folding,
            _ if m >= thresholds.window => Self::FixedSizeWindow,
            ..=fixed_size::MAX_BY_INSTRUCTION if m < thresholds.few_limb_preinverse => {
                Self::FixedSizeInstruction
            }
            _ => Self::FixedSize,
        }
    }

    #[inline(always)]
    fn in_limbs(thresholds: &Thresholds, m: usize, n: usize) -> Self {
        let recurses = Self::recurses(thresholds.burnikel_ziegler, m, n);
        if recurses { Self::BurnikelZiegler } else { Self::Schoolbook }
    }

    /// Whether Burnikel and Ziegler's recursion cuts a division, at any of its levels. Its halves
    /// must leave the schoolbook three limbs.
    #[inline(always)]
    pub(crate) fn recurses(threshold: usize, m: usize, n: usize) -> bool {
        n.min(2 * m) >= threshold.max(6)
    }

    /// The limbs of a divisor that a quotient of `m` limbs depends on, but for a part in B².
    #[inline(always)]
    pub fn truncated_len(m: usize, n: usize) -> usize {
        n.min(m + 3)
    }

    /// The method for both results that a caller asked for by name.
    pub fn named(settings: &Settings, algorithm: Algorithm, m: usize, n: usize) -> Self {
        match algorithm {
            Algorithm::Auto => Self::choose(settings, Goal::Both, m, n),
            Algorithm::Newton => Self::Barrett,
            _ if n < 3 => Self::by_few_limbs(settings.thresholds, Goal::Both, m, n),
            Algorithm::Schoolbook => Self::Schoolbook,
            Algorithm::Recursive => Self::in_limbs(settings.thresholds, m, n),
        }
    }

    /// As [`Self::choose`], but for [`Self::Truncated`] the method that finds its estimate.
    pub fn of_quotient(settings: &Settings, goal: Goal, m: usize, n: usize) -> Self {
        match Self::choose(settings, goal, m, n) {
            Self::Truncated => Self::choose(settings, Goal::Estimate, m, Self::truncated_len(m, n)),
            method => method,
        }
    }

    /// The family that a method belongs to.
    pub fn algorithm(self) -> Algorithm {
        match self {
            Self::Barrett => Algorithm::Newton,
            Self::BurnikelZiegler => Algorithm::Recursive,
            _ => Algorithm::Schoolbook,
        }
    }
}

/// Preparing the divisor is what lies between the two thresholds, and a quotient that is longer
/// than the divisor shares that cost out.
#[inline]
fn newton_pays(thresholds: &Thresholds, m: usize, n: usize, newton: usize) -> bool {
    let prepared = thresholds.newton_prepared;
    if m <= n || newton <= prepared {
        return Thresholds::reached(newton, m, n);
    }
    n > prepared && (n - prepared) as u128 * m as u128 >= (newton - prepared) as u128 * n as u128
}

#[cfg(test)]
mod tests {
    use super::*;
    use quorem_limb::Cpu;

    #[test]
    fn a_short_quotient_is_named_for_the_method_that_finds_it() {
        let settings = Settings::tuned(Cpu::PORTABLE);
        let name = |m, n| Method::of_quotient(&settings, Goal::Both, m, n).algorithm();
        assert_eq!(name(50, 1000), Algorithm::Schoolbook);
        assert_eq!(name(200, 1000), Algorithm::Recursive);
        assert_eq!(name(5000, 1_000_000), Algorithm::Newton);
    }
}
