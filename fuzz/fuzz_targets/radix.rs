//! Digits both ways, in every base, with runs in the limbs or in the digits.
#![no_main]

use quorem::{Error, limbs};
use quorem_fuzz::{Input, Output, UBig, padded, reference, steer};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let input = &mut Input::new(bytes);
    steer(input);
    let base = if input.flag() { 2 + input.below(35) as u32 } else { 10 };
    let value = if input.flag() { input.natural(1200) } else { runs_of_digits(input, base) };
    let expected = reference::digits(&value, base);

    let a = padded(&value, input.below(4));
    let mut text = vec![b'?'; limbs::digits_len(&a, base).unwrap()];
    let len = limbs::to_digits(&mut text, &a, base).unwrap();
    assert!(text[..len] == *expected.as_bytes() && text.len() <= len + 1);

    let digits = if input.flag() { expected.to_uppercase() } else { expected };
    let mut text = ("0".repeat(input.size(500) - 1) + &digits).into_bytes();
    let len = limbs::value_len(text.len(), base).unwrap();
    assert!(Output::of(len, |out| limbs::from_digits(out, &text, base)) == value);

    let position = input.below(text.len());
    let stray = input.byte();
    if !char::from(stray).is_digit(base) {
        text[position] = stray;
        let refusal = limbs::from_digits(&mut vec![0; len], &text, base);
        assert_eq!(refusal, Err(Error::InvalidDigit { position }));
    }
});

fn runs_of_digits(input: &mut Input, base: u32) -> UBig {
    let mut text = String::new();
    for _ in 0..input.size(8) {
        let kind = input.below(5);
        let mut rng = input.rng();
        let digit = |_| [0, 1, base - 1, base / 2, rng.below(base as usize) as u32][kind];
        text.extend((0..input.size(5000)).map(digit).flat_map(|d| char::from_digit(d, base)));
    }
    UBig::from_str_radix(&text, base).unwrap()
}
