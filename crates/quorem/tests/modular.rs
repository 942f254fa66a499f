//! Signs and errors of the gcd and the modular functions, against small integers.
#![cfg(feature = "ibig")]

use ibig::{IBig, UBig};
use quorem::{Error, Sign, limbs};

fn small(x: IBig) -> i64 {
    x.try_into().unwrap()
}

#[test]
fn cofactors_follow_the_signs_of_their_numbers() {
    for (a, b) in (-13i64..=13).flat_map(|a| (-13i64..=13).map(move |b| (a, b))) {
        let (g, s, t) = quorem::gcd_ext(&IBig::from(a), &IBig::from(b)).unwrap();
        assert_eq!(quorem::gcd(&IBig::from(a), &IBig::from(b)).as_ref(), Ok(&g));
        assert!([&s, &t].iter().all(|(sign, x)| *sign == Sign::Positive || *x > IBig::from(0)));
        let signed = |(sign, x)| if sign == Sign::Negative { -small(x) } else { small(x) };
        let (g, s, t) = (small(g), signed(s), signed(t));
        let greatest = (1..=a.abs().max(b.abs())).rfind(|d| a % d == 0 && b % d == 0);
        assert_eq!([g, s * a + t * b], [greatest.unwrap_or(0); 2]);
        if a.abs() == b.abs() {
            assert_eq!((s, t), (0, b.signum()));
        } else if b == 0 || b.abs() == 2 * g {
            assert_eq!(s, a.signum());
        }
    }
}

#[test]
fn powers_take_negative_bases_and_exponents() {
    for (a, m) in (-12i64..=12).flat_map(|a| (-1i64..=12).map(move |m| (a, m))) {
        let inverse = match m {
            ..=0 => Err(Error::InvalidModulus),
            _ => (0..m).find(|x| (a * x - 1) % m == 0).ok_or(Error::NotInvertible),
        };
        assert_eq!(quorem::inv_mod(&IBig::from(a), &IBig::from(m)).map(small), inverse);
        for e in -4i32..=4 {
            let base = if e < 0 || m <= 0 { inverse } else { Ok(a) };
            let expected = base.map(|base| base.pow(e.unsigned_abs()).rem_euclid(m));
            let power = quorem::pow_mod(&IBig::from(a), &IBig::from(e), &IBig::from(m));
            assert_eq!(power.map(small), expected, "{a}^{e} mod {m}");
        }
    }
}

#[test]
fn remainders_and_lengths() {
    let moduli = [7, -5, 1000].map(IBig::from);
    assert_eq!(
        quorem::remainders(&IBig::from(-23), &moduli),
        Ok([-2, -3, -23].map(IBig::from).into())
    );
    assert_eq!(quorem::remainders(&IBig::from(1), &[]), Ok(Vec::new()));
    assert_eq!(quorem::remainders(&IBig::from(1), &[0.into()]), Err(Error::DivisionByZero));
    let mut out = [9; 4];
    limbs::remainders(&mut out, &[23], &[&[7, 0], &[5]]).unwrap();
    assert_eq!(out, [2, 0, 3, 0]);
    assert_eq!(limbs::inv_mod(&mut out, &[2], &[4]), Err(Error::NotInvertible));
    assert_eq!(limbs::gcd(&mut [], &[2], &[4]), Err(Error::BufferLength { needed: 1, given: 0 }));
    assert_eq!(out, [2, 0, 3, 0]);

    let power = IBig::from(10).pow(5000);
    let counts = [IBig::from(0), -&power, &power - 1].map(|a| quorem::digit_count(&a, 10));
    assert_eq!(counts, [Ok(1), Ok(5001), Ok(5000)]);
    assert_eq!(quorem::digit_count(&UBig::from(1u8), 37), Err(Error::InvalidBase));
    assert_eq!(quorem::ilog(&power, &IBig::from(1000)), Ok(1666));
    assert_eq!(quorem::ilog(&-power, &IBig::from(10)), Err(Error::InvalidLogarithm));
}
