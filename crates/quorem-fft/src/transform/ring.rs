//! What the transform needs of the numbers that it runs on.

use crate::lanes::Lanes;
use crate::unity::Roots;

/// A constant of a butterfly. Here e(t) is the root of unity at t turns, and i is e(1/4).
#[derive(Clone, Copy)]
pub enum Constant {
    /// e(1/4)
    Quarter,
    /// e(1/8)
    Eighth,
    /// e(3/8)
    ThreeEighths,
    /// -1/2
    MinusHalf,
    /// (e(1/3) - e(-1/3)) / 2
    SineThird,
    /// -1/4
    MinusQuarter,
    /// √5/4, or half the gap between the cosines of 1/5 and 2/5 turn
    CosineGap,
    /// (e(1/5) - e(-1/5)) / 2
    SineFifth,
    /// (e(2/5) - e(-2/5)) / 2
    SineTwoFifths,
}

/// Arithmetic on rows. The proof of the modular ranges implements this too, so that it runs on
/// the very butterflies that it is about.
pub trait Arithmetic: Copy {
    /// One element in each lane.
    type Row: Copy + Send + Sync + 'static;

    fn add(self, a: Self::Row, b: Self::Row) -> Self::Row;
    fn sub(self, a: Self::Row, b: Self::Row) -> Self::Row;
    fn mul(self, a: Self::Row, b: Self::Row) -> Self::Row;
    fn times(self, a: Self::Row, constant: Constant) -> Self::Row;
    /// The same elements, in as small a form as a product has.
    fn reduce(self, a: Self::Row) -> Self::Row;
    /// See [`crate::lanes::Vector::exchange`].
    fn exchange(self, a: Self::Row, b: Self::Row, level: u32) -> (Self::Row, Self::Row);

    /// `(a + b, a - b)`
    #[inline(always)]
    fn plus_minus(self, a: Self::Row, b: Self::Row) -> (Self::Row, Self::Row) {
        (self.add(a, b), self.sub(a, b))
    }

    /// `(a + constant·b, a - constant·b)`
    #[inline(always)]
    fn plus_minus_times(
        self,
        a: Self::Row,
        b: Self::Row,
        constant: Constant,
    ) -> (Self::Row, Self::Row) {
        self.plus_minus(a, self.times(b, constant))
    }
}

/// [`Arithmetic`] on real vectors.
///
/// # Safety
/// A `Row` is `Roots::PARTS` vectors of `Lanes` in order, and nothing else.
pub unsafe trait Ring: Arithmetic + Send + Sync {
    type Lanes: Lanes;
    type Roots: Roots;

    fn lanes(self) -> Self::Lanes;
    fn roots(self) -> Self::Roots;
    /// One lane of `row`, in every lane.
    fn broadcast(self, row: &Self::Row, lane: usize) -> Self::Row;

    /// Views aligned limbs as rows.
    #[inline(always)]
    fn rows(self, limbs: &[u64]) -> &[Self::Row] {
        let start = limbs.as_ptr().cast::<Self::Row>();
        let len = size_of_val(limbs);
        assert!(start.is_aligned());
        // SAFETY: any bits are a valid row, and `self` proves that its instructions exist.
        unsafe { core::slice::from_raw_parts(start, len / size_of::<Self::Row>()) }
    }

    /// Views aligned limbs as rows.
    #[inline(always)]
    fn rows_mut(self, limbs: &mut [u64]) -> &mut [Self::Row] {
        let len = self.rows(limbs).len();
        // SAFETY: as in `rows`, which checked the alignment, and any row is valid as limbs.
        unsafe { core::slice::from_raw_parts_mut(limbs.as_mut_ptr().cast(), len) }
    }
}
