//! The operations other than division with a remainder, each beside the peers.

use super::Section;
use crate::bench::{Bench, Contender};
use crate::curve::View;
use crate::plot::{Chart, Figure};
use anyhow::Result;
use quorem_benches::jobs;
use quorem_benches::problem::Operation::{
    self, CubeRoot, Exact, Gcd, Inverse, Parse, Power, Print, Product, Square, SquareRoot,
};
use quorem_benches::problem::Problem;

pub const SECTIONS: &[Section] = &[
    Section {
        id: "product",
        title: "Products",
        text: "n limbs by n, beside GMP and FLINT. All three are timed on plain limbs.",
        measure: |bench| measure(bench, Product),
        figures: |view| draw(view, "Product", None),
    },
    Section {
        id: "square",
        title: "Squares",
        text: "n limbs by themselves, beside GMP and FLINT. All three are timed on plain limbs.",
        measure: |bench| measure(bench, Square),
        figures: |view| draw(view, "Square", None),
    },
    Section {
        id: "exact",
        title: "Exact division",
        text: "2n limbs by n, where the caller knows that nothing remains. ibig, num-bigint and \
            dashu use their / operator.",
        measure: |bench| measure(bench, Exact),
        figures: |view| draw(view, "Exact division", None),
    },
    Section {
        id: "square-root",
        title: "Square roots",
        text: "The root of 2n limbs with its remainder, beside the peers that give both.",
        measure: |bench| measure(bench, SquareRoot),
        figures: |view| draw(view, "Square root", None),
    },
    Section {
        id: "cube-root",
        title: "Cube roots",
        text: "The root of n limbs with its remainder, beside the peers that give both.",
        measure: |bench| measure(bench, CubeRoot),
        figures: |view| draw(view, "Cube root", Some(2.5)),
    },
    Section {
        id: "print",
        title: "Printing in decimal",
        text: "n limbs to about 19.3 n digits. quorem keeps its smaller powers of ten between calls.",
        measure: |bench| measure(bench, Print),
        figures: |view| draw(view, "Printing", None),
    },
    Section {
        id: "parse",
        title: "Parsing decimal",
        text: "About 19.3 n digits to n limbs, with the check that they are digits.",
        measure: |bench| measure(bench, Parse),
        figures: |view| draw(view, "Parsing", Some(2.5)),
    },
    Section {
        id: "gcd",
        title: "Greatest common divisors",
        text: "Two numbers of n limbs, beside GMP.",
        measure: |bench| measure(bench, Gcd),
        figures: |view| draw(view, "Gcd", None),
    },
    Section {
        id: "inverse",
        title: "Modular inverses",
        text: "n limbs modulo n, beside GMP.",
        measure: |bench| measure(bench, Inverse),
        figures: |view| draw(view, "Modular inverse", None),
    },
    Section {
        id: "power",
        title: "Modular powers",
        text: "n limbs to a power of up to 256 bits, modulo an odd number of n limbs, beside GMP. \
            None of these runs in constant time.",
        measure: |bench| measure(bench, Power),
        figures: |view| draw(view, "Modular power", None),
    },
];

fn measure(bench: &mut Bench, operation: Operation) -> Result<()> {
    let problem = move |n| Problem::new(operation, n);
    let mut contenders = vec![match operation {
        Product | Square => Contender::new("quorem", move |n| jobs::slices(problem(n))),
        _ => Contender::quorem("quorem", bench.settings, operation),
    }];
    contenders.extend(bench.peers(0.15, problem));
    let most = match operation {
        Power => 3200,
        Gcd | Inverse => 100_000,
        Product | Square => 3_200_000,
        _ => 320_000,
    };
    bench.sweep(&bench.sizes(1, most, 4), contenders)
}

/// The `target` is against GMP.
fn draw(view: View, what: &str, target: Option<f64>) -> Vec<Figure> {
    let title = format!("{what}: how many times as fast quorem is");
    let mut chart = Chart::leads(&title, view.leads("quorem"));
    if let Some(target) = target {
        chart = chart.target("GMP", target, 4096);
    }
    vec![chart.figure(view.section, "Each line is one library's time over quorem's.")]
}
