//! Curves against size.

use super::Anchor::{End, Middle, Start};
use super::axis::Axis;
use super::{Canvas, Figure, GREY, INK, MARGIN, WIDTH, plain, size_label};
use crate::curve::{Curve, PEERS};
use crate::results::{Point, Unit};
use crate::words::scaled;

const LEFT: f64 = 72.0;
const RIGHT: f64 = WIDTH - 14.0;
const PLOT_HEIGHT: f64 = 250.0;
const LOSS: &str = "#a81c10";

/// Colours that stay apart for colour-blind readers, each with a marker of its own.
const STYLES: [(&str, &str); 7] = [
    ("#0072b2", "m-2.6 0a2.6 2.6 0 1 0 5.2 0a2.6 2.6 0 1 0-5.2 0"),
    ("#d55e00", "m-2.3-2.3h4.6v4.6h-4.6z"),
    ("#009e73", "m0-3.3 3.1 5.6h-6.2z"),
    ("#b3589a", "m0-3.3 3.3 3.3-3.3 3.3-3.3-3.3z"),
    ("#d49a00", "m0 3.3 3.1-5.6h-6.2z"),
    ("#45a9dd", "m-1-3h2v2h2v2h-2v2h-2v-2h-2v-2h2z"),
    ("#1c2128", "m-2 0a2 2 0 1 0 4 0a2 2 0 1 0-4 0"),
];

/// What the values are.
#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Amounts(Unit),
    /// A peer's time over quorem's.
    Leads,
    Ratios {
        is_logarithmic: bool,
    },
}

/// A level line from a size on.
struct Rule {
    value: f64,
    from: usize,
    label: String,
    colour: &'static str,
}

pub struct Chart {
    title: String,
    label: &'static str,
    kind: Kind,
    curves: Vec<Curve>,
    rules: Vec<Rule>,
    marks: Vec<(usize, String)>,
    note: Option<String>,
}

impl Chart {
    fn new(title: &str, label: &'static str, kind: Kind, mut curves: Vec<Curve>) -> Self {
        curves.retain(|curve| !curve.points.is_empty());
        Self {
            title: title.into(),
            label,
            kind,
            curves,
            rules: Vec::new(),
            marks: Vec::new(),
            note: None,
        }
    }

    pub fn times(title: &str, curves: Vec<Curve>) -> Self {
        Self::new(title, "time of a call", Kind::Amounts(Unit::Seconds), curves)
    }

    pub fn bytes(title: &str, curves: Vec<Curve>) -> Self {
        Self::new(title, "memory", Kind::Amounts(Unit::Bytes), curves)
    }

    pub fn leads(title: &str, curves: Vec<Curve>) -> Self {
        Self::new(title, "the library's time over quorem's", Kind::Leads, curves)
    }

    pub fn ratios(title: &str, label: &'static str, curves: Vec<Curve>) -> Self {
        Self::new(title, label, Kind::Ratios { is_logarithmic: false }, curves)
    }

    pub fn logarithmic(self) -> Self {
        Self { kind: Kind::Ratios { is_logarithmic: true }, ..self }
    }

    /// Adds a level line at `value`, from the size `from` on.
    pub fn rule(mut self, value: f64, from: usize, label: &str) -> Self {
        self.rules.push(Rule { value, from, label: label.into(), colour: GREY });
        self
    }

    /// Adds a rule for the curve `name` alone, in its colour, if there is such a curve.
    pub fn target(mut self, name: &str, value: f64, from: usize) -> Self {
        if let Some(index) = self.curves.iter().position(|curve| curve.name == name) {
            let label = format!("target: {value}");
            let colour = self.style(index).0;
            self.rules.push(Rule { value, from, label, colour });
        }
        self
    }

    /// Adds an upright line.
    pub fn mark(mut self, limbs: usize, label: String) -> Self {
        self.marks.push((limbs, label));
        self
    }

    /// Adds a line under the title, for a plot that is shown away from the page.
    pub fn note(self, note: String) -> Self {
        Self { note: Some(note), ..self }
    }

    pub fn figure(self, name: &str, caption: impl Into<String>) -> Figure {
        let mut canvas = Canvas::default();
        let mut baseline = 42.0;
        if let Some(note) = &self.note {
            canvas.text((MARGIN, baseline - 2.0), Start, GREY, note);
            baseline += 20.0;
        }
        let top = self.legend(&mut canvas, baseline) + 14.0;
        let (x, y) = self.axes(top);
        self.background(&mut canvas, &x, &y);
        for (index, curve) in self.curves.iter().enumerate().rev() {
            let (colour, marker) = self.style(index);
            let place = |point: &Point, value| (x.at(point.limbs as f64), y.at(value));
            let upper = curve.points.iter().map(|point| place(point, point.high));
            let lower = curve.points.iter().rev().map(|point| place(point, point.low));
            canvas.path(upper.chain(lower), &format!(r#"fill="{colour}" fill-opacity="0.15""#));
            let medians: Vec<_> = curve.points.iter().map(|p| place(p, p.value)).collect();
            line(&mut canvas, &medians, &medians, (colour, marker));
        }
        self.annotations(&mut canvas, &x, &y);
        canvas.finish(&self.title, top + PLOT_HEIGHT + 46.0, name, caption.into())
    }

    /// A peer has the same style in every plot.
    fn style(&self, index: usize) -> (&'static str, &'static str) {
        let name = &self.curves[index].name;
        let place = PEERS.iter().chain(&["quorem"]).position(|peer| peer == name);
        STYLES[place.unwrap_or(index) % STYLES.len()]
    }

    /// Returns the baseline of its last row.
    fn legend(&self, canvas: &mut Canvas, baseline: f64) -> f64 {
        let mut x = MARGIN;
        let mut y = baseline;
        for (index, curve) in self.curves.iter().enumerate() {
            let letters = curve.name.chars().map(|c| if c.is_uppercase() { 9.5 } else { 6.4 });
            let width = 24.0 + letters.sum::<f64>();
            if x + width > WIDTH {
                (x, y) = (MARGIN, y + 18.0);
            }
            let ends = [(x, y - 4.5), (x + 18.0, y - 4.5)];
            line(canvas, &ends, &[(x + 9.0, y - 4.5)], self.style(index));
            canvas.text((x + 22.0, y), Start, INK, &curve.name);
            x += width + 10.0;
        }
        y
    }

    fn axes(&self, top: f64) -> (Axis, Axis) {
        let points = || self.curves.iter().flat_map(|curve| &curve.points);
        let mut x = Axis::logarithmic(points().map(|p| p.limbs as f64), 0.02, (LEFT, RIGHT));
        x.ticks.retain(|&tick| tick >= 1.0);
        if x.ticks.len() > 9 {
            x.ticks.retain(|tick| (tick.log10() - tick.log10().round()).abs() < 1e-9);
        }
        let values = points().map(|point| point.value).chain(self.rules.iter().map(|r| r.value));
        let ends = (top + PLOT_HEIGHT, top);
        let y = match self.kind {
            Kind::Leads => Axis::logarithmic(values.chain([0.7, 2.0]), 0.05, ends),
            Kind::Ratios { is_logarithmic: false } => Axis::linear(values, ends),
            _ => Axis::logarithmic(values, 0.04, ends),
        };
        (x, y)
    }

    fn background(&self, canvas: &mut Canvas, x: &Axis, y: &Axis) {
        const GRID: &str = r##"stroke="#1c2128" stroke-opacity="0.1""##;
        let (bottom, top) = y.ends;
        if self.kind == Kind::Leads {
            let level = y.at(1.0);
            canvas.rectangle((LEFT, level), (RIGHT - LEFT, bottom - level), "#fdecea");
            canvas.path([(LEFT, level), (RIGHT, level)], &format!(r#"stroke="{LOSS}""#));
            canvas.text((RIGHT - 4.0, bottom - 6.0), End, LOSS, "quorem is slower");
        }
        for &tick in &x.ticks {
            canvas.path([(x.at(tick), top), (x.at(tick), bottom)], GRID);
            canvas.text((x.at(tick), bottom + 17.0), Middle, GREY, &size_label(tick));
        }
        for &tick in &y.ticks {
            let label = match self.kind {
                Kind::Amounts(unit) => {
                    let (number, unit) = scaled(tick, unit);
                    format!("{} {unit}", plain(number))
                }
                Kind::Leads => plain(tick) + "×",
                Kind::Ratios { .. } => plain(tick),
            };
            canvas.path([(LEFT, y.at(tick)), (RIGHT, y.at(tick))], GRID);
            canvas.text((LEFT - 5.0, y.at(tick) + 4.5), End, GREY, &label);
        }
        let frame = [(LEFT, top), (LEFT, bottom), (RIGHT, bottom)];
        canvas.path(frame, &format!(r#"fill="none" stroke="{GREY}""#));
        canvas.text(((LEFT + RIGHT) / 2.0, bottom + 37.0), Middle, GREY, "size n, in 64-bit limbs");
        canvas.upright_text((19.0, (top + bottom) / 2.0), Middle, self.label);
    }

    fn annotations(&self, canvas: &mut Canvas, x: &Axis, y: &Axis) {
        // The white outline keeps a label readable where a curve runs under it.
        let outlined = |canvas: &mut Canvas, write: &dyn Fn(&mut Canvas)| {
            canvas.add(
                r#"<g font-size="12" stroke="white" stroke-width="3" paint-order="stroke">"#.into(),
            );
            write(canvas);
            canvas.add("</g>".into());
        };
        for Rule { value, from, label, colour } in &self.rules {
            let level = y.at(*value);
            canvas.path([(x.at(*from as f64), level), (RIGHT, level)], &dashed(colour));
            // The label takes the side of the rule on which the ends of the curves leave more room.
            let ends = self.curves.iter().flat_map(|curve| &curve.points);
            let ends: Vec<_> = ends.filter(|p| x.at(p.limbs as f64) > RIGHT - 110.0).collect();
            let crowd = |at: f64| ends.iter().filter(|p| (y.at(p.value) - at).abs() < 10.0).count();
            let is_below = level + 18.0 < y.ends.0 && crowd(level + 10.0) < crowd(level - 9.0);
            let offset = if is_below { 14.0 } else { -5.0 };
            outlined(canvas, &|canvas| {
                canvas.text((RIGHT - 2.0, level + offset), End, colour, label)
            });
        }
        for (limbs, label) in &self.marks {
            let at = x.at(*limbs as f64);
            let (bottom, top) = y.ends;
            canvas.path([(at, top), (at, bottom)], &dashed(GREY));
            outlined(canvas, &|canvas| canvas.upright_text((at - 5.0, top), End, label));
        }
    }
}

fn dashed(colour: &str) -> String {
    format!(r#"fill="none" stroke="{colour}" stroke-dasharray="5 4""#)
}

fn line(canvas: &mut Canvas, points: &[(f64, f64)], marked: &[(f64, f64)], style: (&str, &str)) {
    let (colour, marker) = style;
    let stroke = format!(r#"fill="none" stroke="{colour}" stroke-width="1.5""#);
    canvas.path(points.iter().copied(), &stroke);
    let markers: String = marked.iter().map(|(x, y)| format!("M{x:.1} {y:.1}{marker}")).collect();
    canvas.add(format!(r#"<path d="{markers}" fill="{colour}"/>"#));
}
