//! Products in quadratic time.

use crate::window::{self, ADD, SET, WIDTH};
use crate::{Cpu, add_mul_row, stack_limbs};

/// The longest square. A longer one is a product.
pub const MAX_SQUARE: usize = 128;

/// `p = a·b`, where neither is empty. It is fastest if `a` is the longer.
#[inline(always)]
pub fn mul(cpu: Cpu, p: &mut [u64], a: &[u64], b: &[u64]) {
    if a.len() <= WIDTH && b.len() <= WIDTH {
        window::product(cpu, p, a, b);
    } else if b.len() <= WIDTH {
        window::strip::<SET>(cpu, p, a, b);
    } else {
        by_strips(cpu, p, a, b);
    }
}

/// A narrow strip is slow, so the last two share their limbs evenly.
#[inline(never)]
fn by_strips(cpu: Cpu, p: &mut [u64], a: &[u64], b: &[u64]) {
    let width = |left: usize| {
        if (WIDTH + 1..2 * WIDTH).contains(&left) { left / 2 } else { left.min(WIDTH) }
    };
    let mut done = width(b.len());
    window::strip::<SET>(cpu, &mut p[..a.len() + done], a, &b[..done]);
    while done < b.len() {
        let end = done + width(b.len() - done);
        window::strip::<ADD>(cpu, &mut p[done..a.len() + end], a, &b[done..end]);
        done = end;
    }
}

/// `p = a·b mod B^p.len()`, where neither operand is longer than `p`.
pub fn mul_low(cpu: Cpu, p: &mut [u64], a: &[u64], b: &[u64]) {
    p.fill(0);
    for (i, &x) in b.iter().enumerate() {
        let n = a.len().min(p.len() - i);
        let carry = add_mul_row(cpu, &mut p[i..i + n], &a[..n], x, 0);
        if let Some(above) = p.get_mut(i + n) {
            *above = carry;
        }
    }
}

/// `p = a²`, where `a` has from 1 to 128 limbs.
#[inline(always)]
pub fn square(cpu: Cpu, p: &mut [u64], a: &[u64]) {
    if a.len() <= WIDTH {
        window::square(cpu, p, a);
    } else if cpu.has_adx() {
        square_by_halves(cpu, p, a);
    } else {
        window::square_by_rows(p, a);
    }
}

/// (a₁·Bʰ + a₀)² = a₁²·B²ʰ + 2·a₁a₀·Bʰ + a₀²
#[inline(never)]
fn square_by_halves(cpu: Cpu, p: &mut [u64], a: &[u64]) {
    let h =
        if a.len() <= 2 * WIDTH { a.len() / 2 } else { (a.len() + WIDTH) / (2 * WIDTH) * WIDTH };
    let (a0, a1) = a.split_at(h);
    stack_limbs!(cross[MAX_SQUARE]);
    let cross = &mut cross[..a.len()];
    mul(cpu, cross, a1, a0);
    square(cpu, &mut p[..2 * h], a0);
    square(cpu, &mut p[2 * h..], a1);
    window::add_twice(cpu, &mut p[h..], cross);
}
