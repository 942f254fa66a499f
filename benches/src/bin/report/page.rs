//! What the page and the summary say, and in what order.

use crate::baseline::Comparison;
use crate::curve::{Curve, View};
use crate::document::{self, Block, Cell, Table};
use crate::plot::Figure;
use crate::results::{Results, Series};
use crate::sections::{self, Section};
use crate::words::{date, percent, quantity, shape, spread};
use crate::{standing, targets};
use quorem_benches::timing::Samples;

const TITLE: &str = "quorem: benchmark report";

/// Each file but `results.json`, with its path in the output folder.
pub fn files(results: &Results, comparison: Option<&Comparison>) -> Vec<(String, String)> {
    let is_measured = |section: &&Section| !results.view(section.id).all().is_empty();
    let measured: Vec<_> = sections::all().filter(is_measured).collect();
    let figures: Vec<Vec<Figure>> =
        measured.iter().map(|section| (section.figures)(results.view(section.id))).collect();
    let plots = figures.iter().flatten().map(|figure| (figure.path(), figure.svg.clone()));
    let mut files: Vec<_> = plots.collect();

    let mut summary = opening(results, &measured, comparison);
    summary.insert(1, Block::Figures(figures.iter().flatten().take(1).cloned().collect()));
    summary.push(closing(results));
    files.push(("summary.md".into(), document::markdown(TITLE, &summary)));

    let mut page = opening(results, &measured, comparison);
    let mut cards = measured.iter().zip(figures).map(|(section, figures)| Block::Card {
        is_wide: figures.len() > 1,
        blocks: vec![
            Block::heading(section.id, section.title),
            Block::Text(section.text.into()),
            Block::Figures(figures),
            Block::Folded(measurements(results.view(section.id))),
        ],
    });
    // The first plots come before the tables that sum up all the others.
    page.splice(1..1, cards.next());
    page.extend(cards);
    page.push(closing(results));
    files.push(("index.html".into(), document::html(TITLE, &page)));
    files
}

fn wide(blocks: Vec<Block>) -> Block {
    Block::Card { is_wide: true, blocks }
}

fn opening(
    results: &Results,
    measured: &[&Section],
    comparison: Option<&Comparison>,
) -> Vec<Block> {
    let mut links: Vec<_> = measured.iter().map(|section| (section.id, section.title)).collect();
    links.insert(links.len().min(1), ("targets", "Targets"));
    links.push(("method", "Machine and method"));
    let mut introduction = vec![
        Block::Text(format!(
            "quorem divides huge integers. This is a {} run on {}, made on {}. Sizes are in limbs: \
             a limb is 64 bits, or about 19 decimal digits. Unless a section says otherwise, a \
             division is of 2n limbs by n, on one thread.",
            if results.quick { "quick" } else { "full" },
            results.machine.processor,
            date(results.started),
        )),
        Block::Contents(links),
    ];
    introduction.extend(warning(results).map(Block::Warning));
    let mut blocks = vec![wide(introduction)];
    blocks.extend(comparison.map(|comparison| wide(comparison.blocks())));

    let (leads, losses) = (standing::leads(results), standing::losses(results));
    if !leads.is_empty() {
        let text = "How many times as fast quorem divides as each other library, or peer: the \
            geometric mean over the sizes measured, and the worst of them in brackets. Below 1, \
            quorem is slower.";
        let heading = Block::heading("leads", "The lead in division");
        blocks.push(wide(vec![heading, Block::Text(text.into()), Block::Table(leads)]));
    }
    if measured.iter().any(|section| !results.view(section.id).leads("quorem").is_empty()) {
        let text = match losses.is_empty() {
            true => "In this run, no peer was faster by more than the noise.",
            false => "Every case in which a peer was faster by more than the noise.",
        };
        let heading = Block::heading("losses", "Where quorem loses");
        blocks.push(wide(vec![heading, Block::Text(text.into()), Block::Table(losses)]));
    }
    let text = "What the project aims for, as far as this run measured it. M(n) is the time of \
        one of quorem's own n-by-n products. A target is met if every size measured meets it, and \
        unclear if some size misses it, but by less than the noise.";
    let (heading, targets) = (Block::heading("targets", "Targets"), targets::table(results));
    blocks.push(wide(vec![heading, Block::Text(text.into()), Block::Table(targets)]));
    blocks
}

/// The spread of each point that has one.
fn spreads(results: &Results) -> Option<Samples> {
    let points = results.series.iter().flat_map(|series| &series.points);
    let spreads: Vec<_> = points.filter(|point| point.rounds > 1).map(spread).collect();
    (!spreads.is_empty()).then(|| Samples::new(spreads))
}

/// For a run that was too noisy to trust.
pub fn warning(results: &Results) -> Option<String> {
    const NOISY: f64 = 0.15;
    let worst = spreads(results)?.quantile(0.9);
    (worst > NOISY).then(|| {
        format!(
            "This run was noisy: one point in ten has a spread over {}. Measure again while \
             nothing else is running.",
            percent(worst)
        )
    })
}

/// Every point of a section, each with its spread.
fn measurements(view: View) -> Table {
    let curves = view.all();
    let rows = Curve::lowest("", &curves).points.into_iter().map(|row| {
        let cells =
            curves.iter().zip(view.series()).map(|(curve, &Series { unit, .. })| {
                match curve.at(row.shape()) {
                    Some(point) if point.rounds > 1 => {
                        format!("{} ±{}", quantity(point.value, unit), percent(spread(point)))
                    }
                    Some(point) => quantity(point.value, unit),
                    None => "–".into(),
                }
            });
        [shape(&row)].into_iter().chain(cells).map(Cell::from).collect()
    });
    Table::new(["n"].into_iter().chain(curves.iter().map(|curve| &*curve.name)), rows.collect())
}

fn closing(results: &Results) -> Block {
    let Results { machine, software, seconds, .. } = results;
    let rows = software.iter().map(|it| [&it.name, &it.version, &it.build].map(Cell::from).into());
    let mut blocks = vec![
        Block::heading("method", "Machine and method"),
        Block::Text(format!(
            "{}; {} logical cores; {}. quorem ran at its CPU level {}. The run took {seconds} s.",
            machine.processor, machine.cores, machine.system, machine.level
        )),
        Block::Table(Table::new(["library", "version", "how it was built"], rows.collect())),
        Block::Text(
            "At each size the contenders take turns, a batch of calls each, for three rounds or \
             more after a warm-up, so that a change in the machine's speed falls on all alike. \
             Small sizes go round up to 64 sets of operands. A point is the median of its rounds, \
             and a line only joins measured points. Each contender's answer for every set of \
             operands is checked modulo two primes, and a wrong one ends the run."
                .into(),
        ),
    ];
    if let Some(spreads) = spreads(results) {
        blocks.push(Block::Text(format!(
            "The spread of a point is half the distance between the quartiles of its rounds, and \
             is the pale band around each line. Over {} points its median was {}, and nine in ten \
             were under {}. The noise of a ratio is the spread of both its sides, and {} more.",
            spreads.rounds(),
            percent(spreads.median()),
            percent(spreads.quantile(0.9)),
            percent(targets::NOISE),
        )));
    }
    blocks.push(Block::Text(
        "To measure your own machine, run this in quorem's source: cargo run --release -p \
         quorem-benches --bin report -- --out DIR. docs/report.md says how to add the other peers."
            .into(),
    ));
    wide(blocks)
}
