//! `quorem div`

use crate::failure::Result;
use crate::operand::Operand;
use crate::output::Printout;
use crate::session::Session;
use crate::stats::Size;
use ibig::IBig;
use quorem::{Algorithm, Round};

const EXAMPLES: &str = "\
Examples:
  quorem div 100 7                   14 and 2
  quorem div -7 2 --round floor      -4 and 1
  quorem div @big.txt 1e9 --remainder
  quorem div 2^136279841-1 10^20000000+7 --stats --output result.txt";

/// Print the quotient and the remainder of A / B
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Div {
    /// The dividend: a number, an expression, @FILE, or - for standard input
    #[arg(allow_hyphen_values = true)]
    a: Operand,

    /// The divisor, in the same forms
    #[arg(allow_hyphen_values = true)]
    b: Operand,

    /// How to round the quotient; A = quotient * B + remainder in every mode
    #[arg(long, value_name = "MODE", default_value = "trunc")]
    round: RoundName,

    /// Print only the quotient
    #[arg(long, conflicts_with = "remainder")]
    quotient: bool,

    /// Print only the remainder
    #[arg(long)]
    remainder: bool,

    /// How to divide; the result is the same
    #[arg(long, value_name = "NAME", default_value = "auto")]
    algorithm: AlgorithmName,
}

impl Div {
    pub fn run(self, session: &mut Session) -> Result<Printout> {
        let (a, b) = (session.read("dividend", &self.a)?, session.read("divisor", &self.b)?);
        let (a, b) = (session.evaluate(a)?, session.evaluate(b)?);
        let (quotient, remainder) = session.phase("dividing", || self.divide(&a, &b))?;
        session.record("algorithm", || match self.algorithm.into() {
            Algorithm::Auto => {
                quorem::internal::algorithm_for(Size::of(&a).limbs(), Size::of(&b).limbs())
            }
            chosen => chosen,
        });
        drop((a, b));
        let parts = [("quotient", quotient), ("remainder", remainder)];
        session.printout(parts.into_iter().filter_map(|(key, part)| Some((key, part?))))
    }

    /// The quotient and the remainder, each only if it is to be printed.
    fn divide(&self, a: &IBig, b: &IBig) -> Result<(Option<IBig>, Option<IBig>)> {
        Ok(match (self.round.into(), self.algorithm.into()) {
            (Round::Trunc, Algorithm::Auto) if self.quotient => (Some(quorem::div(a, b)?), None),
            (Round::Trunc, Algorithm::Auto) if self.remainder => (None, Some(quorem::rem(a, b)?)),
            (round, algorithm) => {
                let (quotient, remainder) = quorem::div_rem_with(a, b, round, algorithm)?;
                ((!self.remainder).then_some(quotient), (!self.quotient).then_some(remainder))
            }
        })
    }
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum RoundName {
    /// Toward zero
    Trunc,
    /// Toward minus infinity
    Floor,
    /// Toward plus infinity
    Ceil,
    /// So that the remainder is never negative
    Euclid,
    /// To the nearest integer, ties to even
    Nearest,
}

impl From<RoundName> for Round {
    fn from(name: RoundName) -> Self {
        match name {
            RoundName::Trunc => Self::Trunc,
            RoundName::Floor => Self::Floor,
            RoundName::Ceil => Self::Ceil,
            RoundName::Euclid => Self::Euclid,
            RoundName::Nearest => Self::Nearest,
        }
    }
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum AlgorithmName {
    /// Chosen by the sizes of A and B
    Auto,
    /// Long division, in quadratic time
    Schoolbook,
    /// Divide and conquer
    Recursive,
    /// Multiplication by a reciprocal from Newton's iteration
    Newton,
}

impl From<AlgorithmName> for Algorithm {
    fn from(name: AlgorithmName) -> Self {
        match name {
            AlgorithmName::Auto => Self::Auto,
            AlgorithmName::Schoolbook => Self::Schoolbook,
            AlgorithmName::Recursive => Self::Recursive,
            AlgorithmName::Newton => Self::Newton,
        }
    }
}
