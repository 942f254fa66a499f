//! The proof that a complex transform gives exact products, as a function that every plan obeys.
//!
//! Errors are in units of u = 2^-53, relative to the exact value. If a transform errs by δ, then
//! each of the two on the way down is off by δ in the 2-norm. The way up is off by δ times the
//! 1-norm of its input in each output, and by Cauchy-Schwarz both come to δ·‖x‖·‖y‖ in any
//! coefficient of the product x·y. `docs/exactness.md` derives the constants.

use crate::rows::Rows;
use crate::transform::packing::power_of_two;
use crate::transform::twiddles::FULL_COLUMNS;

/// A complex sum.
const SUM: f64 = 1.0;
/// A complex product by two fused multiply-adds (Jeannerod, Kornerup, Louvet and Muller, 2017).
const PRODUCT: f64 = 2.0;
/// A table entry, each of whose parts is within u/2 + u/512.
const TABLE: f64 = 0.71;
/// A product with a table entry.
const TWIDDLE: f64 = PRODUCT + TABLE;
/// Covers the terms of second order, which are under 2^-40 of the whole.
const MARGIN: f64 = 1.001;

/// A butterfly, in both of the norms.
const fn butterfly(radix: usize) -> f64 {
    match radix {
        2 => SUM,
        3 => 5.0,
        4 => 2.0 * SUM,
        5 => 9.5,
        // An odd eighth of a turn costs a sum, and the constant √½ is off by 0.62.
        _ => 4.0 * SUM + 0.62,
    }
}

/// The passes down the rows.
const fn passes(rows: Rows) -> f64 {
    butterfly(rows.radix())
        + match rows.inner() {
            None => 0.0,
            Some(inner) if inner.get() > FULL_COLUMNS => 2.0 * TWIDDLE + passes(inner),
            Some(inner) => TWIDDLE + passes(inner),
        }
}

/// One whole transform: the layers across the lanes, the twist in two steps, and the passes.
pub const fn transform_error(rows: Rows, width: usize) -> f64 {
    width.ilog2() as f64 * (TWIDDLE + SUM) + 2.0 * TWIDDLE + passes(rows)
}

/// The most that a coefficient of x·y is off by, over ‖x‖·‖y‖: three transforms, the products of
/// their points, and the rounding of 1/N.
pub const fn product_error(rows: Rows, width: usize) -> f64 {
    (3.0 * transform_error(rows, width) + PRODUCT + 1.0) * MARGIN * power_of_two(-53)
}

/// Whether every product of operands of `lens` limbs, in balanced coefficients of `bits` bits, is off by
/// less than a half, given the relative `error`.
#[inline]
pub fn is_exact(error: f64, bits: u32, lens: [usize; 2]) -> bool {
    // An operand has at most 64·len/bits + 2 coefficients other than zero, so ‖x‖²·bits is at most
    // (64·len + 2·bits)·4^(bits - 1).
    let [x, y] = lens.map(|len| 64.0 * len as f64 + f64::from(2 * bits));
    let scaled = error * power_of_two(2 * bits as i32 - 1);
    scaled * scaled * x * y < f64::from(bits * bits)
}
