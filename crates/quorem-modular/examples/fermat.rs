//! Fermat's test of the Mersenne numbers 2^p - 1 for a few p.

use quorem_limb::{Context, Result, sub_limb, trim};

fn main() -> Result {
    for p in [521_usize, 523, 607, 1279, 1283] {
        let mut m = vec![u64::MAX; p.div_ceil(64)];
        m[p / 64] >>= 64 - p % 64;
        let mut exponent = m.clone();
        sub_limb(&mut exponent, 1);
        let mut power = vec![0; m.len()];
        quorem_modular::pow_mod(&Context::current(), &mut power, &[3], &exponent, &m)?;
        println!(
            "2^{p} - 1 is {}",
            if trim(&power) == [1] { "probably prime" } else { "composite" }
        );
    }
    Ok(())
}
