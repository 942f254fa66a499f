//! Squares a number on top of itself, as a C caller may ask.

use quorem_guest::{Needs, Refusal, Region, run, with_slices};

fn main() -> Result<(), Refusal> {
    let mut limbs = [u64::MAX, 0];
    let start = limbs.as_mut_ptr();
    let square = Region::new(start, 2)?;
    let number = Region::new(start, 1)?;
    run(Needs::of_size(1), |cx| {
        // SAFETY: both regions lie in `limbs`, which nothing else uses meanwhile.
        unsafe {
            with_slices(cx, [square], [number], |[p], [a]| Ok(quorem_limb::mul(cx, p, a, a)?))
        }
    })?;
    println!("{limbs:x?}");
    Ok(())
}
