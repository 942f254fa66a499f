//! How to measure each threshold.

use quorem_benches::jobs::{self, Maker};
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
    /// At size n, the job takes the new method once if the threshold is n.
    pub job: Maker,
}

const fn entry(name: &'static str, kind: Kind, range: (usize, usize), job: Maker) -> Entry {
    Entry { name, kind, from: Level::Portable, range, job }
}

impl Entry {
    const fn from(self, from: Level) -> Self {
        Self { from, ..self }
    }
}

use Kind::{Needed, Optional, Parameter, Threads};

/// Each is measured with the methods above it in use, and those below it switched off.
pub const TABLE: &[Entry] = &[
    entry("karatsuba", Needed, (8, 128), jobs::product),
    entry("ifma_mul", Optional, (4, 64), jobs::product).from(Level::Avx512Ifma),
    entry("transform", Needed, (24, 2000), jobs::product),
    entry("modular", Needed, (8000, 600_000), whole_product).from(Level::Neon),
    entry("folding", Optional, (3, 2000), short_divisors),
    entry("ifma_div", Optional, (5, 100), division).from(Level::Avx512Ifma),
    entry("recursive", Optional, (16, 400), division),
    entry("reciprocal", Needed, (24, 2000), jobs::reciprocal),
    entry("newton", Needed, (40, 4000), division),
    entry("newton_quotient", Needed, (40, 4000), jobs::quotient),
    entry("newton_prepared", Needed, (16, 2000), jobs::prepared),
    entry("adic_newton", Needed, (16, 2000), jobs::exact),
    entry("both_ends", Needed, (6, 2000), jobs::exact),
    entry("sqrt_recursive", Needed, (6, 400), jobs::square_root),
    entry("sqrt_newton", Needed, (100, 20_000), jobs::square_root),
    entry("radix", Parameter, (7, 120), conversions),
    entry("parallel", Threads, (1000, 200_000), whole_product),
];

fn whole_product(settings: Settings, len: usize) -> Job<'static> {
    jobs::product(settings, len.div_ceil(2))
}

fn division(settings: Settings, n: usize) -> Job<'static> {
    jobs::division(settings, n, n)
}

fn short_divisors(settings: Settings, len: usize) -> Job<'static> {
    all_of([1, 2, 3, 4].map(|n| jobs::division(settings, len, n)).into())
}

/// The sizes span an octave, so that no leaf gains by dividing them evenly.
fn conversions(settings: Settings, _: usize) -> Job<'static> {
    let sizes = geometric(2000, 3500, 4).into_iter();
    all_of(sizes.map(|n| jobs::decimal_and_back(settings, n)).collect())
}

fn all_of(mut jobs: Vec<Job>) -> Job {
    Box::new(move || jobs.iter_mut().for_each(|job| job()))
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
