//! The iteration itself, on the p-adic integers and on rings that misbehave.

use quorem_ring::{Adic, Error, Ring, Step, invert};
use quorem_testkit::{Rng, UBig, big};

#[test]
fn thirteen_is_inverted_in_three_steps() {
    let ring = Adic::new(2u8.into()).unwrap();
    let mut seen = Vec::new();
    let mut trace = |step: Step<UBig>| seen.push(format!("{} {}", step.iterate, step.correct));
    let inverse = invert(&ring, &13u8.into(), 1u8.into(), 16, Some(&mut trace)).unwrap();
    assert_eq!((inverse.value, inverse.steps, inverse.correct), (20165u16.into(), 3, 16.0));
    assert_eq!(seen, ["65525 4", "63941 8", "20165 16"]);
}

#[test]
fn adic_inverses_agree_with_the_tuned_routines() {
    let mut rng = Rng::new(1);
    for p in [2, 3, 10, 256, u128::from(u64::MAX - 58), (1 << 127) - 1].map(UBig::from) {
        let ring = Adic::new(p.clone()).unwrap();
        for _ in 0..60 {
            let b = big(&rng.limbs_up_to(20));
            let k = rng.size(400) as u64 - 1;
            let expected = quorem::adic::inverse(&b, &p, k).map_err(Error::Integer);
            assert_eq!(ring.inverse(&b, k), expected, "1/{b} mod {p}^{k}");
        }
    }
}

#[test]
fn the_steps_are_the_logarithm_of_the_digits() {
    let ring = Adic::new(3u8.into()).unwrap();
    for k in (1..140u64).chain([1023, 1024, 1025]) {
        let inverse = invert(&ring, &4u8.into(), 1u8.into(), k, None).unwrap();
        // By luck an iterate may have a digit more than it must, and save the last step.
        let most = k.next_power_of_two().ilog2();
        assert!(inverse.steps == most || inverse.steps + 1 == most, "{k}");
    }
}

#[test]
fn bad_adic_input_is_refused() {
    let ring = Adic::new(5u8.into()).unwrap();
    assert_eq!(invert(&ring, &2u8.into(), 1u8.into(), 9, None).unwrap_err(), Error::Diverges);
    assert_eq!(ring.inverse(&2u8.into(), u64::MAX), Err(quorem::Error::TooLarge.into()));
    assert_eq!(Adic::new(1u8.into()).unwrap_err(), Error::InvalidModulus);
}

/// Doubles, rounded to the working precision and four guard bits.
struct Reals;

fn rounded(x: f64, precision: u64) -> f64 {
    let scale = (precision.min(100) as f64 + 4.0).exp2();
    (x * scale).round() / scale
}

impl Ring for Reals {
    type Element = f64;
    const EXACT: bool = false;

    fn residual(&self, b: &f64, x: &f64, precision: u64) -> Result<f64, Error> {
        Ok(rounded(b.mul_add(-x, 1.0), precision))
    }

    fn refine(&self, x: &f64, h: &f64, precision: u64) -> Result<f64, Error> {
        Ok(rounded(x + x * h, precision))
    }

    fn zero_digits(&self, h: &f64) -> Result<f64, Error> {
        Ok(-h.abs().log2())
    }
}

#[test]
fn a_ring_that_rounds_stops_when_it_gains_no_more() {
    for b in (1..200).map(|hundredths| f64::from(hundredths) / 101.0) {
        let inverse = invert(&Reals, &b, 1.0, 1000, None).unwrap();
        assert!((inverse.value * b - 1.0).abs() < 1e-15 && inverse.steps < 20, "{b}: {inverse:?}");
    }
}

#[test]
fn the_iteration_always_ends() {
    for start in [0.0, 1.0, -1.0, 5.0, f64::NAN, f64::INFINITY] {
        assert_eq!(invert(&Reals, &2.0, start, 50, None).unwrap_err(), Error::Diverges);
    }
}
