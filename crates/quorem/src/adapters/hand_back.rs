//! Which divisions go back to the library: those where the copies, or the call itself, would cost
//! more than quorem saves. `benches/adapters.rs --forced` shows where that is.

use quorem_limb::{Cpu, Level, NEVER, Settings, Thresholds, cap, is_watched};

/// A library divides a shorter dividend than this in milliseconds, and in under a mebibyte.
const LONG: usize = 1 << 14;
/// From a quotient of this many limbs, the call's cost is lost in the time of the inner loop.
const LONG_QUOTIENT: usize = 400;
/// Up to this length, a divisor is too short for any library to do better than long division.
const SHORT_DIVISOR: usize = 48;

/// How a library's long division is written.
#[derive(Clone, Copy)]
#[allow(dead_code, reason = "no one adapter needs all of these")]
pub enum Rival {
    /// In plain Rust, and slower than quorem's portable code.
    Plain,
    /// In plain Rust, and as fast as quorem's portable code.
    Tuned,
    /// In assembly for each processor, and as fast as quorem's.
    Assembly,
}

/// What is true of a library on every processor. Lengths are in limbs.
pub struct Library {
    pub rival: Rival,
    /// The library has a short cut for some shorter divisors.
    pub least_divisor: usize,
    /// Under this the copies outweigh the division. It is at least 2: a library compares operands
    /// of one length, and often has nothing to divide.
    pub least_quotient: usize,
    /// The cost of the call and its copies, as the area (quotient times divisor) of a long division
    /// on which quorem's assembly saves that much.
    pub overhead: usize,
}

impl Library {
    /// Whether the library should divide `a_len` limbs by `b_len`. It never sees a zero divisor.
    #[inline(always)]
    pub fn hand_back(&self, a_len: usize, b_len: usize) -> bool {
        let q_len = (a_len + 1).saturating_sub(b_len);
        // These are constants, so the shortest divisions do not wait to learn the processor.
        let is_tiny = b_len < self.least_divisor
            || q_len < self.least_quotient
            || q_len.saturating_mul(b_len) < self.overhead;
        b_len != 0
            && (is_tiny || !self.is_overtaken(&Settings::current(), q_len, b_len))
            && (a_len < LONG_QUOTIENT || !is_kept(a_len, b_len, is_tiny))
    }

    /// quorem leads from the first method that the library has no match for, and the processor's
    /// thresholds say where each method starts.
    #[inline(never)]
    fn is_overtaken(&self, settings: &Settings, q_len: usize, b_len: usize) -> bool {
        /// Without its assembly, quorem saves about this many times less on each limb product.
        const PORTABLE_SAVING: usize = 5;
        let Settings { cpu, thresholds, .. } = *settings;
        let from = match self.rival {
            Rival::Plain | Rival::Tuned if cpu.has_adx() => return true,
            Rival::Plain => return q_len.saturating_mul(b_len) >= PORTABLE_SAVING * self.overhead,
            Rival::Tuned => thresholds.newton.saturating_mul(2),
            Rival::Assembly => match cpu.level() {
                Level::Avx512Ifma => thresholds.simd_div,
                Level::Avx2 | Level::Avx512 if cpu.has_adx() => thresholds.simd_div,
                Level::Avx2 | Level::Avx512 => thresholds.newton,
                Level::Portable | Level::Scalar | Level::Neon => NEVER,
            },
        };
        Thresholds::reached(from, q_len, b_len) && q_len.min(b_len) >= from / 4 * 3
    }
}

/// Whether quorem keeps a division of a long dividend that it would otherwise hand back. One that
/// `is_linear` in its operands needs no scratch to speak of.
#[cold]
fn is_kept(a_len: usize, b_len: usize, is_linear: bool) -> bool {
    let has_short_divisor = b_len <= SHORT_DIVISOR && a_len + 1 - b_len >= LONG_QUOTIENT;
    // The library would ignore the caller's observer and memory cap.
    let is_supervised = || is_watched() || !is_linear && cap::get().is_some();
    has_short_divisor && has_faster_loops(Cpu::current()) || a_len >= LONG && is_supervised()
}

/// Whether quorem's loops for short divisors beat every library's, short cuts included. They keep
/// several products in flight at once, which pays only on a fast multiplier.
fn has_faster_loops(cpu: Cpu) -> bool {
    cpu.has_adx() && !cpu.traits().has_slow_multiplier()
}

/// The three `own_` methods of [`crate::Integer`], from a [`Library`], the length of an
/// integer in limbs, and the function that gives both results in each rounding that it has.
macro_rules! own_division {
    ($library:expr, $len:expr, { $($round:pat => $div_rem:expr,)+ }) => {
        #[inline(always)]
        fn own_div_rem(
            &self,
            divisor: &Self,
            round: $crate::Round,
            otherwise: impl FnOnce() -> Result<(Self, Self), Error>,
        ) -> Result<(Self, Self), Error> {
            use $crate::Round::*;
            match round {
                $($round if $library.hand_back($len(self), $len(divisor)) => {
                    let div_rem: fn(&Self, &Self) -> (Self, Self) = $div_rem;
                    Ok(div_rem(self, divisor))
                })+
                _ => otherwise(),
            }
        }

        own_division!(@alone own_div, /, $library, $len);
        own_division!(@alone own_rem, %, $library, $len);
    };
    (@alone $name:ident, $operator:tt, $library:expr, $len:expr) => {
        #[inline(always)]
        fn $name(
            &self,
            divisor: &Self,
            otherwise: impl FnOnce() -> Result<Self, Error>,
        ) -> Result<Self, Error> {
            if $library.hand_back($len(self), $len(divisor)) {
                Ok((self $operator divisor).into())
            } else {
                otherwise()
            }
        }
    };
}
pub(super) use own_division;

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cap_keeps_a_long_division_that_may_need_scratch() {
        let library =
            Library { rival: Rival::Assembly, least_divisor: 2, least_quotient: 2, overhead: 0 };
        let shapes = [(LONG, LONG - 2), (LONG - 1, LONG - 3), (LONG, LONG)];
        let handed_back = || shapes.map(|(a_len, b_len)| library.hand_back(a_len, b_len));
        assert_eq!(handed_back(), [true; 3]);
        // No other test in this process notices a cap this high.
        cap::set(usize::MAX / 2);
        assert_eq!(handed_back(), [false, true, true]);
        cap::set(0);
    }

    #[test]
    fn a_short_divisor_is_kept_only_for_a_long_quotient() {
        let library =
            Library { rival: Rival::Plain, least_divisor: 99, least_quotient: 2, overhead: 0 };
        let hand_back = |q_len, b_len| library.hand_back(q_len + b_len - 1, b_len);
        for b_len in [1, SHORT_DIVISOR] {
            assert!(hand_back(LONG_QUOTIENT - 1, b_len));
            assert_eq!(hand_back(LONG_QUOTIENT, b_len), !has_faster_loops(Cpu::current()));
        }
        assert!(hand_back(LONG_QUOTIENT, SHORT_DIVISOR + 1));
    }
}
