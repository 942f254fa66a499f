//! Scaling rows and columns by powers of two, which changes no digit.
//!
//! A badly scaled matrix has a huge condition number, and would take as many more steps. It is
//! R·B·C with diagonal R and C for a tame B, whose inverse X gives C⁻¹·X·R⁻¹.

use super::Entry;
use nalgebra::DMatrix;

/// Scales within this many bits of each other are made one, which leaves the iteration as it was.
const HARMLESS_SPREAD: i32 = 8;

/// The exponents of R and C.
pub struct Balance {
    rows: Vec<i32>,
    columns: Vec<i32>,
}

impl Balance {
    /// Brings the largest entry of each row near 1, and then that of each column. `None` if a row
    /// or a column is all zero.
    pub fn of<T: Entry>(b: &DMatrix<T>) -> Option<Self> {
        let exponents = b.map(|entry| {
            let size = entry.real().abs().max(entry.imaginary().abs());
            (size != 0.0).then(|| libm::ilogb(size))
        });
        let rows = scales(exponents.row_iter().map(|row| row.iter().copied().max()?))?;
        let columns = scales(exponents.column_iter().map(|column| {
            column.iter().zip(&rows).filter_map(|(&entry, row)| Some(entry? - row)).max()
        }))?;
        Some(Self { rows, columns })
    }

    pub fn apply<T: Entry>(&self, b: &DMatrix<T>) -> DMatrix<T> {
        b.map_with_location(|i, j, entry| entry.shifted(-self.rows[i] - self.columns[j]))
    }

    /// From an inverse of the matrix as it was given to one of the balanced matrix.
    pub fn apply_to_inverse<T: Entry>(&self, x: &DMatrix<T>) -> DMatrix<T> {
        x.map_with_location(|i, j, entry| entry.shifted(self.columns[i] + self.rows[j]))
    }

    /// Undoes [`Self::apply_to_inverse`].
    pub fn restore<T: Entry>(&self, x: &DMatrix<T>) -> DMatrix<T> {
        x.map_with_location(|i, j, entry| entry.shifted(-self.columns[i] - self.rows[j]))
    }
}

fn scales(largest: impl Iterator<Item = Option<i32>>) -> Option<Vec<i32>> {
    let mut scales: Vec<i32> = largest.collect::<Option<_>>()?;
    if let Some(&top) = scales.iter().max()
        && scales.iter().all(|scale| top - scale <= HARMLESS_SPREAD)
    {
        scales.fill(top);
    }
    Some(scales)
}
