//! A known value under any title, label, grouping and wrapping is read as that value or refused,
//! and two values are never read as one.
#![no_main]

use ibig::IBig;
use quorem_cli::read_fraction;
use quorem_fuzz::{Input, LIMITS, check_error};
use quorem_testkit::layouts::Layout;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let input = &mut Input::new(bytes);
    let choose = &mut |end| input.below(end);
    if choose(2) == 0 {
        let Some(text) = Layout::two(choose) else { return };
        return check_error(&text, &read_fraction(&text, 10, &LIMITS).expect_err(&text));
    }
    let Layout { text, digits, places, .. } = Layout::one(choose);
    match read_fraction(&text, 10, &LIMITS) {
        Ok(reading) => {
            let found = reading.expression.evaluate_fraction().unwrap();
            let expected = digits.parse::<IBig>().unwrap() * found.denominator;
            assert_eq!(found.numerator * IBig::from(10).pow(places), expected, "{text}");
        }
        Err(error) => check_error(&text, &error),
    }
});
