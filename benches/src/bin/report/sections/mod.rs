//! The sections of the report. Each has one race, and the figures that are drawn from it.
//!
//! The ids of sections and the names of series are keys of `results.json`, so they never change.

mod cost;
mod division;
mod family;
mod resources;

use crate::bench::Bench;
use crate::curve::View;
use crate::plot::Figure;

pub use cost::{OPERANDS, multiples_alone};
pub use division::portable_leads;
pub use resources::scratch_ratio;

pub struct Section {
    pub id: &'static str,
    pub title: &'static str,
    /// What is measured, for a reader who is new to quorem.
    pub text: &'static str,
    pub measure: fn(&mut Bench) -> anyhow::Result<()>,
    pub figures: fn(View) -> Vec<Figure>,
}

/// In the order of the page.
pub fn all() -> impl Iterator<Item = &'static Section> {
    [division::SECTIONS, cost::SECTIONS, family::SECTIONS, resources::SECTIONS]
        .into_iter()
        .flatten()
}
