//! Inverses modulo 2^N and p^K.
//!
//! ```
//! use ibig::UBig;
//!
//! let x = quorem::adic::inverse(&UBig::from(13u8), &UBig::from(2u8), 16)?;
//! assert_eq!(x, UBig::from(20165u16));
//! # Ok::<(), quorem::Error>(())
//! ```

use crate::integer::{from_limbs, view_both};
use crate::{Error, Integer, Sign, limbs};
use quorem_limb::Context;

pub use quorem_div::Lifting;
pub use quorem_modular::prime_power::Step;

/// The x from 0 to `p`^`k` - 1 with a·x ≡ 1 modulo `p`^`k`. `p` need not be prime.
///
/// # Errors
/// [`Error::NotInvertible`] if `a` shares a factor with the modulus, and [`Error::InvalidModulus`]
/// if `p` is not positive.
pub fn inverse<T: Integer>(a: &T, p: &T, k: u64) -> Result<T, Error> {
    inverse_with(a, p, k, Lifting::Newton, None)
}

/// As [`inverse`], by the method named. A `trace` sees each step, which makes the work slower.
pub fn inverse_with<T: Integer>(
    a: &T,
    p: &T,
    k: u64,
    lifting: Lifting,
    trace: Option<&mut dyn FnMut(Step)>,
) -> Result<T, Error> {
    view_both(a, p, |a, p| {
        if p.sign == Sign::Negative {
            return Err(Error::InvalidModulus);
        }
        let a = (limbs::input(a.limbs)?, a.sign == Sign::Negative);
        from_limbs(
            Sign::Positive,
            &quorem_modular::prime_power::inverse(
                &Context::current(),
                a,
                p.limbs,
                k,
                lifting,
                trace,
            )?,
        )
    })
}
