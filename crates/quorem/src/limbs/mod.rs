//! The same operations on plain slices of 64-bit limbs, least significant first.
//!
//! ```
//! use quorem::limbs;
//!
//! let (a, b) = ([7, 1], [2]);
//! let (mut q, mut r) = (vec![0; limbs::quotient_len(&a, &b)], vec![0; b.len()]);
//! limbs::div_rem(&mut q, &mut r, &a, &b)?;
//! assert_eq!((q, r), (vec![(1 << 63) + 3, 0], vec![1]));
//! # Ok::<(), quorem::Error>(())
//! ```
//!
//! An input may have high zero limbs, which do not count toward its length, and an empty one is
//! zero. An output may be longer than it needs to be, and is written in full; one that is too short
//! is [`Error::BufferLength`]. After [`Error::OutOfMemory`], [`Error::MemoryCap`] or
//! [`Error::Interrupted`] the outputs hold anything. After any other error they are as they were.

mod digits;
mod division;
mod exact;
mod in_place;
mod modular;

pub use digits::{digits_len, from_digits, to_digits, value_len};
pub use division::{Divisor, div, div_rem, div_rem_with, quotient_len, rem};
pub use exact::{div_exact, div_exact_trusted, inverse, is_divisible};
pub use in_place::div_rem_in_place;
pub use modular::{digit_count, gcd, gcd_ext, gcd_len, ilog, inv_mod, pow_mod, remainders};

use crate::{Error, MAX_LIMBS};
use quorem_limb::{Context, Settings, clear_above, is_short_product, is_square, mul_short, trim};

/// `p = a·b`, where `p` is as long as `a` and `b` together.
#[inline]
pub fn mul(p: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
    let (a, b) = (trim(a), trim(b));
    let [p] = outputs([(p, a.len() + b.len())])?;
    if is_short_product(a.len(), b.len(), is_square(a, b)) {
        mul_short(Settings::current().cpu, p, a, b);
        return Ok(());
    }
    quorem_fft::mul(&Context::current(), p, a, b)
}

/// `s = ⌊√a⌋` and `r = a - s²`. `s` needs half the limbs of `a`, rounded up, and `r` one more.
#[inline(always)]
pub fn sqrt_rem(s: &mut [u64], r: &mut [u64], a: &[u64]) -> Result<(), Error> {
    let a = input(a)?;
    let len = a.len().div_ceil(2);
    let [s, r] = outputs([(s, len), (r, len + usize::from(len > 0))])?;
    if a.is_empty() { Ok(()) } else { quorem_root::sqrt_rem(&Context::current(), s, r, a) }
}

/// `a` without its high zero limbs, if it is within the limit.
#[inline(always)]
pub(crate) fn input(a: &[u64]) -> Result<&[u64], Error> {
    let a = trim(a);
    if a.len() > MAX_LIMBS { Err(Error::TooLarge) } else { Ok(a) }
}

/// Checks every output against the length that it needs. Only then clears what each has to spare,
/// and returns the rest.
#[inline(always)]
fn outputs<const N: usize>(wanted: [(&mut [u64], usize); N]) -> Result<[&mut [u64]; N], Error> {
    for &(ref out, needed) in &wanted {
        if needed > MAX_LIMBS {
            return Err(Error::TooLarge);
        } else if out.len() < needed {
            return Err(Error::BufferLength { needed, given: out.len() });
        }
    }
    Ok(wanted.map(|(out, needed)| clear_above(out, needed)))
}
