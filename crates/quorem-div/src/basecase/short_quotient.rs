//! A quotient of a few limbs, as in Euclid's algorithm: a fixed-size division of the top limbs, and
//! then one product with the rest of the divisor.
//!
//! A quotient of m limbs is below the top m + 1 limbs of the divisor. So the limbs under those
//! take less than one from it: see "A truncated divisor" in `docs/algorithms.md`.

use super::fixed_size;
use quorem_limb::window::{self, ADD};
use quorem_limb::{Cpu, add_assign, complement, rarely, sub_limb};

/// The longest quotient.
pub const MAX_LIMBS: usize = 6;
const _: () = assert!(MAX_LIMBS < fixed_size::MAX_LIMBS);

/// The longest divisor. The three passes over it have no checkpoint, and should stay in the cache.
pub const MAX_DIVISOR: usize = 1 << 16;

/// Divides, where `d` is longer than the quotient by two limbs or more.
#[inline(always)]
pub fn div_rem(cpu: Cpu, by_instruction: bool, q: &mut [u64], r: &mut [u64], a: &[u64], d: &[u64]) {
    let m = a.len() + 1 - d.len();
    let mut unwanted = [0; MAX_LIMBS];
    let q = if q.is_empty() { &mut unwanted[..m] } else { q };
    let low = d.len() - m - 1;
    if m == 1 && a[low + 1] < d[low + 1] {
        q[0] = 0;
        return r.copy_from_slice(a);
    }
    let mut top = [0; MAX_LIMBS + 1];
    if by_instruction {
        fixed_size::by_instruction(cpu, q, &mut top[..=m], &a[low..], &d[low..]);
    } else {
        fixed_size::div_rem(cpu, q, &mut top[..=m], &a[low..], &d[low..]);
    }
    cpu.run(
        #[inline(always)]
        move |cpu| {
            // The low limbs are complemented meanwhile: !(a - q·d) = !a + q·d.
            r[..low].iter_mut().zip(a).for_each(|(r, a)| *r = !a);
            let len = m - usize::from(m > 1 && q[m - 1] == 0);
            r[low + m - 1] = 0;
            r[low + m] = 0;
            window::strip::<ADD>(cpu, &mut r[..low + len], &d[..low], &q[..len]);
            complement(&mut r[..low]);
            let mut negative = false;
            for (r, top) in r[low..].iter_mut().zip(top) {
                let (rest, first) = top.overflowing_sub(*r);
                let (rest, second) = rest.overflowing_sub(negative.into());
                *r = rest;
                negative = first | second;
            }
            if negative {
                rarely();
                sub_limb(q, 1);
                assert!(add_assign(r, d), "the quotient needs at most one correction");
            }
        },
    );
}
