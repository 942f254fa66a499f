//! A square matrix of doubles, real or complex.

/// Up to this order, a plain loop is quicker than packing for the vector kernels.
const SMALL_ORDER: usize = 5;

/// The real parts and the imaginary parts, each column by column.
#[derive(Clone, Debug)]
pub struct Dense {
    /// The number of rows, and of columns.
    pub order: usize,
    /// The real parts.
    pub re: Vec<f64>,
    /// Empty if the matrix is real. Two matrices that meet are both real or both complex.
    pub im: Vec<f64>,
}

impl Dense {
    /// The matrix whose `entry` at a row and a column has these two parts.
    pub fn from_fn(
        order: usize,
        is_complex: bool,
        entry: impl Fn(usize, usize) -> [f64; 2],
    ) -> Self {
        let part = |part: usize| {
            (0..order * order).map(|at| entry(at % order, at / order)[part]).collect()
        };
        Self { order, re: part(0), im: if is_complex { part(1) } else { Vec::new() } }
    }

    /// The two parts of an entry.
    pub fn get(&self, row: usize, column: usize) -> [f64; 2] {
        let at = column * self.order + row;
        [self.re[at], self.im.get(at).copied().unwrap_or(0.0)]
    }

    /// As [`Self::from_fn`], of this order and kind.
    pub(super) fn like(&self, entry: impl Fn(usize, usize) -> [f64; 2]) -> Self {
        Self::from_fn(self.order, !self.im.is_empty(), entry)
    }

    pub(super) fn identity(&self) -> Self {
        self.like(|row, column| [f64::from(row == column), 0.0])
    }

    pub(super) fn plus(&self, sign: f64, other: &Self) -> Self {
        Self {
            order: self.order,
            re: sum(&self.re, sign, &other.re),
            im: sum(&self.im, sign, &other.im),
        }
    }

    /// A complex product is four real ones.
    pub(super) fn times(&self, other: &Self) -> Self {
        let order = self.order;
        let re = product(order, &self.re, &other.re);
        if self.im.is_empty() {
            return Self { order, re, im: Vec::new() };
        }
        let re = sum(&re, -1.0, &product(order, &self.im, &other.im));
        let im =
            sum(&product(order, &self.re, &other.im), 1.0, &product(order, &self.im, &other.re));
        Self { order, re, im }
    }

    /// The real matrix of the entries' magnitudes.
    pub(super) fn magnitudes(&self) -> Self {
        Self::from_fn(self.order, false, |row, column| [magnitude(self.get(row, column)), 0.0])
    }

    /// The Frobenius norm.
    pub(super) fn norm(&self) -> f64 {
        self.re.iter().chain(&self.im).fold(0.0, |sum, x| sum + x * x).sqrt()
    }

    /// The 1-norm and the ∞-norm.
    pub(super) fn largest_sums(&self) -> [f64; 2] {
        let sizes = self.magnitudes();
        let largest = |entry: &dyn Fn(usize, usize) -> f64| {
            let sums = (0..self.order).map(|line| (0..self.order).map(|at| entry(line, at)).sum());
            sums.fold(0.0, f64::max)
        };
        [
            largest(&|column, row| sizes.get(row, column)[0]),
            largest(&|row, column| sizes.get(row, column)[0]),
        ]
    }

    pub(super) fn is_finite(&self) -> bool {
        self.re.iter().chain(&self.im).all(|x| x.is_finite())
    }

    /// Whether Gaussian elimination with partial pivoting meets a column of zeros.
    pub(super) fn has_zero_pivot(&self) -> bool {
        let times = |[a, b]: [f64; 2], [c, d]: [f64; 2]| [a * c - b * d, a * d + b * c];
        let row = |row| (0..self.order).map(|column| self.get(row, column)).collect();
        let mut rows: Vec<Vec<[f64; 2]>> = (0..self.order).map(row).collect();
        for column in 0..self.order {
            let size = |row: usize| magnitude(rows[row][column]);
            let best = (0..rows.len()).rev().max_by(|&a, &b| size(a).total_cmp(&size(b)));
            let Some(best) = best.filter(|&best| size(best) > 0.0) else { return true };
            let pivot = rows.remove(best);
            let size = magnitude(pivot[column]);
            let inverse = [pivot[column][0] / size / size, -pivot[column][1] / size / size];
            for row in &mut rows {
                let factor = times(row[column], inverse);
                for (entry, &above) in row.iter_mut().zip(&pivot).skip(column + 1) {
                    let [re, im] = times(factor, above);
                    *entry = [entry[0] - re, entry[1] - im];
                }
            }
        }
        false
    }
}

fn magnitude([re, im]: [f64; 2]) -> f64 {
    if im == 0.0 { re.abs() } else { re.hypot(im) }
}

/// `a + sign·b`
fn sum(a: &[f64], sign: f64, b: &[f64]) -> Vec<f64> {
    a.iter().zip(b).map(|(a, b)| a + sign * b).collect()
}

#[allow(unsafe_code, reason = "matrixmultiply takes pointers")]
fn product(order: usize, a: &[f64], b: &[f64]) -> Vec<f64> {
    assert!(a.len() == order * order && b.len() == a.len());
    if order <= SMALL_ORDER {
        let entry = |row, column: usize| {
            (0..order).map(|k| a[k * order + row] * b[column * order + k]).sum()
        };
        return (0..a.len()).map(|at| entry(at % order, at / order)).collect();
    }
    let mut c = vec![0.0; a.len()];
    let stride = order as isize;
    // SAFETY: each of the three has `order` columns of `order` entries, and c is apart from the
    // others.
    unsafe {
        matrixmultiply::dgemm(
            order,
            order,
            order,
            1.0,
            a.as_ptr(),
            1,
            stride,
            b.as_ptr(),
            1,
            stride,
            0.0,
            c.as_mut_ptr(),
            1,
            stride,
        );
    }
    c
}
