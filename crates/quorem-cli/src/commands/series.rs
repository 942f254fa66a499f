//! `quorem series`

use crate::count::Count;
use crate::failure::{Failure, Result};
use crate::operand::Operand;
use crate::output::Printout;
use crate::polynomial::{Notation, Residues, Ring, Spell, admit_growth, widest};
use crate::session::Session;
use crate::trace::LONGEST_ITERATE;
use quorem_cli::{Need, Terms, read_for_expansion};
use quorem_ring::{Coefficients, Error, Polynomial, Step};
use serde_json::{Value, json};

const EXAMPLES: &str = "\
Examples:
  quorem series 1-x-x^2 --terms 5           1 + x + 2*x^2 + 3*x^3 + 5*x^4
  quorem series '2*Z^2 + Z^3' --terms 3     1/2*Z^-2 - 1/4*Z^-1 + 1/8
  quorem series @p.txt --terms 1e6 --mod 998244353 --json";

/// Print the first N terms of the series 1/P
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Series {
    /// A polynomial in one variable, @FILE, or - for standard input
    #[arg(allow_hyphen_values = true)]
    p: Operand,

    /// How many powers to give, counted from the lowest
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    terms: Count,

    /// Work modulo M, not over the rationals
    #[arg(long = "mod", value_name = "M", allow_hyphen_values = true)]
    modulus: Option<Operand>,

    /// Report the precision, the correct terms and the iterate of each step on standard error
    #[arg(long)]
    trace: bool,
}

impl Series {
    pub fn run(self, session: &mut Session) -> Result<Printout> {
        let terms = self.terms.within("--terms", 0..=session.limits.coefficients())? as usize;
        let p = session.read_as("polynomial", &self.p, read_for_expansion)?;
        let modulus = self.modulus.as_ref().map(|m| session.read("modulus", m)).transpose()?;
        let variable = p.variable().map(String::from);
        let unknown_from = p.unknown_from();
        let notation = Notation::new(variable.as_deref(), session.options.base());
        let request = Request { terms, notation, trace: self.trace };
        session.admit("series", terms as f64 * modulus.as_ref().map_or(1.0, |m| m.bits()))?;
        let modulus = modulus.map(|modulus| session.evaluate_at_least(modulus, 2)).transpose()?;
        let p = session.expand(p, Need { terms: Some(terms), modulus: modulus.as_ref() })?;
        if let Some(unknown_from) = unknown_from {
            check_known(&p, unknown_from, terms)?;
        }
        let Some(modulus) = modulus else { return request.over_rationals(session, &p) };

        let mut p = Residues::of(&p, &modulus)?;
        if p.0.first().is_some_and(|&(power, _)| power > 0) {
            return Err(Error::ConstantNotUnit.into());
        }
        p.0.retain(|&(power, _)| power < terms.max(1));
        match Ring::modulo(modulus)? {
            Ring::Word(over) => request.invert(session, &p.dense(over)?, 0),
            Ring::Long(over) => request.invert(session, &p.dense(over)?, 0),
        }
    }
}

/// The inverse of a series has as many known terms as the series, counted from the lowest power.
fn check_known(p: &Terms, unknown_from: i128, terms: usize) -> Result<()> {
    let known = p.iter().next().map_or(0, |(lowest, _)| (unknown_from - i128::from(lowest)).max(0));
    if terms as i128 > known {
        let message =
            format!("the series ends in O(…), so only {known} terms are known; lower --terms");
        return Err(Failure::usage(message));
    }
    Ok(())
}

struct Request<'a> {
    terms: usize,
    notation: Notation<'a>,
    trace: bool,
}

impl Request<'_> {
    /// Takes out the lowest power of `p`, and leaves out the terms that cannot reach the result.
    fn over_rationals(&self, session: &mut Session, p: &Terms) -> Result<Printout> {
        let lowest = p.lowest();
        let place = |power: i64, terms| Some((power - lowest) as usize).filter(|&at| at < terms);
        let first = |terms: usize| p.placed(|power| place(power, terms.max(1)));
        let used = || p.iter().filter(|&(power, _)| place(power, self.terms).is_some());
        if used().count() > 1 {
            let width = widest(used().map(|(_, ratio)| ratio.parts()));
            session.admit("series", self.terms as f64 * width)?;
            admit_growth(session, "series", self.terms, |terms| Ok(first(terms)?.inverse(terms)?))?;
        }
        self.invert(session, &first(self.terms)?, -lowest)
    }

    /// Prints 1/`p`, moved to start at the power `valuation`.
    fn invert<C: Coefficients<Value: Spell>>(
        &self,
        session: &mut Session,
        p: &Polynomial<C>,
        valuation: i64,
    ) -> Result<Printout> {
        let &Self { terms, notation, trace } = self;
        let spell = |x: &Polynomial<C>| notation.sum((valuation..).zip(notation.coefficients(x)?));
        let mut trace = session.tracer(trace).map(|mut tracer| {
            move |step: Step<Polynomial<C>>| {
                let short = Some(step.iterate).filter(|x| x.degree() < Some(LONGEST_ITERATE));
                tracer.step(step.precision, step.correct as u64, short.and_then(|x| spell(x).ok()));
            }
        });
        let trace = trace.as_mut().map(|trace| trace as _);
        session.record("terms", || terms);
        session.record("algorithm", || "newton");
        let x = session.phase("inverting", || p.inverse_with(terms, trace))?;

        let json = session.options.json;
        session.phase("formatting", || {
            if !json {
                return Ok(Printout::Lines(vec![spell(&x)?]));
            }
            let mut coefficients = notation.coefficients(&x)?;
            coefficients.resize(terms, "0".into());
            let mut object = json!({ "valuation": valuation.spell(notation.base)? });
            object["coefficients"] = Value::from(coefficients);
            Ok(Printout::Json(object))
        })
    }
}
