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
    let peers = results.view("peers");
    let divisions = [
        ("Division", peers.leads("quorem")),
        ("Division on ibig's integers", vec![peers.ratio("ibig", "quorem on ibig")]),
        ("Division, portable level", sections::portable_leads(peers)),
    ];
    let others = sections::all().filter(|section| section.id != "peers");
    let others = others.map(|section| (section.title, results.view(section.id).leads("quorem")));
    for (title, leads) in divisions.into_iter().chain(others) {
        for mut lead in leads {
            let sizes = lead.points.len();
            lead.points.retain(|point| Bound::AtLeast(1.0).is_clearly_missed_by(point));
            let Some(worst) = lead.least() else { continue };
            rows.push(vec![
                title.into(),
                lead.name.clone().into(),
                format!("{} of {sizes}", lead.points.len()).into(),
                Cell::toned(format!("{} at {}", short(worst.value), shape(worst)), Tone::Bad),
            ]);
        }
    }
    Table::new(["operation", "faster peer", "sizes lost", "worst lead, at n"], rows)
}
