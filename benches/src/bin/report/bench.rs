//! Races contenders across sizes, checks their answers, and records their times.

use crate::results::{Point, Results, Series, Unit};
use crate::sections::Section;
use crate::words::grouped;
use anyhow::{Result, ensure};
use quorem_benches::jobs;
use quorem_benches::peers::Peer;
use quorem_benches::problem::{Operation, Problem};
use quorem_benches::timing::{Effort, Job, race};
use quorem_limb::{Cpu, Settings};
use std::io::{IsTerminal, Write, stderr};
use std::time::{Duration, Instant};

/// The largest size of a quick run.
const QUICK_LIMBS: usize = 100_000;
/// A quick run has this many times less patience.
const QUICK_IMPATIENCE: f64 = 12.0;

/// The patience for GMP and FLINT, which takes them to millions of limbs.
const C_PATIENCE: f64 = 6.0;

/// One line of a race.
pub struct Contender<'a> {
    name: String,
    job: Box<dyn Fn(usize) -> Option<Job> + 'a>,
    /// It stops before a size at which a call is expected to take more seconds than this.
    patience: f64,
}

impl<'a> Contender<'a> {
    pub fn new(name: impl Into<String>, job: impl Fn(usize) -> Job + 'a) -> Self {
        Self { name: name.into(), job: Box::new(move |n| Some(job(n))), patience: f64::INFINITY }
    }

    /// quorem on random operands.
    pub fn quorem(name: impl Into<String>, settings: Settings, operation: Operation) -> Self {
        Self::new(name, move |n| jobs::quorem(settings, Problem::new(operation, n)))
    }

    pub fn patient_for(self, patience: f64) -> Self {
        Self { patience, ..self }
    }
}

/// A run in progress.
pub struct Bench<'a> {
    pub results: Results,
    /// The best CPU level, on one thread.
    pub settings: Settings,
    peers: &'a [Peer],
    section: &'static str,
    /// The start of the line that shows progress.
    heading: String,
}

impl<'a> Bench<'a> {
    /// Adds the series of `sections` to `results`.
    pub fn run(results: Results, peers: &'a [Peer], sections: &[&Section]) -> Result<Results> {
        let settings = jobs::serial(Cpu::current());
        let start = Instant::now();
        let mut bench = Self { results, settings, peers, section: "", heading: String::new() };
        for (section, number) in sections.iter().zip(1..) {
            bench.section = section.id;
            bench.heading = format!("[{number:>2}/{}] {:<12}", sections.len(), section.id);
            let start = Instant::now();
            let outcome = (section.measure)(&mut bench);
            bench.show(&format!("{:.1} s", start.elapsed().as_secs_f64()), "\n");
            outcome?;
        }
        Ok(Results { seconds: start.elapsed().as_secs(), ..bench.results })
    }

    fn show(&self, status: &str, end: &str) {
        // A run is not worth losing for a closed stream.
        let _ = write!(stderr(), "{} {status:<18}{end}", self.heading);
    }

    /// Shows the size in hand, where the next line can overwrite it.
    pub fn progress(&self, limbs: usize) {
        if stderr().is_terminal() {
            self.show(&format!("{} limbs", grouped(limbs)), "\r");
        }
    }

    /// About `per_decade` sizes (2, 4 or 8) in each decade, with the two powers of two at which
    /// targets start. Those of a quick run are among those of a full one.
    pub fn sizes(&self, from: usize, to: usize, per_decade: usize) -> Vec<usize> {
        const TENTHS: [usize; 8] = [10, 13, 18, 24, 32, 42, 56, 75];
        let quick = self.results.quick;
        let decade = |power: usize| {
            let halved = if quick || power >= QUICK_LIMBS { per_decade / 2 } else { per_decade };
            TENTHS.iter().step_by(8 / halved.max(2)).map(move |tenths| (tenths * power + 5) / 10)
        };
        let mut sizes: Vec<_> = (0..7).flat_map(|exponent| decade(10usize.pow(exponent))).collect();
        sizes.extend([4096, 65_536].into_iter().filter(|_| per_decade > 2));
        sizes.sort_unstable();
        sizes.dedup();
        sizes.retain(|&n| from <= n && n <= to && (!quick || n <= QUICK_LIMBS));
        sizes
    }

    /// Each peer that can solve `problem`. The Rust ones have the patience given.
    pub fn peers(
        &self,
        patience: f64,
        problem: impl Fn(usize) -> Problem + Copy + 'a,
    ) -> Vec<Contender<'a>> {
        let contender = |peer: &'a Peer| Contender {
            name: peer.name.into(),
            job: Box::new(move |n| peer.job(problem(n))),
            patience: if peer.is_c { C_PATIENCE } else { patience },
        };
        self.peers.iter().map(contender).collect()
    }

    /// Races `contenders` at each size.
    pub fn sweep(&mut self, sizes: &[usize], contenders: Vec<Contender>) -> Result<()> {
        self.sweep_as(sizes, contenders, |point| point)
    }

    /// The same, where `place` gives each point its shape.
    pub fn sweep_as(
        &mut self,
        sizes: &[usize],
        mut contenders: Vec<Contender>,
        place: impl Fn(Point) -> Point,
    ) -> Result<()> {
        let (milliseconds, impatience) =
            if self.results.quick { (12, QUICK_IMPATIENCE) } else { (40, 1.0) };
        let effort = Effort { time: Duration::from_millis(milliseconds), rounds: 3 };
        for (index, &n) in sizes.iter().enumerate() {
            self.progress(n);
            let mut jobs = Vec::new();
            contenders.retain(|contender| (contender.job)(n).map(|job| jobs.push(job)).is_some());
            let all_samples = race(&mut jobs, effort);

            // Between the growth of a transform and that of Karatsuba's method.
            let growth = sizes.get(index + 1).map_or(1.0, |&next| next as f64 / n as f64).powf(1.3);
            let entries = std::mem::take(&mut contenders).into_iter().zip(jobs).zip(all_samples);
            for ((contender, job), samples) in entries {
                let (section, name) = (self.section, &contender.name);
                ensure!(job.is_right(), "in {section}, {name} gave a wrong answer at {n} limbs");
                self.record(name, Unit::Seconds, place(Point::new(n, &samples)));
                if samples.median() * growth * impatience <= contender.patience {
                    contenders.push(contender);
                }
            }
        }
        Ok(())
    }

    /// Adds a point to a series of this section.
    pub fn record(&mut self, name: &str, unit: Unit, point: Point) {
        let section = self.section;
        let all = &mut self.results.series;
        match all.iter_mut().find(|series| series.section == section && series.name == name) {
            Some(series) => series.points.push(point),
            None => {
                let (section, name) = (section.into(), name.into());
                all.push(Series { section, name, unit, points: vec![point] });
            }
        }
    }
}
