//! A quotient of a few limbs, as in Euclid's algorithm: a fixed-size division of the top limbs, and
//! then one row for each limb of the quotient.
//!
//! A quotient of m limbs is below the top m + 1 limbs of the divisor. So the limbs under those
//! take less than one from it: see "A truncated divisor" in `docs/algorithms.md`.

use super::fixed_size;
use quorem_limb::{Cpu, add_assign, add_limb, add_mul_row, complement, rarely, sub_limb};

/// The longest quotient.
pub const MAX_LIMBS: usize = 6;
const _: () = assert!(MAX_LIMBS < fixed_size::MAX_LIMBS);

/// Divides, where `d` is longer than the quotient by two limbs or more.
#[inline(always)]
pub fn div_rem(cpu: Cpu, q: &mut [u64], r: &mut [u64], a: &[u64], d: &[u64]) {
    let m = a.len() + 1 - d.len();
    let mut unwanted = [0; MAX_LIMBS];
    let q = if q.is_empty() { &mut unwanted[..m] } else { q };
    let low = d.len() - m - 1;
    if m == 1 && a[low + 1] < d[low + 1] {
        q[0] = 0;
        return r.copy_from_slice(a);
    }
    fixed_size::div_rem(cpu, q, &mut r[low..], &a[low..], &d[low..]);
    cpu.run(
        #[inline(always)]
        move |cpu| {
            r[..low].iter_mut().zip(a).for_each(|(r, a)| *r = !a);
            complement(&mut r[low..]);
            let mut negative = false;
            for (i, &limb) in q.iter().enumerate().filter(|&(_, &limb)| limb != 0) {
                let (row, above) = r[i..].split_at_mut(low);
                negative |= add_limb(above, add_mul_row(cpu, row, &d[..low], limb, 0));
            }
            complement(r);
            if negative {
                rarely();
                sub_limb(q, 1);
                assert!(add_assign(r, d), "the quotient needs at most one correction");
            }
        },
    );
}
