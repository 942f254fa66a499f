//! Prints the length of 3^10,000,000, whose last squares take transforms.

use quorem_limb::{Context, Error, bit_len};

fn main() -> Result<(), Error> {
    let power = quorem_fft::pow(&Context::current(), &[3], 10_000_000)?;
    println!("{} bits", bit_len(&power));
    Ok(())
}
