//! What division takes from the machine: instructions, cores, memory and a warm-up.

use super::Section;
use crate::bench::{Bench, Contender};
use crate::curve::{Curve, View};
use crate::plot::{Chart, Figure};
use crate::probe::{self, Probe};
use crate::results::{Point, Unit};
use anyhow::Result;
use quorem_benches::problem::Operation::DivRem;
use quorem_benches::timing::Samples;
use quorem_benches::{jobs, memory};
use quorem_limb::{Cpu, Settings};

pub const SECTIONS: &[Section] = &[
    Section {
        id: "levels",
        title: "CPU levels",
        text: "The same division at each set of instructions that this processor has. avx512 is \
            AVX-512 with IFMA, and avx512f is without.",
        measure: measure_levels,
        figures: draw_levels,
    },
    Section {
        id: "threads",
        title: "Threads",
        text: "The same division with more threads allowed. Small ones stay on one thread.",
        measure: measure_threads,
        figures: draw_threads,
    },
    Section {
        id: "memory",
        title: "Peak memory",
        text: "How far one division raises the peak resident memory of a new process, above its \
            operands and results. That is scratch and tables, in whole pages.",
        measure: measure_memory,
        figures: draw_memory,
    },
    Section {
        id: "first-call",
        title: "The first call",
        text: "The first division in a process also builds tables, and touches its code and its \
            scratch for the first time. Each round is a new process.",
        measure: measure_first_call,
        figures: draw_first_call,
    },
];

fn measure_levels(bench: &mut Bench) -> Result<()> {
    let contender = |cpu: Cpu| Contender::quorem(cpu.level().name(), jobs::serial(cpu), DivRem);
    bench.sweep(&bench.sizes(1, 320_000, 4), Cpu::available().map(contender).collect())
}

fn draw_levels(view: View) -> Vec<Figure> {
    let gains = speedups(view, "portable");
    vec![
        Chart::ratios("What each level gains", "times as fast as portable", gains)
            .rule(1.0, 1, "portable")
            .figure("levels", "quorem picks the highest level at run time."),
    ]
}

/// How many times as fast as `base` each other series is.
fn speedups(view: View, base: &str) -> Vec<Curve> {
    let others = view.all().into_iter().filter(|curve| curve.name != base);
    others.map(|curve| view.get(base).over(&curve).named(curve.name)).collect()
}

fn measure_threads(bench: &mut Bench) -> Result<()> {
    let cores = bench.results.machine.cores;
    if cores == 1 {
        return Ok(());
    }
    let mut counts = vec![1, 2, cores.min(8), cores];
    counts.dedup();
    let contenders = counts.into_iter().map(|count| {
        let name = if count == 1 { "1 thread".into() } else { format!("{count} threads") };
        Contender::quorem(name, Settings { threads: Some(count), ..bench.settings }, DivRem)
    });
    let contenders = contenders.collect();
    bench.sweep(&bench.sizes(1000, 1_800_000, 8), contenders)
}

fn draw_threads(view: View) -> Vec<Figure> {
    vec![
        Chart::ratios(
            "What threads gain",
            "times as fast as one thread",
            speedups(view, "1 thread"),
        )
        .rule(1.0, 1, "one thread")
        .rule(1.6, 65_536, "target for two: 1.6")
        .figure("threads", "Two hardware threads of one core gain less than two cores do."),
    ]
}

fn measure_memory(bench: &mut Bench) -> Result<()> {
    if memory::peak().is_none() {
        return Ok(());
    }
    let mut sizes = bench.sizes(32_000, 3_200_000, 8);
    sizes.extend(bench.results.quick.then_some(1_000_000));
    for n in sizes {
        bench.progress(n);
        let bytes = probe::ask(n, 1)?.scratch.unwrap_or(0).max(1);
        bench.record("scratch", Unit::Bytes, Point::new(n, &Samples::new(vec![bytes as f64])));
    }
    Ok(())
}

/// The scratch over the bytes of the dividend.
pub fn scratch_ratio(view: View) -> Curve {
    view.get("scratch").per(|n| 16.0 * n)
}

fn draw_memory(view: View) -> Vec<Figure> {
    vec![
        Chart::ratios("Scratch memory", "times the dividend's bytes", vec![scratch_ratio(view)])
            .rule(6.0, 1_000_000, "target: 6")
            .figure("memory", "The dividend has 16 n bytes."),
    ]
}

fn measure_first_call(bench: &mut Bench) -> Result<()> {
    /// A single call of fewer limbs is too short for the clock.
    const TIMED_FROM: usize = 100;
    const PAGE: u64 = 4096;
    for n in bench.sizes(1, 320_000, 4) {
        bench.progress(n);
        let rounds = if bench.results.quick || n > 100_000 { 5 } else { 11 };
        let probes = (0..rounds).map(|_| probe::ask(n, 3)).collect::<Result<Vec<_>>>()?;
        let point = |figure: fn(&Probe) -> f64| {
            Point::new(n, &Samples::new(probes.iter().map(figure).collect()))
        };
        if n >= TIMED_FROM {
            bench.record("first call", Unit::Seconds, point(|probe| probe.first));
            bench.record("later call", Unit::Seconds, point(|probe| probe.later));
        }
        if probes.iter().all(|probe| probe.kept.is_some()) {
            let kept = point(|probe| probe.kept.unwrap_or(0).max(PAGE) as f64);
            bench.record("memory kept", Unit::Bytes, kept);
        }
    }
    Ok(())
}

fn draw_first_call(view: View) -> Vec<Figure> {
    let time = view.ratio("first call", "later call");
    let kept = view.get("memory kept");
    vec![
        Chart::ratios("The first call", "time over a later call's", vec![time])
            .logarithmic()
            .rule(2.0, 10_000, "target: 2")
            .figure("first-call", "At small sizes, a few page faults outlast the division itself."),
        Chart::bytes("What the first call leaves in memory", vec![kept]).figure(
            "first-call-memory",
            "Tables, and scratch for the next call. One page, 4 kB, is the least that is shown.",
        ),
    ]
}
