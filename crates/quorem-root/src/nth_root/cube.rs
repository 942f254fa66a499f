//! The cube root with its remainder, by the recursion of Zimmermann's square root.
//!
//! "The cube root" in `docs/algorithms.md` has the proof, in the same symbols.

use quorem_limb::fixed::{add, array, limb, store_all, sub, times};
use quorem_limb::{
    Context, Result, SmallBuffer, add_assign, add_limb, copy_padded, mul_row, split, sub_assign,
    sub_limb, trim,
};

/// The limbs of a radicand whose root fits in registers.
const BASE: usize = 6;

/// For a root of n = ⌈`a.len()`/3⌉ limbs, `s` has n + 1 and `r` has 2n + 2. The top limb of `a` is
/// not zero.
pub fn cube_root_rem(cx: &Context, s: &mut [u64], r: &mut [u64], a: &[u64]) -> Result {
    if a.len() <= BASE {
        let (root, rest) = base_case(array(|i| limb(a, i)));
        store_all(s, [root as u64, (root >> 64) as u64, 0]);
        store_all(r, rest);
        return Ok(());
    }
    let n = s.len() - 1;
    let l = (n - 1) / 2;
    // r₁ lands where r₁·B^l + a₂ has it.
    let dividend_len = 2 * n + 2 - l;
    cube_root_rem(cx, &mut s[l..], &mut r[l..dividend_len], &a[3 * l..])?;
    r[..l].copy_from_slice(&a[2 * l..3 * l]);

    let mut buffer = SmallBuffer::<256>::new();
    let (q, rest) = buffer.take(cx, 7 * n + 10)?.split_at_mut(n + 2);
    let (factor, rest) = rest.split_at_mut(2 * n + 2);
    let (square, product) = rest.split_at_mut(2 * n + 2);

    // q and u, by 3·s₁².
    let divisor = trim(thrice_square(cx, factor, square, &s[l..n])?);
    let dividend = &r[..trim(&r[..dividend_len]).len().max(divisor.len())];
    let q = &mut q[..dividend.len() + 1 - divisor.len()];
    let u = &mut square[..divisor.len()];
    quorem_div::div_rem(cx, q, u, dividend, divisor)?;
    let q = trim(q);
    r[..2 * l].copy_from_slice(&a[..2 * l]);
    copy_padded(&mut r[2 * l..], u);

    // r = u·B^2l + a₃ - q²·(3·s₁·B^l + q), in two's complement.
    let factor = &mut factor[..=n];
    factor[..l].fill(0);
    factor[n] = mul_row(cx.cpu, &mut factor[l..n], &s[l..n], 3, 0);
    add_assign(factor, q);
    let square = &mut square[..2 * q.len()];
    quorem_fft::mul(cx, square, q, q)?;
    let factor = trim(factor);
    let product = &mut product[..square.len() + factor.len()];
    quorem_fft::mul(cx, product, square, factor)?;
    let mut is_negative = sub_assign(r, trim(product));
    s[..l].fill(0);
    add_assign(s, q);
    drop(buffer);

    for _ in 0..2 {
        if is_negative {
            is_negative = !step_down(cx, s, r)?;
        }
    }
    assert!(!is_negative, "the root needs at most two corrections");
    Ok(())
}

/// Writes 3·`x`² to the start of `out`, and returns those limbs.
#[inline]
fn thrice_square<'a>(
    cx: &Context,
    out: &'a mut [u64],
    spare: &mut [u64],
    x: &[u64],
) -> Result<&'a [u64]> {
    let len = 2 * x.len();
    quorem_fft::mul(cx, &mut spare[..len], x, x)?;
    out[len] = mul_row(cx.cpu, &mut out[..len], &spare[..len], 3, 0);
    Ok(&out[..=len])
}

/// Takes one from `s`, and adds 3s² + 3s + 1 to `r`. Returns the carry.
#[cold]
fn step_down(cx: &Context, s: &mut [u64], r: &mut [u64]) -> Result<bool> {
    sub_limb(s, 1);
    let mut scratch = cx.take(4 * s.len() + 1)?;
    let (spare, out) = scratch.split_at_mut(2 * s.len());
    let mut carry = add_assign(r, trim(thrice_square(cx, out, spare, s)?)) | add_limb(r, 1);
    for _ in 0..3 {
        carry |= add_assign(r, s);
    }
    Ok(carry)
}

/// A root in doubles, and Newton's steps whose residuals are exact and whose quotients are doubles.
#[inline]
fn base_case(a: [u64; BASE]) -> (u128, [u64; BASE]) {
    /// The last estimate is within 2^-12. With this added, it floors to the root or one more.
    const BIAS: f64 = 1.0 / 2048.0;
    let x = libm::cbrt(to_double(a));
    let steps = usize::from(x > (1u128 << 36) as f64) + usize::from(x > (1u128 << 80) as f64);
    let slope = 1.0 / (3.0 * x * x);
    let mut s = (x + BIAS) as u128;
    for _ in 0..steps {
        let power = cube(s);
        let mut residual = a;
        if sub(&mut residual, &power) {
            residual = power;
            sub(&mut residual, &a);
            s -= (to_double(residual) * slope + (1.0 - 2.0 * BIAS)) as u128;
        } else {
            s = s.saturating_add((to_double(residual) * slope + BIAS) as u128);
        }
    }
    for s in [s, s - 1] {
        let mut r = a;
        if !sub(&mut r, &cube(s)) {
            return (s, r);
        }
    }
    unreachable!("the root needs at most one correction")
}

#[inline(always)]
fn to_double(a: [u64; BASE]) -> f64 {
    const B: f64 = (1u128 << 64) as f64;
    let pair = |i: usize| a[i + 1] as f64 * B + a[i] as f64;
    pair(4) * (B * B * B * B) + (pair(2) * (B * B) + pair(0))
}

#[inline(always)]
fn cube(s: u128) -> [u64; BASE] {
    let (high, low) = split(s);
    let times_s = |x: [u64; BASE]| {
        let mut product = times(&x, low).0;
        add(&mut product[1..], &times(&x, high).0, false);
        product
    };
    times_s(times_s([low, high, 0, 0, 0, 0]))
}
