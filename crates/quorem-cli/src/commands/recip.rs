//! `quorem recip`

use crate::failure::Result;
use crate::operand::Operand;
use crate::output::Printout;
use crate::places::{Approximation, Exponent};
use crate::session::Session;

const EXAMPLES: &str = "\
Examples:
  quorem recip 7 --digits 12         0.142857142857
  quorem recip @pi.txt --digits 1000 --order 4 --start 0.31831 --trace";

/// Print 1/A to N places
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, mut_arg("digits", |digits| digits.required(true)))]
pub struct Recip {
    /// A number, a fraction, an expression, @FILE, or - for standard input
    #[arg(allow_hyphen_values = true)]
    a: Operand,

    #[command(flatten)]
    approximation: Approximation,
}

impl Recip {
    pub fn run(self, session: &mut Session) -> Result<Printout> {
        self.approximation.run(session, "value", &self.a, Exponent { degree: 1, is_negative: true })
    }
}
