//! The error bound of Newton's reciprocal, and its cost by count.

use quorem_div::{RECIPROCAL_ERROR, div_rem, precisions, reciprocal};
use quorem_fft::transformed_limbs;
use quorem_limb::{Context, Settings};
use quorem_testkit::{Rng, big, dirty, power, scaled};

#[test]
fn the_reciprocal_is_within_its_bound() {
    for settings in Settings::every() {
        let (cx, mut rng) = (Context::new(settings), Rng::new(16));
        for most in [20, 100, 1200].into_iter().cycle().take(scaled(600)) {
            let (n, p) = (rng.size(most), rng.size(most));
            let (d, mut x) = (rng.number(n), dirty(p + 1));
            reciprocal(&cx, &mut x, &d).unwrap();
            let (one, product) = (power(n + p), big(&x) * big(&d));
            assert!(
                product < one && one - product <= big(&d) * RECIPROCAL_ERROR,
                "{d:x?}, {p}, {settings:?}"
            );
        }
    }
}

#[test]
fn each_step_doubles_the_precision() {
    for settings in Settings::every() {
        for p in [5000, 65_537, 123_456_789] {
            let steps: Vec<usize> = precisions(&settings, p).collect();
            assert!(steps.windows(2).all(|pair| (1..=2).contains(&(2 * pair[1] - pair[0]))));
            assert!(steps[0] == p && (2..=p.ilog2() as usize + 1).contains(&steps.len()));
        }
    }
}

#[test]
fn a_reciprocal_costs_under_two_products_and_a_division_under_three() {
    for settings in quorem_limb::Cpu::available().map(Settings::tuned) {
        let (cx, mut rng) = (Context::new(settings), Rng::new(17));
        for n in [5000, 23_456, 70_001] {
            let (a, d) = (rng.uniform_limbs(2 * n), rng.uniform_limbs(n));
            let product =
                transformed_limbs(|| quorem_fft::mul(&cx, &mut dirty(2 * n), &a[..n], &d).unwrap());
            let inverse = transformed_limbs(|| reciprocal(&cx, &mut dirty(n + 1), &d).unwrap());
            let division = transformed_limbs(|| {
                div_rem(&cx, &mut dirty(n + 1), &mut dirty(n), &a, &d).unwrap()
            });
            assert!(product < inverse && inverse < 2 * product, "{inverse} for {product}");
            assert!(inverse < division && division < 3 * product, "{division} for {product}");
        }
    }
}
