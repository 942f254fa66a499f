//! Any bytes as an integer, a fraction and a polynomial. The first byte chooses the base.
#![no_main]

use ibig::IBig;
use ibig::ops::UnsignedAbs;
use quorem_cli::{Reading, Result, read_fraction, read_integer, read_polynomial};
use quorem_fuzz::{LIMITS, check_error, decoded};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&choice, bytes)) = bytes.split_first() else { return };
    let base = if choice < 128 { 10 } else { 2 + u32::from(choice) % 35 };
    let Some(text) = decoded(bytes) else { return };
    let [integer, fraction, _] = [read_integer, read_fraction, read_polynomial].map(|read| {
        let terms = evaluate(&text, read(&text, base, &LIMITS));
        let windows = text.replace("\r\n", "\n").replace(['\r', '\n'], "\r\n");
        assert_eq!(terms, evaluate(&windows, read(&windows, base, &LIMITS)), "line ends matter");
        terms
    });
    if let (Some([(_, a, one)]), Some([(_, p, q)])) = (integer.as_deref(), fraction.as_deref()) {
        assert!(*one == 1.into() && a * q == *p, "two readings");
    }
    // In the highest bases, the start of some digits could be a prefix.
    if base <= 10 && !text.is_empty() && text.chars().all(|c| c.is_digit(base)) {
        let found = read_integer(&text, base, &LIMITS).unwrap().expression.evaluate();
        assert_eq!(found.ok(), IBig::from_str_radix(&text, base).ok());
    }
});

/// The powers, numerators and denominators, which must be as small as the parser foresaw.
fn evaluate(text: &str, reading: Result<Reading>) -> Option<Vec<(i64, IBig, IBig)>> {
    let expression = reading.inspect_err(|error| check_error(text, error)).ok()?.expression;
    let foreseen = expression.bits();
    let exact = expression.exact();
    let terms = expression.evaluate_polynomial();
    let terms =
        terms.inspect_err(|&error| assert_eq!(error, quorem::Error::DivisionByZero)).ok()?;
    let terms = terms.iter().map(|(power, x)| (power, x.numerator.clone(), x.denominator.clone()));
    let terms = Vec::from_iter(terms);

    let bits = |x: &IBig| x.unsigned_abs().bit_len().saturating_sub(1);
    let largest = terms.iter().map(|(_, p, q)| bits(p).max(bits(q))).max().unwrap_or(0);
    assert!(largest as f64 <= foreseen + 1.0 && foreseen <= LIMITS.bits as f64, "{largest} bits");
    match (exact, &terms[..]) {
        (None, _) | (Some(0), []) => {}
        (Some(exact), [(0, p, q)]) => assert_eq!(*p, q * exact),
        _ => panic!("the value is not {exact:?}"),
    }
    Some(terms)
}
