//! What the entries of a matrix can be.

use nalgebra::{Complex, ComplexField, DMatrix};

/// `f64` or `Complex<f64>`. Other crates cannot implement it.
pub trait Entry: ComplexField<RealField = f64> + Copy + Parts {}

impl Entry for f64 {}
impl Entry for Complex<f64> {}

/// What is done with the real and imaginary parts apart.
pub trait Parts: Sized {
    fn product(a: &DMatrix<Self>, b: &DMatrix<Self>) -> DMatrix<Self>;

    /// This times 2^`exponent`, even where that power is not a double.
    fn shifted(self, exponent: i32) -> Self;
}

impl Parts for f64 {
    fn product(a: &DMatrix<Self>, b: &DMatrix<Self>) -> DMatrix<Self> {
        a * b
    }

    fn shifted(self, exponent: i32) -> Self {
        libm::scalbn(self, exponent)
    }
}

impl Parts for Complex<f64> {
    /// Four real products, since nalgebra has fast kernels only for those.
    fn product(a: &DMatrix<Self>, b: &DMatrix<Self>) -> DMatrix<Self> {
        let [[a_re, a_im], [b_re, b_im]] = [a, b].map(|m| [m.map(|z| z.re), m.map(|z| z.im)]);
        (&a_re * &b_re - &a_im * &b_im).zip_map(&(a_re * b_im + a_im * b_re), Self::new)
    }

    fn shifted(self, exponent: i32) -> Self {
        Self::new(self.re.shifted(exponent), self.im.shifted(exponent))
    }
}
