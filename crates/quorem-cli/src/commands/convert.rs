//! `quorem convert`

use crate::failure::Result;
use crate::operand::Operand;
use crate::output::Printout;
use crate::session::Session;

const EXAMPLES: &str = "\
Examples:
  quorem convert 255 --base 16         ff
  quorem convert ff --input-base 16    255
  quorem convert 2^136279841-1 --output prime.txt";

/// Print A in the output base
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Convert {
    /// A number, an expression, @FILE, or - for standard input
    #[arg(allow_hyphen_values = true)]
    a: Operand,
}

impl Convert {
    pub fn run(self, session: &mut Session) -> Result<Printout> {
        let a = session.read("operand", &self.a)?;
        let value = session.evaluate(a)?;
        session.printout([("value", value)])
    }
}
