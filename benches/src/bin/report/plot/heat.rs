//! quorem's lead over a grid of shapes.

use super::Anchor::{End, Middle};
use super::{Canvas, Figure, GREY, INK, WIDTH, size_label};
use crate::curve::Curve;
use crate::words::short;
use std::collections::BTreeSet;

const LEFT: f64 = 66.0;
const TOP: f64 = 34.0;
const HEIGHT: f64 = 272.0;

pub struct Heat {
    pub title: &'static str,
    pub lead: Curve,
}

impl Heat {
    pub fn figure(self, name: &str, caption: &str) -> Figure {
        let points = || self.lead.points.iter();
        let divisors: BTreeSet<_> = points().map(|point| point.limbs).collect();
        let quotients: BTreeSet<_> = points().filter_map(|point| point.quotient_limbs).collect();
        let width = (WIDTH - 10.0 - LEFT) / quotients.len() as f64;
        let height = HEIGHT / divisors.len() as f64;
        let left = |column: usize| LEFT + width * column as f64;

        let mut canvas = Canvas::default();
        for (row, &divisor) in divisors.iter().rev().enumerate() {
            let top = TOP + height * row as f64;
            let baseline = top + height / 2.0 + 4.0;
            canvas.text((LEFT - 6.0, baseline), End, GREY, &size_label(divisor as f64));
            for (column, &quotient) in quotients.iter().enumerate() {
                let lead = self.lead.at((divisor, Some(quotient))).map(|point| point.value);
                let (fill, ink) = colours(lead.unwrap_or(1.0));
                canvas.rectangle((left(column), top), (width - 2.0, height - 2.0), &fill);
                let middle = (left(column) + width / 2.0 - 1.0, baseline);
                canvas.text(middle, Middle, ink, &lead.map_or("–".into(), short));
            }
        }
        for (column, &quotient) in quotients.iter().enumerate() {
            let place = (left(column) + width / 2.0, TOP + HEIGHT + 15.0);
            canvas.text(place, Middle, GREY, &size_label(quotient as f64));
        }
        let below = ((LEFT + WIDTH) / 2.0, TOP + HEIGHT + 36.0);
        canvas.text(below, Middle, GREY, "quotient, in 64-bit limbs");
        canvas.upright_text((19.0, TOP + HEIGHT / 2.0), Middle, "divisor, in 64-bit limbs");
        canvas.finish(self.title, TOP + HEIGHT + 46.0, name, caption.into())
    }
}

/// The fill and the ink of a cell. Blue is deepest at a lead of 8, and red already at a half.
fn colours(lead: f64) -> (String, &'static str) {
    let (full, depth) = match lead {
        1.0.. => ([0.0, 90.0, 160.0], lead.log2() / 3.0),
        _ => ([178.0, 24.0, 16.0], -lead.log2()),
    };
    let [r, g, b] = full.map(|part: f64| 243.0 + (part - 243.0) * depth.min(1.0));
    (format!("rgb({r:.0},{g:.0},{b:.0})"), if depth > 0.65 { "white" } else { INK })
}
