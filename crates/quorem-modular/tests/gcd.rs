//! The gcd, its cofactors and the inverse, at each level and with tiny thresholds too.

use quorem_limb::{Context, Error, Settings};
use quorem_modular::{gcd, gcd_ext, gcd_len, inv_mod};
use quorem_testkit::{Rng, UBig, big, dirty, limbs, scaled};

/// A common divisor that is a combination of the two numbers is the greatest, so this needs no
/// other gcd to compare with.
fn check(cx: &Context, a: &[u64], b: &[u64]) -> UBig {
    let [mut g, mut s, mut t] = [gcd_len(a, b), b.len().max(1), a.len().max(1)].map(dirty);
    let signs = gcd_ext(cx, [&mut g, &mut s, &mut t], a, b).unwrap();
    let mut alone = dirty(g.len());
    gcd(cx, &mut alone, a, b).unwrap();
    assert!(alone == g, "{a:x?}, {b:x?}, {:?}", **cx);

    let [x, y, g, s, t] = [a, b, &g, &s, &t].map(big);
    let [zero, one] = [0u8, 1].map(UBig::from);
    let is_combination = match signs {
        [false, false] => &s * &x + &t * &y == g,
        [false, true] => &s * &x == &t * &y + &g && t != zero,
        [true, false] => &t * &y == &s * &x + &g && s != zero,
        [true, true] => false,
    };
    assert!(is_combination && (g == zero || &x % &g == zero && &y % &g == zero), "{a:x?}, {b:x?}");
    // GMP's manual has these bounds and their exceptions.
    let is_least = |cofactor: &UBig, is_negative: bool, other: &UBig| {
        if *other == zero || *other == &g * 2u8 {
            *cofactor == one && !is_negative
        } else {
            cofactor * &g * 2u8 < *other
        }
    };
    if x == y {
        assert!(s == zero && t == UBig::from(x != zero));
    } else {
        assert!(is_least(&s, signs[0], &y) && is_least(&t, signs[1], &x), "{a:x?}, {b:x?}");
    }

    let m = limbs(&y);
    if !m.is_empty() {
        let mut inverse = dirty(m.len());
        match inv_mod(cx, &mut inverse, a, &m) {
            Ok(()) => assert!(big(&inverse) < y && big(&inverse) * x % &y == one % &y),
            Err(error) => {
                assert!(error == Error::NotInvertible && g != one && inverse == dirty(m.len()))
            }
        }
    }
    g
}

#[test]
fn small_numbers_have_the_cofactors_of_the_manual() {
    let cx = Context::current();
    let edges = [1 << 32, (1 << 63) - 1, 1 << 63, u64::MAX];
    for a in (0..40).chain(edges) {
        for b in (0..40).chain(edges) {
            check(&cx, &[a], &[b]);
            check(&cx, &[a, 1], &[b, 3]);
        }
    }
}

#[test]
fn structured_pairs_with_common_factors() {
    for settings in Settings::every() {
        let cx = Context::new(settings);
        let mut rng = Rng::new(41);
        for (most, cases) in [(4, 3000), (40, 1200), (1500, 30)] {
            for _ in 0..scaled(cases) {
                let len = rng.size(most);
                let [a, b, common] = [rng.limbs(len), rng.limbs(len), rng.limbs_up_to(most / 2)];
                let other = rng.limbs_up_to(most);
                check(&cx, &a, &b);
                check(&cx, &a, &other);
                let multiple = limbs(&(big(&a) * big(&common)));
                check(&cx, &multiple, &limbs(&(big(&b) * big(&common))));
                check(&cx, &multiple, &a);
                check(&cx, &a, &multiple);
                check(&cx, &a, &limbs(&(big(&a) + big(&common))));
            }
        }
    }
}

#[test]
fn pairs_built_backward_from_their_quotients() {
    for settings in Settings::every() {
        let cx = Context::new(settings);
        let mut rng = Rng::new(42);
        for case in 0..scaled(160) {
            let g = big(&rng.number(1 + case % 3));
            let (mut a, mut b) = (g.clone(), UBig::from(0u8));
            let steps = rng.size(if case % 16 < 4 { 40_000 } else { 2000 });
            let huge_at = rng.below(steps);
            for step in 0..steps {
                let quotient = match case % 4 {
                    // Neighbouring Fibonacci numbers.
                    0 => vec![1],
                    1 if step % 20 == 0 => vec![rng.limb().max(1)],
                    2 if step == huge_at => rng.number(1 + steps / 40),
                    3 if step % 50 == 0 => [vec![0; rng.below(3)], vec![1]].concat(),
                    _ => vec![1 + rng.below(3) as u64],
                };
                (a, b) = (big(&quotient) * &a + b, a);
            }
            assert!(check(&cx, &limbs(&a), &limbs(&b)) == g);
        }
    }
}

#[test]
fn mersenne_numbers_share_what_their_exponents_share() {
    let mersenne = |k: usize| (UBig::from(1u8) << k) - 1u8;
    for settings in Settings::every() {
        let cx = Context::new(settings);
        for (j, k, common) in
            [(64, 128, 64), (6400, 6336, 64), (60_003, 37_002, 3), (46_368, 28_657, 1)]
        {
            assert!(check(&cx, &limbs(&mersenne(j)), &limbs(&mersenne(k))) == mersenne(common));
        }
    }
}

#[test]
fn long_pairs_in_any_room() {
    let cx = Context::current();
    let mut rng = Rng::new(43);
    let [a, b] = [scaled(12_000); 2].map(|len| rng.uniform_limbs(len));
    let g = check(&cx, &a, &b);
    let _budget = cx.limit_room(10 * a.len());
    assert!(check(&cx, &a, &b) == g);
}
