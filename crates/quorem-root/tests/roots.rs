//! Roots by their definitions, at each level and with tiny thresholds too.

use quorem_limb::{Context, Settings};
use quorem_root::{Ratio, Request, root_rem, to_places};
use quorem_testkit::{Rng, UBig, big, limbs, scaled};

fn assert_root(cx: &Context, a: &UBig, m: usize) {
    let (s, r) = root_rem(cx, &limbs(a), m as u32).unwrap();
    let right = big(&s).pow(m) + big(&r) == *a && (big(&s) + 1u8).pow(m) > *a;
    assert!(right, "root {m} of {a:x}, {:?}", **cx);
}

/// k^m, its neighbours, and a structured number of that size.
fn assert_roots_near(cx: &Context, rng: &mut Rng, k: &UBig, m: usize) {
    let power = k.pow(m);
    let other = big(&rng.limbs(limbs(&power).len()));
    for a in [&power + 1u8, (k + 1u8).pow(m) - 1u8, power, other] {
        assert_root(cx, &a, m);
    }
}

#[test]
fn square_roots() {
    for settings in Settings::every() {
        let cx = Context::new(settings);
        let mut rng = Rng::new(27);
        for (most, cases) in [(1, 4000), (6, 4000), (60, 1500), (2500, 30)] {
            for _ in 0..scaled(cases) {
                let k = big(&rng.limbs_up_to(most)) >> rng.below(64);
                assert_roots_near(&cx, &mut rng, &k, 2);
            }
        }
        for bits in (1..2600).step_by(8) {
            assert_roots_near(&cx, &mut rng, &((UBig::from(1u8) << (bits - 1)) - 1u8), 2);
            assert_roots_near(&cx, &mut rng, &(UBig::from(1u8) << (bits - 1)), 2);
        }
    }
}

#[test]
fn cube_roots() {
    for settings in Settings::every() {
        let cx = Context::new(settings);
        let mut rng = Rng::new(30);
        for (most, cases) in [(2, 4000), (9, 2000), (120, 100)] {
            for _ in 0..scaled(cases) {
                let k = big(&rng.limbs_up_to(most)) >> rng.below(64);
                assert_roots_near(&cx, &mut rng, &k, 3);
            }
        }
        for bits in 1..600 {
            let power = UBig::from(1u8) << bits;
            for k in [&power - 1u8, (&power << 1) - (&power >> (bits / 2)), power] {
                assert_roots_near(&cx, &mut rng, &k, 3);
            }
        }
    }
}

#[test]
fn roots_of_any_degree() {
    for settings in Settings::every() {
        let cx = Context::new(settings);
        let mut rng = Rng::new(28);
        for (most, degrees) in
            [(1, 300), (3, 40), (30, 9), (200, 4)].into_iter().cycle().take(scaled(500))
        {
            let k = big(&rng.limbs_up_to(most)) >> rng.below(64);
            let m = 1 + rng.below(degrees);
            assert_roots_near(&cx, &mut rng, &k, m);
        }
    }
    assert_eq!(root_rem(&Context::current(), &[9, 9], u32::MAX), Ok((vec![1], vec![8, 9])));
}

#[test]
fn every_place_is_right() {
    for settings in Settings::every() {
        let cx = Context::new(settings);
        let mut rng = Rng::new(29);
        for case in 0..scaled(500) {
            let m = rng.size(7);
            let base = 2 + rng.below(35);
            let places = rng.size(400) - 1;
            let n = rng.size(6);
            let d = rng.size(6);
            let mut over = big(&rng.number(n));
            let mut under = big(&rng.number(d));
            if case % 2 == 0 {
                // A root that ends, or that runs on in zeros or in greatest digits.
                let far = UBig::from(base).pow(rng.below(2 * places + 2));
                (over, under) = (
                    over.pow(m) * &far + 1u8 - rng.below(3),
                    UBig::from(base).pow(m * rng.below(9)) * far,
                );
                over = over.max(UBig::from(1u8));
            }
            let inverse = rng.below(2) == 0;
            let order = 2 + rng.below(8) as u32;
            let (numerator, denominator) = if inverse { (&under, &over) } else { (&over, &under) };
            let radicand = Ratio { numerator: &limbs(numerator), denominator: &limbs(denominator) };
            let degree = m as u32;
            let start = None;
            let request = Request {
                radicand,
                degree,
                inverse,
                base: base as u32,
                places: places as u64,
                order,
                start,
            };
            let x = big(&to_places(&cx, &request, None).unwrap());
            let scaled = over * UBig::from(base).pow(places * m);
            assert!(
                x.pow(m) * &under <= scaled && scaled < (x + 1u8).pow(m) * under,
                "case {case}, {settings:?}"
            );
        }
    }
}

#[test]
fn a_start_that_is_already_right_comes_to_an_end() {
    let cx = Context::current();
    let half = Ratio { numerator: &[1], denominator: &[2] };
    for (degree, order, excess) in [(1, 2, 0u8), (2, 3, 0), (8, 5, 0), (1, 3, 1), (3, 2, 1)] {
        // A is 2^m or a hair more, so that A^(-1/m) is a half or a hair less.
        let under = UBig::from(1u8) << 9000;
        let numerator = &limbs(&((&under << degree) + excess));
        let denominator = &limbs(&under);
        let radicand = Ratio { numerator, denominator };
        let degree = degree as u32;
        let start = Some(half);
        let request =
            Request { radicand, degree, inverse: true, base: 2, places: 8000, order, start };
        let mut steps = 0..20;
        let x = to_places(&cx, &request, Some(&mut |_| assert!(steps.next().is_some()))).unwrap();
        assert!(big(&x) == (UBig::from(1u8) << 7999) - excess, "degree {degree}");
    }
}
