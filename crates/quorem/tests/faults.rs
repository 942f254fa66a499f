//! Every operation, as the first call of a process: with memory that runs out, and on a small
//! stack.
#![cfg(target_os = "linux")]

use quorem::adic::Lifting;
use quorem::real::{self, Places};
use quorem::{Algorithm, Divisor, Error, Integer, Round, Sign, limbs};
use quorem_limb::{Context, Cpu, Settings, Thresholds, zeroed};
use quorem_radix::Base;
use quorem_testkit::shortage::{Refusing, at_every_point, digest, in_process};
use quorem_testkit::{Rng, scaled};

#[global_allocator]
static ALLOCATOR: Refusing = Refusing;

/// An integer whose own allocations can fail, unlike those of the bignum libraries.
#[derive(Hash)]
struct Int(Sign, Vec<u64>);

impl Integer for Int {
    fn with_limbs<R>(
        &self,
        read: impl FnOnce(Sign, &[u64]) -> Result<R, Error>,
    ) -> Result<R, Error> {
        read(self.0, &self.1)
    }

    fn build(
        len: usize,
        fill: impl FnOnce(&mut [u64]) -> Result<Sign, Error>,
    ) -> Result<Self, Error> {
        let mut limbs = zeroed(len)?;
        Ok(Self(fill(&mut limbs)?, limbs))
    }
}

/// A dividend of 2n limbs, an odd divisor of n, and a small prime.
fn operands(n: usize) -> [Int; 3] {
    let mut rng = Rng::new(31);
    let positive = |limbs| Int(Sign::Positive, limbs);
    let a = rng.uniform_limbs(2 * n);
    let mut b = rng.uniform_limbs(n);
    b[0] |= 1;
    [a, b, vec![u64::MAX - 58]].map(positive)
}

type Job = fn(&[Int; 3]) -> Result<u64, Error>;

const JOBS: [(&str, Job); 19] = [
    ("div_rem", |[a, b, _]| quorem::div_rem_round(a, b, Round::Ceil).map(digest)),
    ("exact", |[a, b, _]| quorem::div_exact_trusted(a, b).map(digest)),
    ("digits", |[_, b, _]| {
        quorem::from_str_radix::<Int>(&quorem::to_string_radix(b, 10)?, 10).map(digest)
    }),
    ("mul", |[a, b, _]| quorem::mul(a, b).map(digest)),
    ("pow", |[_, b, _]| quorem::pow(b, 3).map(digest)),
    ("each alone", |[a, b, _]| Ok(digest([quorem::div(a, b)?, quorem::rem(a, b)?]))),
    ("by name", |[a, b, _]| {
        let by = |algorithm| quorem::div_rem_with(a, b, Round::Trunc, algorithm);
        Ok(digest([by(Algorithm::Schoolbook)?, by(Algorithm::Recursive)?, by(Algorithm::Newton)?]))
    }),
    ("prepared", |[a, b, _]| Divisor::new(b)?.div_rem(a).map(digest)),
    ("in place", |[a, b, _]| {
        let mut shared = quorem_limb::copied(&a.1)?;
        let top =
            limbs::div_rem_in_place(&mut shared, &b.1).inspect_err(|_| assert!(shared == a.1));
        Ok(digest((top?, shared)))
    }),
    ("divisible", |[a, b, _]| quorem::is_divisible(a, b).map(digest)),
    ("sqrt", |[a, ..]| quorem::sqrt_rem(a).map(digest)),
    ("root", |[_, b, _]| quorem::root_rem(b, 3).map(digest)),
    ("places", |[.., p]| real::inverse_root(p, 2, Places::decimal(2000)).map(digest)),
    ("gcd", |[a, b, _]| quorem::gcd(a, b).map(digest)),
    ("gcd_ext", |[a, b, _]| quorem::gcd_ext(a, b).map(digest)),
    ("pow_mod", |[a, b, _]| {
        // Long enough for a table of powers. More bits would only repeat the same requests.
        let exponent = Int(Sign::Positive, quorem_limb::copied(&[0b1001_0111])?);
        quorem::pow_mod(a, &exponent, b).map(digest)
    }),
    ("remainders", |all| quorem::remainders(&all[0], &all[1..]).map(digest)),
    ("ilog", |[.., p]| quorem::ilog(&quorem::pow(p, 100)?, p)),
    ("adic", |[_, b, p]| quorem::adic::inverse(b, p, 40).map(digest)),
];

#[test]
fn no_fault_ends_the_process() {
    a_refusal_is_an_error_value();
    a_refusal_is_an_error_value_among_threads();
    a_refusal_is_an_error_value_under_tiny_thresholds();
    many_threads_with_small_stacks_make_their_first_calls_at_once();
}

fn lacking(result: Result<u64, Error>) -> Option<u64> {
    result.inspect_err(|&error| assert_eq!(error, Error::OutOfMemory)).ok()
}

/// The portable level and the highest allocate in different places. A longer run has the rest too.
fn cpus() -> impl Iterator<Item = Cpu> {
    let mut all: Vec<Cpu> = Cpu::available().collect();
    all[1..].reverse();
    all.into_iter().take(scaled(4))
}

fn levels() -> impl Iterator<Item = &'static str> {
    cpus().map(|cpu| cpu.level().name())
}

fn a_refusal_is_an_error_value() {
    let operands = operands(800);
    for (level, (name, job)) in levels().flat_map(|level| JOBS.map(|job| (level, job))) {
        at_every_point(name, &[("QUOREM_CPU", level)], || lacking(job(&operands)));
    }
}

fn a_refusal_is_an_error_value_among_threads() {
    let operands = operands(Thresholds::tuned(Cpu::PORTABLE).parallel * 2 / 3);
    let (name, job) = JOBS[0];
    // Zero threads are one per core, and the cores are then counted too.
    for (level, threads) in levels().map(|level| (level, "2")).chain([("any", "0")]) {
        let variables = [("QUOREM_CPU", level), ("QUOREM_THREADS", threads)];
        at_every_point(name, &variables, || lacking(job(&operands)));
    }
}

fn a_refusal_is_an_error_value_under_tiny_thresholds() {
    type Job = fn(&Context, &mut [u64], &[u64], &[u64]) -> Result<(), Error>;
    let jobs: [(&str, Job); 6] = [
        ("div_rem", |cx, out, a, b| {
            let (q, r) = out.split_at_mut(b.len() + 1);
            quorem_div::div_rem(cx, q, r, a, b)
        }),
        ("prepared", |cx, out, a, b| {
            quorem_div::Divisor::new(cx, b)?.div(cx, &mut out[b.len()..], a)
        }),
        ("exact", |cx, out, a, b| quorem_div::div_exact(cx, &mut out[b.len()..], a, b)),
        ("inverse", |cx, out, _, b| quorem_div::inverse(cx, out, b, Lifting::Newton)),
        ("sqrt", |cx, out, a, b| {
            let (s, r) = out.split_at_mut(b.len());
            quorem_root::sqrt_rem(cx, s, r, a)
        }),
        ("digits", |cx, out, a, _| {
            let base = Base::new(7)?;
            let mut text = zeroed(base.digits_for(a))?;
            let len = quorem_radix::print(cx, &mut text, a, base)?;
            quorem_radix::parse(cx, &mut out[..base.limbs_for(len)], &text[..len], base)
        }),
    ];
    let n = 40;
    let thresholds = &Thresholds { parallel: 30, ..Thresholds::TINY };
    let [Int(_, a), Int(_, b), _] = &operands(n);
    for (cpu, threads) in cpus().flat_map(|cpu| [(cpu, 1), (cpu, 2)]) {
        let settings = Settings { cpu, thresholds, threads: Some(threads) };
        for (name, job) in jobs {
            at_every_point(&format!("{name}, {settings:?}"), &[], || {
                let mut out = zeroed(2 * n + 1).ok()?;
                lacking(job(&Context::new(settings), &mut out, a, b).map(|()| digest(out)))
            });
        }
    }
}

fn many_threads_with_small_stacks_make_their_first_calls_at_once() {
    const THREADS: usize = 16;
    for (level, n) in levels().flat_map(|level| [3, 70, 800].map(|n| (level, n))) {
        let operands = operands(n);
        let all = |first: usize| {
            (0..JOBS.len())
                .map(|i| JOBS[(first + i) % JOBS.len()].1(&operands).unwrap())
                .fold(0, u64::wrapping_add)
        };
        let variables = [("QUOREM_CPU", level)];
        let expected = in_process(&variables, || Some([all(0)]));
        let found = in_process(&variables, || {
            let start = std::sync::Barrier::new(THREADS);
            std::thread::scope(|scope| {
                let threads: [_; THREADS] = std::array::from_fn(|first| {
                    let small = std::thread::Builder::new().stack_size(128 << 10);
                    let all = &all;
                    let start = &start;
                    small.spawn_scoped(scope, move || (start.wait(), all(first)).1).unwrap()
                });
                Some(threads.map(|thread| thread.join().unwrap()))
            })
        });
        assert_eq!(found.expect(level), [expected.unwrap()[0]; THREADS], "{level}, {n} limbs");
    }
}
