//! From a wrapped product to its short difference from a known number.

use quorem_limb::{add_assign, add_limb, complement, negate, sub_assign, sub_limb};

/// Limbs of a number and the place of the lowest. A list of these stands for their sum.
pub type Term<'a> = (usize, &'a [u64]);

/// `product = minuend - product` in two's complement, which is under B^L/4 in magnitude.
///
/// With a `carry`, the product is known modulo B^L + 1; without one, modulo B^L.
pub fn subtract_from(minuend: &[Term], product: &mut [u64], carry: Option<i128>) {
    let (len, out) = (product.len(), product);
    let Some(mut carry) = carry else {
        negate(out);
        for &(place, limbs) in minuend.iter().filter(|(place, _)| *place < len) {
            add_assign(&mut out[place..], &limbs[..limbs.len().min(len - place)]);
        }
        return;
    };
    // As B^L = -1, the product is out - carry. Its negative is then !out + carry + 2.
    complement(out);
    carry += 2;
    for &(mut place, mut limbs) in minuend {
        while !limbs.is_empty() {
            let (part, rest) = limbs.split_at(limbs.len().min(len - place % len));
            let target = &mut out[place % len..];
            carry += match place / len % 2 {
                0 => -i128::from(add_assign(target, part)),
                _ => i128::from(sub_assign(target, part)),
            };
            (place, limbs) = (place + part.len(), rest);
        }
    }
    let wrapped = add_signed(out, carry);
    let negative = (out[len - 1] as i64) < 0;
    add_signed(out, -wrapped - i128::from(negative));
}

/// `a += x`, where `a` has two limbs or more. Returns the carry: -1, 0 or 1.
fn add_signed(a: &mut [u64], x: i128) -> i128 {
    let (high, low) = quorem_limb::split(x.unsigned_abs());
    if x < 0 {
        -i128::from(sub_limb(a, low) | sub_limb(&mut a[1..], high))
    } else {
        i128::from(add_limb(a, low) | add_limb(&mut a[1..], high))
    }
}
