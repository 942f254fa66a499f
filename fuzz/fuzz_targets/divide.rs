//! Division of slices: by each algorithm, for each result alone, prepared, and in place.
#![no_main]

use quorem::limbs::{self, Divisor};
use quorem::{Algorithm, Error};
use quorem_fuzz::{Division, Input, Output, big, padded, power, reference, steer};

type Divide<'a> = &'a dyn Fn(&mut [u64], &mut [u64]) -> Result<(), Error>;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let input = &mut Input::new(bytes);
    steer(input);
    let spare: [usize; 4] = std::array::from_fn(|_| input.pick(&[0, 0, 0, 1, 9]));
    let Division { a, d, q, r } = reference::division(input, 1500);
    let an = a.bit_len().div_ceil(64);
    let n = d.bit_len().div_ceil(64);
    let (a, d) = (&padded(&a, an + spare[0]), &padded(&d, n + spare[1]));
    let q_len = limbs::quotient_len(a, d) + spare[2];
    let r_len = n + spare[3];

    let both = |name: &str, divide: Divide| {
        let mut remainder = Output::new(r_len);
        assert!(Output::of(q_len, |q| divide(q, &mut remainder)) == q, "{name}");
        assert!(remainder.value() == r, "{name}");
    };
    both("auto", &|q, r| limbs::div_rem(q, r, a, d));
    both("each alone", &|q, r| limbs::div(q, a, d).and(limbs::rem(r, a, d)));
    for algorithm in [Algorithm::Schoolbook, Algorithm::Recursive, Algorithm::Newton] {
        both(&algorithm.to_string(), &|q, r| limbs::div_rem_with(q, r, a, d, algorithm));
    }
    let divisor = Divisor::new(d).unwrap();
    both("prepared", &|q, r| divisor.div_rem(q, r, a));
    both("prepared, each alone", &|q, r| divisor.div(q, a).and(divisor.rem(r, a)));

    let mut shared = a.clone();
    match limbs::div_rem_in_place(&mut shared, d) {
        Ok(top) => assert!(big(&shared) + power(a.len()) * top == q * power(n) + r),
        Err(error) => assert_eq!(error, Error::BufferLength { needed: n, given: a.len() }),
    }
});
