//! Exact quotients, at each level and with tiny thresholds too.

use quorem_div::div_exact;
use quorem_limb::{Context, Settings};
use quorem_testkit::{Rng, big, dirty, scaled};

#[test]
fn exact_quotients() {
    for settings in Settings::every() {
        let cx = Context::new(settings);
        let mut rng = Rng::new(25);
        for most in [8, 30, 100, 1500].into_iter().cycle().take(scaled(2000)) {
            let n = rng.size(most);
            let quotient = rng.limbs_up_to(most);
            let d = rng.number(n);
            let mut a = dirty(n + quotient.len());
            quorem_fft::mul(&cx, &mut a, &quotient, &d).unwrap();
            let mut q = dirty(quotient.len() + 1);
            div_exact(&cx, &mut q, &a, &d).unwrap();
            assert!(big(&q) == big(&quotient), "{a:x?} / {d:x?}, {settings:?}");
            // A caller who is wrong gets a number all the same.
            assert_eq!(div_exact(&cx, &mut q, &rng.limbs(a.len()), &d), Ok(()));
        }
    }
}
