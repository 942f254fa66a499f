//! Small choices, a byte or two each.

use quorem_testkit::Rng;

/// A fuzzer's bytes, read from the front. Past their end they are zeros, which mean the smallest
/// and plainest choice, so that a shorter input is a simpler case.
pub struct Input<'a>(&'a [u8]);

impl<'a> Input<'a> {
    /// The same bytes give the same operands.
    pub fn new(bytes: &'a [u8]) -> Self {
        Self(bytes)
    }

    /// The next byte.
    pub fn byte(&mut self) -> u8 {
        self.0.split_off_first().copied().unwrap_or(0)
    }

    /// Either.
    pub fn flag(&mut self) -> bool {
        self.byte() % 2 == 1
    }

    /// A number below `end`, from as few bytes as that takes.
    pub fn below(&mut self, end: usize) -> usize {
        let bytes = (usize::BITS - (end - 1).leading_zeros()).div_ceil(8);
        (0..bytes).map(|i| usize::from(self.byte()) << (8 * i)).sum::<usize>() % end
    }

    /// One of `choices`.
    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }

    /// A size from 1 to `most`. Each order of magnitude is about as likely as the next.
    pub fn size(&mut self, most: usize) -> usize {
        let end = (2 << self.below(most.ilog2() as usize + 1)).min(most);
        1 + self.below(end)
    }

    /// A size from 1 to `most` that is often next to `other`, or to a simple multiple of it.
    pub fn size_near(&mut self, other: usize, most: usize) -> usize {
        match self.pick(&[0, 0, 0, 0, 1, 2, 2, 4, 6]) {
            0 => self.size(most),
            halves => (other * halves / 2 + self.below(5)).saturating_sub(2).clamp(1, most),
        }
    }

    /// A limb that is often at an edge.
    pub fn limb(&mut self) -> u64 {
        let kind = self.below(8);
        let shift = self.below(64);
        match kind {
            0 => shift as u64 % 4,
            1 => u64::MAX - shift as u64 % 4,
            2 => (1 << 63) + shift as u64 % 3 - 1,
            3 => 1 << shift,
            4 => u64::MAX >> shift,
            5 => u64::MAX << shift,
            6 => self.rng().uniform(),
            _ => u64::from_le_bytes(std::array::from_fn(|_| self.byte())) >> shift,
        }
    }

    /// Uniform bits, as many as are wanted, from a seed of two bytes.
    pub fn rng(&mut self) -> Rng {
        Rng::new(self.below(1 << 16) as u64)
    }
}
