//! Chooses how to divide, from the lengths and the table of thresholds.

use crate::small;
use core::fmt;
#[cfg(target_arch = "x86_64")]
use quorem_limb::digits::{self, Multiplier};
use quorem_limb::{NEVER, Settings, Thresholds};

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

/// The code that does a division.
#[derive(Clone, Copy)]
pub enum Method {
    Small,
    /// Long division in limbs, recursive from the given length.
    Limbs(usize),
    #[cfg(target_arch = "x86_64")]
    Digits(Multiplier),
    Newton,
}

impl Method {
    /// For a quotient of `m` limbs and a divisor of `n`, given the threshold of Newton's method.
    #[inline]
    pub fn choose(settings: &Settings, m: usize, n: usize, newton: usize) -> Self {
        if Self::newton_pays(settings.thresholds, m, n, newton) {
            return Self::Newton;
        }
        #[cfg(target_arch = "x86_64")]
        if let Some(multiplier) = Multiplier::new(settings.cpu)
            && Thresholds::reached(settings.thresholds.digits_div, m, n)
            && m.min(n) <= digits::MAX_LIMBS
        {
            return Self::Digits(multiplier);
        }
        if n <= small::MAX_LIMBS { Self::Small } else { Self::Limbs(settings.thresholds.recursive) }
    }

    /// Preparing the divisor is what lies between the two thresholds, and a quotient that is
    /// longer than the divisor shares that cost out.
    #[inline]
    fn newton_pays(thresholds: &Thresholds, m: usize, n: usize, newton: usize) -> bool {
        let prepared = thresholds.newton_prepared;
        if m <= n || newton <= prepared {
            return Thresholds::reached(newton, m, n);
        }
        n > prepared
            && (n - prepared) as u128 * m as u128 >= (newton - prepared) as u128 * n as u128
    }

    /// The method that a caller asked for by name, if any.
    pub fn named(algorithm: Algorithm, settings: &Settings, n: usize) -> Option<Self> {
        /// Where the recursion starts on processors whose table never chooses it.
        const RECURSIVE: usize = 48;
        Some(match algorithm {
            Algorithm::Auto => return None,
            Algorithm::Newton => Self::Newton,
            _ if n < 3 => Self::Small,
            Algorithm::Schoolbook => Self::Limbs(NEVER),
            Algorithm::Recursive => Self::Limbs(settings.thresholds.recursive.min(RECURSIVE)),
        })
    }

    /// Whether the quotient is so short that it is best found from the top limbs alone, and the
    /// remainder by one product.
    #[inline]
    pub fn prefers_estimate(self, m: usize, n: usize) -> bool {
        match self {
            Self::Small => false,
            Self::Newton => 3 * m < 2 * n,
            _ => 4 * m + 16 < n,
        }
    }
}

/// What [`Algorithm::Auto`] comes to for operands of these lengths.
pub fn algorithm_for(settings: &Settings, a_len: usize, d_len: usize) -> Algorithm {
    let m = (a_len + 1).saturating_sub(d_len);
    let mut method = Method::choose(settings, m, d_len, settings.thresholds.newton);
    if method.prefers_estimate(m, d_len) {
        method = Method::choose(settings, m, m, settings.thresholds.newton_quotient);
    }
    match method {
        Method::Newton => Algorithm::Newton,
        Method::Limbs(threshold) if d_len.min(2 * m) >= threshold => Algorithm::Recursive,
        _ => Algorithm::Schoolbook,
    }
}
