//! The project's targets, each beside what this run measured.

use crate::curve::Curve;
use crate::document::{Cell, Table, Tone};
use crate::results::{Point, Results};
use crate::sections::{OPERANDS, multiples_alone, scratch_ratio};
use crate::words::{grouped, short};
use Bound::{AtLeast, AtMost};

/// Two runs of the same code differ by this share even when each has no spread.
pub const NOISE: f64 = 0.03;

#[derive(Clone, Copy)]
pub enum Bound {
    AtMost(f64),
    AtLeast(f64),
}

#[derive(Debug, PartialEq)]
pub enum Verdict {
    Met,
    /// Some median is on the wrong side, but within its spread or [`NOISE`].
    Unclear,
    /// At this many sizes.
    Missed(usize),
}

impl Bound {
    fn is_met_by(self, point: &Point) -> bool {
        match self {
            AtMost(bound) => point.value <= bound,
            AtLeast(bound) => point.value >= bound,
        }
    }

    pub fn is_clearly_missed_by(self, point: &Point) -> bool {
        match self {
            AtMost(bound) => point.low > bound * (1.0 + NOISE),
            AtLeast(bound) => point.high < bound * (1.0 - NOISE),
        }
    }

    pub fn judge(self, points: &[Point]) -> Verdict {
        match points.iter().filter(|point| self.is_clearly_missed_by(point)).count() {
            0 if points.iter().all(|point| self.is_met_by(point)) => Verdict::Met,
            0 => Verdict::Unclear,
            sizes => Verdict::Missed(sizes),
        }
    }
}

fn targets(results: &Results) -> Vec<(String, Bound, Curve)> {
    let view = |section| results.view(section);
    let cost = view("cost");
    let calls = view("calls");
    let operands = view("operands");
    let in_products = |name| cost.ratio(name, "product").within(4096..);
    let threads = view("threads").ratio("1 thread", "2 threads");
    let default = format!("order {}", quorem_root::DEFAULT_ORDER);
    let orders = Curve::lowest("", &view("orders").all_over(&default));
    let against_gmp = |section| view(section).ratio("GMP", "quorem").within(4096..);

    let mut all = Vec::new();
    let mut add = |claim: &str, bound, curve| all.push((claim.to_owned(), bound, curve));
    add("Reciprocal in M(n), from 4,096 limbs", AtMost(2.0), in_products("reciprocal"));
    add("Division in M(n), from 4,096", AtMost(2.8), in_products("division"));
    let prepared = calls.ratio("prepared", "product").within(1000..);
    add("Prepared divisor in M(n), from 1,000", AtMost(1.2), prepared);
    add("Quotient alone over both", AtMost(1.0), calls.ratio("quotient alone", "division"));
    add("Remainder alone over both", AtMost(1.0), calls.ratio("remainder alone", "division"));
    let tenfold = cost.get("division").tenfold().within(10_000..);
    add("Time at 10n over time at n, from 10,000", AtMost(14.0), tenfold);
    add("Gain of two threads, from 65,536", AtLeast(1.6), threads.clone().within(65_536..));
    add("Gain of two threads, below 65,536", AtLeast(1.0), threads.within(..65_536));
    let scratch = scratch_ratio(view("memory")).within(1_000_000..);
    add("Scratch over the dividend, from 1,000,000", AtMost(6.0), scratch);
    let first = view("first-call").ratio("first call", "later call").within(10_000..);
    add("First call over a later one, from 10,000", AtMost(2.0), first);
    for peer in ["ibig", "num-bigint", "dashu"] {
        let lead = view("peers").ratio(peer, "quorem, portable");
        add(&format!("Portable level's lead over {peer}"), AtLeast(1.0), lead);
    }
    let structured = OPERANDS.map(|(name, _)| operands.ratio(name, "random"));
    for curve in structured.into_iter().chain([multiples_alone(operands)]) {
        add(&format!("Over random operands: {}", curve.name), AtMost(1.3), curve);
    }
    add(&format!("Best other order's time over the default, {default}"), AtLeast(1.0), orders);
    add("Cube root's lead over GMP, from 4,096", AtLeast(2.5), against_gmp("cube-root"));
    add("Parsing's lead over GMP, from 4,096", AtLeast(2.5), against_gmp("parse"));
    all
}

/// The targets that the run has measurements for.
pub fn table(results: &Results) -> Table {
    let rows = targets(results).into_iter().filter_map(|(claim, bound, curve)| {
        let (target, worst) = match bound {
            AtMost(bound) => (format!("≤ {bound}"), curve.greatest()),
            AtLeast(bound) => (format!("≥ {bound}"), curve.least()),
        };
        let worst = worst?;
        let verdict = match bound.judge(&curve.points) {
            Verdict::Met => Cell::toned("met", Tone::Good),
            Verdict::Unclear => "unclear".into(),
            Verdict::Missed(sizes) => {
                Cell::toned(format!("missed at {sizes} of {}", curve.points.len()), Tone::Bad)
            }
        };
        let worst = format!("{} at {}", short(worst.value), grouped(worst.limbs));
        Some(vec![claim.into(), verdict, target.into(), short(curve.mean()).into(), worst.into()])
    });
    Table::new(["figure", "verdict", "target", "mean", "worst, at n"], rows.collect())
}
