//! Products, series and division, over each kind of coefficient.

use ibig::IBig;
use quorem_ring::{
    Coefficients, Error, Fraction, Laurent, MAX_TERMS, Modulus, Polynomial, Rationals, Step,
    WordModulus,
};
use quorem_testkit::{Rng, UBig, big};

fn integers(coefficients: &[i64]) -> Polynomial<Rationals> {
    Polynomial::new(Rationals, coefficients.iter().map(|&value| value.into())).unwrap()
}

fn words(modulus: u64, coefficients: &[u64]) -> Polynomial<WordModulus> {
    Polynomial::new(WordModulus::new(modulus).unwrap(), coefficients.to_vec()).unwrap()
}

fn spelled(p: &Polynomial<Rationals>) -> Vec<String> {
    p.coefficients().unwrap().iter().map(Fraction::to_string).collect()
}

#[test]
fn the_iterates_are_the_reference_ones() {
    for terms in [8, 10, 100] {
        let mut seen = Vec::new();
        let mut trace = |step: Step<Polynomial<Rationals>>| seen.push(step.iterate.clone());
        integers(&[1, 0, 1]).inverse_with(terms, Some(&mut trace)).unwrap();
        assert_eq!(seen[..2], [integers(&[1, 0, -1]), integers(&[1, 0, -1, 0, 1, 0, -1])]);
    }
}

#[test]
fn fibonacci_numbers() {
    let mut expected = vec![IBig::from(1), IBig::from(1)];
    (2..1000).for_each(|n| expected.push(&expected[n - 1] + &expected[n - 2]));
    let expected = Polynomial::new(Rationals, expected.into_iter().map(Fraction::from));
    assert_eq!(integers(&[1, -1, -1]).inverse(1000), expected);
}

#[test]
fn partition_numbers_from_the_pentagonal_series() {
    let terms = (-30i64..=30).map(|k| ((k * (3 * k - 1) / 2) as usize, (1 - 2 * (k & 1)).into()));
    let euler = Polynomial::from_terms(Rationals, terms).unwrap();
    let partitions = spelled(&euler.inverse(1001).unwrap());
    assert_eq!(partitions[..8], ["1", "1", "2", "3", "5", "7", "11", "15"]);
    assert_eq!(partitions[100], "190569292");
    assert_eq!(partitions[1000], "24061467864032622473692149727991");
}

#[test]
fn bernoulli_numbers_from_a_laurent_series() {
    let factorial = |n: usize| (1..=n).fold(IBig::from(1), |product, k| product * k);
    let terms = (1..=61).map(|n| (n, Fraction::new(1.into(), factorial(n)).unwrap()));
    let exp_minus_one = Laurent::new(0, Polynomial::from_terms(Rationals, terms).unwrap()).unwrap();
    let inverse = exp_minus_one.inverse(61).unwrap();
    assert_eq!(inverse.valuation(), -1);
    assert_eq!(spelled(inverse.series())[..5], ["1", "-1/2", "1/12", "0", "-1/720"]);
    let b60 = "-1215233140483755572040304994079820246041491".parse().unwrap();
    let expected = Fraction::new(b60, factorial(60) * 56_786_730).unwrap();
    assert_eq!(inverse.series().coefficients().unwrap()[60], expected);
    assert_eq!(inverse.inverse(61), Ok(exp_minus_one));
}

/// Checks random polynomials, with `times` as the independent product of two coefficients.
fn check_properties<C: Coefficients>(
    over: C,
    rounds: u64,
    value: impl Fn(&mut Rng) -> C::Value,
    times: impl Fn(&C::Value, &C::Value) -> C::Value,
) {
    let mut successes = 0;
    for seed in 0..rounds {
        let rng = &mut Rng::new(seed);
        let lens = if seed % 4 == 0 { [90, 45] } else { [rng.size(40) - 1, rng.size(20)] };
        let [a, b] = lens.map(|len| {
            let run = value(rng);
            let values = (0..len).map(|_| if seed % 3 == 0 { run.clone() } else { value(rng) });
            Polynomial::new(over.clone(), values.collect::<Vec<_>>()).unwrap()
        });
        let a_values = a.coefficients().unwrap();
        let b_values = b.coefficients().unwrap();
        let pairs = (0..a_values.len()).flat_map(|i| (0..b_values.len()).map(move |j| (i, j)));
        let terms = pairs.map(|(i, j)| (i + j, times(&a_values[i], &b_values[j])));
        assert_eq!(a.mul(&b), Polynomial::from_terms(over.clone(), terms), "seed {seed}");

        assert_eq!(a.div_rem(&b), a.long_div_rem(&b), "seed {seed}");
        if let Ok((q, r)) = a.div_rem(&b) {
            assert!(r.degree() < b.degree(), "seed {seed}");
            assert_eq!(q.mul(&b).unwrap().add(&r).unwrap(), a, "seed {seed}");
            successes += 1;
        }

        let terms = rng.size(70);
        if let Ok(x) = b.inverse(terms) {
            assert!(x.degree() < Some(terms));
            let low = b.mul(&x).unwrap().coefficients().unwrap().into_iter().take(terms);
            let one = Polynomial::new(over.clone(), low).unwrap();
            assert!(one.degree() == Some(0) && one.mul(&b).unwrap() == b, "seed {seed}");
            successes += 1;
        }
    }
    assert!(successes > rounds / 2, "{over:?}");
}

#[test]
fn properties_modulo_a_word() {
    for m in [2, 10, 998_244_353, 1 << 32, (1 << 61) - 1, u64::MAX - 58, u64::MAX] {
        let value = |rng: &mut Rng| if rng.below(3) == 0 { m - 1 } else { rng.limb() };
        let times = |&a: &u64, &b: &u64| (u128::from(a) * u128::from(b) % u128::from(m)) as u64;
        check_properties(WordModulus::new(m).unwrap(), 60, value, times);
    }
}

#[test]
fn properties_modulo_any_number() {
    let two = UBig::from(2u8);
    for m in [UBig::from(7u8), two.pow(64), two.pow(128) + 1u8, two.pow(521) - 1u8] {
        let value = |rng: &mut Rng| if rng.below(3) == 0 { &m - 1u8 } else { big(&rng.limbs(9)) };
        check_properties(Modulus::new(m.clone()).unwrap(), 24, value, |a, b| a * b);
    }
}

fn fraction(rng: &mut Rng) -> Fraction {
    let size = if rng.below(8) == 0 { rng.limb() } else { rng.below(5) as u64 };
    let numerator = IBig::from(size) * [1, -1][rng.below(2)];
    Fraction::new(numerator, [1, 1, 1, -2, 3, 12][rng.below(6)].into()).unwrap()
}

#[test]
fn properties_over_the_rationals() {
    check_properties(Rationals, 48, fraction, |a, b| {
        Fraction::new(a.numerator() * b.numerator(), a.denominator() * b.denominator()).unwrap()
    });
}

#[test]
fn coefficients_come_in_lowest_terms() {
    let rng = &mut Rng::new(1);
    for _ in 0..100 {
        let b = Polynomial::new(Rationals, [(); 4].map(|()| fraction(rng))).unwrap();
        let x = b.inverse(40).unwrap_or(b);
        let coefficients = x.coefficients().unwrap();
        assert!(coefficients.iter().all(|c| c.numerator().gcd(c.denominator()) == 1.into()));
        assert_eq!(Polynomial::new(Rationals, coefficients), Ok(x));
    }
}

#[test]
fn the_fullest_slots_do_not_overflow() {
    for len in [1, 2, 255, 256, 257, 4096] {
        let counts = || (1..=len).chain((1..len).rev());
        let minus_ones = words(u64::MAX, &vec![u64::MAX - 1; len]);
        let expected: Vec<_> = counts().map(|count| count as u64).collect();
        assert!(minus_ones.mul(&minus_ones).unwrap() == words(u64::MAX, &expected));

        let product = integers(&vec![i64::MAX; len]).mul(&integers(&vec![-i64::MAX; len]));
        let expected = counts().map(|count| (-IBig::from(i64::MAX).pow(2) * count).into());
        assert!(product == Polynomial::new(Rationals, expected));
    }
}

#[test]
fn each_fault_has_its_error() {
    let by_zero = Error::Integer(quorem::Error::DivisionByZero);
    assert_eq!(words(7, &[7, 14]).inverse(3), Err(Error::ZeroSeries));
    assert_eq!(Laurent::new(4, integers(&[])).unwrap().inverse(3), Err(Error::ZeroSeries));
    assert_eq!(words(10, &[2, 1]).inverse(3), Err(Error::ConstantNotUnit));
    assert_eq!(integers(&[0, 1]).inverse(3), Err(Error::ConstantNotUnit));
    assert_eq!(integers(&[1]).inverse(MAX_TERMS + 1), Err(Error::TooManyTerms));
    assert_eq!(integers(&[2]).inverse(0), Ok(integers(&[])));
    assert_eq!(integers(&[1]).div_rem(&integers(&[])), Err(by_zero));
    assert_eq!(words(10, &[1; 99]).div_rem(&words(10, &[5; 50])), Err(Error::LeadingNotUnit));
    assert_eq!(words(10, &[1]).div_rem(&words(10, &[1, 5])), Err(Error::LeadingNotUnit));
    assert_eq!(words(5, &[1]).mul(&words(7, &[1])), Err(Error::DifferentModuli));
    let far = Polynomial::from_terms(Rationals, [(usize::MAX, 1.into())]);
    assert_eq!(far, Err(Error::TooManyTerms));
    assert!(Laurent::new(i64::MIN, integers(&[1])).is_err());
    assert_eq!(WordModulus::new(1), Err(Error::InvalidModulus));
    assert_eq!(Modulus::new(0u8.into()), Err(Error::InvalidModulus));
    assert_eq!(Fraction::new(1.into(), 0.into()), Err(by_zero));
}
