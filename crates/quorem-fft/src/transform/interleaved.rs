//! Several independent computations in step. A processor looks only so far ahead, and one long
//! chain of products would leave it waiting.

use super::ring::{Arithmetic, Constant};

/// The arithmetic of `A` on `K` rows at a time.
#[derive(Clone, Copy)]
pub struct Interleaved<A, const K: usize>(pub A);

/// The array of `$item` for each `$i` below `K`. A closure might not be inlined.
macro_rules! each {
    ($i:ident => $item:expr) => {{
        let $i = 0;
        let mut all = [$item; K];
        for $i in 1..K {
            all[$i] = $item;
        }
        all
    }};
}
pub(crate) use each;

/// Two arrays from a `$pair` for each `$i` below `K`.
macro_rules! each_pair {
    ($a:ident, $b:ident, $i:ident => $pair:expr) => {{
        let mut first = $a;
        let mut second = $b;
        for $i in 0..K {
            (first[$i], second[$i]) = $pair;
        }
        (first, second)
    }};
}

impl<A: Arithmetic, const K: usize> Arithmetic for Interleaved<A, K> {
    type Row = [A::Row; K];

    #[inline(always)]
    fn add(self, a: Self::Row, b: Self::Row) -> Self::Row {
        each!(i => self.0.add(a[i], b[i]))
    }

    #[inline(always)]
    fn sub(self, a: Self::Row, b: Self::Row) -> Self::Row {
        each!(i => self.0.sub(a[i], b[i]))
    }

    #[inline(always)]
    fn mul(self, a: Self::Row, b: Self::Row) -> Self::Row {
        each!(i => self.0.mul(a[i], b[i]))
    }

    #[inline(always)]
    fn times(self, a: Self::Row, constant: Constant) -> Self::Row {
        each!(i => self.0.times(a[i], constant))
    }

    #[inline(always)]
    fn reduce(self, a: Self::Row) -> Self::Row {
        each!(i => self.0.reduce(a[i]))
    }

    #[inline(always)]
    fn exchange(self, a: Self::Row, b: Self::Row, level: u32) -> (Self::Row, Self::Row) {
        each_pair!(a, b, i => self.0.exchange(a[i], b[i], level))
    }

    #[inline(always)]
    fn plus_minus_times(
        self,
        a: Self::Row,
        b: Self::Row,
        constant: Constant,
    ) -> (Self::Row, Self::Row) {
        each_pair!(a, b, i => self.0.plus_minus_times(a[i], b[i], constant))
    }
}
