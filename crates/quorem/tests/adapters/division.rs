//! Division in every form, on both sides of the cutoffs and of the stack's limit.

use crate::Peer;
use quorem::{Algorithm, Divisor, Error, Round};
use quorem_testkit::Rng;

const ROUNDS: [Round; 5] = [Round::Trunc, Round::Floor, Round::Ceil, Round::Euclid, Round::Nearest];

/// Dividends and divisors, with every pair of signs.
fn pairs<T: Peer>(seed: u64) -> Vec<(T, T)> {
    let mut rng = Rng::new(seed);
    let mut pairs = Vec::new();
    let most = [[3; 40].as_slice(), &[12; 20], &[70; 30], &[500; 3]].concat();
    let mut shapes: Vec<_> = most.iter().map(|&most| (rng.size(most), rng.size(most))).collect();
    shapes.extend([(31, 32), (32, 33), (900, 1), (900, 2), (1, 900), (700, 600)]);
    for (m, n) in shapes {
        let d = rng.number(n);
        let a = T::of(&rng.dividend(&d, m));
        let b = T::of(&d);
        let (a, b) = match rng.below(12) {
            0 => (T::from(0), b),
            1 => (b, a + T::from(1)),
            // Twice the divisor puts the odd multiples on ties.
            2..5 => (a, b << 1),
            _ => (a, b),
        };
        for a in a.signs() {
            pairs.extend(b.clone().signs().into_iter().map(|b| (a.clone(), b)));
        }
    }
    pairs
}

/// Moves the library's truncated results `q` and `r` to the rounding asked for.
fn rounded<T: Peer>(a: &T, b: &T, (q, r): (T, T), round: Round) -> Result<(T, T), Error> {
    let negative = a.is_below_zero() != b.is_below_zero();
    let away = match round {
        Round::Trunc => false,
        Round::Floor => negative,
        Round::Ceil => !negative,
        Round::Euclid => a.is_below_zero(),
        _ => (r.size() << 1, q.size() % T::from(2)) > (b.size(), T::from(0)),
    };
    match (away && r != T::from(0), negative) {
        (false, _) => Ok((q, r)),
        _ if !T::SIGNED => Err(Error::NegativeResult),
        (true, true) => Ok((q - T::from(1), r + b.clone())),
        (true, false) => Ok((q + T::from(1), r - b.clone())),
    }
}

pub fn roundings<T: Peer>() {
    for (a, b) in &pairs::<T>(51) {
        let q = a.clone() / b.clone();
        let r = a.clone() % b.clone();
        let divisor = Divisor::new(b).unwrap();
        for round in ROUNDS {
            let expected = rounded(a, b, (q.clone(), r.clone()), round);
            assert_eq!(quorem::div_rem_round(a, b, round), expected, "{round:?}");
            assert_eq!(quorem::div_rem_with(a, b, round, Algorithm::Auto), expected, "{round:?}");
            assert_eq!(divisor.div_rem_round(a, round), expected, "{round:?}");
        }
        for results in [
            quorem::div_rem(a, b),
            quorem::div(a, b).and_then(|q| Ok((q, quorem::rem(a, b)?))),
            divisor.div_rem(a),
            divisor.div(a).and_then(|q| Ok((q, divisor.rem(a)?))),
        ] {
            assert_eq!(results, Ok((q.clone(), r.clone())));
        }
    }
}

pub fn exact<T: Peer>() {
    for (a, b) in &pairs::<T>(52) {
        let q = a.clone() / b.clone();
        let divides = a.clone() % b.clone() == T::from(0);
        assert_eq!(quorem::is_divisible(a, b), Ok(divides));
        assert_eq!(quorem::div_exact(a, b), if divides { Ok(q) } else { Err(Error::Inexact) });
        assert_eq!(quorem::div_exact_trusted(&(a.clone() * b.clone()), b).as_ref(), Ok(a));
    }
}

/// Each library panics on a zero divisor, so none may be handed one.
pub fn errors<T: Peer>() {
    let zero = &T::from(0);
    let error = Some(Error::DivisionByZero);
    for a in &[T::from(0), T::from(7), T::from(7) << 300, T::from(7) << 30_000] {
        for round in ROUNDS {
            assert_eq!(quorem::div_rem_round(a, zero, round).err(), error);
        }
        for divide in [quorem::div, quorem::rem, quorem::div_exact, quorem::div_exact_trusted] {
            assert_eq!(divide(a, zero).err(), error);
        }
    }
    assert_eq!(Divisor::new(zero).err(), error);
}
