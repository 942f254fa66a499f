//! `quorem div`

use crate::count::Count;
use crate::failure::Result;
use crate::operand::Operand;
use crate::output::Printout;
use crate::places::{self, Point};
use crate::session::Session;
use crate::stats::Size;
use ibig::IBig;
use quorem::real::Iteration;
use quorem::{Algorithm, Round};
use quorem_cli::{Expression, read_fraction};

const EXAMPLES: &str = "\
Examples:
  quorem div 100 7                   14 and 2
  quorem div -7 2 --round floor      -4 and 1
  quorem div 22 7 --digits 5         3.14285
  quorem div 2^64-1 641 --exact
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

    /// Print only the quotient, and fail if B does not divide A
    #[arg(long, conflicts_with_all = ["round", "remainder", "algorithm", "digits"])]
    exact: bool,

    /// Print A / B to this many places, truncated; A and B may then be fractions
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    #[arg(conflicts_with_all = ["round", "remainder"])]
    digits: Option<Count>,

    /// Divide by Newton's iteration, and report each step on standard error
    #[arg(long, requires = "digits", conflicts_with_all = ["algorithm", "exact", "round", "remainder"])]
    trace: bool,
}

impl Div {
    pub fn run(self, session: &mut Session) -> Result<Printout> {
        if let Some(digits) = &self.digits {
            return self.run_to_places(session, digits);
        }
        let (a, b) = (session.read("dividend", &self.a)?, session.read("divisor", &self.b)?);
        let (a, b) = (session.evaluate(a)?, session.evaluate(b)?);
        self.record_algorithm(session, &a, &b);
        let (quotient, remainder) = session.phase("dividing", || self.divide(&a, &b))?;
        drop((a, b));
        let parts = [("quotient", quotient), ("remainder", remainder)];
        session.printout(parts.into_iter().filter_map(|(key, part)| Some((key, part?))))
    }

    fn run_to_places(&self, session: &mut Session, digits: &Count) -> Result<Printout> {
        let a = session.read_as("dividend", &self.a, read_fraction)?;
        let b = session.read_as("divisor", &self.b, read_fraction)?;
        let point = Point::admit(session, digits, a.bits() + b.bits())?;
        let a = session.evaluate_as(a, Expression::evaluate_fraction)?;
        let b = session.evaluate_as(b, Expression::evaluate_fraction)?;
        let ratio = session.phase("scaling", || a.times(&b.inverted()?))?;
        let (over, under) = ratio.parts();

        let trace = places::steps(session.tracer(self.trace && !ratio.is_zero()));
        let scaled = if let Some(mut trace) = trace {
            let iteration = Iteration::new().trace(&mut trace);
            session.record("algorithm", || Algorithm::Newton);
            session
                .phase("dividing", || iteration.inverse_root((under, over), 1, point.places()))?
        } else {
            let scale = || quorem::mul(over, &quorem::pow(&point.base.into(), point.count)?);
            let over = session.phase("scaling", scale)?;
            self.record_algorithm(session, &over, under);
            session.phase("dividing", || self.divide(&over, under))?.0.unwrap_or_default()
        };
        drop(ratio);
        point.printout(session, "quotient", scaled)
    }

    fn record_algorithm(&self, session: &mut Session, a: &IBig, b: &IBig) {
        session.record("algorithm", || match self.algorithm.into() {
            Algorithm::Auto => {
                let is_truncated = matches!(self.round, RoundName::Trunc) && !self.exact;
                let is_quotient_only = is_truncated && (self.quotient || self.digits.is_some());
                quorem::internal::algorithm_for(
                    Size::of(a).limbs(),
                    Size::of(b).limbs(),
                    is_quotient_only,
                )
            }
            chosen => chosen,
        });
    }

    /// The quotient and the remainder, each only if it is to be printed.
    fn divide(&self, a: &IBig, b: &IBig) -> Result<(Option<IBig>, Option<IBig>)> {
        let is_quotient_only = self.quotient || self.digits.is_some();
        Ok(match (self.round.into(), self.algorithm.into()) {
            _ if self.exact => (Some(quorem::div_exact(a, b)?), None),
            (Round::Trunc, Algorithm::Auto) if is_quotient_only => (Some(quorem::div(a, b)?), None),
            (Round::Trunc, Algorithm::Auto) if self.remainder => (None, Some(quorem::rem(a, b)?)),
            (round, algorithm) => {
                let (quotient, remainder) = quorem::div_rem_with(a, b, round, algorithm)?;
                ((!self.remainder).then_some(quotient), (!is_quotient_only).then_some(remainder))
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
