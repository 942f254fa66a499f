//! Division itself: beside the peers, by algorithm, and by shape.

use super::Section;
use crate::bench::{Bench, Contender};
use crate::curve::{Curve, View};
use crate::plot::{Chart, Figure, Heat};
use crate::results::Point;
use crate::words::grouped;
use anyhow::Result;
use quorem::Algorithm::{Auto, Newton, Recursive, Schoolbook};
use quorem_benches::jobs;
use quorem_benches::problem::Operation::DivRem;
use quorem_benches::problem::Problem;
use quorem_limb::Cpu;

pub const SECTIONS: &[Section] = &[
    Section {
        id: "peers",
        title: "Beside other libraries",
        text: "Quotient and remainder of 2n random limbs by n, on one thread. quorem and GMP write \
            into limbs that the caller gives them, and FLINT into integers that it reuses. The \
            Rust libraries return new integers, and at a few limbs that allocation is much of \
            their time, so the last plot has quorem return them too.",
        measure: measure_peers,
        figures: draw_peers,
    },
    Section {
        id: "algorithms",
        title: "The algorithms and their crossovers",
        text: "The same division by each of quorem's algorithms, and by auto, which chooses among \
            them. With AVX2 or AVX-512, auto also has a long division in vectors, so it can beat \
            all three.",
        measure: measure_algorithms,
        figures: draw_algorithms,
    },
    Section {
        id: "shapes",
        title: "Lopsided shapes",
        text: "Quotient and remainder, where the quotient is far longer or far shorter than the \
            divisor. The dividend is as long as both together.",
        measure: measure_shapes,
        figures: draw_shapes,
    },
];

fn measure_peers(bench: &mut Bench) -> Result<()> {
    let problem = |n| Problem::new(DivRem, n);
    let mut contenders = vec![
        Contender::new("quorem", move |n| jobs::slices(problem(n))),
        Contender::quorem("quorem, portable", jobs::serial(Cpu::PORTABLE), DivRem).patient_for(1.2),
        Contender::new("quorem on ibig", jobs::on_ibig).patient_for(0.1),
    ];
    contenders.extend(bench.peers(1.2, problem));
    bench.sweep(&bench.sizes(1, 3_200_000, 8), contenders)
}

/// The portable level's lead over the Rust peers. The C ones have assembly for this processor.
pub fn portable_leads(view: View) -> Vec<Curve> {
    let mut leads = view.leads("quorem, portable");
    leads.retain(|lead| !["GMP", "FLINT"].contains(&&*lead.name));
    leads
}

fn draw_peers(view: View) -> Vec<Figure> {
    let peers = view.leads("quorem").into_iter().map(|lead| view.get(&lead.name));
    let on_ibig = vec![
        view.ratio("ibig", "quorem").named("on slices"),
        view.ratio("ibig", "quorem on ibig").named("on ibig's integers"),
    ];
    let processor = view.results.machine.processor.split(" (family").next().unwrap_or_default();
    let note = format!("2n limbs by n, one thread, on {processor}");
    vec![
        Chart::leads("Division: how many times as fast quorem is", view.leads("quorem"))
            .note(note)
            .figure(
                "peers",
                "Each line is one library's time over quorem's. In the shaded part, quorem loses.",
            ),
        Chart::times("Division: time", [view.get("quorem")].into_iter().chain(peers).collect())
            .figure("peers-time", "A line ends where that library became too slow to wait for."),
        Chart::leads("Division with no special instructions", portable_leads(view)).figure(
            "peers-portable",
            "quorem at its portable level, as on a processor that it has no kernels for.",
        ),
        Chart::leads("quorem against ibig, two ways to call it", on_ibig).figure(
            "peers-ibig",
            "On ibig's integers, the time includes copying the limbs out and the results back in.",
        ),
    ]
}

fn measure_algorithms(bench: &mut Bench) -> Result<()> {
    let settings = bench.settings;
    let contenders = [Auto, Schoolbook, Recursive, Newton].map(|algorithm| {
        let job = move |n| jobs::by_algorithm(settings, algorithm, n);
        Contender::new(algorithm.to_string(), job).patient_for(0.4)
    });
    bench.sweep(&bench.sizes(1, 1_000_000, 8), contenders.into())
}

fn draw_algorithms(view: View) -> Vec<Figure> {
    let marked = |chart: Chart| {
        let crossovers = view.results.crossovers.iter();
        crossovers.fold(chart, |chart, crossover| {
            let label = format!("{} from {}", crossover.algorithm, grouped(crossover.limbs));
            chart.mark(crossover.limbs, label)
        })
    };
    let overtakes = |new: &str, old: &str| {
        let ratio = view.ratio(new, old);
        let ahead = ratio.points.iter().rev().take_while(|point| point.high < 1.0).last();
        ahead.map_or(String::new(), |point| {
            format!(" From {} limbs, {new} stays ahead of {old}.", grouped(point.limbs))
        })
    };
    let over_auto = view.all().into_iter().map(|c| c.over(&view.get("auto")).within(..=10_000));
    vec![
        marked(Chart::times("Time of each algorithm", view.all())).figure(
            "algorithms",
            "The upright lines mark where auto changes its method. Schoolbook long division stops \
             where it gets too slow.",
        ),
        marked(Chart::ratios("The crossovers, close up", "time over auto's", over_auto.collect()))
            .logarithmic()
            .figure(
                "algorithms-crossovers",
                "Below 1, auto could have chosen better.".to_owned()
                    + &overtakes("recursive", "schoolbook")
                    + &overtakes("newton", "recursive"),
            ),
    ]
}

fn measure_shapes(bench: &mut Bench) -> Result<()> {
    const SIZES: [usize; 7] = [1, 3, 10, 100, 1000, 10_000, 100_000];
    let sizes = &SIZES[..SIZES.len() - usize::from(bench.results.quick)];
    for &divisor in sizes {
        let problem = move |quotient| Problem::lopsided(quotient, divisor);
        let mut contenders = vec![Contender::new("quorem", move |n| jobs::slices(problem(n)))];
        contenders.extend(bench.peers(3.0, problem));
        let place = |p: Point| Point { limbs: divisor, quotient_limbs: Some(p.limbs), ..p };
        bench.sweep_as(sizes, contenders, place)?;
    }
    Ok(())
}

fn draw_shapes(view: View) -> Vec<Figure> {
    let lead = Curve::lowest("", &view.leads("quorem"));
    let over_ibig = view.ratio("ibig", "quorem");
    vec![
        Heat { title: "How many times as fast as the best peer", lead }.figure(
            "shapes",
            "In each cell, the fastest peer's time over quorem's. Blue is a win, and red a loss.",
        ),
        Heat { title: "How many times as fast as ibig", lead: over_ibig }
            .figure("shapes-ibig", "The same, against ibig alone."),
    ]
}
