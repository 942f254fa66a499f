//! Prints 2^128 in three bases.

use quorem_limb::{Context, Error};
use quorem_radix::Base;

fn main() -> Result<(), Error> {
    let cx = Context::current();
    let a = [0, 0, 1];
    for radix in [10, 16, 36] {
        let base = Base::new(radix)?;
        let mut text = vec![0; base.digits_for(&a)];
        let len = quorem_radix::print(&cx, &mut text, &a, base)?;
        println!("base {radix}: {}", text[..len].escape_ascii());
    }
    Ok(())
}
