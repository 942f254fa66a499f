//! Roots of unity, one at a time, for building tables.

/// A number system's roots of unity, in a form precise enough to multiply millions of times.
pub trait Roots: Copy {
    type Root: Copy;
    /// The doubles in one element.
    const PARTS: usize;

    /// Tells the tables of this system from the others': below [`SYSTEMS`].
    fn index(self) -> usize;
    fn one(self) -> Self::Root;
    /// e(1/`order`)
    fn primitive(self, order: u64) -> Self::Root;
    fn mul(self, a: Self::Root, b: Self::Root) -> Self::Root;
    /// The doubles of the nearest element.
    fn parts(self, root: Self::Root) -> [f64; 2];
    /// A factor that the inverse of a transform on `points` points takes in with its twist.
    fn inverse_scale(self, points: u64) -> Self::Root;

    fn pow(self, mut base: Self::Root, mut exponent: u64) -> Self::Root {
        let mut power = self.one();
        while exponent > 0 {
            if exponent % 2 == 1 {
                power = self.mul(power, base);
            }
            (base, exponent) = (self.mul(base, base), exponent / 2);
        }
        power
    }

    /// `first`, `first·ratio`, `first·ratio²`, …
    fn powers(self, first: Self::Root, ratio: Self::Root) -> impl Iterator<Item = Self::Root> {
        core::iter::successors(Some(first), move |&power| Some(self.mul(power, ratio)))
    }
}

/// The complex numbers, and the integers modulo each of four primes.
pub const SYSTEMS: usize = 5;
