//! Hands a planned transform to its engine, on the lanes of its processor.

use crate::complex::ComplexEngine;
use crate::lanes::{self, Lanes, WithLanes};
use crate::ntt::NttEngine;
use crate::plan::{Engine, Shape};
use crate::transform::{Operation, Transform, Wrap};
use quorem_limb::{Context, Result};

/// Evaluates `$body` with the `$transform` of a shape, on lanes of the type `L`.
macro_rules! with_transform {
    ($cx:ident, $shape:ident, $lanes:ident, $transform:ident => $body:expr) => {{
        let layout = $shape.layout();
        let Shape { bits, wrap, .. } = $shape;
        let threads = $cx.threads_for($shape.wrap_len());
        // The first test is a constant, so that no NTT is compiled for lanes that cannot run it.
        if L::FUSED && $shape.engine == Engine::Ntt {
            let engine = NttEngine::new($lanes, bits);
            let $transform = Transform { engine, layout, wrap, bits, threads };
            $body
        } else {
            let engine = ComplexEngine::new($lanes, $shape.rows.get(), bits);
            let $transform = Transform { engine, layout, wrap, bits, threads };
            $body
        }
    }};
}

/// One transform, or one product with all of its remaining transforms.
pub struct Job<'a> {
    pub cx: &'a Context,
    pub shape: Shape,
    pub x: &'a [u64],
    /// Where `x` is transformed.
    pub spectrum: &'a mut [u64],
    pub operation: Operation<&'a [u64]>,
    /// Takes the low limbs of the product.
    pub out: &'a mut [u64],
}

impl Job<'_> {
    /// Returns c such that the product is `out` + c·B^L modulo B^L ± 1, if `out` has all L limbs.
    /// An operand that has all L limbs is read in two's complement.
    pub fn run(self) -> Result<i128> {
        assert!(self.shape.engine == Engine::Ntt || self.shape.wrap == Wrap::Negacyclic);
        assert!(self.x.len() <= self.shape.wrap_len() && self.out.len() <= self.shape.wrap_len());
        #[cfg(feature = "std")]
        crate::counter::count(
            self.shape.wrap_len(),
            if matches!(self.operation, Operation::Forward | Operation::Inverse) { 1 } else { 2 },
        );
        let mut carry = Ok(0);
        lanes::dispatch(self.shape.cpu, (self, &mut carry));
        carry
    }

    pub fn run_on<L: Lanes>(self, lanes: L) -> Result<i128> {
        let Self { cx, shape, x, spectrum, operation, out } = self;
        with_transform!(cx, shape, lanes, transform => transform.run(cx, x, spectrum, operation, out))
    }
}

impl WithLanes for (Job<'_>, &mut Result<i128>) {
    fn call(self, lanes: impl Lanes) {
        *self.1 = self.0.run_on(lanes);
    }
}

/// Replaces the spectra x and y of `pair` by a·x ± b·y and c·y ± d·x.
pub struct Combination<'a> {
    pub cx: &'a Context,
    pub shape: Shape,
    pub pair: [&'a mut [u64]; 2],
    /// The spectra of a, b, c and d.
    pub factors: [&'a [u64]; 4],
    pub subtracts: bool,
}

impl Combination<'_> {
    pub fn run(self) -> Result {
        let mut outcome = Ok(());
        lanes::dispatch(self.shape.cpu, (self, &mut outcome));
        outcome
    }

    fn run_on<L: Lanes>(self, lanes: L) -> Result {
        let Self { cx, shape, pair, factors, subtracts } = self;
        with_transform!(cx, shape, lanes, transform => transform.combine(pair, factors, subtracts))
    }
}

impl WithLanes for (Combination<'_>, &mut Result) {
    fn call(self, lanes: impl Lanes) {
        *self.1 = self.0.run_on(lanes);
    }
}
