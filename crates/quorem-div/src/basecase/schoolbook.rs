//! Long division, a limb of the quotient at a time: Knuth's algorithm D (section 4.3.1).
//!
//! "A truncated divisor" in `docs/algorithms.md` shows that a limb needs at most one correction.

use crate::basecase::preinverse::Preinverse3By2;
use quorem_limb::{Cpu, add_mul_row, join, rarely, split, sub_assign, sub_limb};

/// Divides `w` in place, which leaves the remainder in its low limbs. The divisor d has three limbs
/// or more and its highest bit is set; `complement` is its complement. `w` is as long as `q` and d
/// together, and its top is below d.
///
/// Products that fall under limb `cut` are left out. If that makes a limb of the quotient reach B,
/// the rest of `q` is filled with ones, which is right to within one, and the result is `false`.
#[inline(always)]
pub fn divide(
    cpu: Cpu,
    q: &mut [u64],
    w: &mut [u64],
    complement: &[u64],
    preinverse: Preinverse3By2,
    cut: usize,
) -> bool {
    let n = complement.len();
    assert!(n >= 3 && cut <= n - 3 && w.len() == q.len() + n);
    let mut top = join(w[w.len() - 1], w[w.len() - 2]);
    for j in (0..q.len()).rev() {
        let skip = cut.saturating_sub(j);
        let row = &mut w[j + skip..j + n - 1];
        let complement = &complement[skip..n - 2];
        if top == preinverse.limbs {
            rarely();
            let Some(rest) = largest_step(cpu, row, complement, top) else {
                q[..=j].fill(u64::MAX);
                return false;
            };
            (q[j], top) = (u64::MAX, rest);
            continue;
        }
        // The top limbs give a quotient that is right or, rarely, one too large.
        let (row, next) = row.split_at_mut(complement.len());
        let (q_limb, rest) = preinverse.divide(top, next[0]);
        let negative;
        (top, negative) = rest.overflowing_sub(subtract_row(cpu, row, complement, q_limb).into());
        q[j] = q_limb;
        if negative {
            rarely();
            q[j] -= 1;
            top = top.wrapping_add(preinverse.limbs).wrapping_add(add_back(row, complement).into());
        }
    }
    debug_assert!(top <= preinverse.limbs);
    (w[n - 1], w[n - 2]) = split(top);
    true
}

/// `row -= q_limb·d`, as -d = `complement` + 1 - B^len. Returns the limb borrowed.
#[inline(always)]
fn subtract_row(cpu: Cpu, row: &mut [u64], complement: &[u64], q_limb: u64) -> u64 {
    q_limb - add_mul_row(cpu, row, complement, q_limb, q_limb)
}

/// `row += d`. Returns the carry.
#[cold]
fn add_back(row: &mut [u64], complement: &[u64]) -> bool {
    !(sub_assign(row, complement) | sub_limb(row, 1))
}

/// The step where `top` equals the top of the divisor, and the limb of the quotient is B - 1 unless
/// it is B.
#[cold]
fn largest_step(cpu: Cpu, row: &mut [u64], complement: &[u64], top: u128) -> Option<u128> {
    if row[1..].iter().rev().copied().ge(complement.iter().rev().map(|limb| !limb)) {
        return None;
    }
    let (row, next) = row.split_at_mut(complement.len());
    let borrow = subtract_row(cpu, row, complement, u64::MAX);
    Some(top.wrapping_add(next[0].into()).wrapping_sub(borrow.into()))
}
