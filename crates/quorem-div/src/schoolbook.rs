//! Long division, a limb of the quotient at a time: Knuth's algorithm D.

use crate::step::Leading;
use quorem_limb::{Cpu, add_assign, compare, join, rarely, split, sub_mul_row};

/// Divides `w` in place, which leaves the remainder in its low limbs. `d` has three limbs or more
/// and its highest bit is set, `w` is as long as `q` and `d` together, and its top is below `d`.
///
/// Products that fall under limb `cut` are left out. If that makes a limb of the quotient reach B,
/// the rest of `q` is filled with ones, which is right to within one, and the result is `false`.
pub fn divide(
    cpu: Cpu,
    q: &mut [u64],
    w: &mut [u64],
    d: &[u64],
    leading: Leading,
    cut: usize,
) -> bool {
    let n = d.len();
    assert!(n >= 3 && cut <= n - 3 && w.len() == q.len() + n);
    let mut top = join(w[w.len() - 1], w[w.len() - 2]);
    for j in (0..q.len()).rev() {
        let skip = cut.saturating_sub(j);
        let (row, d) = (&mut w[j + skip..j + n + 1], &d[skip..]);
        let low = d.len() - 2;
        if top == leading.limbs {
            rarely();
            (row[low + 2], row[low + 1]) = split(top);
            if compare(&row[1..], d).is_ge() {
                q[..=j].fill(u64::MAX);
                return false;
            }
            q[j] = u64::MAX;
            sub_mul_row(cpu, &mut row[..low + 2], d, u64::MAX);
            top = join(row[low + 1], row[low]);
            continue;
        }
        // The top limbs give a quotient that is right or, rarely, one too large.
        let (digit, rest) = leading.divide(top, row[low]);
        let negative;
        (top, negative) =
            rest.overflowing_sub(sub_mul_row(cpu, &mut row[..low], &d[..low], digit).into());
        q[j] = digit;
        if negative {
            rarely();
            q[j] -= 1;
            let carry = add_assign(&mut row[..low], &d[..low]);
            top = top.wrapping_add(leading.limbs).wrapping_add(carry.into());
        }
    }
    debug_assert!(top <= leading.limbs);
    (w[n - 1], w[n - 2]) = split(top);
    true
}
