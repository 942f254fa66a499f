//! Operands past the caches, where transforms are split and shared. Residues check the answers.
#![no_main]

use quorem::limbs::{self, Divisor};
use quorem_fuzz::{Input, Output, UBig, big, padded, steer_long};
use quorem_testkit::congruent;

const MOST: usize = 150_000;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let input = &mut Input::new(bytes);
    steer_long(input);
    let kind = input.below(6);
    let n = (1 + input.below(MOST)).div_ceil(1 << input.below(6));
    let m = input.size_near(n, MOST);
    let d = input.number(n);
    let other = input.number(m);
    let q = if kind < 2 { &d } else { &other };
    let product = Output::of(n + q.len(), |p| limbs::mul(p, q, &d));
    assert!(congruent(&padded(&product, 0), q, &d, &[]));

    let most = if kind == 1 { big(&d) << 1 } else { big(&d) - 1u8 };
    let gap = big(&input.limbs_up_to(n - 1));
    let r = input.pick(&[UBig::from(0u8), &most - &gap, most, gap]);
    let a = padded(&(&product + &r), 0);
    let mut remainder = Output::new(n + 1);
    let found = Output::of(q.len() + 1, |found| match kind {
        1 => limbs::sqrt_rem(found, &mut remainder, &a),
        2 => limbs::div_exact_trusted(found, &padded(&product, 0), &d),
        3 => limbs::div(found, &a, &d),
        4 => Divisor::new(&d)?.div_rem(found, &mut remainder, &a),
        _ => limbs::div_rem(found, &mut remainder, &a, &d),
    });
    assert!(found == big(q) && (matches!(kind, 2 | 3) || remainder.value() == r));
});
