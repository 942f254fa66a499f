//! How to measure each threshold.

use Kind::{Needed, Optional, Parameter, Threads};
use Work::{Mix, One};
use quorem_benches::jobs::quorem;
use quorem_benches::problem::Operation::{self, *};
use quorem_benches::problem::{Case, Problem};
use quorem_benches::timing::{Job, geometric};
use quorem_limb::{Level, Settings};

/// What a threshold's value means.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// A method takes over here. If it never wins, it starts at the end of the range.
    Needed,
    /// A method takes over here. If it never wins, it is not used.
    Optional,
    /// As `Needed`, for a second thread.
    Threads,
    /// A size that is best for one fixed job.
    Parameter,
}

/// A threshold, the range that it lies in, and a job that it steers.
pub struct Entry {
    pub name: &'static str,
    pub kind: Kind,
    /// The lowest level that has the method.
    pub from: Level,
    pub range: (usize, usize),
    work: Work,
}

/// At size n, it takes the new method once if the threshold is n.
enum Work {
    One(Operation),
    Mix(fn(usize) -> Vec<Problem>),
}

const fn entry(name: &'static str, kind: Kind, range: (usize, usize), work: Work) -> Entry {
    Entry { name, kind, from: Level::Portable, range, work }
}

impl Entry {
    const fn from(self, from: Level) -> Self {
        Self { from, ..self }
    }

    /// What to time at `size`.
    pub fn job(&self, settings: Settings, size: usize) -> Job {
        let problems = match self.work {
            One(operation) => vec![Problem::new(operation, size)],
            Mix(problems) => problems(size),
        };
        Box::new(problems.into_iter().map(|problem| quorem(settings, problem)).collect::<Vec<_>>())
    }
}

/// Each is measured with the methods above it in use, and those below it switched off.
pub const TABLE: &[Entry] = &[
    entry("karatsuba", Needed, (8, 128), One(Product)),
    entry("karatsuba_square", Needed, (16, 128), One(Square)),
    entry("toom", Optional, (50, 600), One(Product)),
    entry("toom_square", Optional, (50, 600), One(Square)),
    entry("toom_unbalanced", Optional, (30, 400), Mix(three_by_two)),
    entry("simd_mul", Optional, (4, 64), One(Product)).from(Level::Avx512Ifma),
    entry("simd_square", Optional, (8, 90), One(Square)).from(Level::Avx512Ifma),
    entry("simd_karatsuba", Optional, (50, 600), One(Product)).from(Level::Avx512Ifma),
    entry("transform", Needed, (24, 2000), One(Product)),
    entry("transform_square", Needed, (24, 2000), One(Square)),
    entry("ntt", Needed, (8000, 600_000), Mix(whole_product)).from(Level::Neon),
    entry("halves", Needed, (50_000, 500_000), Mix(whole_product)).from(Level::Neon),
    entry("few_limb_preinverse", Needed, (2, 30), Mix(two_limb_divisor)),
    entry("one_limb_preinverse", Optional, (2, 60), Mix(one_limb_divisor)),
    entry("one_limb_hensel", Needed, (8, 200), Mix(one_limb_divisor)),
    entry("quotient_only", Needed, (5, 40), One(Quotient)),
    entry("window", Optional, (3, 100), Mix(few_limb_divisors)),
    entry("folding", Optional, (3, 500), Mix(short_divisors)),
    entry("burnikel_ziegler", Optional, (16, 400), One(DivRem)),
    entry("simd_div", Optional, (5, 120), One(DivRem)).from(Level::Avx2),
    entry("reciprocal", Needed, (24, 2000), One(Reciprocal)),
    entry("newton", Needed, (40, 4000), One(DivRem)),
    entry("newton_quotient", Needed, (40, 4000), One(Quotient)),
    entry("newton_prepared", Needed, (16, 2000), One(Prepared)),
    entry("hensel_newton", Needed, (16, 2000), One(Exact)),
    entry("bidirectional", Needed, (6, 2000), One(Exact)),
    entry("sqrt_zimmermann", Needed, (6, 65), One(SquareRoot)),
    entry("sqrt_newton", Needed, (100, 20_000), One(SquareRoot)),
    entry("root_newton", Needed, (2000, 200_000), One(CubeRoot)),
    entry("gcd", Needed, (100, 1500), One(Gcd)),
    entry("half_gcd", Parameter, (50, 400), Mix(long_gcds)),
    entry("matrix_transform", Parameter, (20, 300), Mix(long_gcds)),
    entry("gcd_ext", Needed, (100, 1500), One(Inverse)),
    entry("simd_montgomery", Optional, (6, 150), One(Power)).from(Level::Avx2),
    entry("power_by_division", Needed, (40, 700), One(Power)),
    entry("radix", Parameter, (7, 120), Mix(conversions)),
    entry("parallel", Threads, (1000, 200_000), Mix(whole_product)),
];

fn whole_product(len: usize) -> Vec<Problem> {
    vec![Problem::new(Product, len.div_ceil(2))]
}

fn one_limb_divisor(len: usize) -> Vec<Problem> {
    vec![Problem::of(DivRem, len, |rng| Case::random(rng, len, 1))]
}

fn two_limb_divisor(len: usize) -> Vec<Problem> {
    vec![Problem::of(DivRem, len, |rng| Case::random(rng, len + 1, 2))]
}

fn three_by_two(len: usize) -> Vec<Problem> {
    vec![Problem::of(Product, len, |rng| Case::random(rng, 3 * len / 2, len))]
}

fn few_limb_divisors(len: usize) -> Vec<Problem> {
    [2, 3, 5, 8].map(|n| Problem::of(DivRem, len, |rng| Case::random(rng, len + n - 1, n))).into()
}

fn short_divisors(len: usize) -> Vec<Problem> {
    (2..=4).map(|n| Problem::of(Remainder, len, |rng| Case::random(rng, len + n, n))).collect()
}

/// The sizes span an octave, so that no leaf gains by dividing them evenly.
fn conversions(_: usize) -> Vec<Problem> {
    let sizes = geometric(2000, 3500, 4).into_iter();
    sizes.flat_map(|n| [Problem::new(Print, n), Problem::new(Parse, n)]).collect()
}

fn long_gcds(_: usize) -> Vec<Problem> {
    geometric(2000, 3500, 4).into_iter().map(|n| Problem::new(Gcd, n)).collect()
}

#[test]
fn every_threshold_has_one_entry() {
    let mut thresholds = quorem_limb::Thresholds::TINY;
    let mut names: Vec<_> = thresholds.entries().map(|(name, _)| name).collect();
    let mut listed: Vec<_> = TABLE.iter().map(|entry| entry.name).collect();
    names.sort_unstable();
    listed.sort_unstable();
    assert_eq!(listed, names);
}
