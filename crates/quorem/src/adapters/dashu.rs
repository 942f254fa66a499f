//! dashu lends its words, and takes a copy of ours.

use super::hand_back::{Library, Rival, own_division};
use super::operators::operators;
use super::words::{Fill, Read, build_copy, lend, per_limb, sign, unsigned};
use crate::{Error, Integer, Sign};
use dashu_int::ops::{DivRem, DivRemEuclid};
use dashu_int::{DoubleWord, IBig, UBig, Word};

/// dashu shifts for a power of two of up to two limbs.
const LIBRARY: Library =
    Library { rival: Rival::Tuned, least_divisor: 3, least_quotient: 2, overhead: 100 };

operators!(UBig, IBig);

impl Integer for UBig {
    fn with_limbs<R>(&self, read: impl Read<R>) -> Result<R, Error> {
        lend(Sign::Positive, self.as_words(), read)
    }

    fn build(len: usize, fill: impl Fill) -> Result<Self, Error> {
        build_copy(len, unsigned(fill), |_, words| magnitude(words))
    }

    own_division!(LIBRARY, |a: &Self| len(a.as_ibig()), {
        Trunc | Floor | Euclid => |a, b| a.div_rem(b),
    });
}

impl Integer for IBig {
    fn with_limbs<R>(&self, read: impl Read<R>) -> Result<R, Error> {
        let (own_sign, words) = self.as_sign_words();
        lend(sign(own_sign == dashu_int::Sign::Negative), words, read)
    }

    fn build(len: usize, fill: impl Fill) -> Result<Self, Error> {
        build_copy(len, fill, |sign, words| {
            Self::from_parts((sign == Sign::Negative).into(), magnitude(words))
        })
    }

    own_division!(LIBRARY, len, {
        Trunc => |a, b| a.div_rem(b),
        Euclid => |a, b| {
            let (q, r) = a.div_rem_euclid(b);
            (q, r.into())
        },
    });
}

/// `from_words` allocates even for the two words that need no heap.
#[inline]
fn magnitude(words: &[Word]) -> UBig {
    match *words {
        [] => UBig::ZERO,
        [low] => UBig::from_word(low),
        [low, high] => {
            UBig::from_dword(DoubleWord::from(high) << Word::BITS | DoubleWord::from(low))
        }
        _ => UBig::from_words(words),
    }
}

#[inline(always)]
fn len(a: &IBig) -> usize {
    a.as_sign_words().1.len().div_ceil(per_limb::<Word>())
}
