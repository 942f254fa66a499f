//! The first bytes of an input choose the CPU level, the threads, the thresholds and the scratch.

use quorem_limb::{Context, Cpu, NEVER, Settings, Thresholds};
use quorem_operands::Input;
use quorem_testkit::Rng;
use std::sync::LazyLock;

/// Shrunken thresholds in every order. [`Settings`] borrows its table for ever, so they are listed.
static MIXED: LazyLock<Vec<Thresholds>> = LazyLock::new(|| (0..1 << 12).map(mixed).collect());

fn mixed(seed: u64) -> Thresholds {
    let mut thresholds = Thresholds::TINY;
    let mut rng = Rng::new(seed);
    for (_, value) in thresholds.entries() {
        let choices = [rng.below(4), NEVER, *value, rng.below(2 * *value), rng.below(8 * *value)];
        *value = choices[rng.below(choices.len())];
    }
    thresholds
}

/// Chooses the settings of all later calls on this thread, and returns a context with them.
pub fn steer(input: &mut Input) -> Context {
    steer_among(input, &MIXED)
}

/// As [`steer`], without the thresholds under which long operands take quadratic time.
pub fn steer_long(input: &mut Input) -> Context {
    static TUNED: LazyLock<Vec<Thresholds>> = LazyLock::new(|| {
        let tuned = Cpu::available().map(|cpu| *Thresholds::tuned(cpu));
        tuned.flat_map(|all| [0, NEVER].map(|ntt| Thresholds { ntt, ..all })).collect()
    });
    steer_among(input, &TUNED)
}

fn steer_among(input: &mut Input, tables: &'static [Thresholds]) -> Context {
    let cpu = input.pick(&Vec::from_iter(Cpu::available()));
    let kind = input.below(4);
    let table = &tables[input.below(tables.len())];
    let thresholds = [Thresholds::tuned(cpu), &Thresholds::TINY, table, table][kind];
    // Waking a thread takes longer than most inputs do.
    let threads = [2, 3, 7].get(31 - input.below(32)).copied().unwrap_or(1);
    let garbage = input.pick(&[Some(u64::MAX), Some(0x7ff4_dead_beef_0001), Some(0), None]);
    let settings = Settings { cpu, thresholds, threads: Some(threads) };
    quorem_limb::fuzzing::steer(settings, garbage);
    Context::new(settings)
}
