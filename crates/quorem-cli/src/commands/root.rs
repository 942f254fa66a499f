//! `quorem root`

use crate::count::Count;
use crate::failure::Result;
use crate::operand::Operand;
use crate::output::Printout;
use crate::places::{Approximation, Exponent};
use crate::session::Session;

const EXAMPLES: &str = "\
Examples:
  quorem root -30 3                      -3 and -3
  quorem root 2 12 --digits 6            1.059463
  quorem root 16 4 --digits 2 --inverse  0.50";

/// Print the M-th root of A and the remainder, or the root to N places
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Root {
    #[command(flatten)]
    radical: Radical,

    /// The degree: 1 or more, in decimal
    #[arg(allow_negative_numbers = true)]
    m: Count,
}

impl Root {
    pub fn run(self, session: &mut Session) -> Result<Printout> {
        let degree = self.m.within("the degree", 1..=u32::MAX.into())?;
        self.radical.run(session, degree as u32)
    }
}

/// A root of any degree.
#[derive(clap::Args)]
pub struct Radical {
    /// A number, an expression, @FILE, or - for standard input
    #[arg(allow_hyphen_values = true)]
    a: Operand,

    #[command(flatten)]
    approximation: Approximation,

    /// Print 1 over the root
    #[arg(long, requires = "digits")]
    inverse: bool,
}

impl Radical {
    pub fn run(self, session: &mut Session, degree: u32) -> Result<Printout> {
        if self.approximation.digits.is_some() {
            let exponent = Exponent { degree, is_negative: self.inverse };
            return self.approximation.run(session, "root", &self.a, exponent);
        }
        let a = session.read("operand", &self.a)?;
        let a = session.evaluate(a)?;
        let (root, remainder) = session.phase("extracting", || quorem::root_rem(&a, degree))?;
        drop(a);
        session.printout([("root", root), ("remainder", remainder)])
    }
}
