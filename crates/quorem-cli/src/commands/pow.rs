//! `quorem pow`

use crate::failure::{Failure, Result, Status};
use crate::operand::Operand;
use crate::output::Printout;
use crate::session::Session;
use ibig::ops::UnsignedAbs;
use ibig::{IBig, UBig};

const EXAMPLES: &str = "\
Examples:
  quorem pow 3 100
  quorem pow 3 2^521-2 --mod 2^521-1     1
  quorem pow 3 -2 --mod 7                4

A modular power does not run in constant time, so do not give it secret numbers.";

/// Print A to the power E, or that power modulo M
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Pow {
    /// The base: a number, an expression, @FILE, or - for standard input
    #[arg(allow_hyphen_values = true)]
    a: Operand,

    /// The exponent, in the same forms. If it is negative, A must have an inverse
    #[arg(allow_hyphen_values = true)]
    e: Operand,

    /// Work modulo M, which is 1 or more
    #[arg(long = "mod", value_name = "M", allow_hyphen_values = true)]
    modulus: Option<Operand>,
}

impl Pow {
    pub fn run(self, session: &mut Session) -> Result<Printout> {
        let a = session.read("base", &self.a)?;
        let e = session.read("exponent", &self.e)?;
        let m = self.modulus.as_ref().map(|m| session.read("modulus", m)).transpose()?;
        let m = m.map(|m| session.evaluate_at_least(m, 1)).transpose()?.map(IBig::from);
        let (a, e) = (session.evaluate(a)?, session.evaluate(e)?);
        let power = match m {
            Some(m) => session.phase("raising", || quorem::pow_mod(&a, &e, &m))?,
            None => whole_power(session, &a, &e)?,
        };
        session.printout([("value", power)])
    }
}

fn whole_power(session: &mut Session, a: &IBig, e: &IBig) -> Result<IBig> {
    let (base, exponent) = (a.unsigned_abs(), e.unsigned_abs());
    if *e < IBig::from(0) && base != UBig::from(1u8) {
        let message = "a negative power of this number is no integer; for an inverse, give --mod";
        return Err(Failure::new(Status::Arithmetic, message));
    }
    // The powers of 0, 1 and -1 repeat from the first on.
    let exponent = match u64::try_from(&exponent) {
        Err(_) if base.bit_len() <= 1 => 2 + u64::from(exponent.bit(0)),
        other => other.unwrap_or(u64::MAX),
    };
    let dropped = base.bit_len().saturating_sub(64);
    let bits_of_base = (&base >> dropped).to_f64().max(1.0).log2() + dropped as f64;
    session.admit("power", exponent as f64 * bits_of_base)?;
    Ok(session.phase("raising", || quorem::pow(a, exponent))?)
}
