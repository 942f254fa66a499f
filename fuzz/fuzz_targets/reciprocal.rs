//! The error bound of Newton's reciprocal.
#![no_main]

use quorem_div::{RECIPROCAL_ERROR, reciprocal};
use quorem_fuzz::{Input, Output, big, limbs, power, reference, steer};

const MOST: usize = 1500;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let input = &mut Input::new(bytes);
    let cx = steer(input);
    let n = input.size(MOST);
    let p = input.size_near(n, MOST);
    let d = if input.flag() {
        // Here it is the reciprocal that has the long runs.
        let len = input.size_near(p, MOST);
        limbs(&(power(n + len - 1) / big(&input.number(len)) + input.below(3)))
    } else {
        input.number(n)
    };
    let x = Output::of(p + 1, |x| reciprocal(&cx, x, &d));
    let one = power(d.len() + p);
    let product = reference::product(&x, &big(&d));
    assert!(product < one && one - product <= big(&d) * RECIPROCAL_ERROR);
});
