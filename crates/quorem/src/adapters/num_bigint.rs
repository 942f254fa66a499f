//! num-bigint gives its limbs one at a time, and takes a copy of ours in halves.

use super::hand_back::{Library, Rival, own_division};
use super::operators::operators;
use super::words::{Fill, Read, build_copy, lend_copy, sign, unsigned};
use crate::{Error, Integer, Sign};
use num_integer::Integer as _;

/// num-bigint's one-limb loop is as fast as ours with the copies.
const LIBRARY: Library =
    Library { rival: Rival::Plain, least_divisor: 2, least_quotient: 2, overhead: 100 };

/// Versions 0.4 and 0.5 have the same interface and the same arithmetic, but distinct types.
macro_rules! adapt {
    ($library:ident) => {
        operators!($library::BigUint, $library::BigInt);

        impl Integer for $library::BigUint {
            fn with_limbs<R>(&self, read: impl Read<R>) -> Result<R, Error> {
                lend_copy(Sign::Positive, self.iter_u64_digits(), read)
            }

            fn build(len: usize, fill: impl Fill) -> Result<Self, Error> {
                build_copy(len, unsigned(fill), |_, halves| Self::from_slice(halves))
            }

            own_division!(LIBRARY, |a: &Self| a.iter_u64_digits().len(), {
                Trunc | Floor | Euclid => Self::div_rem,
            });
        }

        impl Integer for $library::BigInt {
            fn with_limbs<R>(&self, read: impl Read<R>) -> Result<R, Error> {
                lend_copy(sign(self.sign() == $library::Sign::Minus), self.iter_u64_digits(), read)
            }

            fn build(len: usize, fill: impl Fill) -> Result<Self, Error> {
                build_copy(len, fill, |sign, halves| {
                    let magnitude = Self::from($library::BigUint::from_slice(halves));
                    if sign == Sign::Negative { -magnitude } else { magnitude }
                })
            }

            own_division!(LIBRARY, |a: &Self| a.iter_u64_digits().len(), {
                Trunc => Self::div_rem,
                Floor => Self::div_mod_floor,
                Euclid => num_traits::Euclid::div_rem_euclid,
            });
        }
    };
}

#[cfg(feature = "num-bigint")]
adapt!(num_bigint);
#[cfg(feature = "num-bigint-04")]
adapt!(num_bigint_04);
