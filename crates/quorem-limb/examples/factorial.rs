//! Prints 30! in hexadecimal, multiplied up one limb at a time.

use quorem_limb::{Context, Error, mul, trim};

fn main() -> Result<(), Error> {
    let cx = Context::current();
    let mut factorial = vec![1];
    for factor in 2..=30 {
        let mut product = vec![0; factorial.len() + 1];
        mul(&cx, &mut product, &factorial, &[factor])?;
        factorial = trim(&product).to_vec();
    }
    println!("{}", factorial.iter().rev().map(|limb| format!("{limb:016x}")).collect::<String>());
    Ok(())
}
