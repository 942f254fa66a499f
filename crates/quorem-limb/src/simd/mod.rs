//! Arithmetic on vectors of eight words, in a radix β that suits the processor's multipliers.
//!
//! A lane has at least 12 bits to spare, so sums of products are left *lazy*: their carries wait
//! until something has to read the words.

mod fma;
mod ifma;
mod product;
#[cfg(test)]
mod tests;

pub(crate) use product::{mul_low, square};

use crate::Cpu;

/// Eight words, least significant first.
pub type Vector = [u64; 8];

/// The longest that the shorter operand may be. That is at most 231 vectors that each add 17 terms
/// below β to a lane, or 251 that add 10. The lane stays under 2^12·β, with room for a carry.
pub const MAX_LIMBS: usize = 1500;

/// The vector operations of one radix. A value is the proof that the processor has their
/// instructions. Call the methods inside [`Radix::run`].
pub trait Radix: Copy {
    /// The bits in a word.
    const BITS: u32;
    /// The largest word, β - 1.
    const MAX: u64 = (1 << Self::BITS) - 1;
    /// The bytes of a number that one [`Vector`] holds.
    const BYTES: usize = Self::BITS as usize;

    /// Calls `work` with the instructions enabled. Mark the closure `#[inline(always)]`.
    fn run<R>(self, work: impl FnOnce() -> R) -> R;

    /// The words that begin at byte `start` of `limbs`. Bytes outside the slice count as zero.
    fn unpack(self, limbs: &[u64], start: isize) -> Vector;

    /// Writes proper words from byte `start` of `limbs`. Bytes outside the slice are dropped.
    fn pack(self, limbs: &mut [u64], start: isize, words: Vector);

    /// Proper words in the form that a `factor` has below. Zeros stay as they are.
    fn factor(self, words: Vector) -> Vector;

    /// Undoes [`Self::factor`].
    fn words(self, factor: Vector) -> Vector;

    /// Multiplies by the proper words `rows`. For each v from the top down, gives `each` the lazy
    /// columns that line up with `factor[v + 1]`. Unless `factor[0]` is zero, the lowest lane of all
    /// may lack some of its terms.
    fn products(self, rows: Vector, factor: &[Vector], each: impl FnMut(usize, Vector));

    /// The lazy columns of `rows`·`factor` that line up with `factor[2]`, and the one below them.
    fn high_product(self, rows: Vector, factor: &[Vector; 3]) -> (Vector, u64);

    /// The lazy sum.
    fn add(self, a: Vector, b: Vector) -> Vector;

    /// Turns the lazy `vector` into proper words. The top lane of `carries` comes in from the
    /// vector below, and is replaced by what goes out to the one above.
    fn carry(self, vector: Vector, carries: &mut Vector) -> Vector;
}

/// The best [`Radix`] of a processor. [`with_radix`](crate::with_radix) gets it out.
#[derive(Clone, Copy, Debug)]
pub enum Multiplier {
    /// 2^52, in integers.
    Ifma(ifma::Ifma),
    /// 2^48, in doubles.
    Fma(fma::Fma),
}

impl Multiplier {
    /// That of `cpu`, if it has one.
    #[inline]
    pub fn new(cpu: Cpu) -> Option<Self> {
        ifma::Ifma::new(cpu).map(Self::Ifma).or_else(|| fma::Fma::new(cpu).map(Self::Fma))
    }
}

/// Evaluates an expression that is generic over the [`Radix`] of a [`Multiplier`].
#[macro_export]
macro_rules! with_radix {
    ($multiplier:expr, $radix:ident => $body:expr) => {
        match $multiplier {
            $crate::simd::Multiplier::Ifma($radix) => $body,
            $crate::simd::Multiplier::Fma($radix) => $body,
        }
    };
}
