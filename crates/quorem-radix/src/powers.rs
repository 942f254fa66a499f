//! The powers that cut a number in halves: the base to D, 2D, 4D, … digits.
//!
//! D is a multiple of 64, so the twos in a power are whole zero limbs, and only its odd part is
//! ever multiplied or divided by. The lower powers are kept for later calls.

use crate::Base;
use alloc::vec::Vec;
use quorem_div::Divisor;
use quorem_fft::{Plan, Spectrum};
use quorem_limb::{Block, Context, Once, Result};

/// More powers than the longest number needs.
const POWERS: usize = 36;
/// The powers that are kept, for each base that is used. They take up to about 8 MiB.
const KEPT: usize = 10;
/// Under a cap that leaves a call fewer limbs than this, no powers are kept: 256 MiB.
const ROOM_TO_KEEP: usize = 32 << 20;

/// What has been computed of one power.
struct Slots {
    odd: Once<Vec<u64>>,
    spectrum: Once<Spectrum<Block>>,
    divisor: Once<Divisor>,
}

impl Slots {
    const fn empty<const N: usize>() -> [Self; N] {
        [const { Self { odd: Once::new(), spectrum: Once::new(), divisor: Once::new() } }; N]
    }
}

/// The powers of one base, each computed on first use.
pub struct PowerTable {
    pub base: &'static Base,
    leaf_digits: usize,
    kept: &'static [Slots],
    own: Once<[Slots; POWERS]>,
}

/// One power.
#[derive(Clone, Copy)]
pub struct Power<'a> {
    pub powers: &'a PowerTable,
    level: usize,
}

impl PowerTable {
    /// The table, unless `digits` are too few to be cut.
    #[inline]
    pub fn new(cx: &Context, base: &'static Base, digits: usize) -> Option<Self> {
        static SHARED: [[Slots; KEPT]; 37] = [const { Slots::empty() }; 37];
        let leaf_digits = (cx.thresholds.radix.saturating_mul(base.chunk_len) / 64).max(1) * 64;
        (digits > leaf_digits).then(|| {
            let is_shared = cx.are_current() && cx.room() >= ROOM_TO_KEEP;
            let kept = if is_shared { &SHARED[base.radix as usize][..] } else { &[] };
            Self { base, leaf_digits, kept, own: Once::new() }
        })
    }

    /// The highest power of at most `digits` digits.
    pub fn power_within(&self, digits: usize) -> Option<Power<'_>> {
        let level = (digits / self.leaf_digits).checked_ilog2()?;
        Some(Power { powers: self, level: level as usize })
    }
}

impl<'a> Power<'a> {
    /// The exponent.
    pub fn digits(self) -> usize {
        self.powers.leaf_digits << self.level
    }

    /// The zero limbs under the odd part.
    pub fn zeros(self) -> usize {
        self.digits() / 64 * self.powers.base.radix.trailing_zeros() as usize
    }

    /// The limbs of a fraction that holds this many digits, and one more as a guard.
    pub fn fraction_len(self) -> usize {
        self.powers.base.limbs_for(self.digits()) + 1
    }

    /// The square root of this power.
    pub fn below(self) -> Option<Self> {
        Some(Self { level: self.level.checked_sub(1)?, ..self })
    }

    /// The power, near this one, that is best for making fractions of a number of `digits` digits,
    /// given the `last` that was used.
    ///
    /// One piece is cheapest, even with a third of it empty. But a divisor that has yet to be
    /// prepared costs more than two or three pieces of half the size.
    pub fn to_print(self, digits: usize, last: Option<Self>) -> Self {
        let within = |digits| self.powers.power_within(digits).map_or(0, |power| power.level);
        let ready = last.map_or(0, |power| power.level).max(KEPT - 1);
        Self { level: within(digits + digits / 2).min(ready.max(within(digits / 2))), ..self }
    }

    fn slots(self, cx: &Context) -> Result<&'a Slots> {
        match self.powers.kept.get(self.level) {
            Some(slots) => Ok(slots),
            None => Ok(&self.powers.own.get_or_try(cx, || Ok(Slots::empty()))?[self.level]),
        }
    }

    /// The odd part of the power.
    pub fn odd(self, cx: &Context) -> Result<&'a [u64]> {
        let make = || match self.below() {
            None => {
                let radix = self.powers.base.radix;
                quorem_fft::pow(cx, &[radix >> radix.trailing_zeros()], self.digits() as u64)
            }
            Some(below) => {
                let root = below.odd(cx)?;
                quorem_fft::product(cx, root, root)
            }
        };
        Ok(self.slots(cx)?.odd.get_or_try(cx, make)?)
    }

    /// The odd part, ready for products with a fraction of twice the digits, less the limbs that
    /// the zeros shift out of it. A whole product with a number below the power fits in that too.
    pub fn spectrum(self, cx: &Context) -> Result<&'a Spectrum<Block>> {
        self.slots(cx)?.spectrum.get_or_try(cx, || {
            let odd = self.odd(cx)?;
            let above = Self { level: self.level + 1, ..self };
            let other_len = above.fraction_len() - self.zeros();
            Spectrum::new(
                cx,
                Plan::residual(cx, odd.len(), other_len, odd.len() + self.fraction_len() + 1),
                odd,
            )
        })
    }

    /// The odd part, ready for quotients as long as a fraction.
    pub fn divisor(self, cx: &Context) -> Result<&'a Divisor> {
        let make = || Divisor::for_quotients(cx, self.odd(cx)?, self.fraction_len() + 1);
        self.slots(cx)?.divisor.get_or_try(cx, make)
    }

    /// Computes the spectra under this power, so that no two threads do.
    pub fn prepare_below(self, cx: &Context) -> Result {
        core::iter::successors(self.below(), |power| power.below())
            .try_for_each(|power| power.spectrum(cx).map(drop))
    }
}

/// A conversion of some limbs costs about as much as a product this many times as long.
pub const WORK: usize = 8;
