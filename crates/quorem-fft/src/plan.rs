//! Chooses the engine, the length and the coefficient size of a product together.

use crate::complex::bound::Rounding;
use crate::rows::Rows;
use crate::transform::{Layout, Wrap};
use crate::{complex, lanes, ntt};
use core::ops::RangeInclusive;
use quorem_limb::{Cpu, Settings, Thresholds};

/// A way to transform.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Engine {
    /// Complex numbers in vector lanes.
    Complex,
    /// Residues modulo four primes in vector lanes.
    Ntt,
}

/// What the planner knows of a length, worked out at compile time.
struct Length {
    rows: Rows,
    work: u64,
    /// The error of a complex product with 4 lanes that are not fused, and with 4 and 8 that are.
    error: [f64; 3],
}

static LENGTHS: [Length; Rows::COUNT] = {
    let mut all = [const { Length { rows: Rows::ALL[0], work: 0, error: [0.0; 3] } }; Rows::COUNT];
    let mut i = 0;
    while i < Rows::COUNT {
        let rows = Rows::ALL[i];
        let error = [
            Rounding::SEPARATE.product_error(rows, 4),
            Rounding::FUSED.product_error(rows, 4),
            Rounding::FUSED.product_error(rows, 8),
        ];
        all[i] = Length { rows, work: rows.get() as u64 * rows.work_per_row() as u64, error };
        i += 1;
    }
    all
};

/// A transform that is proved exact for operands of given lengths. It is plain data.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub engine: Engine,
    pub cpu: Cpu,
    pub width: usize,
    pub rows: Rows,
    /// The bits in a coefficient. Each lane of a row holds two coefficients.
    pub bits: u32,
    pub wrap: Wrap,
    pub work: u64,
}

impl Engine {
    fn bits(self) -> RangeInclusive<u32> {
        match self {
            Self::Ntt => ntt::bound::BITS,
            Self::Complex => 4..=21,
        }
    }

    fn is_exact(self, length: &Length, cpu: Cpu, bits: u32, lens: [usize; 2]) -> bool {
        match self {
            Self::Complex => {
                let kind = if lanes::is_fused(cpu) { lanes::width(cpu) / 4 } else { 0 };
                complex::bound::is_exact(length.error[kind], bits, lens)
            }
            Self::Ntt => ntt::bound::is_exact(bits, lens),
        }
    }
}

impl Shape {
    /// The cheapest shape of `engine` that wraps at `least` limbs or more.
    pub fn cheapest(engine: Engine, cpu: Cpu, least: usize, lens: [usize; 2]) -> Option<Self> {
        let width = lanes::width(cpu);
        let most_bits = *engine.bits().end();
        let bits_per_lane = (32 * least as u64).div_ceil(width as u64);
        let first = LENGTHS.partition_point(|length| {
            length.rows.get() as u64 * u64::from(most_bits) < bits_per_lane
        });
        let mut best: Option<Self> = None;
        for length in &LENGTHS[first..] {
            // A length a third longer than another is never cheaper.
            if best.is_some_and(|best| 3 * length.rows.get() / 4 >= best.rows.get()) {
                break;
            }
            let bits = (bits_per_lane.div_ceil(length.rows.get() as u64) as u32)
                .max(*engine.bits().start());
            if best.is_none_or(|best| length.work < best.work)
                && engine.is_exact(length, cpu, bits, lens)
            {
                let Length { rows, work, .. } = *length;
                best = Some(Self { engine, cpu, width, rows, bits, wrap: Wrap::Negacyclic, work });
            }
        }
        best
    }

    /// L, where products come modulo B^L ± 1.
    pub fn wrap_len(&self) -> usize {
        self.rows.get() / 8 * self.bits as usize * (self.width / 4)
    }

    /// Where the engine keeps its rows.
    #[inline]
    pub fn layout(&self) -> Layout {
        Layout::new(self.rows, if self.engine == Engine::Ntt { 4 } else { 1 })
    }

    /// The limbs of a transformed operand.
    pub fn spectrum_len(&self) -> usize {
        match self.engine {
            Engine::Complex => 2 * self.width * self.layout().ring_len(),
            Engine::Ntt => 4 * self.width * self.layout().ring_len(),
        }
    }

    /// The time of one transform, in about half cycles.
    pub fn cost(&self) -> u64 {
        const CALL: u64 = 500;
        CALL + self.work * self.width as u64 * if self.engine == Engine::Ntt { 5 } else { 1 } / 8
    }
}

/// How to multiply operands of at most given lengths, either for the whole product or for the
/// residual of a product whose high part is known.
#[derive(Clone, Copy, Debug)]
pub struct Plan {
    /// `None` if no transform is kept: the operands are too short for one, or there is no room.
    pub(crate) shape: Option<Shape>,
    /// Whether the shape is that of each of two halves. See [`crate::halves`].
    pub(crate) is_halved: bool,
    pub(crate) lens: [usize; 2],
    /// The limbs of the result.
    pub(crate) len: usize,
}

impl Plan {
    /// For [`crate::Spectrum::mul`].
    pub fn whole(settings: &Settings, kept_len: usize, other_len: usize) -> Self {
        // Balanced coefficients may take two limbs more, and nothing must wrap.
        Self::new(settings, [kept_len, other_len], kept_len + other_len + 2)
    }

    /// For [`crate::Spectrum::residual`], where the residual and its sign take `len` limbs.
    pub fn residual(settings: &Settings, kept_len: usize, other_len: usize, len: usize) -> Self {
        // The top coefficient of an operand must have room to carry.
        Self::new(settings, [kept_len, other_len], len.max(kept_len + 1).max(other_len + 1))
    }

    /// Whether operands of these lengths gain by a kept transform. A product then takes two
    /// transforms in place of three, and that halves the size at which it overtakes Karatsuba's.
    #[inline]
    pub(crate) fn pays(settings: &Settings, [a_len, b_len]: [usize; 2]) -> bool {
        lanes::SUPPORTED && Thresholds::reached(settings.thresholds.transform / 2, a_len, b_len)
    }

    fn new(settings: &Settings, lens: [usize; 2], least: usize) -> Self {
        if !Self::pays(settings, lens) {
            return Self::of(None, lens, least);
        }
        let engine = Self::engine(settings, least);
        if engine == Engine::Ntt && least >= settings.thresholds.halves {
            let half = least.div_ceil(2);
            // A longer operand is folded, and then has every limb of the half that is chosen.
            let longest = half + half / 2 + 64;
            let shape =
                Shape::cheapest(engine, settings.cpu, half, lens.map(|len| len.min(longest)));
            if let Some(shape) = shape.filter(|shape| shape.wrap_len() <= longest) {
                return Self {
                    shape: Some(shape),
                    is_halved: true,
                    lens,
                    len: 2 * shape.wrap_len(),
                };
            }
        }
        Self::of(Shape::cheapest(engine, settings.cpu, least, lens), lens, least)
    }

    pub(crate) fn of(shape: Option<Shape>, lens: [usize; 2], least: usize) -> Self {
        let len = shape.map_or(least, |shape| shape.wrap_len());
        Self { shape, is_halved: false, lens, len }
    }

    /// The same lengths, with the operand kept as limbs. Each product then transforms it again.
    pub fn unkept(self) -> Self {
        Self { shape: None, is_halved: false, ..self }
    }

    pub(crate) fn engine(settings: &Settings, len: usize) -> Engine {
        // Residues are half the data to move between the caches of several threads. With four
        // lanes that does not make up for their longer arithmetic.
        let is_shared = lanes::width(settings.cpu) == 8 && settings.threads_for(len) > 1;
        let is_long = len >= settings.thresholds.ntt || is_shared;
        if is_long && lanes::is_fused(settings.cpu) { Engine::Ntt } else { Engine::Complex }
    }

    /// The limbs that a residual is written to.
    pub fn residual_len(&self) -> usize {
        self.len
    }

    /// The limbs to ask for where `len` are wanted. Two halves write all of theirs, and would
    /// otherwise need scratch for it.
    pub fn best_output_len(&self, len: usize) -> usize {
        if self.is_halved { self.len } else { len }
    }

    /// The limbs of a kept operand.
    pub fn kept_len(&self) -> usize {
        self.shape.map_or(self.lens[0], |shape| self.parts() * shape.spectrum_len())
    }

    /// The scratch for one product with a kept operand, if the other is no longer than half the
    /// result and the whole result is wanted.
    pub fn work_len(&self) -> usize {
        self.shape.map_or(0, |shape| shape.spectrum_len())
    }

    /// The most scratch that keeping an operand and multiplying by it take together.
    pub fn scratch_len(&self) -> usize {
        self.kept_len() + self.work_len() + (self.parts() - 1) * self.len
    }

    /// The scratch for one whole product in which neither operand is kept.
    pub fn single_product_len(&self) -> usize {
        2 * self.work_len() + (self.parts() - 1) * self.len / 2 + self.folded_len()
    }

    /// The scratch for an operand that is too long for one of two halves.
    pub(crate) fn folded_len(&self) -> usize {
        let half = self.len / 2;
        if self.is_halved && self.lens[0].max(self.lens[1]) >= half { half } else { 0 }
    }

    /// The most scratch for a square.
    pub(crate) fn square_len(&self) -> usize {
        self.work_len() + (self.parts() - 1) * self.len
    }

    /// The time to transform one operand, in about half cycles. A product takes twice that more.
    pub fn cost(&self) -> u64 {
        let schoolbook = self.lens[0] as u64 * self.lens[1] as u64;
        self.shape.map_or(schoolbook, |shape| self.parts() as u64 * shape.cost())
    }

    fn parts(&self) -> usize {
        1 + usize::from(self.is_halved)
    }
}
