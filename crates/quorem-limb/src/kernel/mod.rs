//! The loops that everything else is made of. Each has a portable form, and a faster twin on
//! x86-64.

#[cfg(all(target_arch = "x86_64", target_pointer_width = "64", not(miri)))]
mod adx;
mod portable;
pub mod window;
#[cfg(all(target_arch = "x86_64", target_pointer_width = "64", not(miri)))]
mod x86;

#[cfg(not(all(target_arch = "x86_64", target_pointer_width = "64", not(miri))))]
use portable as native;
#[cfg(all(target_arch = "x86_64", target_pointer_width = "64", not(miri)))]
use x86 as native;

use crate::Cpu;
pub(crate) use native::{add_assign, add_to, sub_assign, sub_to};
pub use native::{div_wide, opaque};

/// The two-limb number `high`·B + `low`.
#[inline(always)]
pub const fn join(high: u64, low: u64) -> u128 {
    (high as u128) << 64 | low as u128
}

/// The high and the low limb of `x`.
#[inline(always)]
pub const fn split(x: u128) -> (u64, u64) {
    ((x >> 64) as u64, x as u64)
}

/// The full product of two limbs.
#[inline(always)]
pub const fn mul_wide(a: u64, b: u64) -> u128 {
    a as u128 * b as u128
}

macro_rules! row {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[inline(always)]
        pub fn $name(cpu: Cpu, out: &mut [u64], a: &[u64], x: u64, carry: u64) -> u64 {
            assert_eq!(out.len(), a.len());
            match cpu.has_adx() {
                #[cfg(all(target_arch = "x86_64", target_pointer_width = "64", not(miri)))]
                // SAFETY: the lengths are equal, and the processor has BMI2 and ADX.
                true => unsafe { x86::$name(out, a, x, carry) },
                _ => portable::$name(out, a, x, carry),
            }
        }
    };
}

row! {
    /// `out = a·x + carry`, over equal lengths. Returns the limb above.
    mul_row
}
row! {
    /// `out += a·x + carry`, over equal lengths. Returns the limb carried out.
    ///
    /// No row subtracts, as the second carry flag cannot, and flipping each product costs half as
    /// much again. Callers keep one side complemented: !(w - a·x) = !w + a·x.
    add_mul_row
}

#[cfg(test)]
mod tests {
    use super::*;
    use quorem_testkit::Rng;

    #[test]
    fn rows_agree_with_their_portable_twins() {
        type Row = fn(Cpu, &mut [u64], &[u64], u64, u64) -> u64;
        let mut rng = Rng::new(2);
        for row in [mul_row as Row, add_mul_row] {
            for (len, cpu) in
                (0..2000).flat_map(|i| Cpu::available().map(move |cpu| (i % 150, cpu)))
            {
                let a = rng.limbs(len);
                let x = rng.limb();
                let c = rng.limb();
                let mut out = rng.limbs(len + 2);
                let mut twin = out.clone();
                let carry = row(cpu, &mut out[1..=len], &a, x, c);
                assert_eq!(carry, row(Cpu::PORTABLE, &mut twin[1..=len], &a, x, c));
                assert_eq!(out, twin);
            }
        }
    }

    #[test]
    fn sums_and_quotients_agree_with_their_portable_twins() {
        let mut rng = Rng::new(3);
        for len in (0..2000).map(|i| i % 40) {
            let a = rng.limbs(len);
            let b = rng.limbs(len);
            let mut x = a.clone();
            let mut y = a.clone();
            assert_eq!((add_assign(&mut x, &b), &x), (portable::add_assign(&mut y, &b), &y));
            assert_eq!((sub_assign(&mut x, &a), &x), (portable::sub_assign(&mut y, &a), &y));
            assert_eq!((add_to(&mut x, &a, &b), &x), (portable::add_to(&mut y, &a, &b), &y));
            assert_eq!((sub_to(&mut x, &a, &b), &x), (portable::sub_to(&mut y, &a, &b), &y));
            let d = rng.limb().max(1);
            let low = rng.limb();
            let high = rng.limb() % d;
            assert_eq!(opaque(low), portable::opaque(low));
            assert_eq!(div_wide(high, low, d), portable::div_wide(high, low, d));
        }
    }
}
