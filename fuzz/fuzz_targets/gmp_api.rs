//! The stand-ins for GMP, with the overlaps that its contracts allow.
#![no_main]

use quorem_fuzz::{Division, Input, Output, UBig, big, limbs, padded, power, reference, steer};
use quorem_gmp::*;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let input = &mut Input::new(bytes);
    steer(input);
    input.pick(&[divide, multiply, root, digits])(input);
});

/// What `call` leaves in an output of `len` limbs, and what it returns.
fn output<R>(len: usize, call: impl FnOnce(*mut u64) -> R) -> (UBig, R) {
    let mut output = Output::new(len);
    let returned = call(output.as_mut_ptr());
    (output.value(), returned)
}

fn divide(input: &mut Input) {
    let spare = input.pick(&[0, 0, 1, 3]);
    let Division { a, d, q, r } = reference::division(input, 300);
    let d = limbs(&d);
    let an = limbs(&a).len().max(d.len()) + spare;
    let dn = d.len();
    let dp = d.as_ptr();
    let qn = an - dn + 1;
    let mut multiple = padded(&(&a - &r), an);
    let a = padded(&a, an);
    // SAFETY: each length is that of the array, and the scratch has one limb more.
    unsafe {
        let apart = output(qn, |q| output(dn, |r| mpn_tdiv_qr(q, r, 0, a.as_ptr(), an, dp, dn)).0);
        assert!(apart.0 == q && apart.1 == r);

        let mut shared = a.clone();
        let sp = shared.as_mut_ptr();
        assert!(output(qn, |q| mpn_tdiv_qr(q, sp, 0, sp, an, dp, dn)).0 == q);
        assert!(big(&shared[..dn]) == r && shared[dn..] == a[dn..]);

        let mut shared = [&a[..], &[0]].concat();
        let sp = shared.as_mut_ptr();
        assert!(output(qn, |q| mpn_div_q(q, sp, an, dp, dn, sp)).0 == q);

        let mp = multiple.as_mut_ptr();
        assert!(output(qn, |q| mpn_divexact(q, mp, an, dp, dn)).0 == q);
        mpn_divexact(mp, mp, an, dp, dn);
    }
    assert!(big(&multiple[..qn]) == q);
}

fn multiply(input: &mut Input) {
    let bn = input.size(300);
    let an = bn + input.size(300) - 1;
    let a = input.limbs(an);
    let other = input.limbs(bn);
    let b = if input.flag() { &a[..bn] } else { &other };
    let ap = a.as_ptr();
    let bp = b.as_ptr();
    let product = reference::product(&big(&a), &big(b));
    let top = padded(&product, an + bn)[an + bn - 1];
    // SAFETY: no length is beyond its array.
    unsafe {
        assert!(output(an + bn, |p| mpn_mul(p, ap, an, bp, bn)) == (product, top));
        assert!(output(2 * bn, |p| mpn_mul_n(p, ap, bp, bn)).0 == big(&a[..bn]) * big(b));
        assert!(output(2 * bn, |p| mpn_sqr(p, bp, bn)).0 == big(b).pow(2));
    }
}

fn root(input: &mut Input) {
    let value = reference::radicand(input, 2, 300).max(1u8.into());
    let mut a = limbs(&value);
    let an = a.len();
    let ap = a.as_mut_ptr();
    // SAFETY: the remainder is null, or the operand itself, or as long as that.
    let take = |r| output(an.div_ceil(2), |s| unsafe { mpn_sqrtrem(s, r, ap, an) });
    let (r, (s, rn)) = output(an, take);
    let r = r % power(rn);
    assert!(reference::is_root(&value, 2, &s, &r) && limbs(&r).len() == rn);
    let (root_alone, is_inexact) = take(std::ptr::null_mut());
    assert!(root_alone == s && (is_inexact == 0) == (rn == 0));
    assert!(take(ap) == (s, rn) && big(&a[..rn]) == r);
}

fn digits(input: &mut Input) {
    let base = if input.flag() { 2 + input.below(255) } else { 10 };
    let n = input.size(100);
    let mut a = input.number(n);
    let value = big(&a);
    let mut text = vec![0xff; 64 * n + 1];
    // SAFETY: there is room for a digit a bit, and one more.
    let len = unsafe { mpn_get_str(text.as_mut_ptr(), base as _, a.as_mut_ptr(), n) };
    assert!(text[..len].iter().all(|&digit| usize::from(digit) < base));
    assert!(text[..len].iter().fold(UBig::from(0u8), |sum, &digit| sum * base + digit) == value);

    let text = [&vec![0; input.below(50)], &text[..len]].concat();
    // SAFETY: the value has `n` limbs, and no more are written.
    let parsed = output(n, |a| unsafe { mpn_set_str(a, text.as_ptr(), text.len(), base as _) });
    assert!(parsed == (value, n));
}
