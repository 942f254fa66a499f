//! What has changed since an earlier run, by more than the noise.

use crate::curve::{Curve, PEERS};
use crate::document::{Block, Cell, Table, Tone};
use crate::results::{Point, Results, Unit};
use crate::words::{date, percent, short, span};
use quorem_benches::timing::Samples;

/// The least change that counts, as a ratio.
const LEAST_MARGIN: f64 = 1.1;
/// The margin where the runs share no peer that could show the noise.
const BLIND_MARGIN: f64 = 1.25;
/// Less memory than this moves with where the stack and the heap happen to start.
const LEAST_BYTES: f64 = 1e5;

pub struct Comparison {
    /// The earlier run, and how it was compared.
    about: String,
    pub changes: Vec<Change>,
    /// The points that both runs have, the peers' aside.
    shared: usize,
}

/// Neighbouring sizes of one series that all moved the same way. The curve is new over old.
pub struct Change {
    pub section: String,
    pub curve: Curve,
}

impl Change {
    pub fn is_regression(&self) -> bool {
        self.curve.mean() > 1.0
    }
}

impl Comparison {
    pub fn new(old: &Results, new: &Results) -> Self {
        let ratios = new.series.iter().map(|series| {
            let of = |results: &Results| results.view(&series.section).get(&series.name);
            let mut later = of(new);
            later.points.retain(|point| series.unit != Unit::Bytes || point.low >= LEAST_BYTES);
            (&series.section, later.over(&of(old)))
        });
        let (peers, own): (Vec<_>, Vec<_>) = ratios.partition(|(_, c)| PEERS.contains(&&*c.name));

        // Where a peer's code is the same in both runs, what it moved by is noise.
        let is_same =
            |name| new.software.iter().any(|it| it.name == name && old.software.contains(it));
        let same = peers.iter().filter(|(_, curve)| is_same(curve.name.as_str()));
        let moves = same.flat_map(|(_, curve)| &curve.points);
        let moves: Vec<_> = moves.map(|point| point.value.max(1.0 / point.value)).collect();
        let margin = match moves.len() {
            0 => BLIND_MARGIN,
            _ => Samples::new(moves).quantile(0.9).max(LEAST_MARGIN),
        };
        let shared = own.iter().map(|(_, curve)| curve.points.len()).sum();
        let mut changes = Vec::new();
        for (section, Curve { name, points }) in own {
            changes.extend(runs(&points, margin).map(|run| Change {
                section: section.clone(),
                curve: Curve { name: name.clone(), points: run.into() },
            }));
        }
        changes.sort_by(|a, b| b.curve.mean().total_cmp(&a.curve.mean()));

        let version = old.software.first().map_or("", |quorem| &quorem.version);
        let mut about = format!(
            "Compared at {shared} points with quorem {version}, measured on {}. A change counts \
             from {} beyond the spread.",
            date(old.started),
            percent(margin - 1.0)
        );
        if old.machine != new.machine {
            let processor = &old.machine.processor;
            let level = &old.machine.level;
            let cores = old.machine.cores;
            about += &format!(
                " That run had another machine ({processor}, level {level}, {cores} cores), which \
                 may be the cause of any change."
            );
        }
        Self { about, changes, shared }
    }

    fn verdict(&self) -> String {
        match self.changes.iter().filter(|change| change.is_regression()).count() {
            _ if self.shared == 0 => "The runs have nothing in common to compare.".into(),
            0 => "No regression beyond the noise.".into(),
            1 => "1 regression.".into(),
            count => format!("{count} regressions."),
        }
    }

    /// For the terminal.
    pub fn lines(&self) -> Vec<String> {
        let regressions = self.changes.iter().filter(|change| change.is_regression());
        let regressions = regressions.map(|Change { section, curve }| {
            let sizes = span(&curve.points);
            let ratio = short(curve.mean());
            format!("  {section}: {}, at {sizes} limbs: {ratio} times the baseline", curve.name)
        });
        [self.about.clone(), self.verdict()].into_iter().chain(regressions).collect()
    }

    /// For the page and the summary.
    pub fn blocks(&self) -> Vec<Block> {
        let rows = self.changes.iter().map(|change| {
            let Change { section, curve } = change;
            let (word, tone) =
                if change.is_regression() { ("worse", Tone::Bad) } else { ("better", Tone::Good) };
            let ratio = Cell::toned(format!("{}, {word}", short(curve.mean())), tone);
            vec![format!("{section}: {}", curve.name).into(), span(&curve.points).into(), ratio]
        });
        vec![
            Block::heading("baseline", "Against the baseline"),
            Block::Text(format!("{} {}", self.verdict(), self.about)),
            Block::Table(Table::new(["series", "n, in limbs", "new over old"], rows.collect())),
        ]
    }
}

/// The runs of ratios that are beyond `margin`. One size alone must be twice as far out.
fn runs(ratios: &[Point], margin: f64) -> impl Iterator<Item = &[Point]> {
    let side = |p: &Point, margin: f64| i8::from(p.low > margin) - i8::from(p.high < 1.0 / margin);
    let runs = ratios.chunk_by(move |a, b| side(a, margin) == side(b, margin));
    runs.filter(move |run| side(&run[0], if run.len() > 1 { margin } else { margin * margin }) != 0)
}
