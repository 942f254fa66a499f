//! Modular powers: chooses the form of the products. None of them runs in constant time.

mod barrett;
mod even;
mod montgomery;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod simd;
mod window;

use quorem_limb::{Context, Demand, Result, bit_len, copy_in_stretches, trim, work};

/// `r = a^exponent mod m`, where `r` is as long as `m`, which has no high zero limb and is not zero.
pub fn pow_mod(cx: &Context, r: &mut [u64], a: &[u64], exponent: &[u64], m: &[u64]) -> Result {
    let (a, exponent) = (trim(a), trim(exponent));
    let n = m.len();
    if exponent.is_empty() || m == [1] {
        return copy_in_stretches(r, &[u64::from(m != [1])]);
    }
    let each_bit = if n < cx.thresholds.power_by_division {
        work::quadratic(n, n)
    } else {
        work::transforms(14, n)
    };
    let expected = each_bit.saturating_mul(bit_len(exponent));
    let _budget = cx.budget(Demand { heap: n, ..Demand::new(8 * n, expected) })?;
    if exponent == [1] {
        return crate::reduce(cx, r, a, m);
    } else if n >= cx.thresholds.power_by_division {
        return barrett::pow_mod(cx, r, a, exponent, m);
    } else if m[0].is_multiple_of(2) {
        return even::pow_mod(cx, r, a, exponent, m);
    }
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if let Some(multiplier) = quorem_limb::simd::Multiplier::new(cx.cpu)
        && (cx.thresholds.simd_montgomery..=simd::MAX_LIMBS).contains(&n)
    {
        return quorem_limb::with_radix!(multiplier, radix => simd::pow_mod(radix, cx, r, a, exponent, m));
    }
    montgomery::pow_mod(cx, r, a, exponent, m)
}
