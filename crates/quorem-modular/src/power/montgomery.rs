//! Powers modulo an odd m of n limbs in Montgomery's form (1985), where x stands as x·Bⁿ mod m.
//!
//! A product is reduced by adding the multiple of m that clears its low half, which needs no
//! estimate. Residues stay below Bⁿ, and are brought below m only at the end.

use super::window::{Multiplier, raise};
use crate::reduce;
use quorem_div::invert_limb;
use quorem_limb::window::{WIDTH, montgomery_strip};
use quorem_limb::{
    Context, Cpu, Result, SHORT_PRODUCT, SmallBuffer, add_assign, compare, copy_padded, fixed,
    mul_short, mul_wide, split, sub_assign,
};

/// As [`super::pow_mod`], for an odd modulus and an exponent that is not zero.
pub fn pow_mod(cx: &Context, r: &mut [u64], a: &[u64], exponent: &[u64], m: &[u64]) -> Result {
    let n = m.len();
    let mut buffer = SmallBuffer::<64>::new();
    let product = buffer.take(cx, 2 * n)?;
    product[..n].fill(0);
    if a.len() > n {
        reduce(cx, &mut product[n..], a, m)?
    } else {
        copy_padded(&mut product[n..], a)
    }
    reduce(cx, r, product, m)?;
    let inverse = invert_limb(m[0]).wrapping_neg();
    let mut ring = InStrips { cx, cpu: cx.cpu, m, inverse, product };
    match n {
        1 => InRegisters::<1>::new(m, inverse).raise(cx, r, exponent)?,
        2 => InRegisters::<2>::new(m, inverse).raise(cx, r, exponent)?,
        3 => InRegisters::<3>::new(m, inverse).raise(cx, r, exponent)?,
        _ => raise(cx, &mut ring, r, exponent)?,
    }
    // Reducing a residue itself gives at most m, and m only for a multiple of m.
    copy_padded(ring.product, r);
    ring.reduce(r);
    if compare(r, m).is_ge() {
        sub_assign(r, m);
    }
    Ok(())
}

/// For any length.
struct InStrips<'a> {
    cx: &'a Context,
    cpu: Cpu,
    m: &'a [u64],
    /// -1/m modulo B.
    inverse: u64,
    product: &'a mut [u64],
}

impl InStrips<'_> {
    #[inline(always)]
    fn multiply(&mut self, x: &[u64], y: &[u64]) -> Result {
        if x.len() > SHORT_PRODUCT {
            return quorem_fft::mul(self.cx, self.product, x, y);
        }
        mul_short(self.cpu, self.product, x, y);
        Ok(())
    }

    /// `x = product/Bⁿ` modulo m.
    #[inline(always)]
    fn reduce(&mut self, x: &mut [u64]) {
        let n = self.m.len();
        // The strips write over the high half, so it waits in `x`.
        x.copy_from_slice(&self.product[n..]);
        let mut done = 0;
        while done < n {
            // A narrow strip is slow, so the last two share their limbs evenly.
            let left = n - done;
            let width =
                if (WIDTH + 1..2 * WIDTH).contains(&left) { left / 2 } else { left.min(WIDTH) };
            montgomery_strip(
                self.cpu,
                &mut self.product[done..done + width + n],
                self.m,
                self.inverse,
            );
            done += width;
        }
        if add_assign(x, &self.product[n..]) {
            sub_assign(x, self.m);
        }
    }
}

impl Multiplier for InStrips<'_> {
    fn unreported_work(&self) -> usize {
        self.m.len().pow(2)
    }

    #[inline(never)]
    fn mul(&mut self, x: &mut [u64], y: &[u64]) -> Result {
        self.multiply(x, y).map(|()| self.reduce(x))
    }

    #[inline(never)]
    fn square(&mut self, x: &mut [u64]) -> Result {
        self.multiply(x, x).map(|()| self.reduce(x))
    }
}

/// For a modulus so short that a call of a kernel would take as long as the product.
struct InRegisters<const N: usize> {
    m: [u64; N],
    /// -1/m modulo B.
    inverse: u64,
}

impl<const N: usize> InRegisters<N> {
    fn new(m: &[u64], inverse: u64) -> Self {
        Self { m: fixed::array(|i| m[i]), inverse }
    }

    fn raise(mut self, cx: &Context, x: &mut [u64], exponent: &[u64]) -> Result {
        cx.cpu.run(
            #[inline(always)]
            |_| {
                let mut residue: [u64; N] = fixed::array(|i| x[i]);
                raise(cx, &mut self, &mut residue, exponent)?;
                x.copy_from_slice(&residue);
                Ok(())
            },
        )
    }

    /// Adds `factor`·`a` to N limbs, and returns the limb above.
    #[inline(always)]
    fn add_row(sum: &mut [u64], a: &[u64; N], factor: u64) -> u64 {
        let mut carry = 0;
        for (sum, &limb) in sum.iter_mut().zip(a) {
            (carry, *sum) = split(mul_wide(limb, factor) + u128::from(*sum) + u128::from(carry));
        }
        carry
    }

    #[inline(always)]
    fn product(&self, x: &mut [u64], y: [u64; N]) {
        let mut halves = [[0; N]; 2];
        let product = halves.as_flattened_mut();
        for i in 0..N {
            product[i + N] = Self::add_row(&mut product[i..], &y, x[i]);
        }
        let mut carries = [0; N];
        for (i, carry) in carries.iter_mut().enumerate() {
            let multiplier = product[i].wrapping_mul(self.inverse);
            *carry = Self::add_row(&mut product[i..], &self.m, multiplier);
        }
        let mut sum = halves[1];
        let overflows = fixed::add(&mut sum, &carries, false);
        let mut reduced = sum;
        fixed::sub(&mut reduced, &self.m);
        for i in 0..N {
            x[i] = core::hint::select_unpredictable(overflows, reduced[i], sum[i]);
        }
    }
}

impl<const N: usize> Multiplier for InRegisters<N> {
    fn unreported_work(&self) -> usize {
        N * N
    }

    #[inline(always)]
    fn mul(&mut self, x: &mut [u64], y: &[u64]) -> Result {
        self.product(x, fixed::array(|i| y[i]));
        Ok(())
    }

    #[inline(always)]
    fn square(&mut self, x: &mut [u64]) -> Result {
        self.product(x, fixed::array(|i| x[i]));
        Ok(())
    }
}
