//! `quorem mul`

use crate::failure::Result;
use crate::operand::Operand;
use crate::output::Printout;
use crate::session::Session;

const EXAMPLES: &str = "\
Examples:
  quorem mul 2^64+1 -3
  quorem mul @p.txt @q.txt --output product.txt";

/// Print the product A * B
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Mul {
    /// The first factor: a number, an expression, @FILE, or - for standard input
    #[arg(allow_hyphen_values = true)]
    a: Operand,

    /// The second factor, in the same forms
    #[arg(allow_hyphen_values = true)]
    b: Operand,
}

impl Mul {
    pub fn run(self, session: &mut Session) -> Result<Printout> {
        let a = session.read("first factor", &self.a)?;
        let b = session.read("second factor", &self.b)?;
        session.admit("product", a.bits() + b.bits())?;
        let (a, b) = (session.evaluate(a)?, session.evaluate(b)?);
        let product = session.phase("multiplying", || quorem::mul(&a, &b))?;
        drop((a, b));
        session.printout([("value", product)])
    }
}
