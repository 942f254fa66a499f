//! Every engine and kind of product: short, whole, square, low, kept, and wrapped for a residual.
#![no_main]

use quorem_fft::{Plan, Spectrum, square_residual};
use quorem_fuzz::{Input, Output, UBig, big, limbs, power, reference, steer};
use quorem_limb::{Block, Context};

const MOST: usize = 1500;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let input = &mut Input::new(bytes);
    let cx = &steer(input);
    let kind = input.below(8);
    let is_square = input.below(4) == 3;
    let n = input.size(MOST);
    let m = input.size_near(n, MOST);
    let a = input.limbs(n);
    let other = if input.flag() { input.cofactor(&a, m) } else { input.limbs(m - 1) };
    let b = if is_square { &a[..] } else { &other[..] };
    let a = &a[..];
    let (len, product) = (a.len() + b.len(), reference::product(&big(a), &big(b)));
    let low = len - input.below(len + 1);
    match kind {
        0 => assert!(Output::of(len, |p| quorem_fft::mul(cx, p, a, b)) == product),
        1 => assert!(Output::of(len, |p| quorem_limb::mul(cx, p, a, b)) == product),
        2 => assert!(Output::of(len + 1, |p| quorem::limbs::mul(p, b, a)) == product),
        3 => {
            assert!(Output::of(low, |p| quorem_limb::mul_low(cx, p, a, b)) == product % power(low))
        }
        4 => {
            let plan = Plan::whole(cx, a.len() + input.below(9), b.len() + input.below(9));
            let kept = Spectrum::<Block>::new(cx, plan, a).unwrap();
            assert!(Output::of(len, |p| kept.mul(cx, p, b)) == product);
            assert!(Output::of(low, |p| kept.mul(cx, p, b)) == product % power(low));
        }
        5 => check_residual(cx, input, [a, b], product),
        6 => {
            let short = |x: &[u64]| x.len().min(quorem_limb::SHORT_PRODUCT);
            let (a, b) = (&a[..short(a)], &b[..short(b)]);
            let found = Output::of(a.len() + b.len(), |p| quorem::limbs::mul(p, a, b));
            assert!(found == big(a) * big(b));
        }
        _ => {
            let exponent = input.below(2 * MOST / n);
            let found = quorem_fft::pow(cx, a, exponent as u64).unwrap();
            assert!(found == limbs(&big(a).pow(exponent)));
        }
    }
});

/// A minuend that is a short gap above or below the product gives that gap back.
fn check_residual(cx: &Context, input: &mut Input, [a, b]: [&[u64]; 2], product: UBig) {
    let gap = input.limbs_up_to(MOST);
    let plan = Plan::residual(cx, a.len(), b.len(), gap.len() + 1);
    let gap = big(&gap);
    let modulus = power(plan.residual_len());
    let (minuend, expected) = if input.flag() && gap <= product {
        (limbs(&(product - &gap)), (&modulus - gap) % modulus)
    } else {
        (limbs(&(product + &gap)), gap)
    };
    let (low, high) = minuend.split_at(input.below(minuend.len() + 1));
    let terms = &[(0, low), (low.len(), high)];
    let found = Output::of(plan.residual_len(), |out| match quorem_limb::is_square(a, b) {
        true => square_residual(cx, plan, out, terms, a),
        false => Spectrum::scratch(cx, plan, a)?.residual(cx, out, terms, b),
    });
    assert!(found == expected, "{plan:?}");
}
