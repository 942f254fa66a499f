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
/// A table entry, each of whose parts is within u/2 + u/512.
const TABLE: f64 = 0.71;
/// Covers the terms of second order, which are under 2^-40 of the whole.
const MARGIN: f64 = 1.001;

/// What depends on whether the lanes have a fused multiply-add.
#[derive(Clone, Copy)]
pub struct Rounding {
    /// A complex product.
    product: f64,
    /// The product inside a multiply-add by a constant.
    inner: f64,
}

impl Rounding {
    /// The product is after Jeannerod, Kornerup, Louvet and Muller (2017).
    pub const FUSED: Self = Self { product: 2.0, inner: 0.0 };
    /// The product errs by √5, after Percival (2003).
    pub const SEPARATE: Self = Self { product: 2.24, inner: 1.0 };

    /// A product with a table entry.
    const fn twiddle(self) -> f64 {
        self.product + TABLE
    }

    /// A butterfly, in both of the norms.
    const fn butterfly(self, radix: usize) -> f64 {
        match radix {
            2 => SUM,
            3 => 5.0 + self.inner,
            4 => 2.0 * SUM,
            5 => 9.5 + self.inner,
            // An odd eighth of a turn costs a sum, and the constant √½ is off by 0.62.
            _ => 4.0 * SUM + 0.62 + self.inner,
        }
    }

    /// The passes down the rows.
    const fn passes(self, rows: Rows) -> f64 {
        let butterfly = self.butterfly(rows.radix());
        let Some(inner) = rows.inner() else { return butterfly };
        let steps = if inner.get() > FULL_COLUMNS { 2.0 } else { 1.0 };
        butterfly + steps * self.twiddle() + self.passes(inner)
    }

    /// One whole transform: the layers across the lanes, the twist in two steps, and the passes.
    const fn transform_error(self, rows: Rows, width: usize) -> f64 {
        width.ilog2() as f64 * (self.twiddle() + SUM) + 2.0 * self.twiddle() + self.passes(rows)
    }

    /// The most that a coefficient of x·y is off by, over ‖x‖·‖y‖: three transforms, the products
    /// of their points, and the constant 1/N with its product.
    pub const fn product_error(self, rows: Rows, width: usize) -> f64 {
        let units = 3.0 * self.transform_error(rows, width) + self.product + 1.0 + self.inner;
        units * MARGIN * power_of_two(-53)
    }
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
