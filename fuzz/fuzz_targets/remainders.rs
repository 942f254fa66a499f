//! Remainder trees, logarithms and counts of digits.
#![no_main]

use quorem_fuzz::{Input, UBig, reference, steer};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let input = &mut Input::new(bytes);
    steer(input);
    let a = input.natural(600);
    let moduli: Vec<UBig> = (1..input.size(100)).map(|_| input.natural(60) + 1u8).collect();
    assert!(quorem::remainders(&a, &moduli).unwrap().into_iter().eq(moduli.iter().map(|m| &a % m)));
    let base = 2 + input.below(35) as u32;
    assert_eq!(quorem::digit_count(&a, base), Ok(reference::digits(&a, base).len() as u64));

    let base = input.natural(4) + 2u8;
    let k = input.size(60_000 / base.bit_len());
    let power = base.pow(k);
    let step = a % (&power >> 1) + 1u8;
    assert_eq!(quorem::ilog(&(&power + &step - 1u8), &base), Ok(k as u64));
    assert_eq!(quorem::ilog(&(power - step), &base), Ok(k as u64 - 1));
});
