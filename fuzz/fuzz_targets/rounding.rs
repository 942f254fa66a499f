//! Signed division in each rounding, through the adapters of ibig and num-bigint.
#![no_main]

use ibig::IBig;
use num_bigint::BigInt;
use quorem::{Divisor, Error, Integer, Round};
use quorem_fuzz::{Division, Input, reference, signed, steer};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    use Round::*;
    let input = &mut Input::new(bytes);
    steer(input);
    let round = input.pick(&[Trunc, Floor, Ceil, Euclid, Nearest]);
    let signs = [(); 2].map(|()| signed(input, 1u8.into()));
    let Division { a, d, q, r } = reference::division(input, 200);

    let is_negative = signs[0] != signs[1];
    let away_from_zero = r.bit_len() > 0
        && match round {
            Floor => is_negative,
            Ceil => !is_negative,
            Euclid => signs[0] < 0.into(),
            Nearest => (&r << 1) + u8::from(q.bit(0)) > d,
            _ => false,
        };
    let (a, d) = (IBig::from(a) * &signs[0], IBig::from(d) * &signs[1]);
    let q = IBig::from(q + u8::from(away_from_zero)) * &signs[0] * &signs[1];
    let case = [a.clone(), d.clone(), q.clone(), a - q * d];
    let to_num_bigint = |x: &IBig| BigInt::parse_bytes(format!("{x:x}").as_bytes(), 16).unwrap();
    check(case.each_ref().map(to_num_bigint), round);
    check(case, round);
});

fn check<T: Integer + Clone + Default + PartialEq>([a, d, q, r]: [T; 4], round: Round) {
    let expected = Ok((q.clone(), r.clone()));
    let divisor = Divisor::new(&d).unwrap();
    assert!(quorem::div_rem_round(&a, &d, round) == expected);
    assert!(divisor.div_rem_round(&a, round) == expected);
    assert!(quorem::div_rem_round(&a, &T::default(), round) == Err(Error::DivisionByZero));
    if round == Round::Trunc {
        assert!([quorem::div(&a, &d), divisor.div(&a)] == [Ok(q.clone()), Ok(q)]);
        assert!([quorem::rem(&a, &d), divisor.rem(&a)] == [Ok(r.clone()), Ok(r)]);
    }
}
