//! Counts the partitions of 1,000: their series is the inverse of Euler's pentagonal series.

use quorem_ring::{Error, Fraction, Polynomial, Rationals};

const N: usize = 1000;

fn main() -> Result<(), Error> {
    // The terms are (-1)^k·Z^(k(3k-1)/2), for every integer k.
    let terms = (-30i64..=30).map(|k| {
        let power = k * (3 * k - 1) / 2;
        (power as usize, Fraction::from(if k % 2 == 0 { 1 } else { -1 }))
    });
    let partitions = Polynomial::from_terms(Rationals, terms)?.inverse(N + 1)?;
    println!("{}", partitions.coefficients()?[N]);
    Ok(())
}
