//! Long division: Knuth's algorithm D (section 4.3.1), a block of the quotient at a time.
//!
//! The limbs of a block come from the top [`WIDTH`] limbs of the divisor alone. One product then
//! subtracts their multiple of the other limbs. A limb that is too near a whole number to be certain
//! takes one step with the whole divisor. "Schoolbook" in `docs/algorithms.md` has the proof.

use crate::basecase::preinverse::Preinverse3By2;
use quorem_limb::window::{self, SUBTRACT, WIDTH};
use quorem_limb::{Cpu, add_mul_row, join, split, sub_assign, sub_limb};

/// Divides `w` in place, which leaves the remainder in its low limbs. The divisor d has two limbs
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
    assert!(n >= 2 && cut <= n.saturating_sub(3) && w.len() == q.len() + n);
    let reciprocal = preinverse.extended();
    let (low, top) = complement.split_at(n.saturating_sub(WIDTH));
    let mut end = q.len();
    while end > 0 {
        let first = if low.is_empty() { 0 } else { block_start(end) };
        let upper = &mut w[first + low.len()..end + n];
        let start = first + window::quotient_limbs(cpu, &mut q[first..end], upper, top, reciprocal);
        let skip = cut.saturating_sub(end - 1);
        if start < end && skip < low.len() {
            let (rows, above) =
                w[start + skip..start + n].split_at_mut(end - start + low.len() - skip);
            let borrow = window::strip::<SUBTRACT>(cpu, rows, &low[skip..], &q[start..end]);
            assert!(!sub_limb(above, borrow), "a certain limb needs no correction");
        }
        end = start;
        if start > first {
            end -= 1;
            let skip = cut.saturating_sub(end);
            match exact_step(cpu, &mut w[end + skip..=end + n], &complement[skip..], preinverse) {
                Some(limb) => q[end] = limb,
                None => {
                    q[..=end].fill(u64::MAX);
                    return false;
                }
            }
        }
    }
    true
}

/// As `divide`, with no product left out, and not inlined.
#[inline(never)]
pub fn div_rem(
    cpu: Cpu,
    q: &mut [u64],
    w: &mut [u64],
    complement: &[u64],
    preinverse: Preinverse3By2,
) {
    divide(cpu, q, w, complement, preinverse, 0);
}

/// Where the block under limb `end` starts. It is shorter than the top of the divisor, and the last
/// two share their limbs evenly.
#[inline(always)]
fn block_start(end: usize) -> usize {
    const LONGEST: usize = WIDTH - 1;
    if end <= LONGEST { 0 } else { (end - LONGEST).max(end / 2) }
}

/// Divides `w` by a divisor that is one limb shorter. `None` if the quotient is B.
#[inline(never)]
fn exact_step(
    cpu: Cpu,
    w: &mut [u64],
    complement: &[u64],
    preinverse: Preinverse3By2,
) -> Option<u64> {
    let n = complement.len();
    let complement = &complement[..n - 2];
    let top = join(w[n], w[n - 1]);
    let (q_limb, rest) = if top == preinverse.limbs {
        (u64::MAX, largest_step(cpu, &mut w[..n - 1], complement, top)?)
    } else {
        // The top limbs give a quotient that is right or one too large.
        let (q_limb, rest) = preinverse.divide(top, w[n - 2]);
        let row = &mut w[..n - 2];
        match rest.overflowing_sub(subtract_row(cpu, row, complement, q_limb).into()) {
            (rest, false) => (q_limb, rest),
            (rest, true) => {
                let carry = add_back(row, complement);
                (q_limb - 1, rest.wrapping_add(preinverse.limbs).wrapping_add(carry.into()))
            }
        }
    };
    assert!(rest <= preinverse.limbs, "a limb needs at most one correction");
    (w[n - 1], w[n - 2]) = split(rest);
    Some(q_limb)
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
