//! Each division algorithm beside schoolbook long division and ibig, and the operations around it.

use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, BenchmarkId, Criterion};
use quorem::Algorithm;
use quorem_benches::jobs;
use quorem_benches::peers::Peer;
use quorem_benches::problem::{Operation, Problem};
use quorem_benches::timing::{Job, seconds};
use quorem_limb::Cpu;
use std::time::Duration;

const SIZES: [usize; 7] = [4, 20, 100, 600, 4096, 25_000, 150_000];

/// Beyond this many limbs, quadratic methods and ibig take too long for ten samples.
const SLOW_UP_TO: usize = 25_000;

/// The job is made only if the filter on the command line selects it.
fn bench(group: &mut BenchmarkGroup<WallTime>, name: &str, n: usize, make: impl Fn() -> Job) {
    let mut job = None;
    group.bench_function(BenchmarkId::new(name, n), |bencher| {
        let job = job.get_or_insert_with(&make);
        bencher.iter_custom(|calls| Duration::from_secs_f64(seconds(calls, job)));
    });
    assert!(job.is_none_or(|job| job.is_right()), "{name} is wrong at {n} limbs");
}

fn operations(criterion: &mut Criterion) {
    use Algorithm::{Newton, Recursive, Schoolbook};
    use Operation::*;
    let settings = jobs::serial(Cpu::current());
    let ibig = Peer::in_rust().into_iter().find(|peer| peer.name == "ibig").expect("it is a peer");
    for (name, operation) in [
        ("div_rem", DivRem),
        ("prepared", Prepared),
        ("div", Quotient),
        ("rem", Remainder),
        ("div_exact", Exact),
        ("reciprocal", Reciprocal),
        ("mul", Product),
        ("sqrt_rem", SquareRoot),
        ("cube_root", CubeRoot),
        ("to_decimal", Print),
        ("from_decimal", Parse),
    ] {
        let group = &mut criterion.benchmark_group(name);
        let ibig_has_it = ibig.job(Problem::new(operation, 1)).is_some();
        for n in SIZES {
            let problem = || Problem::new(operation, n);
            bench(group, "auto", n, || jobs::quorem(settings, problem()));
            for algorithm in [Schoolbook, Recursive, Newton] {
                if operation == DivRem && (algorithm != Schoolbook || n <= SLOW_UP_TO) {
                    let job = || jobs::by_algorithm(settings, algorithm, n);
                    bench(group, &algorithm.to_string(), n, job);
                }
            }
            if ibig_has_it && n <= SLOW_UP_TO {
                bench(group, "ibig", n, || ibig.job(problem()).expect("ibig has it"));
            }
        }
    }
}

fn main() {
    let mut criterion = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_secs(1))
        .configure_from_args();
    operations(&mut criterion);
    criterion.final_summary();
}
