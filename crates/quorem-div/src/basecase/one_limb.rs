//! Division by one limb. A long dividend gets its remainder first, and then its quotient from the
//! low end.
//!
//! A remainder alone is a sum of products with powers of B modulo d, and passes the remainders of
//! all the top parts on its way. Between two of those the division is exact, so the segments of
//! the quotient do not wait for each other, and no limb is an estimate.

use super::preinverse::{Preinverse2By1, invert_limb};
use quorem_limb::fixed::{add, limb, shifted, store};
use quorem_limb::{Cpu, div_wide, mul_wide, opaque, shift_right, split};

/// The limbs that go into the remainder at a time.
const GROUP: usize = 4;
/// The segments, which are enough to keep the multiplier busy.
const CHAINS: usize = 4;

/// Long division by the processor's own instruction.
#[inline(always)]
pub fn by_instruction(q: &mut [u64], a: &[u64], d: u64) -> u64 {
    let mut r = 0;
    for (i, &limb) in a.iter().enumerate().rev() {
        let q_limb;
        (q_limb, r) = div_wide(r, limb, d);
        store(q, i, q_limb);
    }
    r
}

/// Long division by a reciprocal.
pub fn by_preinverse(cpu: Cpu, q: &mut [u64], a: &[u64], d: u64) -> u64 {
    cpu.run(
        #[inline(always)]
        move |_| preinverse_steps(q, a, d),
    )
}

#[inline(always)]
fn preinverse_steps(q: &mut [u64], a: &[u64], d: u64) -> u64 {
    let shift = d.leading_zeros();
    let divisor = Preinverse2By1::new(d << shift);
    let mut r = shifted(a, a.len(), shift);
    for i in (0..a.len()).rev() {
        let q_limb;
        (q_limb, r) = divisor.divide(r, shifted(a, i, shift));
        store(q, i, q_limb);
    }
    r >> shift
}

/// Writes the quotient, unless `q` is empty, and returns the remainder.
pub fn by_hensel(cpu: Cpu, q: &mut [u64], a: &[u64], d: u64) -> u64 {
    cpu.run(
        #[inline(always)]
        move |_| hensel_segments(q, a, d),
    )
}

#[inline(always)]
fn hensel_segments(q: &mut [u64], a: &[u64], d: u64) -> u64 {
    if q.is_empty() {
        return Powers::new(d).extend(0, a);
    }
    let twos = d.trailing_zeros();
    let (d, len) = (d >> twos, a.len() / CHAINS);
    shift_right(q, a, twos);
    let (low, high) = q.split_at_mut(CHAINS * len);
    let mut remainders = [0; CHAINS + 1];
    for limb in high.iter_mut().rev() {
        (*limb, remainders[CHAINS]) = div_wide(remainders[CHAINS], *limb, d);
    }
    let powers = Powers::new(d);
    for i in (0..CHAINS).rev() {
        remainders[i] = powers.extend(remainders[i + 1], &low[i * len..][..len]);
    }

    // With r' the remainder above a segment s and r that below it, q·d = r'·B^len + s - r.
    let [mut borrows @ .., _] = remainders;
    let inverse = invert_limb(d);
    let (first, second) = low.split_at_mut(2 * len);
    let (s0, s1) = first.split_at_mut(len);
    let (s2, s3) = second.split_at_mut(len);
    for (((s0, s1), s2), s3) in s0.iter_mut().zip(s1).zip(s2).zip(s3) {
        for (limb, borrow) in [s0, s1, s2, s3].into_iter().zip(&mut borrows) {
            let (rest, under) = limb.overflowing_sub(*borrow);
            *limb = rest.wrapping_mul(inverse);
            *borrow = split(mul_wide(*limb, d)).0 + u64::from(under);
        }
    }
    debug_assert_eq!(borrows, remainders[1..]);
    remainders[0] << twos | a[0] & ((1 << twos) - 1)
}

/// B, B², … modulo d.
struct Powers {
    d: u64,
    powers: [u64; GROUP + 2],
}

impl Powers {
    #[inline(always)]
    fn new(d: u64) -> Self {
        let mut powers = [0; _];
        let mut power = u64::from(d > 1);
        for slot in &mut powers {
            power = div_wide(power, 0, d).1;
            *slot = power;
        }
        Self { d, powers }
    }

    /// `r`·B^`low.len()` + `low` modulo d.
    #[inline(always)]
    fn extend(&self, r: u64, low: &[u64]) -> u64 {
        let (groups, odd) = low.as_chunks::<GROUP>();
        let top = |i: usize| if i == odd.len() { r } else { limb(odd, i) };
        let mut sum = self.fold([0; 3], [top(0), top(1), top(2), top(3)]);
        for &group in groups.iter().rev() {
            sum = self.fold(sum, group);
        }
        div_wide(div_wide(sum[2], sum[1], self.d).1, sum[0], self.d).1
    }

    /// A number that is congruent to `sum`·B^`GROUP` + `group`. It is below 7·B·d, so its third
    /// limb is less than d.
    #[inline(always)]
    fn fold(&self, [s0, s1, s2]: [u64; 3], [a0, a1, a2, a3]: [u64; GROUP]) -> [u64; 3] {
        let mut sum = [a0, 0, 0];
        for (limb, power) in [a1, a2, a3, s0, s1, s2].into_iter().zip(self.powers) {
            let (high, low) = split(mul_wide(limb, power));
            add(&mut sum, &[low, high, 0], false);
            sum[2] = opaque(sum[2]);
        }
        sum
    }
}
