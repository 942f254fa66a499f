//! The greatest common divisor, its cofactors, and the modular inverse.

mod binary;
mod half;
mod lehmer;
mod matrix;
mod reduction;

use crate::reduce;
use quorem_limb::fixed::store_all;
use quorem_limb::{
    Context, Cpu, Demand, Error, Result, SmallBuffer, add_assign, checkpoint, clear_above, compare,
    copy_in_stretches, copy_padded, is_zero, join, split, sub_assign, trim, work,
};
use reduction::{Pair, Reduction};

/// The limbs of scratch that are on the stack.
const STACK: usize = 192;

/// The limbs that the gcd of `a` and `b` can have.
#[inline]
pub fn gcd_len(a: &[u64], b: &[u64]) -> usize {
    match (trim(a).len(), trim(b).len()) {
        (0, len) | (len, 0) => len,
        (a_len, b_len) => a_len.min(b_len),
    }
}

/// Writes the gcd, where `g` has at least [`gcd_len`] limbs. That of two zeros is zero.
pub fn gcd(cx: &Context, g: &mut [u64], a: &[u64], b: &[u64]) -> Result {
    let (a, b) = (trim(a), trim(b));
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    if b.is_empty() {
        copy_padded(g, a);
        return Ok(());
    } else if gcd_in_registers(cx.cpu, g, a, b) {
        return Ok(());
    }
    let n = b.len();
    let _budget = cx.budget(Demand::new(9 * n, work::tree(24, n, 64)))?;
    let mut buffer = SmallBuffer::<STACK>::new();
    let pair = start(cx, buffer.take(cx, 2 * n)?, a, b)?;
    let mut reduction = Reduction { pair, rows: [] };
    reduction.down_to(cx, 2, cx.thresholds.gcd)?;
    match reduction.pair.get() {
        [zero, other] | [other, zero] if is_zero(zero) => copy_in_stretches(g, other)?,
        [x, y] => assert!(gcd_in_registers(cx.cpu, g, x, y)),
    }
    Ok(())
}

/// As [`gcd`], if the numbers are not zero and both have one limb, or both two. Returns whether
/// that is so.
#[inline(always)]
pub fn gcd_in_registers(cpu: Cpu, g: &mut [u64], a: &[u64], b: &[u64]) -> bool {
    let (high, low) = match (a, b) {
        _ if is_zero(a) || is_zero(b) => return false,
        (&[a], &[b]) => (
            0,
            cpu.run(
                #[inline(always)]
                move |_| binary::of_limbs(a, b),
            ),
        ),
        (&[a0, a1], &[b0, b1]) => split(cpu.run(
            #[inline(always)]
            move |_| binary::of_pairs(join(a1, a0), join(b1, b0)),
        )),
        _ => return false,
    };
    store_all(clear_above(g, g.len().min(2)), [low, high]);
    true
}

/// The pair of `a` and `b` in `buffer`, with `a` reduced modulo `b` if it is the longer.
#[inline(always)]
fn start<'a>(cx: &Context, buffer: &'a mut [u64], a: &[u64], b: &[u64]) -> Result<Pair<'a>> {
    let (x, y) = buffer.split_at_mut(b.len());
    if a.len() > b.len() {
        reduce(cx, x, a, b)?
    } else {
        copy_in_stretches(x, a)?
    }
    copy_in_stretches(y, b)?;
    Ok(Pair { numbers: [x, y], len: b.len() })
}

impl<const ROWS: usize> Reduction<'_, '_, ROWS> {
    /// Steps until the pair has at most `len` limbs, or one of it is zero. Pairs of `threshold`
    /// limbs and more go by half-gcds.
    #[inline(always)]
    fn down_to(&mut self, cx: &Context, len: usize, threshold: usize) -> Result {
        /// The limbs that Lehmer's steps take off between two checkpoints.
        const STRETCH: usize = 256;
        while self.pair.len > len {
            let n = self.pair.len;
            // A step passes over the row too. Once that is the longer, the fewer steps the better.
            let row_len = self.rows.first().map_or(0, |row| row.len);
            let has_stepped = if n + row_len >= threshold && n >= (threshold / 4).max(6) {
                cx.reserve(24 * n);
                let low = if 3 * row_len > n { 0 } else { n / (2 + ROWS) };
                self.half_gcd_steps(cx, low)?
            } else if n > STRETCH + len {
                checkpoint(2 * STRETCH * n)?;
                self.lehmer_steps(cx, n - STRETCH, 0)?
            } else {
                self.lehmer_steps(cx, len, 0)?
            };
            if !has_stepped && !self.division_step(cx, None)? {
                break;
            }
        }
        Ok(())
    }
}

/// Calls `finish` with g = gcd(a, b), and with the magnitude and the sign of the s of least
/// magnitude for which s·a ≡ g modulo b. Of two such it takes the positive. `b` has no high zero limb.
#[inline(always)]
fn with_cofactor<R>(
    cx: &Context,
    a: &[u64],
    b: &[u64],
    finish: impl FnOnce(&[u64], &[u64], bool) -> Result<R>,
) -> Result<R> {
    let n = b.len();
    let _budget = cx.budget(Demand::new(14 * n, work::tree(27, n, 32)))?;
    let mut buffer = SmallBuffer::<STACK>::new();
    let (pair, row) = buffer.take(cx, 4 * n + 4)?.split_at_mut(2 * n);
    let mut reduction =
        Reduction { pair: start(cx, pair, trim(a), b)?, rows: [Pair::unit(row, 1)?] };
    reduction.down_to(cx, 1, cx.thresholds.gcd_ext)?;
    while reduction.pair.len == 1 {
        let [x, y] = reduction.pair.get();
        if (x[0] | y[0]) >> 63 == 0 {
            reduction.last_steps();
            break;
        } else if !reduction.division_step(cx, None)? {
            break;
        }
    }

    // The pair is now (m₁₁·a - m₀₁·b, m₀₀·b - m₁₀·a), and the entry beside the zero is b/g.
    let Reduction { pair, rows: [Pair { numbers: [m10, m11], len }] } = reduction;
    let [x, y] = pair.get();
    let is_negative = is_zero(x);
    let (g, s, period) = if is_negative { (y, m10, m11) } else { (x, m11, m10) };
    let (s, other) = (&s[..len], &mut period[..len]);
    let borrow = sub_assign(other, s);
    assert!(!borrow, "a cofactor is at most b/g");
    let order = compare(s, other);
    let (s, is_negative) = if order.is_lt() || order.is_eq() && !is_negative {
        (s, is_negative)
    } else {
        (&*other, !is_negative)
    };
    finish(trim(g), trim(s), is_negative && !is_zero(s))
}

/// Writes g = gcd(a, b) and the magnitudes of the smallest s and t with g = s·a + t·b, as GMP's
/// manual defines them. Returns whether each is negative.
///
/// `g` has at least [`gcd_len`] limbs, `s` as many as `b`, and `t` as many as `a`, but one if that is
/// zero. An empty `t` is not computed.
pub fn gcd_ext(
    cx: &Context,
    [g, s, t]: [&mut [u64]; 3],
    a: &[u64],
    b: &[u64],
) -> Result<[bool; 2]> {
    let (a, b) = (trim(a), trim(b));
    if b.is_empty() {
        copy_padded(g, a);
        copy_padded(s, &[u64::from(!a.is_empty())]);
        t.fill(0);
        return Ok([false; 2]);
    }
    let expected =
        work::tree(27, a.len().min(b.len()), 32) + work::transforms(9, a.len() + b.len());
    let _budget = cx.budget(Demand::new(14 * b.len() + 4 * a.len(), expected))?;
    if 2 * a.len() < b.len() && !a.is_empty() && !t.is_empty() {
        // The cofactor of the longer number is short, and gives the other by one division.
        return gcd_ext(cx, [g, t, s], b, a).map(|[t_sign, s_sign]| [s_sign, t_sign]);
    }
    with_cofactor(cx, a, b, |gcd, cofactor, is_negative| {
        copy_in_stretches(g, gcd)?;
        copy_in_stretches(s, cofactor)?;
        if t.is_empty() {
            return Ok([is_negative, false]);
        } else if cofactor.is_empty() {
            copy_padded(t, &[1]);
            return Ok([false; 2]);
        }
        // |t|·b = |s|·a ∓ g
        let mut buffer = SmallBuffer::<STACK>::new();
        let len = (a.len() + cofactor.len() + 1).max(b.len());
        let (multiple, quotient) = buffer.take(cx, 2 * len + 1 - b.len())?.split_at_mut(len);
        quorem_fft::mul_padded(cx, multiple, a, cofactor)?;
        (if is_negative { add_assign } else { sub_assign })(multiple, gcd);
        quorem_div::div_exact(cx, quotient, multiple, b)?;
        copy_in_stretches(t, trim(quotient))?;
        Ok([is_negative, !is_negative && !is_zero(quotient)])
    })
}

/// Writes the x below `m` with a·x ≡ 1 modulo `m`, which has no high zero limb and is not zero.
/// After [`Error::NotInvertible`], `x` is as it was.
pub fn inv_mod(cx: &Context, x: &mut [u64], a: &[u64], m: &[u64]) -> Result {
    with_cofactor(cx, a, m, |g, s, is_negative| {
        if g != [1] {
            return Err(Error::NotInvertible);
        }
        copy_in_stretches(x, if is_negative { m } else { s })?;
        if is_negative {
            sub_assign(x, s);
        }
        Ok(())
    })
}
