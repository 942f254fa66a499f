//! `quorem length`

use crate::failure::Result;
use crate::operand::Operand;
use crate::output::Printout;
use crate::session::Session;

const EXAMPLES: &str = "\
Examples:
  quorem length 2^136279841-1       41024320
  quorem length 255 --base 2        8";

/// Print, in decimal, how many digits A has in the output base
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Length {
    /// A number, an expression, @FILE, or - for standard input
    #[arg(allow_hyphen_values = true)]
    a: Operand,
}

impl Length {
    pub fn run(self, session: &mut Session) -> Result<Printout> {
        let a = session.read("operand", &self.a)?;
        let (a, base) = (session.evaluate(a)?, session.options.base());
        let count = session.phase("counting", || quorem::digit_count(&a, base))?;
        Ok(Printout::of_fields(vec![("value", count.to_string())], session.options.json))
    }
}
