//! Prints √2 to four limbs, in hexadecimal: the integer square root of 2·B^8.

use quorem_limb::{Context, Error};

fn main() -> Result<(), Error> {
    let mut root = [0; 5];
    let mut rest = [0; 6];
    quorem_root::sqrt_rem(&Context::current(), &mut root, &mut rest, &[0, 0, 0, 0, 0, 0, 0, 0, 2])?;
    let places: String = root[..4].iter().rev().map(|limb| format!("{limb:016x}")).collect();
    println!("{}.{places}", root[4]);
    Ok(())
}
