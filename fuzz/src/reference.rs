//! Independent answers: ibig's, which GMP must confirm under the feature `gmp`.

#[cfg(feature = "gmp")]
use crate::gmp;
use quorem_operands::{Division, Input, UBig};

/// a·b.
pub fn product(a: &UBig, b: &UBig) -> UBig {
    let product = a * b;
    #[cfg(feature = "gmp")]
    assert!(product == gmp::product(a, b), "ibig and GMP differ");
    product
}

/// As [`Input::division`].
pub fn division(input: &mut Input, most: usize) -> Division {
    let case = input.division(most);
    #[cfg(feature = "gmp")]
    assert!([case.q.clone(), case.r.clone()] == gmp::div_rem(&case.a, &case.d), "GMP differs");
    case
}

/// The digits of `a`, in lower case.
pub fn digits(a: &UBig, base: u32) -> String {
    let text = a.in_radix(base).to_string();
    #[cfg(feature = "gmp")]
    assert!(text == gmp::digits(a, base), "ibig and GMP differ");
    text
}

/// Whether `s` is the root of `a`, rounded down, and `r` is what is left.
pub fn is_root(a: &UBig, degree: usize, s: &UBig, r: &UBig) -> bool {
    #[cfg(feature = "gmp")]
    if *s != gmp::root(a, degree) {
        return false;
    }
    s.pow(degree) + r == *a && (s + 1u8).pow(degree) > *a
}

/// A power of at most about `most` limbs, a neighbour of one, or any number.
pub fn radicand(input: &mut Input, degree: usize, most: usize) -> UBig {
    let bits = input.size((64 * most / degree).max(1));
    let k = quorem_operands::big(&input.number(bits.div_ceil(64))) >> (bits.wrapping_neg() % 64);
    let this = k.pow(degree);
    let next = (k + 1u8).pow(degree);
    match input.below(5) {
        0 => this,
        1 => next - 1u8,
        2 => input.natural(most) % (next - &this) + this,
        3 => &next - 1u8 - input.natural(most) % (&next - this),
        _ => input.natural(most),
    }
}
