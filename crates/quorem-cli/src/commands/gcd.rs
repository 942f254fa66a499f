//! `quorem gcd`

use crate::failure::Result;
use crate::operand::Operand;
use crate::output::Printout;
use crate::session::Session;
use ibig::IBig;
use quorem::{Cofactor, Sign};

const EXAMPLES: &str = "\
Examples:
  quorem gcd 2^600-1 2^84-1         4095
  quorem gcd 240 46 --extended      2, -9 and 47";

/// Print the greatest common divisor of A and B
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Gcd {
    /// A number, an expression, @FILE, or - for standard input
    #[arg(allow_hyphen_values = true)]
    a: Operand,

    /// The second number, in the same forms
    #[arg(allow_hyphen_values = true)]
    b: Operand,

    /// Also print the smallest s and t with gcd = s*A + t*B
    #[arg(long)]
    extended: bool,
}

impl Gcd {
    pub fn run(self, session: &mut Session) -> Result<Printout> {
        let a = session.read("first number", &self.a)?;
        let b = session.read("second number", &self.b)?;
        let (a, b) = (session.evaluate(a)?, session.evaluate(b)?);
        if !self.extended {
            let gcd = session.phase("reducing", || quorem::gcd(&a, &b))?;
            return session.printout([("gcd", gcd)]);
        }
        let (gcd, s, t) = session.phase("reducing", || quorem::gcd_ext(&a, &b))?;
        let signed = |(sign, x): Cofactor<IBig>| if sign == Sign::Negative { -x } else { x };
        session.printout([("gcd", gcd), ("s", signed(s)), ("t", signed(t))])
    }
}
