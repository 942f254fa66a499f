//! `quorem polydiv`

use crate::failure::{Failure, Result};
use crate::operand::Operand;
use crate::output::Printout;
use crate::polynomial::{Notation, Residues, Ring, Spell, admit_growth, widest};
use crate::session::Session;
use quorem_cli::{Need, Terms, read_for_expansion, read_polynomial};
use quorem_ring::internal::prefers_long_division;
use quorem_ring::{Coefficients, Polynomial};

const EXAMPLES: &str = "\
Examples:
  quorem polydiv x^3-1 x-1              x^2 + x + 1 and 0
  quorem polydiv x^2 2x+1               1/2*x - 1/4 and 1/4
  quorem polydiv x^2 2x+1 --mod 7       4*x + 5 and 2";

/// Print the quotient and the remainder of the polynomials P / Q
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Polydiv {
    /// The dividend: a polynomial in one variable, @FILE, or - for standard input
    #[arg(allow_hyphen_values = true)]
    p: Operand,

    /// The divisor, in the same variable
    #[arg(allow_hyphen_values = true)]
    q: Operand,

    /// Work modulo M, not over the rationals
    #[arg(long = "mod", value_name = "M", allow_hyphen_values = true)]
    modulus: Option<Operand>,
}

impl Polydiv {
    pub fn run(self, session: &mut Session) -> Result<Printout> {
        let reader = if self.modulus.is_some() { read_for_expansion } else { read_polynomial };
        let p = session.read_as("dividend", &self.p, reader)?;
        let q = session.read_as("divisor", &self.q, reader)?;
        let modulus = self.modulus.as_ref().map(|m| session.read("modulus", m)).transpose()?;
        if let Some((a, b)) = p.variable().zip(q.variable()).filter(|(a, b)| a != b) {
            let message =
                format!("the dividend is in `{a}` and the divisor in `{b}`; use one variable");
            return Err(Failure::usage(message));
        }
        if p.unknown_from().or(q.unknown_from()).is_some() {
            return Err(Failure::usage(
                "a division needs every term, so neither operand can end in O(…)",
            ));
        }
        let variable = p.variable().or(q.variable()).map(String::from);
        let notation = Notation::new(variable.as_deref(), session.options.base());
        let modulus = modulus.map(|modulus| session.evaluate_at_least(modulus, 2)).transpose()?;
        let need = Need { terms: None, modulus: modulus.as_ref() };
        let (p, q) = (session.expand(p, need)?, session.expand(q, need)?);
        if p.lowest().min(q.lowest()) < 0 {
            return Err(Failure::usage("a polynomial to divide cannot have a negative power"));
        }
        let Some(modulus) = modulus else {
            admit_over_rationals(session, &p, &q)?;
            let dense = |terms: Terms| terms.placed(|power| power.try_into().ok());
            return divide(session, notation, dense(p)?, dense(q)?);
        };

        session.admit("dividend", (p.highest() + 1) as f64 * modulus.bit_len() as f64)?;
        let (p, q) = (Residues::of(&p, &modulus)?, Residues::of(&q, &modulus)?);
        match Ring::modulo(modulus)? {
            Ring::Word(over) => divide(session, notation, p.dense(over)?, q.dense(over)?),
            Ring::Long(over) => divide(session, notation, p.dense(over.clone())?, q.dense(over)?),
        }
    }
}

/// The top of the quotient depends only on the tops of `p` and `q`, so trials on those show how
/// it grows. On the way to it, the inverse of the reversed divisor may grow faster.
fn admit_over_rationals(session: &mut Session, p: &Terms, q: &Terms) -> Result<()> {
    let degree = q.highest() as usize;
    let terms = (p.highest() as usize + 1).saturating_sub(degree);
    let top = |of: &Terms, degree: usize| {
        of.placed(|power| (power - of.highest() + degree as i64).try_into().ok())
    };
    admit_growth(session, "quotient", terms, |terms| {
        let degree = degree.min(terms - 1);
        Ok(top(p, degree + terms - 1)?.div_rem(&top(q, degree)?)?.0)
    })?;
    if prefers_long_division(terms, degree) {
        return Ok(());
    }
    let width = widest(p.iter().chain(q.iter()).map(|(_, ratio)| ratio.parts()));
    session.admit("dividend", (terms + degree) as f64 * width)?;
    admit_growth(session, "inverse of the divisor", terms, |terms| {
        let place = |power: i64| Some((q.highest() - power) as usize).filter(|&at| at < terms);
        Ok(q.placed(place)?.inverse(terms)?)
    })
}

fn divide<C: Coefficients<Value: Spell>>(
    session: &mut Session,
    notation: Notation,
    p: Polynomial<C>,
    q: Polynomial<C>,
) -> Result<Printout> {
    let degree = q.degree().unwrap_or(0);
    let terms = p.degree().map_or(0, |top| (top + 1).saturating_sub(degree));
    session.record("divisor degree", || degree);
    session.record("quotient terms", || terms);
    let algorithm = if prefers_long_division(terms, degree) { "schoolbook" } else { "newton" };
    session.record("algorithm", || algorithm);
    let (quotient, remainder) = session.phase("dividing", || p.div_rem(&q))?;
    drop((p, q));

    let json = session.options.json;
    session.phase("formatting", || {
        let parts = [notation.coefficients(&quotient)?, notation.coefficients(&remainder)?];
        if json {
            return Ok(Printout::Json(["quotient", "remainder"].into_iter().zip(parts).collect()));
        }
        let from_the_top = |coefficients: Vec<String>| {
            let terms = coefficients.into_iter().enumerate().rev();
            notation.sum(terms.map(|(power, coefficient)| (power as i64, coefficient)))
        };
        parts.into_iter().map(from_the_top).collect::<Result<_>>().map(Printout::Lines)
    })
}
