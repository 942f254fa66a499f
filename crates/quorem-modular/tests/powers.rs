//! Modular powers, remainder trees and logarithms, at each level and with tiny thresholds too.

use quorem_limb::{Context, Error, Settings};
use quorem_modular::{ilog, pow_mod, remainders};
use quorem_testkit::{Rng, UBig, big, dirty, limbs, scaled};

fn by_single_bits(a: &UBig, exponent: &UBig, m: &UBig) -> UBig {
    let a = a % m;
    (0..exponent.bit_len()).rev().fold(UBig::from(1u8) % m, |power, bit| {
        let square = &power * &power % m;
        if exponent.bit(bit) { square * &a % m } else { square }
    })
}

#[test]
fn powers_match_square_and_multiply() {
    for settings in Settings::every() {
        let cx = Context::new(settings);
        let mut rng = Rng::new(44);
        for (most, exponent_len, cases) in [(4, 4, 1600), (24, 3, 800), (3, 40, 40), (400, 1, 60)] {
            for case in 0..scaled(cases) {
                let len = rng.size(most);
                let mut m = rng.number(len);
                match case % 4 {
                    0 => m = limbs(&(big(&m) << rng.size(64 * most))),
                    1 => {}
                    _ => m[0] |= 1,
                }
                let a = match rng.below(6) {
                    0 => limbs(&(big(&m) - 1u8)),
                    1 => limbs(&(big(&m) * big(&rng.limbs(2)))),
                    2 => vec![rng.limb()],
                    _ => rng.limbs_up_to(2 * m.len()),
                };
                let small = vec![rng.below(200) as u64];
                let exponent =
                    if rng.below(4) == 0 { small } else { rng.limbs_up_to(exponent_len) };
                let mut r = dirty(m.len());
                pow_mod(&cx, &mut r, &a, &exponent, &m).unwrap();
                let expected = by_single_bits(&big(&a), &big(&exponent), &big(&m));
                assert!(big(&r) == expected, "{a:x?}^{exponent:x?} mod {m:x?}, {settings:?}");
            }
        }
    }
}

/// A vector holds 384 or 416 bits, and a residue needs two more than its modulus.
#[test]
fn moduli_that_just_fill_their_vectors() {
    let one = UBig::from(1u8);
    let exponent = UBig::from(0b1011_0111u8);
    let lengths = [1, 2, 3, 4, 5, 6, 7, 12, 40].into_iter().flat_map(|len| [384 * len, 416 * len]);
    for settings in Settings::every() {
        let cx = Context::new(settings);
        for bits in lengths.clone().flat_map(|full| [full - 2, full - 1]) {
            let (top, middle) = (&one << bits, &one << (bits / 2));
            for m in [&top - 1u8, &top - &middle + 1u8, (&top >> 1) + 1u8] {
                for a in [UBig::from(0u8), middle.clone(), &middle - 1u8, &m - 1u8, &m / 3u8] {
                    let mut r = dirty(limbs(&m).len());
                    pow_mod(&cx, &mut r, &limbs(&a), &limbs(&exponent), &limbs(&m)).unwrap();
                    let expected = by_single_bits(&a, &exponent, &m);
                    assert!(big(&r) == expected, "{a:x} mod {m:x}, {settings:?}");
                }
            }
        }
    }
}

#[test]
fn a_power_that_is_a_multiple_of_the_modulus_is_zero() {
    for settings in Settings::every() {
        let cx = Context::new(settings);
        for k in [1, 2, 40, 41, 81, 121, 300, 600, 9000] {
            let m = limbs(&UBig::from(3u8).pow(k));
            let mut r = dirty(m.len());
            pow_mod(&cx, &mut r, &[6], &[k as u64 + 1], &m).unwrap();
            assert_eq!(r, vec![0; m.len()]);
        }
    }
}

#[test]
fn a_tree_gives_each_remainder() {
    for settings in Settings::every() {
        let cx = Context::new(settings);
        let mut rng = Rng::new(45);
        for _ in 0..scaled(60) {
            let a = rng.limbs_up_to(900);
            let most = rng.size(100);
            let lens: Vec<_> = (0..rng.below(200)).map(|_| rng.size(most)).collect();
            let moduli: Vec<_> = lens.into_iter().map(|len| rng.number(len)).collect();
            let moduli: Vec<_> = moduli.iter().map(Vec::as_slice).collect();
            let mut found = Vec::new();
            let mut keep = |r: &[u64]| {
                found.push(big(r));
                Ok(())
            };
            remainders(&cx, &a, &moduli, &mut keep).unwrap();
            assert!(found.into_iter().eq(moduli.iter().map(|m| big(&a) % big(m))));
        }
        let with_zero = remainders(&cx, &[5], &[&[3], &[0]], &mut |_| panic!("it began"));
        assert_eq!(with_zero, Err(Error::DivisionByZero));
    }
}

#[test]
fn logarithms_are_exact_beside_each_power() {
    let cx = Context::current();
    let mut rng = Rng::new(46);
    for case in 0..scaled(1200) {
        let base = if case % 2 == 0 {
            UBig::from(2 + rng.below(40))
        } else {
            big(&rng.limbs_up_to(3)) + 2u8
        };
        let k = rng.size(90_000 / base.bit_len());
        let power = base.pow(k);
        let step = (&power >> rng.size(power.bit_len()) >> 2) + 1u8;
        let log = |a: &UBig| ilog(&cx, &limbs(a), &limbs(&base)).unwrap() as usize;
        assert_eq!([log(&power), log(&(&power - 1u8))], [k, k - 1], "{base}");
        assert_eq!([log(&(&power + &step)), log(&(&power - step))], [k, k - 1], "{base}");
    }
    assert_eq!(ilog(&cx, &[7], &[0, 3]), Ok(0));
    for (a, base) in [(0, 10), (5, 1), (5, 0)] {
        assert_eq!(ilog(&cx, &[a], &[base]), Err(Error::InvalidLogarithm));
    }
}

#[test]
fn a_logarithm_takes_no_long_power_unless_it_is_that_close() {
    let cx = Context::current();
    let power = UBig::from(7u8).pow(400_000);
    let near = limbs(&(&power + (&power >> 500)));
    let work =
        |a: &[u64]| quorem_fft::transformed_limbs(|| assert_eq!(ilog(&cx, a, &[7]), Ok(400_000)));
    assert_eq!(work(&near), 0);
    assert!(work(&limbs(&power)) > 0);
}
