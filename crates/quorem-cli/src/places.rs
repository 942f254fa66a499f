//! Real results, to a number of places: what `recip`, `sqrt`, `root` and `div --digits` share.

use crate::count::Count;
use crate::failure::{Failure, Result, Status};
use crate::operand::Operand;
use crate::output::Printout;
use crate::session::Session;
use crate::trace::Tracer;
use ibig::IBig;
use quorem::real::{Iteration, Places, Step};
use quorem_cli::{Expression, read_fraction};

/// A step of order r takes r products, so the time grows with the order and nothing is gained.
const MOST_ORDER: u64 = 1000;

/// The options of the iteration toward A^(-1/M).
#[derive(clap::Args)]
pub struct Approximation {
    /// Print this many places, truncated, each of them right; A may then be a fraction
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub digits: Option<Count>,

    /// Multiply the correct digits by R at each step [default: the fastest]
    #[arg(long, value_name = "R", requires = "digits", allow_negative_numbers = true)]
    order: Option<Count>,

    /// Start from this guess at the inverse: at 1/A, or for a root at A^(-1/M)
    #[arg(long, value_name = "X", requires = "digits", allow_hyphen_values = true)]
    start: Option<Operand>,

    /// Report the precision and the correct digits of each step on standard error
    #[arg(long, requires = "digits")]
    trace: bool,
}

/// The exponent ±1/`degree`.
#[derive(Clone, Copy)]
pub struct Exponent {
    pub degree: u32,
    pub is_negative: bool,
}

impl Approximation {
    /// Prints `a` to the `exponent`, under the JSON `key`.
    pub fn run(
        &self,
        session: &mut Session,
        key: &'static str,
        a: &Operand,
        Exponent { degree, is_negative }: Exponent,
    ) -> Result<Printout> {
        let order = self.order.as_ref().map(|order| order.within("--order", 2..=MOST_ORDER));
        let (order, a) = (order.transpose()?, session.read_as("operand", a, read_fraction)?);
        let start = self.start.as_ref().map(|x| session.read_as("start", x, read_fraction));
        let start = start.transpose()?;
        let digits = self.digits.as_ref().expect("the command asks for it");
        let point = Point::admit(session, digits, a.bits() / f64::from(degree))?;

        let a = session.evaluate_as(a, Expression::evaluate_fraction)?;
        let start = start.map(|x| session.evaluate_as(x, Expression::evaluate_fraction));
        let (start, mut trace) = (start.transpose()?, steps(session.tracer(self.trace)));
        let mut iteration = Iteration::new();
        if let Some(order) = order {
            iteration = iteration.order(order as u32);
        }
        if let Some(start) = &start {
            iteration = iteration.start(start.parts());
        }
        if let Some(trace) = &mut trace {
            iteration = iteration.trace(trace);
        }
        session.record("algorithm", || "newton");
        let root = if is_negative { Iteration::inverse_root } else { Iteration::root };
        match session.phase("iterating", || root(iteration, a.parts(), degree, point.places())) {
            Err(quorem::Error::Diverges) => Err(diverges(degree)),
            value => point.printout(session, key, value?),
        }
    }
}

/// Shows the steps of an [`Iteration`] to `tracer`, if there is one.
pub fn steps(tracer: Option<Tracer>) -> Option<impl FnMut(Step)> {
    tracer.map(|mut tracer| move |step: Step| tracer.step(step.precision, step.correct, None))
}

fn diverges(degree: u32) -> Failure {
    let (goal, product) = match degree {
        1 => ("1/A".into(), "A*X".into()),
        _ => (format!("A^(-1/{degree})"), format!("A*X^{degree}")),
    };
    let message = format!(
        "the start does not converge: X is a guess at {goal}, \
         and {product} must lie between 2^-64 and 1.9999"
    );
    Failure::new(Status::Arithmetic, message)
}

/// Where the point stands in a result.
#[derive(Clone, Copy)]
pub struct Point {
    pub count: u64,
    pub base: u32,
}

impl Point {
    /// Refuses `digits` places if, with `other_bits` more, they are past the limit.
    pub fn admit(session: &Session, digits: &Count, other_bits: f64) -> Result<Self> {
        let count = digits.within("--digits", 0..=session.limits.bits)?;
        let base = session.options.base();
        session.admit("result", count as f64 * f64::from(base).log2() + other_bits)?;
        Ok(Self { count, base })
    }

    pub fn places(self) -> Places {
        Places::in_base(self.count, self.base)
    }

    /// Spells `scaled`, which is the result times base^count.
    pub fn printout(
        self,
        session: &mut Session,
        key: &'static str,
        scaled: IBig,
    ) -> Result<Printout> {
        let mut text = session.spell(key, scaled)?;
        let sign = usize::from(text.starts_with('-'));
        let count = self.count as usize;
        text.insert_str(sign, &"0".repeat((sign + 1 + count).saturating_sub(text.len())));
        if count > 0 {
            text.reserve_exact(1);
            text.insert(text.len() - count, '.');
        }
        Ok(Printout::of_fields(vec![(key, text)], session.options.json))
    }
}
