//! The published values of the iterations toward 1/π from 0.31831.

use quorem_limb::Context;
use quorem_root::{Float, Iteration, Progress, Ratio, Request, to_places};
use quorem_testkit::{UBig, big, limbs};

const DIGITS: usize = 27_000;

fn ten(exponent: usize) -> UBig {
    UBig::from(10u8).pow(exponent)
}

/// π·10^`digits`, by Machin's formula.
fn pi(digits: usize) -> UBig {
    let arctan = |x: u32| {
        let mut power = ten(digits + 10) / x;
        let mut sums = [0u8; 2].map(UBig::from);
        for k in 0.. {
            sums[k % 2] += &power / (2 * k + 1);
            power /= x * x;
            if power.bit_len() == 0 {
                break;
            }
        }
        &sums[0] - &sums[1]
    };
    (arctan(5) * 16u8 - arctan(239) * 4u8) / ten(10)
}

#[test]
fn each_order_multiplies_the_correct_digits() {
    let expected: [&[u64]; 4] =
        [&[13, 26, 52, 103], &[19, 58, 174], &[26, 103, 413, 1650, 6601, 26405], &[32, 161, 806]];
    let pi = pi(DIGITS);
    let radicand = Ratio { numerator: &limbs(&pi), denominator: &limbs(&ten(DIGITS)) };
    let start = Some(Ratio { numerator: &[31_831], denominator: &[100_000] });
    for (order, expected) in (2..).zip(expected) {
        let request =
            Request { radicand, degree: 1, inverse: true, base: 10, places: 26_500, order, start };
        let mut correct = Vec::new();
        let mut trace = |progress: Progress| correct.push(progress.in_digits(10).1);
        let x = to_places(&Context::current(), &request, Some(&mut trace)).unwrap();
        assert_eq!(correct[..expected.len()], *expected);
        assert!(big(&x) == ten(DIGITS + 26_500) / &pi);
    }
}

fn ratio(cx: &Context, numerator: &UBig, denominator: &UBig) -> Float {
    let [numerator, denominator] =
        [numerator, denominator].map(|x| Float::new(&limbs(x), 9).unwrap());
    numerator.div(cx, &denominator, 9).unwrap()
}

fn iteration<'a>(
    cx: &'a Context,
    radicand: &'a Float,
    degree: u32,
    order: u32,
) -> Iteration<'a, 'a> {
    Iteration { cx, radicand, degree, order, start: None, trace: None }
}

#[test]
fn working_precision_may_double_with_the_correct_digits() {
    let cx = &Context::current();
    let radicand = ratio(cx, &pi(100), &ten(100));
    let newton = iteration(cx, &radicand, 1, 2);
    let mut x = ratio(cx, &UBig::from(31_831u16), &ten(5));
    let held = [10, 20, 40].map(|digits| {
        let next = newton.step(&x, &newton.residual(&x, 9).unwrap(), 9).unwrap();
        let scaled = (big(&next.fixed(-9).unwrap()) * ten(digits)) >> (64 * 9);
        x = ratio(cx, &scaled, &ten(digits));
        scaled
    });
    assert_eq!(held[0].to_string(), "3183098861");
    assert!(held[1].to_string().starts_with("3183098861837906715"));
    assert!(ten(140) / pi(100) - &held[2] < ten(2));
}

/// A step from x = 1 with h = 1/B has coefficient j in the limbs from j places after the point.
#[test]
fn the_coefficients_are_those_of_the_binomial_series() {
    let cx = &Context::current();
    let series: [(u32, &[(u64, u64)]); 4] = [
        (1, &[(1, 1), (1, 1), (1, 1)]),
        (2, &[(1, 2), (3, 8), (5, 16), (35, 128), (63, 256), (231, 1024), (429, 2048)]),
        (4, &[(1, 4), (5, 32), (15, 128)]),
        (8, &[(1, 8), (1 + 8, 2 * 64), ((1 + 8) * (1 + 16), 6 * 512)]),
    ];
    let one = Float::new(&[1], 0).unwrap();
    let h = Float::exp2(-64, 0.0).unwrap();
    for (degree, coefficients) in series {
        let x =
            iteration(cx, &one, degree, coefficients.len() as u32 + 1).step(&one, &h, 12).unwrap();
        let terms = (1..)
            .zip(coefficients)
            .map(|(j, &(over, under))| (UBig::from(over) << (64 * (10 - j))) / under);
        assert_eq!(
            big(&x.fixed(-10).unwrap()),
            terms.fold(UBig::from(1u8) << 640, |sum, term| sum + term)
        );
    }
}
