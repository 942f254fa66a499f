//! What `series` and `polydiv` share: polynomial operands, their sizes, and results.

mod forecast;
mod residues;
mod spelling;

pub use forecast::{admit_growth, widest};
pub use residues::{Residues, Ring};
pub use spelling::{Notation, Spell};
