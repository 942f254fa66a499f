//! The error bound of Newton's reciprocal, and its cost by count.

use quorem_div::{RECIPROCAL_ERROR, TOLERATED_ERROR, div_rem, newton_step, reciprocal, step_plan};
use quorem_fft::{Spectrum, transformed_limbs};
use quorem_limb::{Context, Settings};
use quorem_testkit::{Rng, big, dirty, limbs, power, scaled};

#[test]
fn the_reciprocal_is_within_its_bound() {
    for settings in Settings::every() {
        let cx = Context::new(settings);
        let mut rng = Rng::new(16);
        for most in [20, 100, 1200].into_iter().cycle().take(scaled(600)) {
            let n = rng.size(most);
            let p = rng.size(most);
            let d = rng.number(n);
            let mut x = dirty(p + 1);
            reciprocal(&cx, &mut x, &d).unwrap();
            let one = power(n + p);
            let product = big(&x) * big(&d);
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
        let cx = Context::new(settings);
        let mut rng = Rng::new(42);
        for most in [12, 60, 900].into_iter().cycle().take(scaled(120)) {
            let p = 2 + rng.size(most);
            let h = p / 2 + 1;
            let n = rng.size(p + 3);
            let d = rng.number(n);
            // The worst start that a step is said to take, or nearly the best.
            let error = [1, TOLERATED_ERROR][rng.below(2)];
            let half = (power(n + h) - 1u8) / big(&d) - (error - 1);
            let mut x = dirty(p + 1);
            quorem_limb::copy_padded(&mut x[p - h..], &limbs(&half));
            let spectrum = Spectrum::scratch(&cx, step_plan(&cx, p), &x[p - h..]).unwrap();
            newton_step(&cx, &spectrum, error, &mut x, &d).unwrap();
            let product = big(&x) * big(&d);
            assert!(
                product < power(n + p) && power(n + p) - product < big(&d) * 3u8,
                "{d:x?}, {p}"
            );
        }
    }
}

#[test]
#[should_panic(expected = "the last step met its bound")]
fn a_step_refuses_a_start_that_is_worse_than_stated() {
    let cx = Context::current();
    let d = [3, 5, 1 << 63];
    let mut x = dirty(7);
    x[2..].copy_from_slice(&limbs(&(power(7) / big(&d) - (RECIPROCAL_ERROR + 1))));
    let spectrum = Spectrum::scratch(&cx, step_plan(&cx, 6), &x[2..]).unwrap();
    newton_step(&cx, &spectrum, RECIPROCAL_ERROR, &mut x, &d).unwrap();
}

#[test]
fn a_reciprocal_costs_under_two_products_and_a_division_under_three() {
    for settings in quorem_limb::Cpu::available().map(Settings::tuned) {
        let cx = Context::new(settings);
        let mut rng = Rng::new(17);
        for n in [5000, 23_456, 70_001] {
            let a = rng.uniform_limbs(2 * n);
            let d = rng.uniform_limbs(n);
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
