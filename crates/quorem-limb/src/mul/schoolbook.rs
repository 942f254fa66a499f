//! Products by rows, in quadratic time.

use crate::{Cpu, add_mul_row, mul_row, mul_wide, split};

/// `p = a·b`, where `b` is not empty. It is fastest if `a` is the longer.
pub(crate) fn mul(cpu: Cpu, p: &mut [u64], a: &[u64], b: &[u64]) {
    let n = a.len();
    p[n] = mul_row(cpu, &mut p[..n], a, b[0], 0);
    for (i, &x) in b.iter().enumerate().skip(1) {
        p[i + n] = add_mul_row(cpu, &mut p[i..i + n], a, x, 0);
    }
}

/// `p = a·b mod B^p.len()`, where neither operand is longer than `p`.
pub(crate) fn mul_low(cpu: Cpu, p: &mut [u64], a: &[u64], b: &[u64]) {
    p.fill(0);
    for (i, &x) in b.iter().enumerate() {
        let n = a.len().min(p.len() - i);
        let carry = add_mul_row(cpu, &mut p[i..i + n], &a[..n], x, 0);
        if let Some(above) = p.get_mut(i + n) {
            *above = carry;
        }
    }
}

/// `p = a²`, where `a` is not empty: twice the products above the diagonal, plus the diagonal.
pub(crate) fn square(cpu: Cpu, p: &mut [u64], a: &[u64]) {
    let n = a.len();
    (p[0], p[2 * n - 1]) = (0, 0);
    p[n] = mul_row(cpu, &mut p[1..n], &a[1..], a[0], 0);
    for i in 1..n - 1 {
        p[i + n] = add_mul_row(cpu, &mut p[2 * i + 1..i + n], &a[i + 1..], a[i], 0);
    }
    let mut carry = 0;
    for ([low, high], &x) in p.as_chunks_mut().0.iter_mut().zip(a) {
        let (square_high, square_low) = split(mul_wide(x, x));
        (carry, *low) = split(2 * u128::from(*low) + u128::from(square_low) + u128::from(carry));
        (carry, *high) = split(2 * u128::from(*high) + u128::from(square_high) + u128::from(carry));
    }
    debug_assert_eq!(carry, 0);
}
