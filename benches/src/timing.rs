//! Times several jobs in turn, so that a change in the machine's speed falls on all alike.

use std::time::{Duration, Instant};

/// A call that can be repeated, and that keeps its answers.
pub trait Repeat {
    /// Makes the call this many times.
    fn run(&mut self, calls: u64);
    /// Whether there are answers, and the last one for each set of operands is right.
    fn is_right(&self) -> bool;
}

/// Whatever is timed.
pub type Job = Box<dyn Repeat>;

impl Repeat for Vec<Job> {
    fn run(&mut self, calls: u64) {
        self.iter_mut().for_each(|job| job.run(calls));
    }

    fn is_right(&self) -> bool {
        self.iter().all(|job| job.is_right())
    }
}

/// How long to go on timing.
#[derive(Clone, Copy, Debug)]
pub struct Effort {
    /// Rounds are added until each job has had about this long.
    pub time: Duration,
    /// The fewest rounds.
    pub rounds: usize,
}

/// The seconds that a call took in each round, in ascending order.
#[derive(Clone, Debug)]
pub struct Samples(Vec<f64>);

impl Samples {
    /// There is at least one time.
    pub fn new(mut seconds: Vec<f64>) -> Self {
        seconds.sort_by(f64::total_cmp);
        Self(seconds)
    }

    /// The time that this fraction of the rounds stayed under.
    pub fn quantile(&self, fraction: f64) -> f64 {
        let place = fraction * (self.0.len() - 1) as f64;
        let below = self.0[place as usize];
        let above = self.0[place.ceil() as usize];
        below + (above - below) * place.fract()
    }

    /// The middle time.
    pub fn median(&self) -> f64 {
        self.quantile(0.5)
    }

    /// How many rounds there were.
    pub fn rounds(&self) -> usize {
        self.0.len()
    }
}

/// The seconds that `calls` calls take.
pub fn seconds(calls: u64, job: &mut Job) -> f64 {
    let start = Instant::now();
    job.run(calls);
    start.elapsed().as_secs_f64()
}

/// Gives each job a batch of calls in each round, after a warm-up that sizes the batches.
pub fn race(jobs: &mut [Job], effort: Effort) -> Vec<Samples> {
    /// A batch is this share of a job's time, which leaves the clock's own cost far behind.
    const BATCHES: u32 = 16;
    let least = (effort.time / BATCHES).as_secs_f64();
    let mut batches = vec![1; jobs.len()];
    for (job, calls) in jobs.iter_mut().zip(&mut batches) {
        // The first call fills tables, so its time says little about the batch.
        if seconds(1, job) < least * f64::from(BATCHES) {
            batch(calls, job, least);
        }
    }
    let mut times = vec![Vec::new(); jobs.len()];
    let start = Instant::now();
    let budget = effort.time * jobs.len() as u32;
    for round in 0.. {
        if round >= effort.rounds.max(1) && start.elapsed() >= budget {
            break;
        }
        for ((job, calls), times) in jobs.iter_mut().zip(&mut batches).zip(&mut times) {
            // A batch that an interruption made look long enough grows here.
            times.push(batch(calls, job, least / 2.0));
        }
    }
    times.into_iter().map(Samples::new).collect()
}

/// The seconds of one call, in a batch of `calls`, which is doubled until it takes `least` seconds.
fn batch(calls: &mut u64, job: &mut Job, least: f64) -> f64 {
    loop {
        let time = seconds(*calls, job);
        if time >= least {
            return time / *calls as f64;
        }
        *calls *= 2;
    }
}

/// Sizes from `from` to `to`, in `steps` equal ratios.
pub fn geometric(from: usize, to: usize, steps: usize) -> Vec<usize> {
    let ratio = to as f64 / from as f64;
    let size = |step| (from as f64 * ratio.powf(step as f64 / steps as f64)).round() as usize;
    let mut sizes: Vec<usize> = (0..=steps).map(size).collect();
    sizes.dedup();
    sizes
}
