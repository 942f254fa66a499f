//! ibig gives and takes only bytes.

use crate::{Error, Integer, Sign};
use ibig::ops::UnsignedAbs;
use ibig::{IBig, UBig};
use quorem_limb::zeroed;

impl Integer for UBig {
    fn with_limbs<R>(
        &self,
        read: impl FnOnce(Sign, &[u64]) -> Result<R, Error>,
    ) -> Result<R, Error> {
        let mut bytes = self.to_le_bytes();
        bytes.resize(bytes.len().next_multiple_of(8), 0);
        let mut limbs = zeroed(bytes.len() / 8)?;
        for (limb, &bytes) in limbs.iter_mut().zip(bytes.as_chunks().0) {
            *limb = u64::from_le_bytes(bytes);
        }
        drop(bytes);
        read(Sign::Positive, &limbs)
    }

    fn build(
        len: usize,
        fill: impl FnOnce(&mut [u64]) -> Result<Sign, Error>,
    ) -> Result<Self, Error> {
        let mut limbs = zeroed(len)?;
        if fill(&mut limbs)? == Sign::Negative {
            return Err(Error::NegativeResult);
        }
        let bytes: alloc::vec::Vec<_> = limbs.into_iter().map(u64::to_le_bytes).collect();
        Ok(Self::from_le_bytes(bytes.as_flattened()))
    }
}

impl Integer for IBig {
    fn with_limbs<R>(
        &self,
        read: impl FnOnce(Sign, &[u64]) -> Result<R, Error>,
    ) -> Result<R, Error> {
        let sign = if *self < Self::from(0u8) { Sign::Negative } else { Sign::Positive };
        self.unsigned_abs().with_limbs(|_, limbs| read(sign, limbs))
    }

    fn build(
        len: usize,
        fill: impl FnOnce(&mut [u64]) -> Result<Sign, Error>,
    ) -> Result<Self, Error> {
        let mut sign = Sign::Positive;
        let magnitude = UBig::build(len, |limbs| {
            fill(limbs).map(|filled| core::mem::replace(&mut sign, filled))
        })?;
        Ok(if sign == Sign::Negative { -Self::from(magnitude) } else { magnitude.into() })
    }
}
