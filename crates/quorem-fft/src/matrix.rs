//! A 2-by-2 matrix of long numbers, kept transformed.
//!
//! Its product with a pair of numbers takes two transforms in and two out, where four separate
//! products would take twelve. "Sums of two products" in `docs/exactness.md` has the bound.

use crate::execute::{Combination, Job};
use crate::lanes;
use crate::plan::{Plan, Shape};
use crate::transform::Operation;
use quorem_limb::{Context, Result, Scratch};

/// What a matrix M of determinant 1 does to a pair (x, y).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// The row (x, y) times M: m₀₀·x + m₁₀·y and m₁₁·y + m₀₁·x.
    OnRow,
    /// M⁻¹ times the column (x, y): m₁₁·x - m₀₁·y and m₀₀·y - m₁₀·x.
    InverseOnColumn,
}

impl Action {
    /// The a, b, c and d for which the results are a·x ± b·y and c·y ± d·x.
    #[inline(always)]
    pub fn factors<T>(self, [[m00, m01], [m10, m11]]: [[T; 2]; 2]) -> [T; 4] {
        match self {
            Self::OnRow => [m00, m10, m11, m01],
            Self::InverseOnColumn => [m11, m01, m00, m10],
        }
    }
}

/// The four entries of a matrix, ready for pairs of up to some length.
pub struct MatrixSpectra<'a> {
    shape: Shape,
    pair_len: usize,
    spectra: Scratch<'a>,
}

impl<'a> MatrixSpectra<'a> {
    /// Transforms `entries`, unless the call has no room for them or the target no transforms.
    pub fn new(
        cx: &'a Context,
        entries: [[&[u64]; 2]; 2],
        pair_len: usize,
    ) -> Result<Option<Self>> {
        let entry_len = entries.as_flattened().iter().map(|entry| entry.len()).fold(0, usize::max);
        let least = entry_len + pair_len + 2;
        let for_bound = [entry_len, pair_len].map(|len| 2 * len + len / 16 + 4);
        let shape = Shape::cheapest(Plan::engine(cx, least), cx.cpu, least, for_bound);
        let fits = |shape: &Shape| 6 * shape.spectrum_len() + 4 * least <= cx.room();
        let Some(shape) = shape.filter(|shape| lanes::SUPPORTED && fits(shape)) else {
            return Ok(None);
        };
        let mut spectra = cx.take(4 * shape.spectrum_len())?;
        for (spectrum, x) in spectra.chunks_mut(shape.spectrum_len()).zip(entries.as_flattened()) {
            Job { cx, shape, x, spectrum, operation: Operation::Forward, out: &mut [] }.run()?;
        }
        Ok(Some(Self { shape, pair_len, spectra }))
    }

    /// Writes the two results of `action` in two's complement. Each of `results` has at most one
    /// limb more than an entry and the longest pair together.
    pub fn apply(
        &self,
        cx: &Context,
        action: Action,
        results: [&mut [u64]; 2],
        pair: [&[u64]; 2],
    ) -> Result {
        let shape = self.shape;
        let len = shape.spectrum_len();
        let mut work = cx.take(2 * len)?;
        for (spectrum, x) in work.chunks_mut(len).zip(pair) {
            assert!(x.len() <= self.pair_len);
            Job { cx, shape, x, spectrum, operation: Operation::Forward, out: &mut [] }.run()?;
        }
        let entry = |index: usize| &self.spectra[index * len..][..len];
        let factors = action.factors([[entry(0), entry(1)], [entry(2), entry(3)]]);
        let subtracts = action == Action::InverseOnColumn;
        Combination { cx, shape, pair: work.split_at_mut(len).into(), factors, subtracts }.run()?;
        for (spectrum, out) in work.chunks_mut(len).zip(results) {
            Job { cx, shape, x: &[], spectrum, operation: Operation::Inverse, out }.run()?;
        }
        Ok(())
    }
}
