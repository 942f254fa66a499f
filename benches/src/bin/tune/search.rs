//! Finds the plateau of values that are as good as the best.

use crate::table::{Entry, Kind};
use quorem_benches::timing::{Effort, Samples, geometric, race};
use quorem_limb::{NEVER, Settings};

/// Times that differ by less than this share count as equal.
const TIE: f64 = 0.015;

/// The values from `low` to `high` are as good as the best, and `middle` is the one to use.
#[derive(Debug, PartialEq)]
pub struct Plateau {
    pub low: usize,
    pub middle: usize,
    pub high: usize,
}

/// A size or value, and its time relative to the old method or to the best value.
pub type Ratio = (usize, f64);

/// Whatever else the machine does can only add time, so the quick rounds are the true ones.
fn time(samples: &Samples) -> f64 {
    samples.quantile(0.1)
}

/// Measures `entry`, whose threshold `with` sets.
pub fn measure(
    entry: &Entry,
    with: impl Fn(usize) -> Settings,
    effort: Effort,
) -> (Plateau, Vec<Ratio>) {
    let (from, to) = entry.range;
    if entry.kind == Kind::Parameter {
        let values = geometric(from, to, 14);
        let mut jobs: Vec<_> = values.iter().map(|&v| entry.job(with(v), v)).collect();
        let samples = race(&mut jobs, Effort { time: 8 * effort.time, ..effort });
        let best = samples.iter().map(time).fold(f64::INFINITY, f64::min);
        let ratios: Vec<_> =
            values.into_iter().zip(samples.iter().map(|s| time(s) / best)).collect();
        return (plateau(&ratios, TIE), ratios);
    }
    let ratio = |size: usize| {
        // Two threads each need half of the threshold.
        let size = if entry.kind == Kind::Threads { size & !1 } else { size };
        let times = race(&mut [NEVER, size].map(|v| entry.job(with(v), size)), effort);
        (size, time(&times[1]) / time(&times[0]))
    };
    let ratios: Vec<_> = geometric(from, to, 28).into_iter().map(ratio).collect();
    (crossover(&ratios, if entry.kind == Kind::Optional { NEVER } else { to }), ratios)
}

/// A threshold costs the sum of the logarithms of the ratios from it on, so one lucky size cannot
/// move it far. A tie goes to the old method, and `beyond` stands for never leaving that.
fn crossover(ratios: &[Ratio], beyond: usize) -> Plateau {
    let cost = |from: usize| ratios[from..].iter().map(|(_, r)| r.ln() + TIE / 2.0).sum::<f64>();
    let mut costs: Vec<_> = (0..ratios.len()).map(|i| (ratios[i].0, cost(i))).collect();
    costs.push((beyond, 0.0));
    match plateau(&costs, 3.0 * TIE) {
        Plateau { low, high: NEVER, .. } => Plateau { low, middle: NEVER, high: NEVER },
        plateau => plateau,
    }
}

/// The run of values around the cheapest that cost at most `slack` more.
fn plateau(costs: &[(usize, f64)], slack: f64) -> Plateau {
    let best = (0..costs.len()).min_by(|&i, &j| costs[i].1.total_cmp(&costs[j].1)).unwrap_or(0);
    let near = |&i: &usize| costs[i].1 <= costs[best].1 + slack;
    let low = (0..best).rev().take_while(near).last().unwrap_or(best);
    let high = (best..costs.len()).take_while(near).last().unwrap_or(best);
    Plateau { low: costs[low].0, middle: costs[(low + high).div_ceil(2)].0, high: costs[high].0 }
}

#[test]
fn one_lucky_size_does_not_set_the_threshold() {
    let ratios = [1.5, 0.9, 1.3, 1.2, 1.0, 0.99, 0.8, 0.7];
    let ratios: Vec<_> = (1..).zip(ratios).collect();
    assert_eq!(crossover(&ratios, NEVER), Plateau { low: 5, middle: 6, high: 7 });
    assert_eq!(crossover(&[(1, 1.2), (2, 1.0), (3, 0.999)], NEVER).middle, NEVER);
}
