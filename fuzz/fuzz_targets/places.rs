//! Reciprocals and roots of fractions to some places, in any order and from any start.
#![no_main]

use quorem::Error;
use quorem::real::{Iteration, Places};
use quorem_fuzz::{Input, UBig, big, steer};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let input = &mut Input::new(bytes);
    steer(input);
    let degree = input.size(24);
    let base = 2 + input.below(35);
    let order = 1 + input.size(12);
    let places = input.size(8000 / degree) - 1;
    let inverse = input.flag();
    let power = |exponent| UBig::from(base).pow(exponent);
    let mut number = || {
        let len = input.size(12);
        big(&input.number(len))
    };
    let mut over = number();
    let mut under = number();
    if input.flag() {
        // A root that ends, or that runs on in zeros or in greatest digits.
        let far = power(input.below(2 * places + 2));
        over = (over.pow(degree) * &far + 1u8 - input.below(3)).max(1u8.into());
        under = power(degree * input.below(9)) * far;
    }
    let radicand = if inverse { (&under, &over) } else { (&over, &under) };
    let start = match input.below(4) {
        // The answer, cut short. Any other guess converges only by luck.
        2 => {
            let scale = UBig::from(1u8) << input.below(200);
            let target = radicand.1 * scale.pow(degree) / radicand.0;
            Some((quorem::root_rem(&target, degree as u32).unwrap().0 + input.below(2), scale))
        }
        3 => Some((input.natural(3), input.natural(3) + 1u8)),
        _ => None,
    };

    let mut iteration = Iteration::new().order(order as u32);
    if let Some((over, under)) = &start {
        iteration = iteration.start((over, under));
    }
    let run = if inverse { Iteration::inverse_root } else { Iteration::root };
    match run(iteration, radicand, degree as u32, Places::in_base(places as u64, base as u32)) {
        Ok(x) => {
            let scaled = &over * power(places * degree);
            assert!(x.pow(degree) * &under <= scaled && scaled < (x + 1u8).pow(degree) * &under);
        }
        Err(error) => {
            assert_eq!(error, Error::Diverges);
            // A·x^m is outside the range in which the docs promise convergence.
            let (p, q) = start.as_ref().expect("only a start can diverge");
            let top = radicand.0 * p.pow(degree);
            let bottom = radicand.1 * q.pow(degree);
            assert!(&top << 63 < bottom || top * 10_000u32 > bottom * 19_998u32);
        }
    }
});
