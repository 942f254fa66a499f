//! Long division, a limb of the quotient at a time: Knuth's algorithm D.

use crate::step::Leading;
use quorem_limb::{Cpu, add_mul_row, join, rarely, split, sub_assign, sub_limb};

/// Divides `w` in place, which leaves the remainder in its low limbs. The divisor d has three limbs
/// or more and its highest bit is set; `flipped` is its complement. `w` is as long as `q` and d
/// together, and its top is below d.
///
/// Products that fall under limb `cut` are left out. If that makes a limb of the quotient reach B,
/// the rest of `q` is filled with ones, which is right to within one, and the result is `false`.
#[inline(always)]
pub fn divide(
    cpu: Cpu,
    q: &mut [u64],
    w: &mut [u64],
    flipped: &[u64],
    leading: Leading,
    cut: usize,
) -> bool {
    let n = flipped.len();
    assert!(n >= 3 && cut <= n - 3 && w.len() == q.len() + n);
    let mut top = join(w[w.len() - 1], w[w.len() - 2]);
    for j in (0..q.len()).rev() {
        let skip = cut.saturating_sub(j);
        let (row, flipped) = (&mut w[j + skip..j + n - 1], &flipped[skip..n - 2]);
        if top == leading.limbs {
            rarely();
            let Some(rest) = largest_step(cpu, row, flipped, top) else {
                q[..=j].fill(u64::MAX);
                return false;
            };
            (q[j], top) = (u64::MAX, rest);
            continue;
        }
        // The top limbs give a quotient that is right or, rarely, one too large.
        let (row, next) = row.split_at_mut(flipped.len());
        let (digit, rest) = leading.divide(top, next[0]);
        let negative;
        (top, negative) = rest.overflowing_sub(subtract_row(cpu, row, flipped, digit).into());
        q[j] = digit;
        if negative {
            rarely();
            q[j] -= 1;
            top = top.wrapping_add(leading.limbs).wrapping_add(add_back(row, flipped).into());
        }
    }
    debug_assert!(top <= leading.limbs);
    (w[n - 1], w[n - 2]) = split(top);
    true
}

/// `row -= digit·d`, as -d = `flipped` + 1 - B^len. Returns the limb borrowed.
#[inline(always)]
fn subtract_row(cpu: Cpu, row: &mut [u64], flipped: &[u64], digit: u64) -> u64 {
    digit - add_mul_row(cpu, row, flipped, digit, digit)
}

/// `row += d`. Returns the carry.
#[cold]
fn add_back(row: &mut [u64], flipped: &[u64]) -> bool {
    !(sub_assign(row, flipped) | sub_limb(row, 1))
}

/// The step where `top` equals the top of the divisor, and the digit is B - 1 unless it is B.
#[cold]
fn largest_step(cpu: Cpu, row: &mut [u64], flipped: &[u64], top: u128) -> Option<u128> {
    if row[1..].iter().rev().copied().ge(flipped.iter().rev().map(|limb| !limb)) {
        return None;
    }
    let (row, next) = row.split_at_mut(flipped.len());
    let borrow = subtract_row(cpu, row, flipped, u64::MAX);
    Some(top.wrapping_add(next[0].into()).wrapping_sub(borrow.into()))
}
