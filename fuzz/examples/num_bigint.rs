//! Points quorem's generators at another library's division. Nothing here calls quorem.
#![no_main]

use num_bigint::BigUint;
use quorem_operands::{Division, Input};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Division { a, d, q, r } = Input::new(bytes).division(1000);
    let [a, d, q, r] = [a, d, q, r].map(|x| BigUint::from_bytes_le(&x.to_le_bytes()));
    assert_eq!(&a / &d, q);
    assert_eq!(&a % &d, r);
});
