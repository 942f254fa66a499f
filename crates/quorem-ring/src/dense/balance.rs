//! Scaling rows and columns by powers of two, which changes no digit.
//!
//! A badly scaled matrix has a huge condition number, and would take as many more steps. It is
//! R·B·C with diagonal R and C for a tame B, whose inverse X gives C⁻¹·X·R⁻¹.

use super::Dense;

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
    pub fn of(b: &Dense) -> Option<Self> {
        let exponent = |i, j| {
            let [re, im] = b.get(i, j);
            let size = re.abs().max(im.abs());
            (size != 0.0).then(|| libm::ilogb(size))
        };
        let all = || 0..b.order;
        let rows = scales(all().map(|i| all().filter_map(|j| exponent(i, j)).max()))?;
        let columns =
            scales(all().map(|j| all().filter_map(|i| Some(exponent(i, j)? - rows[i])).max()))?;
        Some(Self { rows, columns })
    }

    pub fn apply(&self, b: &Dense) -> Dense {
        shifted(b, |i, j| -self.rows[i] - self.columns[j])
    }

    /// From an inverse of the matrix as it was given to one of the balanced matrix.
    pub fn apply_to_inverse(&self, x: &Dense) -> Dense {
        shifted(x, |i, j| self.columns[i] + self.rows[j])
    }

    /// Undoes [`Self::apply_to_inverse`].
    pub fn restore(&self, x: &Dense) -> Dense {
        shifted(x, |i, j| -self.columns[i] - self.rows[j])
    }
}

/// Each entry times two to its `exponent`, even where that power is not a double.
fn shifted(m: &Dense, exponent: impl Fn(usize, usize) -> i32) -> Dense {
    m.like(|i, j| m.get(i, j).map(|part| libm::scalbn(part, exponent(i, j))))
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
