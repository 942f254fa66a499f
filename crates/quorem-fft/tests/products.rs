//! Every kind of product, at each level and with tiny thresholds too.

use quorem_fft::{Direction, Plan, Spectrum, accumulate, mul};
use quorem_limb::{Context, Settings};
use quorem_testkit::{Rng, big, congruent, dirty, limbs, power, scaled};

#[test]
fn products_match_ibig() {
    for settings in Settings::every() {
        let cx = Context::new(settings);
        let mut rng = Rng::new(6);
        for _ in 0..scaled(400) {
            let a = rng.limbs_up_to(1200);
            let b = rng.limbs_up_to(1200);
            for b in [&b, &a] {
                let mut p = dirty(a.len() + b.len());
                mul(&cx, &mut p, &a, b).unwrap();
                assert!(big(&p) == big(&a) * big(b), "{} by {}, {settings:?}", a.len(), b.len());
            }
        }
    }
}

#[test]
fn long_products_have_the_right_residues() {
    for settings in Settings::every() {
        let cx = Context::new(settings);
        let mut rng = Rng::new(7);
        for most in [100_000; 12].into_iter().chain([3, 10, 40, 200]) {
            let a = rng.limbs_up_to(200_000);
            let b = rng.limbs_up_to(most);
            let mut p = dirty(a.len() + b.len());
            mul(&cx, &mut p, &a, &b).unwrap();
            assert!(congruent(&p, &a, &b, &[]), "{} by {}, {settings:?}", a.len(), b.len());
        }
    }
}

#[test]
fn residuals_of_either_sign_are_recovered() {
    for settings in Settings::every() {
        let cx = Context::new(settings);
        let mut rng = Rng::new(8);
        for _ in 0..scaled(400) {
            let a = rng.limbs_up_to(700);
            let b = rng.limbs_up_to(700);
            let gap = rng.limbs_up_to(700);
            let plan = Plan::residual(&cx, a.len(), b.len(), gap.len() + 1);
            let factor = Spectrum::scratch(&cx, plan, &a).unwrap();
            let product = big(&a) * big(&b);
            let modulus = power(plan.residual_len());
            let (minuend, expected) = if rng.below(2) == 0 && big(&gap) <= product {
                (limbs(&(product - big(&gap))), (&modulus - big(&gap)) % &modulus)
            } else {
                (limbs(&(product + big(&gap))), big(&gap))
            };
            let (low, high) = minuend.split_at(rng.below(minuend.len() + 1));
            let mut out = dirty(plan.residual_len());
            factor.residual(&cx, &mut out, &[(0, low), (low.len(), high)], &b).unwrap();
            assert!(big(&out) == expected, "{plan:?}");
        }
    }
}

#[test]
fn products_are_exact_in_any_room() {
    for settings in Settings::every() {
        let cx = Context::new(settings);
        let mut rng = Rng::new(22);
        for _ in 0..scaled(120) {
            let a = rng.limbs_up_to(1500);
            let b = rng.limbs_up_to(1500);
            let product = big(&a) * big(&b);
            let _budget = cx.limit_room(rng.size(20_000));
            let mut p = dirty(a.len() + b.len());
            mul(&cx, &mut p, &a, &b).unwrap();
            assert!(big(&p) == product);

            let before = rng.limbs_up_to(3100);
            let modulus = power(before.len() + 1);
            let mut out = before.clone();
            let above = accumulate(&cx, &mut out, Direction::Subtract, &a, &b).unwrap();
            out.push(above);
            assert!((big(&out) + product) % modulus == big(&before));
        }
    }
}
