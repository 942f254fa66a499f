//! Kernels in which one operand has at most [`WIDTH`] limbs.
//!
//! With ADX the running sum of such a product stays in registers, so a limb product costs no load
//! or store of it. Longer products and divisions are made of these *strips*. Each function here
//! ends in its portable twin, which goes row by row.

#[cfg(all(target_arch = "x86_64", target_pointer_width = "64", not(miri)))]
use super::adx;
use super::{add_mul_row, mul_row, mul_wide, portable, split};
use crate::{Cpu, add_limb, sub_limb};

/// The most limbs of the short operand.
pub const WIDTH: usize = 8;

/// `p = a·b`.
pub const SET: u8 = 0;
/// `p = a·b` + the low `a.len()` limbs of `p`.
pub const ADD: u8 = 1;
/// `p -= d·b`, where `a` is the complement of d. The borrow is returned.
pub const SUBTRACT: u8 = 2;

/// An estimate of a quotient is within this many 1/B of the truth. "Schoolbook" in
/// `docs/algorithms.md` has the sum.
pub const MARGIN: u64 = 16;

/// Returns from the caller with `$kernel::<$width>` of the arguments, if `$cpu` has ADX.
macro_rules! with_adx {
    ($cpu:expr, $width:expr => $kernel:ident[$($n:literal)*] $generics:tt $arguments:tt) => {
        #[cfg(all(target_arch = "x86_64", target_pointer_width = "64", not(miri)))]
        if $cpu.has_adx() {
            let kernels = const { &[$(with_adx!(@one $kernel $n $generics)),*] };
            let kernel = kernels[$width + kernels.len() - 1 - WIDTH];
            // SAFETY: the processor has the instructions, and the caller of this macro has asserted
            // the lengths. The outputs are exclusive slices, so they overlap nothing.
            return unsafe { kernel $arguments };
        }
        let _ = $cpu;
    };
    (@one $kernel:ident $n:literal [$($mode:ident)?]) => {
        adx::$kernel::<$n $(, $mode)?>
    };
}

/// Multiplies in the `MODE` given. `p` is as long as `a` and `b` together, and neither is empty.
#[inline(always)]
pub fn strip<const MODE: u8>(cpu: Cpu, p: &mut [u64], a: &[u64], b: &[u64]) -> u64 {
    // The window has work to do for each limb of `a`, and a row only to start.
    if b.len() <= 3 && a.len() >= 16 * b.len() {
        strip_by_rows::<MODE>(cpu, p, a, b)
    } else {
        short_strip::<MODE>(cpu, p, a, b)
    }
}

/// As [`strip`], where `a` is known to be short.
#[inline(always)]
pub fn short_strip<const MODE: u8>(cpu: Cpu, p: &mut [u64], a: &[u64], b: &[u64]) -> u64 {
    assert!(!a.is_empty() && p.len() == a.len() + b.len());
    with_adx!(cpu, b.len() => strip[1 2 3 4 5 6 7 8][MODE](p.as_mut_ptr(), a.as_ptr(), a.len(), b.as_ptr()));
    strip_by_rows::<MODE>(Cpu::PORTABLE, p, a, b)
}

/// `p = a·b`, where each has from 1 to [`WIDTH`] limbs. It is a square if they are one slice.
#[inline(always)]
pub fn product(cpu: Cpu, p: &mut [u64], a: &[u64], b: &[u64]) {
    assert!(p.len() == a.len() + b.len());
    if crate::is_square(a, b) {
        return square(cpu, p, a);
    }
    #[cfg(all(target_arch = "x86_64", target_pointer_width = "64", not(miri)))]
    if cpu.has_adx() {
        type Kernel = unsafe extern "sysv64" fn(*mut u64, *const u64, *const u64);
        macro_rules! kernels {
            ($($m:literal)*) => { [$(kernels!($m: 1 2 3 4 5 6 7 8)),*] };
            ($m:literal: $($n:literal)*) => { [$(adx::product::<$m, $n>),*] };
        }
        static KERNELS: [[Kernel; WIDTH]; WIDTH] = kernels!(1 2 3 4 5 6 7 8);
        // SAFETY: the processor has the instructions, the kernel is that of these lengths, and `p`
        // is an exclusive slice as long as both.
        return unsafe {
            KERNELS[a.len() - 1][b.len() - 1](p.as_mut_ptr(), a.as_ptr(), b.as_ptr())
        };
    }
    strip_by_rows::<SET>(Cpu::PORTABLE, p, a, b);
}

#[inline(never)]
fn strip_by_rows<const MODE: u8>(cpu: Cpu, p: &mut [u64], a: &[u64], b: &[u64]) -> u64 {
    let mut borrow = 0;
    for (i, &x) in b.iter().enumerate() {
        let (row, above) = p[i..].split_at_mut(a.len());
        match MODE {
            SET if i == 0 => above[0] = mul_row(cpu, row, a, x, 0),
            SUBTRACT => borrow += u64::from(sub_limb(above, x - add_mul_row(cpu, row, a, x, x))),
            _ => above[0] = add_mul_row(cpu, row, a, x, 0),
        }
    }
    borrow
}

/// `p = a²`, where `a` is not empty.
#[inline(always)]
pub fn square(cpu: Cpu, p: &mut [u64], a: &[u64]) {
    assert!(p.len() == 2 * a.len());
    with_adx!(cpu, a.len() => square[1 2 3 4 5 6 7 8][](p.as_mut_ptr(), a.as_ptr()));
    square_by_rows(p, a);
}

/// As [`square`], for any length: twice the products above the diagonal, plus the diagonal.
#[inline(never)]
pub fn square_by_rows(p: &mut [u64], a: &[u64]) {
    let n = a.len();
    p[0] = 0;
    p[2 * n - 1] = 0;
    p[n] = portable::mul_row(&mut p[1..n], &a[1..], a[0], 0);
    for i in 1..n - 1 {
        p[i + n] = portable::add_mul_row(&mut p[2 * i + 1..i + n], &a[i + 1..], a[i], 0);
    }
    let mut carry = 0;
    for ([low, high], &x) in p.as_chunks_mut().0.iter_mut().zip(a) {
        let (square_high, square_low) = split(mul_wide(x, x));
        (carry, *low) = split(2 * u128::from(*low) + u128::from(square_low) + u128::from(carry));
        (carry, *high) = split(2 * u128::from(*high) + u128::from(square_high) + u128::from(carry));
    }
    debug_assert_eq!(carry, 0);
}

/// `p += 2·a`, where the sum fits in `p`.
#[inline(always)]
pub fn add_twice(cpu: Cpu, p: &mut [u64], a: &[u64]) {
    let (low, high) = p.split_at_mut(a.len());
    let carry = match cpu.has_adx() {
        #[cfg(all(target_arch = "x86_64", target_pointer_width = "64", not(miri)))]
        // SAFETY: the lengths are equal, and the processor has ADX.
        true => unsafe { adx::add_twice(low, a) },
        _ => portable::add_mul_row(low, a, 2, 0),
    };
    add_limb(high, carry);
}

/// One strip of Montgomery's reduction. `p` is longer than the odd `m` by a width of 1 to [`WIDTH`]
/// limbs, and by no more than `m` has. `inverse` is -1/m modulo B.
///
/// To the low `m.len()` limbs of `p` this adds the multiple of `m` that clears the low width, and
/// writes the sum over all of `p`. In place of the zeros it leaves the multiplier.
#[inline(always)]
pub fn montgomery_strip(cpu: Cpu, p: &mut [u64], m: &[u64], inverse: u64) {
    let width = p.len() - m.len();
    assert!(width <= m.len());
    with_adx!(cpu, width => montgomery_strip[1 2 3 4 5 6 7 8][](p.as_mut_ptr(), m.as_ptr(), m.len(), inverse));
    for i in 0..width {
        let multiplier = p[i].wrapping_mul(inverse);
        p[i + m.len()] = portable::add_mul_row(&mut p[i..i + m.len()], m, multiplier, 0);
        p[i] = multiplier;
    }
}

/// Divides `w` in place by a d of two limbs or more whose highest bit is set, for as long as each
/// limb of the quotient is certain. Returns how many low limbs of `q` are still to be found.
///
/// `w` is as long as `q` and d together, and its top two limbs are at most those of d. With D for
/// these two of d, B² + `reciprocal` is short of B⁴/D by more than 0 and at most 5. The limbs of `w`
/// above the remainder are left with any value.
#[inline(always)]
pub fn quotient_limbs(
    cpu: Cpu,
    q: &mut [u64],
    w: &mut [u64],
    complement: &[u64],
    reciprocal: u128,
) -> usize {
    assert!(w.len() == q.len() + complement.len());
    let (high, low) = split(reciprocal);
    with_adx!(cpu, complement.len() => quotient_limbs[2 3 4 5 6 7 8][](q.as_mut_ptr(), w.as_mut_ptr(), q.len(), complement.as_ptr(), low, high));
    let n = complement.len();
    for j in (0..q.len()).rev() {
        let u1 = w[j + n];
        let u0 = w[j + n - 1];
        let small =
            u128::from(split(mul_wide(u1, low)).0) + u128::from(split(mul_wide(u0, high)).0);
        let (q_limb, fraction) = split(mul_wide(u1, high) + super::join(u1, u0) + small);
        if fraction.wrapping_add(MARGIN) < 2 * MARGIN {
            return j + 1;
        }
        q[j] = q_limb;
        portable::add_mul_row(&mut w[j..j + n], complement, q_limb, q_limb);
    }
    0
}

#[cfg(test)]
mod tests {
    use super::*;
    use quorem_testkit::{Rng, big, power};

    /// Each level, with every width and some lengths.
    fn shapes(least_width: usize) -> impl Iterator<Item = (Cpu, usize, usize)> {
        let shapes =
            move |cpu| (0..3000).map(move |i| (cpu, (1 + i % WIDTH).max(least_width), 1 + i % 13));
        Cpu::available().flat_map(shapes)
    }

    #[test]
    fn products_agree_with_their_portable_twins() {
        type Kernel = fn(Cpu, &mut [u64], &[u64], &[u64]) -> u64;
        let kernels: [Kernel; 6] = [
            |cpu, p, a, b| {
                let a = &a[..a.len().min(WIDTH)];
                product(cpu, &mut p[..a.len() + b.len()], a, b);
                0
            },
            |cpu, p, a, b| {
                short_strip::<SET>(cpu, p, a, b);
                0
            },
            |cpu, p, a, b| {
                short_strip::<ADD>(cpu, p, a, b);
                0
            },
            short_strip::<SUBTRACT>,
            |cpu, p, _, b| {
                p.get_mut(..2 * b.len()).map_or(0, |p| {
                    square(cpu, p, b);
                    1
                })
            },
            |cpu, p, a, _| {
                add_twice(cpu, p, a);
                0
            },
        ];
        let mut rng = Rng::new(4);
        for (cpu, width, len) in shapes(1) {
            let a = rng.limbs(len);
            let b = rng.limbs(width);
            for kernel in kernels {
                let mut p = rng.limbs(len + width + 2);
                let mut twin = p.clone();
                let borrow = kernel(cpu, &mut p[1..=len + width], &a, &b);
                assert_eq!(borrow, kernel(Cpu::PORTABLE, &mut twin[1..=len + width], &a, &b));
                assert_eq!(p, twin);
            }
        }
    }

    #[test]
    fn a_montgomery_strip_agrees_with_its_portable_twin() {
        let mut rng = Rng::new(6);
        for (cpu, width, extra) in shapes(1) {
            let mut m = rng.limbs(width + extra - 1);
            m[0] |= 1;
            let step = |x: u64, _| x.wrapping_mul(m[0].wrapping_mul(x).wrapping_add(2));
            let inverse = (0..6).fold(1, step);
            let mut p = rng.limbs(m.len() + width + 1);
            let mut twin = p.clone();
            montgomery_strip(cpu, &mut p[..m.len() + width], &m, inverse);
            montgomery_strip(Cpu::PORTABLE, &mut twin[..m.len() + width], &m, inverse);
            assert_eq!(p, twin);
        }
    }

    #[test]
    fn certain_limbs_of_a_quotient_are_right() {
        let mut rng = Rng::new(5);
        let mut found = 0;
        for (cpu, width, len) in shapes(2) {
            let mut d = rng.limbs(width);
            d[width - 1] |= 1 << 63;
            let complement: std::vec::Vec<u64> = d.iter().map(|limb| !limb).collect();
            let mut w = rng.limbs(len + width);
            w[len + width - 1] %= d[width - 1];
            let exact = (power(4) - 1u8) / big(&d[width - 2..]) - power(2);
            let reciprocal = u128::try_from(exact).unwrap().saturating_sub(rng.below(5) as u128);
            let dividend = w.clone();
            let mut twin = w.clone();
            let mut q = std::vec![0; len];
            let left = quotient_limbs(cpu, &mut q, &mut w, &complement, reciprocal);
            assert_eq!(big(&q[left..]), big(&dividend[left..]) / big(&d));
            assert_eq!(big(&w[left..left + width]), big(&dividend[left..]) % big(&d));
            assert_eq!(w[..left], dividend[..left]);
            assert_eq!(
                left,
                quotient_limbs(Cpu::PORTABLE, &mut q, &mut twin, &complement, reciprocal)
            );
            found += len - left;
        }
        assert!(found > 1000);
    }
}
