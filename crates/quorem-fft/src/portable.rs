//! The complex transform through rustfft, for processors without vector lanes.
//!
//! The coefficient size comes from Percival's bound, which is proved for radix 2 only. So each product
//! is also checked twice: its coefficients must lie near integers, and agree with the operands at
//! a root of the modulus over a prime field.

use crate::complex::UnitCircle;
use crate::ntt::prime::PRIMES;
use crate::rows::Rows;
use crate::transform::Operation;
use crate::transform::packing::{BIAS, ROUNDER, power_of_two};
use crate::unity::Roots;
use quorem_limb::{Context, Once, Result, checkpoint, funnel_right, room_for};
use rustfft::num_complex::Complex64;
use rustfft::{Fft, FftPlanner};
use std::sync::Arc;
use std::vec::Vec;

/// The points for each row of a length.
pub const WIDTH: usize = 8;
/// The coefficients that share one reduction in the check, and the fine steps of the weights.
const RUN: usize = 64;

/// The most that a coefficient of x·y should be off by, over ‖x‖·‖y‖. Each layer of the three
/// transforms has a sum (1), a product (√5) and a twiddle from a rounded angle (7.3); the weights
/// and the products of the points count as two more layers.
pub const fn product_error(rows: Rows) -> f64 {
    let layers = (rows.get() * WIDTH - 1).ilog2() + 3;
    3.0 * layers as f64 * 10.54 * power_of_two(-53)
}

/// All that one length needs.
struct Tables {
    fft: Arc<dyn Fft<f64>>,
    /// Point j is weighted by e(j/4N), which is `fine[j % RUN]·coarse[j / RUN]`.
    fine: Vec<Complex64>,
    coarse: Vec<Complex64>,
    /// The powers 0 to `RUN` of a root of x^2N + 1 modulo the first prime.
    check: [u64; RUN + 1],
}

impl Tables {
    fn of(cx: &Context, rows: Rows) -> Result<&'static Self> {
        static ALL: [Once<Tables>; Rows::COUNT] = [const { Once::new() }; Rows::COUNT];
        ALL[rows.index()].get_or_try(cx, || {
            // rustfft aborts if it is refused memory. It reserves two twiddles of 16 bytes for each
            // point, and then moves half of them.
            let points = rows.get() * WIDTH;
            room_for(points.saturating_mul(52).saturating_add(32 << 10))?;
            Ok(Self::new(points))
        })
    }

    fn new(points: usize) -> Self {
        let root = UnitCircle.primitive(4 * points as u64);
        let weights = |ratio, count| {
            let parts =
                UnitCircle.powers(UnitCircle.one(), ratio).map(|root| UnitCircle.parts(root));
            parts.take(count).map(|[re, im]| Complex64::new(re, im)).collect()
        };
        let prime = &PRIMES[0];
        let check_root = prime.primitive(4 * points as u64);
        Self {
            fft: FftPlanner::new().plan_fft_forward(points),
            fine: weights(root, RUN),
            coarse: weights(UnitCircle.pow(root, RUN as u64), points / RUN),
            check: core::array::from_fn(|i| prime.pow(check_root, i as u64)),
        }
    }

    /// The polynomial whose coefficients `next` yields, `len` of them, at the root of the check.
    #[inline(always)]
    fn evaluate(&self, len: usize, mut next: impl FnMut(usize) -> i64) -> u64 {
        let prime = &PRIMES[0];
        let mut value = 0;
        let mut scale = 1;
        for start in (0..len).step_by(RUN) {
            let terms = self.check[..RUN].iter().enumerate();
            let sum: i128 = terms
                .map(|(i, &power)| i128::from(next(start + i)) * i128::from(power as i64))
                .sum();
            value = (value + prime.mul(sum.rem_euclid(prime.p.into()) as u64, scale)) % prime.p;
            scale = prime.mul(scale, self.check[RUN]);
        }
        value
    }
}

/// The limbs of a spectrum: the points, and the operand's value at the root of the check.
pub fn spectrum_len(rows: Rows) -> usize {
    2 * WIDTH * rows.get() + 1
}

fn points(limbs: &[u64]) -> &[Complex64] {
    // SAFETY: a `Complex64` is two doubles, which are aligned like limbs and may hold any bits.
    unsafe { core::slice::from_raw_parts(limbs.as_ptr().cast(), limbs.len() / 2) }
}

fn points_mut(limbs: &mut [u64]) -> &mut [Complex64] {
    // SAFETY: as in `points`.
    unsafe { core::slice::from_raw_parts_mut(limbs.as_mut_ptr().cast(), limbs.len() / 2) }
}

/// As [`crate::transform::Transform::run`], but `None` if the product fails its checks.
pub fn run(
    cx: &Context,
    (rows, bits): (Rows, u32),
    x: &[u64],
    spectrum: &mut [u64],
    operation: Operation<&[u64]>,
    out: &mut [u64],
) -> Result<Option<i128>> {
    let tables = Tables::of(cx, rows)?;
    let len = WIDTH * rows.get();
    let mut scratch = cx.take(2 * tables.fft.get_inplace_scratch_len())?;
    let data = points_mut(&mut spectrum[..2 * len]);
    let value = split(tables, x, bits, data);
    checkpoint(16 * len)?;
    tables.fft.process_with_scratch(data, points_mut(&mut scratch));
    checkpoint(16 * len)?;
    let other_value = match operation {
        Operation::Forward => {
            spectrum[2 * len] = value;
            return Ok(Some(0));
        }
        Operation::Square => {
            data.iter_mut().for_each(|z| *z = *z * *z);
            value
        }
        Operation::Multiply(kept) => {
            data.iter_mut().zip(points(kept)).for_each(|(z, w)| *z *= w);
            kept[2 * len]
        }
    };
    // A second forward transform is the inverse, but for its scale and the order of its points.
    checkpoint(16 * len)?;
    tables.fft.process_with_scratch(data, points_mut(&mut scratch));
    checkpoint(16 * len)?;
    data[1..].reverse();
    let distance = round(tables, data);
    let (carry, product_value) = join(tables, &spectrum[..2 * len], bits, out);
    let passed = distance < 0.25 && product_value == (&PRIMES[0]).mul(value, other_value);
    Ok(passed.then_some(carry))
}

/// Fills `data` with the weighted, balanced coefficients of `x`, and returns their value for the check.
fn split(tables: &Tables, x: &[u64], bits: u32, data: &mut [Complex64]) -> u64 {
    let len = data.len();
    let limb = |i: usize| x.get(i).copied().unwrap_or(0);
    let coefficients = (64 * x.len() / bits as usize + 1).next_multiple_of(RUN).min(2 * len);
    let mut carry = 0;
    data.fill(Complex64::new(0.0, 0.0));
    let value = tables.evaluate(coefficients, |j| {
        let offset = j * bits as usize;
        let window = funnel_right(limb(offset / 64 + 1), limb(offset / 64), offset as u32);
        let field = ((window << (64 - bits)) as i64) >> (64 - bits);
        let coefficient = field + core::mem::replace(&mut carry, i64::from(field < 0));
        *(if j < len { &mut data[j].re } else { &mut data[j - len].im }) = coefficient as f64;
        coefficient
    });
    for (run, coarse) in data.chunks_mut(RUN).zip(&tables.coarse) {
        run.iter_mut().zip(&tables.fine).for_each(|(z, fine)| *z *= fine * coarse);
    }
    value
}

/// Takes the weights off and rounds to integers, each left in the bits of its double with
/// [`BIAS`] added. Returns the longest way that any had to go.
fn round(tables: &Tables, data: &mut [Complex64]) -> f64 {
    let scale = 1.0 / data.len() as f64;
    let mut distance = 0.0;
    for (run, coarse) in data.chunks_mut(RUN).zip(&tables.coarse) {
        let coarse = coarse * scale;
        for (z, fine) in run.iter_mut().zip(&tables.fine) {
            let exact = *z * (fine * coarse).conj();
            *z = exact + Complex64::new(ROUNDER, ROUNDER);
            let gap = ((z.re - ROUNDER) - exact.re).abs() + ((z.im - ROUNDER) - exact.im).abs();
            distance = if gap > distance { gap } else { distance };
        }
    }
    distance
}

/// Adds up the rounded `coefficients` into `out`. Returns the carry, and their value for the check.
fn join(tables: &Tables, coefficients: &[u64], bits: u32, out: &mut [u64]) -> (i128, u64) {
    let (len, mut out) = (coefficients.len(), out.iter_mut());
    let mut carry = 0i64;
    let mut limb = 0;
    let mut filled = 0;
    let value = tables.evaluate(len, |j| {
        let coefficient = coefficients[if 2 * j < len { 2 * j } else { 2 * j + 1 - len }]
            .wrapping_sub(BIAS) as i64;
        let sum = carry.wrapping_add(coefficient);
        let field = sum as u64 & ((1 << bits) - 1);
        (carry, limb, filled) = (sum >> bits, limb | field << filled, filled + bits);
        if filled >= 64 {
            if let Some(out) = out.next() {
                *out = limb;
            }
            filled -= 64;
            limb = field >> (bits - filled);
        }
        coefficient
    });
    (carry.into(), value)
}
