//! The product of a half-gcd's matrix with a pair of longer numbers, in place.

use quorem_fft::{Action, MatrixSpectra};
use quorem_limb::{Context, Result, add_assign, copy_in_stretches, sub_assign, sub_limb};

/// A pair is cut into pieces of at most this many times the length of an entry. Longer ones would
/// waste fewer limbs on their overlap, but the four entries would be transformed at their length.
const LONGEST_PIECE: usize = 3;

/// A 2-by-2 matrix of determinant 1, transformed if that pays.
pub struct LongMatrix<'a> {
    entries: [[&'a [u64]; 2]; 2],
    spectra: Option<MatrixSpectra<'a>>,
    piece_len: usize,
}

impl<'a> LongMatrix<'a> {
    /// Prepares for pairs of up to `len` limbs.
    pub fn new(cx: &'a Context, entries: [[&'a [u64]; 2]; 2], len: usize) -> Result<Self> {
        let mut matrix = Self { entries, spectra: None, piece_len: len.max(1) };
        let entry_len = matrix.entry_len();
        if entry_len.min(len) >= cx.thresholds.matrix_transform.max(1) {
            matrix.piece_len = len.div_ceil(len.div_ceil(LONGEST_PIECE * entry_len));
            matrix.spectra = MatrixSpectra::new(cx, entries, matrix.piece_len)?;
        }
        Ok(matrix)
    }

    /// The length of the longest entry.
    pub fn entry_len(&self) -> usize {
        self.entries[0][0].len().max(self.entries[1][0].len())
    }

    /// Replaces the `low` limbs of the pair by the results of `action` on them, which are added to
    /// the limbs above. The sums are taken modulo the length of the buffers.
    pub fn apply(
        &self,
        cx: &Context,
        action: Action,
        mut pair: [&mut [u64]; 2],
        low: usize,
    ) -> Result {
        let most = self.piece_len + self.entry_len() + 1;
        let mut buffer = cx.take(2 * most)?;
        // From the top down, so that a piece is read before any result reaches it.
        for start in (0..low).step_by(self.piece_len).rev() {
            let end = low.min(start + self.piece_len);
            let len = end - start + self.entry_len() + 1;
            let (x, y) = buffer[..2 * len].split_at_mut(len);
            let pieces = [&pair[0][start..end], &pair[1][start..end]];
            match &self.spectra {
                Some(spectra) => spectra.apply(cx, action, [x, y], pieces)?,
                None => self.by_four_products(cx, action, [x, y], pieces)?,
            }
            for (number, result) in pair.iter_mut().zip([x, y]) {
                copy_in_stretches(&mut number[start..end], &[])?;
                let number = &mut number[start..];
                let inside = len.min(number.len());
                add_assign(number, &result[..inside]);
                // The top limb of a result is its sign, or the carry of a sum.
                sub_limb(&mut number[inside..], result[len - 1] >> 63);
            }
        }
        Ok(())
    }

    /// As [`MatrixSpectra::apply`].
    fn by_four_products(
        &self,
        cx: &Context,
        action: Action,
        [first, second]: [&mut [u64]; 2],
        [x, y]: [&[u64]; 2],
    ) -> Result {
        let [a, b, c, d] = action.factors(self.entries);
        let join = if action == Action::OnRow { add_assign } else { sub_assign };
        let mut product = cx.take(first.len())?;
        for (result, [a, x, b, y]) in [(first, [a, x, b, y]), (second, [c, y, d, x])] {
            quorem_fft::mul_padded(cx, result, a, x)?;
            quorem_fft::mul_padded(cx, &mut product, b, y)?;
            join(result, &product);
        }
        Ok(())
    }
}
