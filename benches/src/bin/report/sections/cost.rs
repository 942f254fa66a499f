//! What quorem's calls cost in units of one another.

use super::Section;
use crate::bench::{Bench, Contender};
use crate::curve::{Curve, View};
use crate::plot::{Chart, Figure};
use anyhow::Result;
use quorem_benches::jobs;
use quorem_benches::problem::Operation::{
    DivRem, Prepared, Product, Quotient, Reciprocal, Remainder,
};
use quorem_benches::problem::{Case, Problem};
use quorem_testkit::Rng;

pub const SECTIONS: &[Section] = &[
    Section {
        id: "cost",
        title: "The cost in multiplications",
        text: "M(n) is the time of one of quorem's own n-by-n products. Newton's iteration doubles \
            the precision at each step, so with two whole products a step, a reciprocal costs at \
            most 4 M(n). The tuned iteration transforms each operand once, and computes only the \
            parts of products that it does not know.",
        measure: measure_cost,
        figures: draw_cost,
    },
    Section {
        id: "calls",
        title: "A prepared divisor, and half an answer",
        text: "A prepared divisor keeps its reciprocal and its transforms; preparing it is not \
            timed. A caller can also ask for the quotient or the remainder alone.",
        measure: measure_calls,
        figures: draw_calls,
    },
    Section {
        id: "operands",
        title: "Operands with structure",
        text: "Exact multiples, powers of two and long runs of ones are where a quotient's estimate \
            needs correcting, and where carries run far.",
        measure: measure_operands,
        figures: draw_operands,
    },
    Section {
        id: "orders",
        title: "The order of the iteration",
        text: "A step of order r multiplies the correct digits by r, and needs more products. This \
            is a reciprocal of n limbs by the general iteration, the one that also finds roots.",
        measure: measure_orders,
        figures: draw_orders,
    },
];

fn measure_cost(bench: &mut Bench) -> Result<()> {
    let settings = bench.settings;
    let plain = Contender::new("plain reciprocal", move |n| jobs::plain_reciprocal(settings, n));
    let contenders = vec![
        Contender::quorem("product", settings, Product),
        Contender::quorem("reciprocal", settings, Reciprocal),
        Contender::quorem("division", settings, DivRem),
        plain.patient_for(1.0),
    ];
    bench.sweep(&bench.sizes(100, 3_200_000, 8), contenders)
}

fn draw_cost(view: View) -> Vec<Figure> {
    let in_products = ["reciprocal", "division", "plain reciprocal"];
    let in_products = in_products.map(|name| view.ratio(name, "product"));
    let scaled = ["reciprocal", "division", "product"];
    let scaled = scaled.map(|name| view.get(name).per(|n| 1e-9 * n * n.max(2.0).log2()));
    vec![
        Chart::ratios("Reciprocal and division in multiplications", "time over M(n)", in_products.into())
            .rule(4.0, 1, "bound: 4")
            .target("division", 2.8, 4096)
            .target("reciprocal", 2.0, 4096)
            .figure(
                "cost",
                "The plain reciprocal takes two whole products a step; the other is the tuned one.",
            ),
        Chart::ratios("Time over n log n", "nanoseconds over n log₂ n", scaled.into()).figure(
            "cost-n-log-n",
            "A level line is growth as n log n. A rise at large sizes is the cost of leaving a cache.",
        ),
    ]
}

fn measure_calls(bench: &mut Bench) -> Result<()> {
    let calls = [
        ("product", Product),
        ("division", DivRem),
        ("prepared", Prepared),
        ("quotient alone", Quotient),
        ("remainder alone", Remainder),
    ];
    let contenders = calls.map(|(name, call)| Contender::quorem(name, bench.settings, call));
    bench.sweep(&bench.sizes(10, 1_000_000, 4), contenders.into())
}

fn draw_calls(view: View) -> Vec<Figure> {
    let prepared = ["prepared", "division"].map(|name| view.ratio(name, "product"));
    let halves = ["quotient alone", "remainder alone"].map(|name| view.ratio(name, "division"));
    vec![
        Chart::ratios("A prepared divisor, in multiplications", "time over M(n)", prepared.into())
            .target("prepared", 1.2, 1000)
            .figure("prepared", "One 2n-by-n division, with and without preparation."),
        Chart::ratios("Quotient or remainder alone", "time over that for both", halves.into())
            .rule(1.0, 1, "both")
            .figure("halves", "A remainder needs every limb of the quotient, so it saves little."),
    ]
}

type Operands = fn(&mut Rng, usize) -> Case;

/// The structured operands, each of 2n limbs by n.
pub const OPERANDS: [(&str, Operands); 4] = [
    ("exact multiple", Case::multiple),
    ("divisor 2^k", |rng, n| Case { b: power_of_two(n), ..Case::random(rng, 2 * n, 0) }),
    ("dividend 2^k", |rng, n| Case { a: power_of_two(2 * n), ..Case::random(rng, 0, n) }),
    ("all ones", |_, n| Case { a: vec![!0; 2 * n], b: vec![!0; n], ..Case::default() }),
];

fn power_of_two(len: usize) -> Vec<u64> {
    [vec![0; len - 1], vec![1 << 63]].concat()
}

fn measure_operands(bench: &mut Bench) -> Result<()> {
    let settings = bench.settings;
    let structured = |name, operation, operands: Operands| {
        let problem = move |n| Problem::of(operation, n, |rng| operands(rng, n));
        Contender::new(name, move |n| jobs::quorem(settings, problem(n)))
    };
    let mut contenders = vec![Contender::quorem("random", settings, DivRem)];
    contenders.extend(OPERANDS.map(|(name, operands)| structured(name, DivRem, operands)));
    contenders.push(Contender::quorem("random, quotient alone", settings, Quotient));
    contenders.push(structured("exact multiple, quotient alone", Quotient, Case::multiple));
    bench.sweep(&bench.sizes(1, 320_000, 2), contenders)
}

/// The quotient alone of an exact multiple, over that of random operands.
pub fn multiples_alone(view: View) -> Curve {
    view.ratio("exact multiple, quotient alone", "random, quotient alone")
}

fn draw_operands(view: View) -> Vec<Figure> {
    let mut ratios = Vec::from(OPERANDS.map(|(name, _)| view.ratio(name, "random")));
    ratios.push(multiples_alone(view));
    vec![
        Chart::ratios("Structured operands", "time over that on random operands", ratios)
            .rule(1.3, 1, "target: 1.3")
            .figure("operands", "The quotient alone of a multiple has to be proved by a product."),
    ]
}

fn measure_orders(bench: &mut Bench) -> Result<()> {
    let settings = bench.settings;
    let contender = |order| {
        Contender::new(format!("order {order}"), move |n| jobs::of_order(settings, order, n))
    };
    bench.sweep(&bench.sizes(10, 100_000, 2), (2..=8).map(contender).collect())
}

fn draw_orders(view: View) -> Vec<Figure> {
    vec![
        Chart::ratios(
            "Orders 3 to 8 beside order 2",
            "time over order 2's",
            view.all_over("order 2"),
        )
        .rule(1.0, 1, "order 2")
        .figure("orders", "Order 2 is Newton's own step. A line below 1 beats it."),
    ]
}
