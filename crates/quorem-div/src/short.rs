//! A quotient of a few limbs, as in Euclid's algorithm: a small division of the top limbs, and
//! then one row for each limb of the quotient.
//!
//! A quotient of m limbs is below the top m + 1 limbs of the divisor. So the limbs under those
//! take less than one from it.

use crate::small;
use quorem_limb::{Settings, add_assign, add_limb, add_mul_row, complement, rarely, sub_limb};

/// The longest quotient.
pub const MAX_LIMBS: usize = 6;

/// As [`crate::div_rem`], where `d` is longer than the quotient by two limbs or more.
#[inline(always)]
pub fn div_rem(settings: &Settings, q: &mut [u64], r: &mut [u64], a: &[u64], d: &[u64]) {
    let (m, mut unwanted) = (a.len() + 1 - d.len(), [0; MAX_LIMBS]);
    let (q, low) = (if q.is_empty() { &mut unwanted[..m] } else { q }, d.len() - m - 1);
    if m == 1 && a[low + 1] < d[low + 1] {
        q[0] = 0;
        return r.copy_from_slice(a);
    }
    small::div_rem(settings, q, &mut r[low..], &a[low..], &d[low..]);
    settings.cpu.run(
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
