//! Prints π, to a million places unless told otherwise: `cargo run --release --example pi -- 1000`.
//!
//! The integers are ibig's. The long products, the square root, the division and the conversion to
//! decimal go through quorem.

use ibig::IBig;
use quorem::Error;
use quorem::real::{self, Places};
use std::ops::Range;

/// Some terms of the Chudnovskys' series: their sum is t/q, and p/q is the ratio across them.
struct Terms {
    p: IBig,
    q: IBig,
    t: IBig,
}

fn terms(range: Range<u64>) -> Result<Terms, Error> {
    let k = i128::from(range.start);
    let count = range.end - range.start;
    if count == 1 {
        let p = IBig::from(-(6 * k - 5) * (2 * k - 1) * (6 * k - 1));
        let q = IBig::from(k * k * k) * (640_320u64.pow(3) / 24);
        return Ok(Terms { t: &p * (13_591_409 + 545_140_134 * k), p, q });
    }
    let middle = range.start + count / 2;
    let low = terms(range.start..middle)?;
    let high = terms(middle..range.end)?;
    let mul = |a: &IBig, b: &IBig| if count < 64 { Ok(a * b) } else { quorem::mul(a, b) };
    let t = mul(&low.t, &high.q)? + mul(&low.p, &high.t)?;
    Ok(Terms { p: mul(&low.p, &high.p)?, q: mul(&low.q, &high.q)?, t })
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    const GUARD: u64 = 20;
    let places: u32 = std::env::args().nth(1).map_or(Ok(1_000_000), |text| text.parse())?;
    let digits = u64::from(places) + GUARD;
    // Each term gives over 14 digits.
    let Terms { q, t, .. } = terms(1..digits / 14 + 2)?;
    let root = real::root(&IBig::from(10_005), 2, Places::decimal(digits))?;
    let pi = quorem::div(&quorem::mul(&(&q * 426_880), &root)?, &(q * 13_591_409 + t))?;
    println!("3.{}", &quorem::to_string_radix(&pi, 10)?[1..=places as usize]);
    Ok(())
}
