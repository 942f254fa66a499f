//! The transform over the complex numbers. It does the least arithmetic for each bit, and so is
//! the faster engine for as long as its data stays in the cache.
//!
//! The low half of the coefficients are the real parts and the high half the imaginary parts of a
//! polynomial modulo x^N - i. [`bound`] proves that rounding recovers every coefficient.

pub mod bound;
mod roots;

pub use roots::UnitCircle;

use crate::lanes::{Lanes, Vector};
use crate::transform::packing::{self, ROUNDER, Segments, Writer};
use crate::transform::ring::{Arithmetic, Constant, Ring};
use crate::transform::{CoefficientBuffer, Coefficients, Engine, Shared, TILE, Tile};
use core::f64::consts::FRAC_1_SQRT_2;

/// A complex number in each lane.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Complex<V> {
    pub re: V,
    pub im: V,
}

/// The field of complex numbers.
#[derive(Clone, Copy)]
pub struct Complexes<L>(pub L);

/// Every constant but the eighths is real or imaginary.
enum Axis {
    Real(f64),
    Imaginary(f64),
}

#[inline(always)]
fn axis(constant: Constant) -> Axis {
    match constant {
        Constant::Quarter => Axis::Imaginary(1.0),
        Constant::Eighth => Axis::Real(FRAC_1_SQRT_2),
        Constant::ThreeEighths => Axis::Imaginary(FRAC_1_SQRT_2),
        Constant::MinusHalf => Axis::Real(-0.5),
        Constant::SineThird => Axis::Imaginary(0.866_025_403_784_438_6),
        Constant::MinusQuarter => Axis::Real(-0.25),
        Constant::CosineGap => Axis::Real(0.559_016_994_374_947_5),
        Constant::SineFifth => Axis::Imaginary(0.951_056_516_295_153_5),
        Constant::SineTwoFifths => Axis::Imaginary(0.587_785_252_292_473_1),
    }
}

/// `a`, times 1 + i if the constant is an odd eighth, which leaves it a factor on an axis.
#[inline(always)]
fn onto_axis<V: Vector>(a: Complex<V>, constant: Constant) -> Complex<V> {
    match constant {
        Constant::Eighth | Constant::ThreeEighths => complex(a.re.sub(a.im), a.re.add(a.im)),
        _ => a,
    }
}

#[inline(always)]
fn complex<V>(re: V, im: V) -> Complex<V> {
    Complex { re, im }
}

impl<L: Lanes> Arithmetic for Complexes<L> {
    type Row = Complex<L::Vector>;

    #[inline(always)]
    fn add(self, a: Self::Row, b: Self::Row) -> Self::Row {
        complex(a.re.add(b.re), a.im.add(b.im))
    }

    #[inline(always)]
    fn sub(self, a: Self::Row, b: Self::Row) -> Self::Row {
        complex(a.re.sub(b.re), a.im.sub(b.im))
    }

    #[inline(always)]
    fn mul(self, a: Self::Row, b: Self::Row) -> Self::Row {
        complex(a.re.mul_sub(b.re, a.im.mul(b.im)), a.re.mul_add(b.im, a.im.mul(b.re)))
    }

    #[inline(always)]
    fn times(self, a: Self::Row, constant: Constant) -> Self::Row {
        let a = onto_axis(a, constant);
        match axis(constant) {
            Axis::Real(x) => complex(a.re.mul(self.0.splat(x)), a.im.mul(self.0.splat(x))),
            Axis::Imaginary(y) => complex(a.im.mul(self.0.splat(-y)), a.re.mul(self.0.splat(y))),
        }
    }

    #[inline(always)]
    fn plus_minus_times(
        self,
        a: Self::Row,
        b: Self::Row,
        constant: Constant,
    ) -> (Self::Row, Self::Row) {
        let b = onto_axis(b, constant);
        match (constant, axis(constant)) {
            (Constant::Quarter, _) => {
                (complex(a.re.sub(b.im), a.im.add(b.re)), complex(a.re.add(b.im), a.im.sub(b.re)))
            }
            (_, Axis::Real(x)) => {
                let x = self.0.splat(x);
                (
                    complex(b.re.mul_add(x, a.re), b.im.mul_add(x, a.im)),
                    complex(b.re.neg_mul_add(x, a.re), b.im.neg_mul_add(x, a.im)),
                )
            }
            (_, Axis::Imaginary(y)) => {
                let y = self.0.splat(y);
                (
                    complex(b.im.neg_mul_add(y, a.re), b.re.mul_add(y, a.im)),
                    complex(b.im.mul_add(y, a.re), b.re.neg_mul_add(y, a.im)),
                )
            }
        }
    }

    #[inline(always)]
    fn reduce(self, a: Self::Row) -> Self::Row {
        a
    }

    #[inline(always)]
    fn exchange(self, a: Self::Row, b: Self::Row, level: u32) -> (Self::Row, Self::Row) {
        let (re, im) = (a.re.exchange(b.re, level), a.im.exchange(b.im, level));
        (complex(re.0, im.0), complex(re.1, im.1))
    }
}

// SAFETY: `Complex` is `repr(C)`, and two vectors.
unsafe impl<L: Lanes> Ring for Complexes<L> {
    type Lanes = L;
    type Roots = UnitCircle;

    #[inline(always)]
    fn lanes(self) -> L {
        self.0
    }

    #[inline(always)]
    fn roots(self) -> UnitCircle {
        UnitCircle
    }

    #[inline(always)]
    fn broadcast(self, row: &Self::Row, lane: usize) -> Self::Row {
        let lanes = self.0;
        complex(
            lanes.splat_int(lanes.lane(&row.re, lane)),
            lanes.splat_int(lanes.lane(&row.im, lane)),
        )
    }
}

/// The engine with one coefficient in each part of a complex number.
pub struct ComplexEngine<L> {
    ring: [Complexes<L>; 1],
    bits: u32,
    /// 1/N, which makes the way back up an inverse.
    scale: f64,
}

impl<L: Lanes> ComplexEngine<L> {
    pub fn new(lanes: L, rows: usize, bits: u32) -> Self {
        let scale = 1.0 / (rows * L::WIDTH) as f64;
        Self { ring: [Complexes(lanes)], bits, scale }
    }

    /// The segments of the imaginary parts, from those of the real parts.
    #[inline(always)]
    fn upper(at: Segments) -> Segments {
        Segments { start: at.start + L::WIDTH * at.stride, ..at }
    }
}

impl<L: Lanes> Engine for ComplexEngine<L> {
    type Ring = Complexes<L>;
    type Unpacker = [Writer<L>; 2];

    #[inline(always)]
    fn rings(&self) -> &[Self::Ring] {
        &self.ring
    }

    #[inline(always)]
    fn read<'a>(
        &self,
        number: &[u8],
        at: Segments,
        rows: usize,
        room: &'a mut CoefficientBuffer<Self>,
    ) -> Coefficients<'a, Self> {
        let mut coefficients = Coefficients::<Self>::default();
        for ((coefficients, room), at) in
            coefficients.iter_mut().zip(room.chunks_mut(TILE)).zip([at, Self::upper(at)])
        {
            *coefficients = packing::read(self.ring[0].0, number, at, self.bits, &mut room[..rows]);
        }
        coefficients
    }

    #[inline(always)]
    fn row(&self, _: Self::Ring, [re, im]: Coefficients<Self>, row: usize) -> Complex<L::Vector> {
        complex(re[row], im[row])
    }

    #[inline(always)]
    fn unpacker(&self, at: Segments) -> Self::Unpacker {
        let lanes = self.ring[0].0;
        [Writer::new(lanes, at, self.bits), Writer::new(lanes, Self::upper(at), self.bits)]
    }

    #[inline(always)]
    unsafe fn write(
        &self,
        [low, high]: &mut Self::Unpacker,
        [tile, ..]: Tile<Self>,
        number: &Shared<u8>,
    ) {
        let lanes = self.ring[0].0;
        let scale = lanes.splat(self.scale);
        let rounder = lanes.splat(ROUNDER);
        // SAFETY: the writers cover the bytes of these rows, for which the caller vouches.
        unsafe {
            low.write(
                number,
                tile.len(),
                #[inline(always)]
                |row| tile[row].re.mul_add(scale, rounder),
            );
            high.write(
                number,
                tile.len(),
                #[inline(always)]
                |row| tile[row].im.mul_add(scale, rounder),
            );
        }
    }

    #[inline(always)]
    fn carry(&self, unpacker: &Self::Unpacker, segment: usize) -> i128 {
        unpacker[segment / L::WIDTH].carry(segment % L::WIDTH)
    }
}
