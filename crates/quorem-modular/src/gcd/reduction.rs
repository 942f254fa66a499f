//! A pair of numbers on its way through Euclid's algorithm, with the matrix of its steps so far.

use super::lehmer::WordMatrix;
use quorem_limb::{
    Context, Result, SmallBuffer, add_assign, add_limb, checkpoint_aside, compare,
    copy_in_stretches, is_zero, sub_limb, trim,
};

/// Two numbers in buffers of equal length. The limbs from `len` up are zero in both.
pub struct Pair<'a> {
    pub numbers: [&'a mut [u64]; 2],
    pub len: usize,
}

impl<'a> Pair<'a> {
    #[inline(always)]
    pub fn new(x: &'a mut [u64], y: &'a mut [u64]) -> Self {
        let mut pair = Self { len: x.len(), numbers: [x, y] };
        pair.trim();
        pair
    }

    /// Row `index` of the identity matrix, in the two halves of `buffer`.
    #[inline(always)]
    pub fn unit(buffer: &'a mut [u64], index: usize) -> Result<Self> {
        copy_in_stretches(buffer, &[])?;
        let numbers: [_; 2] = buffer.split_at_mut(buffer.len() / 2).into();
        numbers[index][0] = 1;
        Ok(Self { numbers, len: 1 })
    }

    /// Lowers `len` to that of the longer number.
    #[inline(always)]
    pub fn trim(&mut self) {
        while self.len > 0 && self.numbers[0][self.len - 1] | self.numbers[1][self.len - 1] == 0 {
            self.len -= 1;
        }
    }

    /// The `len` limbs of each.
    #[inline(always)]
    pub fn get(&self) -> [&[u64]; 2] {
        [&self.numbers[0][..self.len], &self.numbers[1][..self.len]]
    }

    #[inline(always)]
    fn get_mut(&mut self) -> [&mut [u64]; 2] {
        let [x, y] = &mut self.numbers;
        [&mut x[..self.len], &mut y[..self.len]]
    }

    /// Number `target` gains `quotient` times the other.
    fn add_multiple(&mut self, cx: &Context, target: usize, quotient: &[u64]) -> Result {
        let other = trim(self.get()[1 - target]);
        let mut buffer = SmallBuffer::<32>::new();
        let product = buffer.take(cx, other.len() + quotient.len())?;
        quorem_fft::mul(cx, product, other, quotient)?;
        let product = trim(product);
        self.len = self.len.max(product.len()) + 1;
        add_assign(self.get_mut()[target], product);
        self.trim();
        Ok(())
    }
}

/// The state of Euclid's algorithm. With M for the product of its steps, M times `pair` is the pair
/// that it started from. All entries of M are positive or zero, and its determinant is 1.
///
/// `rows` are the last `ROWS` rows of M: none for a gcd, one for a cofactor, and both for a
/// half-gcd. Their buffers have a limb more than any entry needs.
pub struct Reduction<'a, 'b, const ROWS: usize> {
    pub pair: Pair<'a>,
    pub rows: [Pair<'b>; ROWS],
}

impl<const ROWS: usize> Reduction<'_, '_, ROWS> {
    /// Takes Lehmer's steps while the pair has over `len` limbs and its tops allow one. Both numbers
    /// stay at B^`floor` or more. Returns whether it took any.
    pub fn lehmer_steps(&mut self, cx: &Context, len: usize, floor: usize) -> Result<bool> {
        /// A pass over this many limbs takes long enough to need a checkpoint.
        const LONG: usize = 1 << 14;
        cx.cpu.run(
            #[inline(always)]
            |_| {
                let mut has_stepped = false;
                while self.pair.len > len {
                    let [x, y] = self.pair.get_mut();
                    let Some(matrix) = WordMatrix::for_step(x, y, floor) else { break };
                    matrix.reduce(x, y);
                    self.pair.trim();
                    if self.pair.len >= LONG {
                        checkpoint_aside(8 * self.pair.len)?;
                    }
                    self.extend_rows(matrix);
                    has_stepped = true;
                }
                Ok(has_stepped)
            },
        )
    }

    /// Ends the algorithm, where both numbers are below 2^63.
    #[inline]
    pub fn last_steps(&mut self) {
        let [x, y] = &mut self.pair.numbers;
        let matrix = WordMatrix::to_the_end(&mut x[0], &mut y[0]);
        self.extend_rows(matrix);
    }

    #[inline(always)]
    fn extend_rows(&mut self, matrix: WordMatrix) {
        for row in &mut self.rows {
            let [x, y] = row.get_mut();
            let carries = matrix.extend(x, y);
            [row.numbers[0][row.len], row.numbers[1][row.len]] = carries;
            row.len += usize::from(carries != [0; 2]);
        }
    }

    /// One step of Euclid's algorithm by a whole division. With a `floor`, it takes off the largest
    /// multiple that leaves B^`floor` or more. Returns whether there is one.
    pub fn division_step(&mut self, cx: &Context, floor: Option<usize>) -> Result<bool> {
        let [x, y] = self.pair.get_mut();
        let larger = usize::from(compare(x, y).is_lt());
        let (dividend, divisor) = if larger == 0 { (x, trim(y)) } else { (y, trim(x)) };
        if divisor.len() <= floor.unwrap_or(0) {
            return Ok(false);
        }
        let mut buffer = SmallBuffer::<32>::new();
        let (r, q) = buffer.take(cx, dividend.len() + 1)?.split_at_mut(divisor.len());
        floor.map(|floor| sub_limb(&mut dividend[floor..], 1));
        quorem_div::div_rem(cx, q, r, dividend, divisor)?;
        copy_in_stretches(dividend, r)?;
        floor.map(|floor| add_limb(&mut dividend[floor..], 1));
        self.pair.trim();
        for row in &mut self.rows {
            row.add_multiple(cx, 1 - larger, trim(q))?;
        }
        Ok(!is_zero(q))
    }
}
