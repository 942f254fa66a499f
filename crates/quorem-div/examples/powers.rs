//! Divides 7^1,000,000 by 7^400,000, and compares the quotient with 7^600,000.

use quorem_div::owned::{div_rem, pow};
use quorem_limb::{Context, Error, is_zero};

fn main() -> Result<(), Error> {
    let cx = Context::current();
    let power = |exponent| pow(&cx, &[7], exponent);
    let (q, r) = div_rem(&cx, &power(1_000_000)?, &power(400_000)?)?;
    assert!(q == power(600_000)? && is_zero(&r));
    println!("an exact quotient of {} limbs", q.len());
    Ok(())
}
