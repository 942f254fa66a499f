//! Everything but division: products, text, roots and inverses.

use crate::Peer;
use quorem::real::{self, Iteration, Places};
use quorem::{Error, adic};
use quorem_testkit::Rng;

/// Zero, and numbers of up to `most` limbs with each sign.
fn numbers<T: Peer>(seed: u64, most: usize) -> Vec<T> {
    let mut rng = Rng::new(seed);
    let mut numbers = vec![T::from(0)];
    for most in [[2; 8], [most / 4; 8], [most; 8]].concat() {
        numbers.extend(T::positive(&mut rng, most).signs());
    }
    numbers
}

pub fn products<T: Peer>() {
    let numbers = numbers::<T>(53, 150);
    for (a, exponent) in numbers.iter().zip((0..5).cycle()) {
        for b in numbers.iter().step_by(3) {
            assert_eq!(quorem::mul(a, b), Ok(a.clone() * b.clone()));
        }
        assert_eq!(quorem::pow(a, exponent.into()), Ok(a.power(exponent)));
    }
}

pub fn text<T: Peer>() {
    for a in numbers::<T>(54, 150) {
        for (base, text) in [(10, format!("{a}")), (16, format!("{a:x}"))] {
            assert_eq!(quorem::to_string_radix(&a, base).as_ref(), Ok(&text));
            assert_eq!(quorem::from_str_radix(&text, base).as_ref(), Ok(&a));
        }
    }
    let read = |text: &str| quorem::from_str_radix::<T>(text, 10);
    for zeros in ["0".to_owned(), "0".repeat(2000)] {
        assert_eq!(read(&format!("-{zeros}")), Ok(T::from(0)));
        assert_eq!(read(&format!("{zeros}7")), Ok(T::from(7)));
        assert_eq!(read(&format!("{zeros}x")), Err(Error::InvalidDigit { position: zeros.len() }));
        let minus_one = T::from(1).signs().get(1).cloned().ok_or(Error::NegativeResult);
        assert_eq!(read(&format!("-{zeros}1")), minus_one);
    }
}

/// Checks that `x` is (`over` / `under`)^(1/`degree`), truncated toward zero.
fn check_root<T: Peer>(x: &T, over: &T, under: &T, degree: u32) {
    let times_under = |x: T| x.power(degree) * under.size();
    assert!(times_under(x.size()) <= over.size(), "{x} is too large");
    assert!(times_under(x.size() + T::from(1)) > over.size(), "{x} is too small");
    let negative = over.is_below_zero() != under.is_below_zero();
    assert_eq!(x.is_below_zero(), negative && *x != T::from(0));
}

pub fn roots<T: Peer>() {
    for a in &numbers::<T>(55, 150) {
        assert_eq!(quorem::sqrt_rem(a), quorem::root_rem(a, 2));
        for degree in [1, 2, 3, 7] {
            let results = quorem::root_rem(a, degree);
            if a.is_below_zero() && degree == 2 {
                assert_eq!(results, Err(Error::EvenRootOfNegative));
                continue;
            }
            let (s, r) = results.unwrap();
            check_root(&s, a, &T::from(1), degree);
            assert_eq!(&(s.power(degree) + r), a);
        }
    }
}

pub fn reals<T: Peer>() {
    let one = &T::from(1);
    let seven = &T::from(7);
    for (a, bits) in numbers::<T>(56, 40)[1..].iter().zip([0usize, 70, 3000].into_iter().cycle()) {
        let places = Places::bits(bits as u64);
        let scaled = |a: &T, m: usize| a.clone() << (bits * m);
        check_root(&real::recip(a, places).unwrap(), &scaled(one, 1), a, 1);
        check_root(&real::root(a, 3, places).unwrap(), &scaled(a, 3), one, 3);
        check_root(&real::inverse_root(a, 3, places).unwrap(), &scaled(one, 3), a, 3);
        let x = Iteration::new().order(3).root((seven, a), 3, places);
        check_root(&x.unwrap(), &scaled(seven, 3), a, 3);
    }
}

pub fn inverses<T: Peer>() {
    for (p, k) in [(2, 1), (2, 64), (2, 2500), (3, 5), (u64::MAX - 58, 40)] {
        let modulus = T::from(p).power(k);
        let p = T::from(p);
        for a in numbers::<T>(57, 60) {
            let x = adic::inverse(&a, &p, k.into());
            if a.clone() % p.clone() == T::from(0) {
                assert_eq!(x, Err(Error::NotInvertible));
                continue;
            }
            let x = x.unwrap();
            assert!(!x.is_below_zero() && x < modulus);
            assert_eq!((a * x - T::from(1)) % modulus.clone(), T::from(0));
        }
    }
}
