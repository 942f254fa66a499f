//! ibig gives and takes only bytes, and gives the magnitude of an `IBig` only as a copy.

use super::hand_back::{Library, Rival, own_division};
use super::operators::operators;
use super::words::{Fill, Read, build_copy, lend, room_for, sign, unsigned};
use crate::{Error, Integer, Sign};
use core::hash::{Hash, Hasher};
use ibig::ops::{DivRem, DivRemEuclid, UnsignedAbs};
use ibig::{IBig, UBig};

/// ibig shifts for a one-limb power of two, and the copies outweigh a short quotient.
const LIBRARY: Library =
    Library { rival: Rival::Plain, least_divisor: 2, least_quotient: 5, overhead: 300 };

operators!(UBig, IBig);

impl Integer for UBig {
    fn with_limbs<R>(&self, read: impl Read<R>) -> Result<R, Error> {
        if let Ok(small) = u128::try_from(self) {
            return read(Sign::Positive, &[small as u64, (small >> 64) as u64]);
        }
        room_for(len(self))?;
        let mut bytes = self.to_le_bytes();
        // Whole limbs can be read where they lie.
        let padded = bytes.len().next_multiple_of(8);
        bytes.try_reserve_exact(padded - bytes.len())?;
        bytes.resize(padded, 0);
        lend(Sign::Positive, &bytes, read)
    }

    fn build(len: usize, fill: impl Fill) -> Result<Self, Error> {
        build_copy(len, unsigned(fill), |_, bytes| Self::from_le_bytes(bytes))
    }

    own_division!(LIBRARY, len, {
        Trunc | Floor | Euclid => |a, b| a.div_rem(b),
    });
}

impl Integer for IBig {
    fn with_limbs<R>(&self, read: impl Read<R>) -> Result<R, Error> {
        let sign = sign(*self < Self::default());
        room_for(len(self))?;
        self.unsigned_abs().with_limbs(|_, limbs| read(sign, limbs))
    }

    fn build(len: usize, fill: impl Fill) -> Result<Self, Error> {
        build_copy(len, fill, |sign, bytes| {
            let magnitude = Self::from(UBig::from_le_bytes(bytes));
            if sign == Sign::Negative { -magnitude } else { magnitude }
        })
    }

    own_division!(LIBRARY, len, {
        Trunc => |a, b| a.div_rem(b),
        Euclid => |a, b| a.div_rem_euclid(b),
    });
}

/// The limbs of `a`, in constant time. `IBig` has no method for that, but the last thing that it
/// hashes is its words, in one piece. Only speed rests on this: zero is found by comparison.
#[inline(always)]
fn len<T: Hash + Default + Eq>(a: &T) -> usize {
    struct LastWrite(usize);
    impl Hasher for LastWrite {
        #[inline(always)]
        fn write(&mut self, bytes: &[u8]) {
            self.0 = bytes.len();
        }

        fn finish(&self) -> u64 {
            self.0 as u64
        }
    }
    let mut bytes = LastWrite(0);
    a.hash(&mut bytes);
    if *a == T::default() { 0 } else { bytes.0.div_ceil(8) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn hashing_tells_the_length() {
        for limbs in [0, 1, 2, 3, 1000] {
            let a = quorem_testkit::power(limbs) - 1u8;
            assert_eq!([len(&a), len(&-IBig::from(&a))], [limbs; 2]);
        }
    }
}
