//! Tests that put the proofs of exactness to their hardest operands.

use crate::complex::bound::Rounding;
use crate::execute::Job;
use crate::lanes::{self, Plain};
use crate::plan::{Engine, Plan, Shape};
use crate::transform::Operation;
use crate::{Action, MatrixSpectra, Spectrum, ntt};
use quorem_limb::{Context, Cpu, MAX_LIMBS, Settings, Thresholds};
use quorem_testkit::{Rng, congruent, dirty, scaled};
use std::vec::Vec;

/// Each engine with each processor level that can run it.
fn engines() -> impl Iterator<Item = (Engine, Cpu)> {
    Cpu::available().flat_map(|cpu| {
        let engines: &[Engine] =
            if lanes::is_fused(cpu) { &[Engine::Complex, Engine::Ntt] } else { &[Engine::Complex] };
        engines.iter().map(move |&engine| (engine, cpu))
    })
}

fn shape_for(engine: Engine, cpu: Cpu, len: usize) -> Shape {
    Shape::cheapest(engine, cpu, 2 * len + 2, [len; 2]).unwrap()
}

/// `len` limbs whose balanced coefficients all have about the greatest magnitude, with the given signs.
fn extreme(len: usize, bits: u32, mut negative: impl FnMut(usize) -> bool) -> Vec<u64> {
    let mut limbs = std::vec![0; len];
    let bits = bits as usize;
    for coefficient in 0..64 * len / bits {
        let value: u128 =
            if negative(coefficient) { 1 << (bits - 1) } else { (1 << (bits - 1)) - 1 };
        let start = coefficient * bits;
        let (high, low) = quorem_limb::split(value << (start % 64));
        limbs[start / 64] |= low;
        limbs[(start / 64 + 1).min(len - 1)] |= high;
    }
    limbs
}

#[test]
fn worst_operands_at_the_largest_size_of_each_plan() {
    for (engine, cpu) in engines() {
        let cx = Context::new(Settings::tuned(cpu));
        let mut rng = Rng::new(9);
        let key = |len| {
            let shape = shape_for(engine, cpu, len);
            (shape.rows, shape.bits)
        };
        // Above the first thousand limbs, only where the length changes and the coefficients are widest.
        let last =
            |&len: &usize| key(len).0 != key(len + 1).0 || len < 1000 && key(len) != key(len + 1);
        for len in (4..scaled(60_000)).filter(last) {
            let shape = shape_for(engine, cpu, len);
            let operands = [
                extreme(len, shape.bits, |_| true),
                extreme(len, shape.bits, |coefficient| coefficient % 2 == 0),
                extreme(len, shape.bits, |_| rng.below(2) == 0),
                std::vec![u64::MAX; len],
            ];
            for x in &operands {
                let spectrum = &mut cx.take(shape.spectrum_len()).unwrap();
                let mut p = dirty(2 * len);
                let job =
                    Job { cx: &cx, shape, x, spectrum, operation: Operation::Square, out: &mut p };
                job.run().unwrap();
                assert!(congruent(&p, x, x, &[]), "{shape:?}");
            }
        }
    }
}

/// The same for the plans that long products really get, two halves included.
#[test]
#[ignore = "takes minutes; `.ci/release` runs it"]
fn worst_operands_up_to_millions_of_limbs() {
    const MOST: usize = 4_500_000;
    for (cpu, threads) in Cpu::available().flat_map(|cpu| [(cpu, 1), (cpu, 2)]) {
        let cx = Context::new(Settings { threads: Some(threads), ..Settings::tuned(cpu) });
        let mut rng = Rng::new(11);
        let plan = |len| Plan::whole(&cx, len, len);
        let key =
            |len| plan(len).shape.map(|shape| (shape.engine, shape.rows, plan(len).is_halved));
        let mut len = 30_000;
        while len < MOST {
            // To the longest operand of this plan, whose coefficients are the widest.
            let mut step = len / 64;
            while step > 0 {
                if key(len + step) == key(len) { len += step } else { step /= 2 }
            }
            let bits = plan(len).shape.unwrap().bits;
            let operands = [
                extreme(len, bits, |_| true),
                extreme(len, bits, |coefficient| coefficient % 2 == 0),
                extreme(len, bits, |_| rng.below(2) == 0),
            ];
            for x in &operands {
                let mut p = dirty(2 * len);
                crate::mul(&cx, &mut p, x, x).unwrap();
                assert!(congruent(&p, x, x, &[]), "{:?}", plan(len));
            }
            len += 1;
        }
    }
}

#[test]
fn sums_of_the_worst_products_are_exact() {
    for settings in Settings::every() {
        let cx = Context::new(settings);
        for (len, bits) in (4..scaled(3000)).step_by(7).zip((14..=21).chain(42..=46).cycle()) {
            let x = &extreme(len, bits, |_| true)[..];
            let matrix = MatrixSpectra::new(&cx, [[x; 2]; 2], len).unwrap().unwrap();
            let (mut sum, mut same) = (dirty(2 * len + 1), dirty(2 * len + 1));
            matrix.apply(&cx, Action::OnRow, [&mut sum, &mut same], [x; 2]).unwrap();
            let twice = quorem_testkit::limbs(&(quorem_testkit::big(x) * 2u8));
            assert!(congruent(&sum, x, &twice, &[]) && sum == same, "{len}, {settings:?}");
        }
    }
}

#[test]
fn transforms_cut_into_blocks_are_exact_on_any_number_of_threads() {
    for (engine, cpu) in engines() {
        let mut rng = Rng::new(12);
        let sizes = core::iter::successors(Some(1000), |len| Some(len + len / 8));
        let cut = sizes.filter(|&len| shape_for(engine, cpu, len).layout().blocks > 1);
        for (len, threads) in cut.zip([1, 2, 3, 1, 100, 7]) {
            let thresholds = &Thresholds::TINY;
            let shape = shape_for(engine, cpu, len);
            let cx = Context::new(Settings { cpu, thresholds, threads: Some(threads) });
            let x = extreme(len, shape.bits, |_| rng.below(2) == 0);
            let y = rng.limbs(len);
            let factor = Spectrum::scratch(&cx, Plan::of(Some(shape), [len; 2], 0), &x).unwrap();
            let mut p = dirty(2 * len);
            factor.mul(&cx, &mut p, &y).unwrap();
            assert!(congruent(&p, &x, &y, &[]), "{shape:?}");
        }
    }
}

#[test]
fn every_size_has_a_plan_within_its_bound() {
    for (engine, cpu) in engines() {
        let sizes = core::iter::successors(Some(1), |len| Some(len + len / 40 + 1));
        for len in sizes.take_while(|&len| len <= MAX_LIMBS / 2) {
            let shape = shape_for(engine, cpu, len);
            assert!(shape.wrap_len() >= 2 * len + 2);
            match engine {
                Engine::Ntt => assert!(ntt::bound::is_exact(shape.bits, [len; 2])),
                Engine::Complex => {
                    let rounding =
                        if lanes::is_fused(cpu) { Rounding::FUSED } else { Rounding::SEPARATE };
                    let error = rounding.product_error(shape.rows, shape.width);
                    let coefficients = (64 * len).div_ceil(shape.bits as usize) + 1;
                    assert!(error * coefficients as f64 * 4f64.powi(shape.bits as i32 - 1) < 0.5);
                }
            }
        }
    }
}

#[test]
fn real_lanes_agree_with_emulated_ones_to_the_bit() {
    for (engine, cpu) in engines() {
        let cx = Context::new(Settings::tuned(cpu));
        let mut rng = Rng::new(10);
        for len in (0..30).map(|i| 3 + i * i * 2) {
            let shape = shape_for(engine, cpu, len);
            let x = &rng.limbs(len);
            let [real, emulated] = [true, false].map(|real| {
                let mut spectrum = cx.take(shape.spectrum_len()).unwrap();
                let mut p = dirty(2 * len);
                let job = Job {
                    cx: &cx,
                    shape,
                    x,
                    spectrum: &mut spectrum,
                    operation: Operation::Square,
                    out: &mut p,
                };
                match shape.width {
                    _ if real => job.run().map(drop),
                    _ if !lanes::is_fused(cpu) => job.run_on(Plain::<4, false>).map(drop),
                    4 => job.run_on(Plain::<4, true>).map(drop),
                    _ => job.run_on(Plain::<8, true>).map(drop),
                }
                .unwrap();
                (spectrum.to_vec(), p)
            });
            assert!(real == emulated, "{shape:?}");
        }
    }
}

#[test]
fn coefficients_that_are_too_wide_do_give_wrong_products() {
    for (engine, cpu) in engines().filter(|&(engine, _)| engine != Engine::Ntt) {
        let cx = Context::new(Settings::tuned(cpu));
        let len = 5000;
        let mut shape = shape_for(engine, cpu, len);
        shape.bits = 21;
        let x = extreme(len, 21, |_| true);
        let mut p = dirty(2 * len);
        let factor = Spectrum::scratch(&cx, Plan::of(Some(shape), [len; 2], 0), &x).unwrap();
        factor.mul(&cx, &mut p, &x).unwrap();
        assert!(!congruent(&p, &x, &x, &[]));
    }
}
