//! Signs, roundings and text, by their definitions.
#![cfg(feature = "ibig")]

use ibig::ops::Abs;
use ibig::{IBig, UBig};
use quickcheck::{Gen, QuickCheck};
use quorem::{Algorithm, Divisor, Error, Round};
use quorem_testkit::{Rng, big};

const ROUNDS: [Round; 5] = [Round::Trunc, Round::Floor, Round::Ceil, Round::Euclid, Round::Nearest];

fn meets_its_definition(a: &IBig, b: &IBig, round: Round) -> bool {
    let (q, r) = quorem::div_rem_round(a, b, round).unwrap();
    let zero = IBig::from(0);
    let side = match round {
        Round::Trunc => {
            &r * a >= zero
                && (quorem::div(a, b), quorem::rem(a, b)) == (Ok(q.clone()), Ok(r.clone()))
        }
        Round::Floor => &r * b >= zero,
        Round::Ceil => &r * b <= zero,
        Round::Euclid => r >= zero,
        _ => (&r * 2i8).abs() < b.abs() || (&r * 2i8).abs() == b.abs() && &q % 2 == 0,
    };
    let defined = side && &q * b + &r == *a && (&r).abs() < b.abs();
    let results = Ok((q, r));
    defined
        && Divisor::new(b).unwrap().div_rem_round(a, round) == results
        && quorem::div_rem_with(a, b, round, Algorithm::Newton) == results
}

#[test]
fn every_rounding_of_every_pair_of_signs() {
    let mut rng = Rng::new(23);
    for _ in 0..1000 {
        let n = rng.size(12);
        let m = rng.size(12);
        let d = rng.number(n);
        let a = IBig::from(big(&rng.dividend(&d, m)));
        let b = IBig::from(big(&d));
        // Twice the divisor puts the exact multiples on ties.
        for (a, b) in [(a.clone(), b.clone()), (a.clone(), &b * 2), (b, a + 1)] {
            for (a, b) in [(a.clone(), b.clone()), (-&a, b.clone()), (a.clone(), -&b), (-a, -b)] {
                assert!(
                    ROUNDS.into_iter().all(|round| meets_its_definition(&a, &b, round)),
                    "{a} / {b}"
                );
            }
        }
    }
}

#[test]
fn arbitrary_words() {
    fn property(a: i128, b: i128, base: u8, exponent: u8) -> bool {
        let a = IBig::from(a);
        let b = IBig::from(b | 1);
        let base = 2 + u32::from(base) % 35;
        let text = a.in_radix(base).to_string();
        ROUNDS.into_iter().all(|round| meets_its_definition(&a, &b, round))
            && quorem::mul(&a, &b) == Ok(&a * &b)
            && quorem::mul(&a, &a) == Ok(&a * &a)
            && quorem::pow(&a, exponent.into()) == Ok(a.pow(exponent.into()))
            && quorem::to_string_radix(&a, base).as_ref() == Ok(&text)
            && quorem::from_str_radix(&text, base) == Ok(a)
    }
    let mut check = QuickCheck::new().rng(Gen::from_size_and_seed(100, 24)).tests(2000);
    check.quickcheck(property as fn(_, _, _, _) -> bool);
}

#[test]
fn errors_name_their_cause() {
    let [zero, two, seven] = [0u8, 2, 7].map(UBig::from);
    assert_eq!(quorem::div_rem(&zero, &zero), Err(Error::DivisionByZero));
    assert_eq!(quorem::div_rem_round(&seven, &two, Round::Ceil), Err(Error::NegativeResult));
    assert_eq!(quorem::pow(&seven, u64::MAX), Err(Error::TooLarge));
    assert_eq!(quorem::to_string_radix(&seven, 37), Err(Error::InvalidBase));
    let read = |text| quorem::from_str_radix::<UBig>(text, 10);
    assert_eq!([read("-0"), read("+007")], [Ok(zero), Ok(seven)]);
    let errors = [Error::NegativeResult, Error::NoDigits, Error::InvalidDigit { position: 2 }];
    assert_eq!([read("-1"), read("+"), read("+1 ")], errors.map(Err));
}
