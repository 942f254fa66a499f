//! Inverses modulo powers and exact quotients, at each level and with tiny thresholds too.

use quorem_div::{Lifting, div_exact, prime_power};
use quorem_limb::{Context, Error, Settings};
use quorem_testkit::{Rng, UBig, big, dirty, limbs, scaled};

#[test]
fn exact_quotients() {
    for settings in Settings::every() {
        let cx = Context::new(settings);
        let mut rng = Rng::new(25);
        for most in [8, 30, 100, 1500].into_iter().cycle().take(scaled(2000)) {
            let n = rng.size(most);
            let quotient = rng.limbs_up_to(most);
            let d = rng.number(n);
            let mut a = dirty(n + quotient.len());
            quorem_fft::mul(&cx, &mut a, &quotient, &d).unwrap();
            let mut q = dirty(quotient.len() + 1);
            div_exact(&cx, &mut q, &a, &d).unwrap();
            assert!(big(&q) == big(&quotient), "{a:x?} / {d:x?}, {settings:?}");
            // A caller who is wrong gets a number all the same.
            assert_eq!(div_exact(&cx, &mut q, &rng.limbs(a.len()), &d), Ok(()));
        }
    }
}

#[test]
fn inverses_by_both_methods() {
    for settings in Settings::every() {
        let cx = Context::new(settings);
        let mut rng = Rng::new(26);
        for case in 0..scaled(400) {
            let (p, most) = match case % 4 {
                0 => (vec![2], 40_000),
                1 => (vec![1 << rng.below(64)], 300),
                2 => (vec![2 + rng.below(40) as u64], 3000),
                _ => (rng.number(1 + case % 3), 20),
            };
            let a = rng.limbs_up_to(700);
            let k = rng.size(most) - 1;
            let negative = rng.below(2) == 0;
            let [x, other] = [Lifting::Newton, Lifting::Hensel].map(|lifting| {
                prime_power::inverse(&cx, (&a, negative), &p, k as u64, lifting, None)
            });
            assert_eq!(x, other);
            let modulus = big(&p).pow(k);
            let one = UBig::from(1u8);
            let Ok(x) = x else {
                assert!(x == Err(Error::NotInvertible) && (big(&a) % big(&p)).gcd(&big(&p)) != one);
                continue;
            };
            let expected = if negative { &modulus - 1u8 } else { one % &modulus };
            assert!(x == limbs(&(big(&x) % &modulus)) && big(&a) * big(&x) % &modulus == expected);
        }
    }
}
