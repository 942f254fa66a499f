//! Powers modulo an even number, from those modulo its odd part and modulo its power of two.

use super::window::{Multiplier, raise};
use quorem_div::Lifting;
use quorem_limb::fixed::limb;
use quorem_limb::{
    Context, Result, SmallBuffer, add_assign, copy_padded, is_zero, mul_low, shift_right,
    sub_assign, trim,
};

/// As [`super::pow_mod`], for an even modulus and an exponent that is not zero.
pub fn pow_mod(cx: &Context, r: &mut [u64], a: &[u64], exponent: &[u64], m: &[u64]) -> Result {
    let n = m.len();
    let zeros = m.iter().take_while(|&&limb| limb == 0).count();
    let twos = 64 * zeros as u64 + u64::from(m[zeros].trailing_zeros());
    let len = twos.div_ceil(64) as usize;
    let mut buffer = SmallBuffer::<64>::new();
    let (odd, rest) = buffer.take(cx, (n - zeros) + 3 * len + (n + 1))?.split_at_mut(n - zeros);
    let (low, rest) = rest.split_at_mut(len);
    let (inverse, rest) = rest.split_at_mut(len);
    let (lift, product) = rest.split_at_mut(len);
    shift_right(odd, &m[zeros..], twos as u32 % 64);
    let odd = trim(odd);

    r.fill(0);
    super::pow_mod(cx, &mut r[..odd.len()], a, exponent, odd)?;
    modulo_power_of_two(cx, low, a, exponent, twos, lift)?;
    // The result is r + odd·lift, where lift = (low - r)/odd modulo 2^twos.
    sub_assign(low, &r[..len]);
    quorem_div::inverse(cx, inverse, odd, Lifting::Newton)?;
    mul_low(cx, lift, low, inverse)?;
    lift[len - 1] &= u64::MAX >> (twos.wrapping_neg() % 64);
    quorem_fft::mul_padded(cx, product, odd, lift)?;
    add_assign(r, &product[..n]);
    Ok(())
}

/// Writes a number that is the power modulo 2^`twos`. `product` is scratch of the same length.
fn modulo_power_of_two(
    cx: &Context,
    x: &mut [u64],
    a: &[u64],
    exponent: &[u64],
    twos: u64,
    product: &mut [u64],
) -> Result {
    let len = x.len();
    let is_even = limb(a, 0).is_multiple_of(2);
    if is_even && (exponent.len() > 1 || exponent[0] >= twos) {
        x.fill(0);
        return Ok(());
    }
    // The order of an odd number divides 2^twos, so the higher bits of the exponent do not count.
    let mut buffer = SmallBuffer::<16>::new();
    let short = buffer.take(cx, len)?;
    copy_padded(short, &exponent[..len.min(exponent.len())]);
    short[len - 1] &= u64::MAX >> (twos.wrapping_neg() % 64);
    if is_zero(short) {
        copy_padded(x, &[1]);
        return Ok(());
    }
    copy_padded(x, &a[..len.min(a.len())]);
    raise(cx, &mut LowProducts { cx, product }, x, short)
}

/// Products modulo a power of B.
struct LowProducts<'a> {
    cx: &'a Context,
    product: &'a mut [u64],
}

impl Multiplier for LowProducts<'_> {
    fn unreported_work(&self) -> usize {
        self.product.len().pow(2) / 2
    }

    fn mul(&mut self, x: &mut [u64], y: &[u64]) -> Result {
        mul_low(self.cx, self.product, x, y).map(|()| x.copy_from_slice(self.product))
    }

    fn square(&mut self, x: &mut [u64]) -> Result {
        mul_low(self.cx, self.product, x, x).map(|()| x.copy_from_slice(self.product))
    }
}
