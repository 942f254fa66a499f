//! Inverses modulo powers, at each level and with tiny thresholds too.

use quorem_div::Lifting;
use quorem_limb::{Context, Error, Settings};
use quorem_modular::prime_power;
use quorem_testkit::{Rng, UBig, big, limbs, scaled};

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
