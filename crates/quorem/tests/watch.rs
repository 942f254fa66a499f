//! Every long operation reports its progress, can be stopped, and is right the next time.
#![cfg(all(feature = "std", feature = "ibig"))]

use ibig::UBig;
use quorem::{Error, real, watch};
use quorem_testkit::{Rng, big};
use std::ops::ControlFlow::{Break, Continue};

#[test]
fn each_operation_is_followed_and_stopped() {
    let mut rng = Rng::new(62);
    let [a, b, c, d, e] = [240_000, 120_000, 9000, 9001, 3].map(|len| big(&rng.uniform_limbs(len)));
    let text = quorem::to_string_radix(&b, 10).unwrap();
    let word = UBig::from(u64::MAX);
    type Job<'a> = &'a dyn Fn() -> Result<UBig, Error>;
    let jobs: [(&str, Job); _] = [
        ("mul", &|| quorem::mul(&a, &b)),
        ("pow", &|| quorem::pow(&UBig::from(3u8), 10_000_000)),
        ("rem", &|| quorem::rem(&a, &b)),
        ("div_exact_trusted", &|| quorem::div_exact_trusted(&a, &b)),
        ("sqrt_rem", &|| Ok(quorem::sqrt_rem(&a)?.0)),
        ("root_rem", &|| Ok(quorem::root_rem(&b, 3)?.0)),
        ("root", &|| real::root(&word, 2, real::Places::decimal(1_000_000))),
        ("to_string_radix", &|| Ok(quorem::to_string_radix(&b, 10)?.len().into())),
        ("from_str_radix", &|| quorem::from_str_radix(&text, 10)),
        ("gcd", &|| quorem::gcd(&c, &d)),
        ("gcd_ext", &|| Ok(quorem::gcd_ext(&c, &d)?.1.1)),
        ("pow_mod", &|| quorem::pow_mod(&c, &word, &(&d >> 500_000))),
        ("a short pow_mod", &|| quorem::pow_mod(&c, &d, &(&e | UBig::from(1u8)))),
    ];
    let caller = std::thread::current().id();
    for (threads, (name, job)) in [1, 3].into_iter().cycle().zip(jobs) {
        quorem::set_threads(threads);
        let expected = job();
        assert_eq!(watch(|_| Break(()), job), Err(Error::Interrupted), "{name}");
        let mut seen = Vec::new();
        let follow = |progress: quorem::Progress| {
            assert_eq!(std::thread::current().id(), caller);
            seen.push(progress.fraction());
            Continue(())
        };
        assert!(watch(follow, job) == expected, "{name}");
        // With helpers, the last question may come long before the end.
        let last = seen.last().copied().filter(|_| threads == 1).unwrap_or(0.9);
        assert!(seen.is_sorted() && (0.6..0.99).contains(&last), "{name}: {seen:?}");
    }
}

/// Unwatched, the adapter may hand these back to ibig.
#[test]
fn long_divisions_in_linear_time_are_stopped() {
    let long = big(&Rng::new(63).uniform_limbs(1_500_000));
    let short = UBig::from(u64::MAX);
    let a = &long * &short + UBig::from(5u8);
    for b in [&long, &short] {
        assert_eq!(watch(|_| Break(()), || quorem::rem(&a, b)), Err(Error::Interrupted));
        assert_eq!(watch(|_| Continue(()), || quorem::rem(&a, b)), Ok(UBig::from(5u8)));
    }
}

#[test]
#[should_panic(expected = "enough")]
fn a_panic_of_the_observer_waits_for_the_call() {
    _ = watch(|_| panic!("enough"), || quorem::pow(&UBig::from(3u8), 10_000_000));
}
