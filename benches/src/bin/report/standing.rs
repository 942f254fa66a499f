//! Where quorem stands against its peers: the leads by band of sizes, and every loss.

use crate::curve::Curve;
use crate::document::{Cell, Table, Tone};
use crate::results::Results;
use crate::sections;
use crate::targets::Bound;
use crate::words::{shape, short, span};

/// The first size of each band, and the end of the last.
const BANDS: [usize; 7] = [1, 25, 64, 256, 2048, 65_536, usize::MAX];

/// The mean lead in division, and the worst, for each band and peer.
pub fn leads(results: &Results) -> Table {
    let mut leads = results.view("peers").leads("quorem");
    leads.insert(0, Curve::lowest("best peer", &leads));
    let rows = BANDS.windows(2).filter_map(|band| {
        let parts: Vec<_> =
            leads.iter().map(|lead| lead.clone().within(band[0]..band[1])).collect();
        parts[0].least()?;
        let cells = parts.iter().map(|part| match part.least() {
            Some(worst) => Cell::toned(
                format!("{} ({})", short(part.mean()), short(worst.value)),
                if worst.value < 1.0 { Tone::Bad } else { Tone::Plain },
            ),
            None => "–".into(),
        });
        Some([span(&parts[0].points).into()].into_iter().chain(cells).collect())
    });
    let names = leads.iter().map(|lead| &*lead.name);
    Table::new(["n, in limbs"].into_iter().chain(names), rows.collect())
}

/// Each peer that is faster than quorem by more than the noise, anywhere.
pub fn losses(results: &Results) -> Table {
    let mut rows = Vec::new();
    for section in sections::all() {
        for mut lead in results.view(section.id).leads("quorem") {
            let sizes = lead.points.len();
            lead.points.retain(|point| Bound::AtLeast(1.0).is_clearly_missed_by(point));
            let Some(worst) = lead.least() else { continue };
            rows.push(vec![
                if section.id == "peers" { "Division" } else { section.title }.into(),
                lead.name.clone().into(),
                format!("{} of {sizes}", lead.points.len()).into(),
                Cell::toned(format!("{} at {}", short(worst.value), shape(worst)), Tone::Bad),
            ]);
        }
    }
    Table::new(["operation", "faster peer", "sizes lost", "worst lead, at n"], rows)
}
