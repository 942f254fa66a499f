//! `quorem sqrt`

use super::root::Radical;
use crate::failure::Result;
use crate::output::Printout;
use crate::session::Session;

const EXAMPLES: &str = "\
Examples:
  quorem sqrt 10                       3 and 1
  quorem sqrt 2 --digits 8             1.41421356
  quorem sqrt 2 --digits 8 --inverse   0.70710678";

/// Print the square root of A and the remainder, or the root to N places
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Sqrt {
    #[command(flatten)]
    radical: Radical,
}

impl Sqrt {
    pub fn run(self, session: &mut Session) -> Result<Printout> {
        self.radical.run(session, 2)
    }
}
