//! Plots as SVG. Each is narrow enough that its text can be read on a phone.

mod axis;
mod chart;
mod heat;

use crate::words::escaped;
pub use chart::Chart;
pub use heat::Heat;

const WIDTH: f64 = 480.0;
const MARGIN: f64 = 8.0;
const INK: &str = "#1c2128";
const GREY: &str = "#4d5560";

/// A finished plot.
#[derive(Clone)]
pub struct Figure {
    name: String,
    pub caption: String,
    pub svg: String,
}

impl Figure {
    /// Where the plot is kept as a file of its own.
    pub fn path(&self) -> String {
        format!("plots/{}.svg", self.name)
    }
}

/// Which part of a text stands at its position.
#[derive(Clone, Copy)]
enum Anchor {
    Start,
    Middle,
    End,
}

/// The elements of a plot so far.
#[derive(Default)]
struct Canvas(String);

impl Canvas {
    fn add(&mut self, element: String) {
        self.0 += &element;
        self.0.push('\n');
    }

    fn rectangle(&mut self, (x, y): (f64, f64), (width, height): (f64, f64), fill: &str) {
        self.add(format!(
            r#"<rect x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}" fill="{fill}"/>"#
        ));
    }

    /// A path through `points`. `style` is further attributes.
    fn path(&mut self, points: impl IntoIterator<Item = (f64, f64)>, style: &str) {
        let points: Vec<_> = points.into_iter().map(|(x, y)| format!("{x:.1} {y:.1}")).collect();
        self.add(format!(r#"<path d="M{}" {style}/>"#, points.join(" ")));
    }

    fn text(&mut self, (x, y): (f64, f64), anchor: Anchor, colour: &str, text: &str) {
        self.styled_text(&format!(r#"x="{x:.1}" y="{y:.1}" fill="{colour}""#), anchor, text);
    }

    /// Text that reads upward.
    fn upright_text(&mut self, (x, y): (f64, f64), anchor: Anchor, text: &str) {
        let place = format!(r#"transform="translate({x:.1} {y:.1}) rotate(-90)" fill="{GREY}""#);
        self.styled_text(&place, anchor, text);
    }

    fn styled_text(&mut self, style: &str, anchor: Anchor, text: &str) {
        let anchor = ["start", "middle", "end"][anchor as usize];
        self.add(format!(r#"<text {style} text-anchor="{anchor}">{}</text>"#, escaped(text)));
    }

    /// Puts the elements under a title, on white, so that the file reads on a dark page too.
    fn finish(self, title: &str, height: f64, name: &str, caption: String) -> Figure {
        let title = escaped(title);
        let elements = self.0;
        let shown = 1.25 * WIDTH;
        let svg = format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {height}" width="{shown}" height="{:.0}" role="img" aria-label="{title}" font-family="Helvetica, Arial, sans-serif" font-size="13">
<rect width="{WIDTH}" height="{height}" rx="6" fill="white"/>
<text x="{MARGIN}" y="22" font-size="15" font-weight="bold" fill="{INK}">{title}</text>
{elements}</svg>
"#,
            1.25 * height
        );
        Figure { name: name.into(), caption, svg }
    }
}

/// A size as an axis shows it.
fn size_label(limbs: f64) -> String {
    match limbs {
        1e6.. => format!("{}M", plain(limbs / 1e6)),
        1e3.. => format!("{}k", plain(limbs / 1e3)),
        _ => plain(limbs),
    }
}

/// Without the dust that arithmetic leaves on a round number.
fn plain(x: f64) -> String {
    ((x * 1e4).round() / 1e4).to_string()
}
