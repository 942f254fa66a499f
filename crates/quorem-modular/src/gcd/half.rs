//! The half-gcd, in Möller's form (2008), which needs no steps to be taken back.
//!
//! The top half of two numbers determines the steps that take off a quarter of their length, and
//! two such rounds take off half. "The half-gcd" in `docs/algorithms.md` has the proof.

use super::matrix::LongMatrix;
use super::reduction::{Pair, Reduction};
use quorem_fft::Action;
use quorem_limb::{Context, Result, checkpoint_aside};

impl<const ROWS: usize> Reduction<'_, '_, ROWS> {
    /// Takes the steps that a half-gcd of the limbs from `low` up finds. Returns whether there
    /// are any.
    pub fn half_gcd_steps(&mut self, cx: &Context, low: usize) -> Result<bool> {
        let len = self.pair.len;
        let entry_len = (len - low) / 2 + 2;
        let mut entries = cx.take(4 * entry_len)?;
        let (first, second) = entries.split_at_mut(2 * entry_len);
        let [x, y] = &mut self.pair.numbers;
        let pair = Pair::new(&mut x[low..len], &mut y[low..len]);
        let mut top = Reduction { pair, rows: [Pair::unit(first, 0)?, Pair::unit(second, 1)?] };
        if !top.half_gcd(cx)? {
            return Ok(false);
        }
        let Reduction { rows, .. } = top;
        self.take_steps(cx, low, &rows).map(|()| true)
    }

    /// Applies a matrix that has already reduced the limbs from `low` up.
    fn take_steps(&mut self, cx: &Context, low: usize, steps: &[Pair; 2]) -> Result {
        let entries = steps.each_ref().map(Pair::get);
        let is_identity = self.is_identity();
        let row_len =
            self.rows.iter().map(|row| row.len).filter(|_| !is_identity).fold(0, usize::max);
        let matrix = LongMatrix::new(cx, entries, low.max(row_len))?;
        let len = self.pair.len;
        matrix.apply(
            cx,
            Action::InverseOnColumn,
            self.pair.numbers.each_mut().map(|x| &mut x[..len]),
            low,
        )?;
        self.pair.trim();
        for (row, step) in self.rows.iter_mut().zip(&steps[2 - ROWS..]) {
            if is_identity {
                row.len = step.len;
                for (entry, source) in row.numbers.iter_mut().zip(step.get()) {
                    entry[..step.len].copy_from_slice(source);
                }
            } else {
                let len = (row.len + matrix.entry_len() + 1).min(row.numbers[0].len());
                let numbers = row.numbers.each_mut().map(|x| &mut x[..len]);
                matrix.apply(cx, Action::OnRow, numbers, row.len)?;
                row.len = len;
                row.trim();
            }
        }
        Ok(())
    }

    fn is_identity(&self) -> bool {
        let identity: [[&[u64]; 2]; 2] = [[&[1], &[0]], [&[0], &[1]]];
        self.rows.iter().zip(&identity[2 - ROWS..]).all(|(row, unit)| row.get() == *unit)
    }
}

impl Reduction<'_, '_, 2> {
    /// Reduces a pair of n limbs as far as both stay at B^`floor` or more, where `floor` is just
    /// over n/2, or to within a limb of that. Returns whether it took any step.
    fn half_gcd(&mut self, cx: &Context) -> Result<bool> {
        let n = self.pair.len;
        let floor = n / 2 + 1;
        let mut has_stepped = false;
        if n >= cx.thresholds.half_gcd.max(4) {
            has_stepped = self.half_gcd_steps(cx, n / 2)?;
            let middle = 3 * n / 4 + 1;
            has_stepped |= self.short_steps(cx, middle, floor)?;
            if self.pair.len > middle {
                return Ok(has_stepped);
            } else if self.pair.len > floor + 2 {
                has_stepped |= self.half_gcd_steps(cx, 2 * floor + 1 - self.pair.len)?;
            }
        } else {
            checkpoint_aside(100 * n)?;
        }
        has_stepped |= self.lehmer_steps(cx, floor, floor)?;
        Ok(self.short_steps(cx, floor + 1, floor)? | has_stepped)
    }

    /// Steps until the pair has `len` limbs, or no step keeps to the floor. Returns whether it took
    /// any.
    fn short_steps(&mut self, cx: &Context, len: usize, floor: usize) -> Result<bool> {
        let mut has_stepped = false;
        loop {
            has_stepped |= self.lehmer_steps(cx, len, floor)?;
            if self.pair.len <= len || !self.division_step(cx, Some(floor))? {
                return Ok(has_stepped);
            }
            has_stepped = true;
        }
    }
}
