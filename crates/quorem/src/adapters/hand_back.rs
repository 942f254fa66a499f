//! Which divisions go back to the library: those where the copies, or the call itself, would cost
//! more than quorem saves. `benches/adapters.rs --forced` shows where that is.

use quorem_limb::{Cpu, Level};

/// quorem takes a division that reaches all three of these, in limbs.
#[derive(Clone, Copy)]
pub struct Cutoff {
    pub divisor: usize,
    /// At least 2: a library compares operands of one length, and often has nothing to divide.
    pub quotient: usize,
    /// The product of the two lengths, which measures the work of long division.
    pub area: usize,
}

impl Cutoff {
    #[inline(always)]
    fn is_reached(self, a_len: usize, b_len: usize) -> bool {
        let quotient = (a_len + 1).saturating_sub(b_len);
        b_len >= self.divisor
            && quotient >= self.quotient
            && quotient.saturating_mul(b_len) >= self.area
    }

    /// A cutoff that is reached wherever either of the two is.
    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Self {
            divisor: self.divisor.min(other.divisor),
            quotient: self.quotient.min(other.quotient),
            area: self.area.min(other.area),
        }
    }
}

/// A library's [`Cutoff`] for each kind of processor.
pub struct Cutoffs {
    pub ifma: Cutoff,
    pub avx2: Cutoff,
    /// Also for NEON, whose speed is not measured.
    pub portable: Cutoff,
}

impl Cutoffs {
    /// Whether the library should divide `a_len` limbs by `b_len`. It never sees a zero divisor.
    #[inline(always)]
    pub fn hand_back(&self, a_len: usize, b_len: usize) -> bool {
        // This is a constant, so the shortest divisions do not wait to learn the processor.
        let lowest = self.ifma.or(self.avx2).or(self.portable);
        b_len != 0 && !(lowest.is_reached(a_len, b_len) && self.is_reached(a_len, b_len))
    }

    #[inline(never)]
    fn is_reached(&self, a_len: usize, b_len: usize) -> bool {
        let cutoff = match Cpu::current().level() {
            Level::Avx512Ifma => &self.ifma,
            Level::Avx2 | Level::Avx512 => &self.avx2,
            Level::Portable | Level::Scalar | Level::Neon => &self.portable,
        };
        cutoff.is_reached(a_len, b_len)
    }
}

/// The three `own_` methods of [`crate::Integer`], from a library's cutoffs, the length of an
/// integer in limbs, and the function that gives both results in each rounding that it has.
macro_rules! own_division {
    ($cutoffs:expr, $len:expr, { $($round:pat => $div_rem:expr,)+ }) => {
        #[inline(always)]
        fn own_div_rem(
            &self,
            divisor: &Self,
            round: $crate::Round,
            otherwise: impl FnOnce() -> Result<(Self, Self), Error>,
        ) -> Result<(Self, Self), Error> {
            use $crate::Round::*;
            match round {
                $($round if $cutoffs.hand_back($len(self), $len(divisor)) => {
                    let div_rem: fn(&Self, &Self) -> (Self, Self) = $div_rem;
                    Ok(div_rem(self, divisor))
                })+
                _ => otherwise(),
            }
        }

        own_division!(@alone own_div, /, $cutoffs, $len);
        own_division!(@alone own_rem, %, $cutoffs, $len);
    };
    (@alone $name:ident, $operator:tt, $cutoffs:expr, $len:expr) => {
        #[inline(always)]
        fn $name(
            &self,
            divisor: &Self,
            otherwise: impl FnOnce() -> Result<Self, Error>,
        ) -> Result<Self, Error> {
            if $cutoffs.hand_back($len(self), $len(divisor)) {
                Ok((self $operator divisor).into())
            } else {
                otherwise()
            }
        }
    };
}
pub(super) use own_division;
