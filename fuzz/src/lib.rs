//! What quorem's fuzz targets share: the choice of settings, guarded outputs, and the reference.

#[cfg(feature = "gmp")]
mod gmp;
mod output;
pub mod reference;
mod settings;
mod text;

pub use output::Output;
pub use quorem_operands::{Division, Input, UBig, big, limbs};
pub use quorem_testkit::power;
pub use settings::{steer, steer_long};
pub use text::{LIMITS, check_error, decoded};

/// `magnitude`, or its negative.
pub fn signed(input: &mut Input, magnitude: UBig) -> ibig::IBig {
    ibig::IBig::from(magnitude) * input.pick(&[1, -1])
}

/// The limbs of `x`, with high zeros up to `len` of them.
pub fn padded(x: &UBig, len: usize) -> Vec<u64> {
    let mut limbs = limbs(x);
    limbs.resize(limbs.len().max(len), 0);
    // With no room to spare, a sanitizer sees a read past the end.
    limbs.shrink_to_fit();
    limbs
}
