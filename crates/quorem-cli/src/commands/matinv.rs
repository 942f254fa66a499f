//! `quorem matinv`

use crate::failure::{Failure, Result};
use crate::operand::Operand;
use crate::output::Printout;
use crate::session::Session;
use quorem_cli::{Matrix, read_matrix};
use quorem_ring::Step;
use quorem_ring::internal::{Dense, inverse};
use serde_json::{Value, json};

const EXAMPLES: &str = "\
Examples:
  quorem matinv matrix.csv --output inverse.csv
  printf '1+2i,0\\n3,i\\n' | quorem matinv - --json";

/// Print the inverse of a real or complex matrix as CSV, and the residual on standard error
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Matinv {
    /// A row on each line, parted by commas, semicolons, tabs or spaces; - is standard input
    #[arg(value_parser = Operand::file_parser(), value_hint = clap::ValueHint::FilePath)]
    file: Operand,

    /// Report the correct decimal digits of each step on standard error
    #[arg(long)]
    trace: bool,
}

impl Matinv {
    pub fn run(self, session: &mut Session) -> Result<Printout> {
        if session.options.base() != 10 || session.options.input_base != 10 {
            return Err(Failure::usage("a matrix is read and printed only in base 10"));
        }
        let limits = session.limits;
        let Matrix { order, entries, is_complex, notes } =
            session.parse("matrix", &self.file, |text| read_matrix(text, &limits))?;
        session.note("matrix", &self.file, &notes);
        session.record("order", || order);

        let b = Dense::from_fn(order, is_complex, |row, column| entries[row * order + column]);
        drop(entries);
        let x = self.invert(session, &b)?;

        // Each has the fewest digits that read back the same. Adding zero turns -0 into 0.
        let spell = |[re, im]: [f64; 2]| match is_complex {
            true => Value::from(format!("{:?}{:+?}i", re + 0.0, im + 0.0)),
            false => Value::from(re + 0.0),
        };
        let row = |row| (0..order).map(|column| spell(x.get(row, column))).collect();
        let rows: Vec<Vec<Value>> = (0..order).map(row).collect();
        if session.options.json {
            return Ok(Printout::Json(json!({ "inverse": rows })));
        }
        let cell = |value: Value| value.as_str().map_or_else(|| value.to_string(), String::from);
        let line = |row: Vec<Value>| row.into_iter().map(cell).collect::<Vec<_>>().join(",");
        Ok(Printout::Lines(session.phase("formatting", || rows.into_iter().map(line).collect())))
    }

    fn invert(&self, session: &mut Session, b: &Dense) -> Result<Dense> {
        let digits = |bits: f64| (bits * std::f64::consts::LOG10_2) as u64;
        let mut trace = session.tracer(self.trace).map(|mut tracer| {
            move |step: Step<Dense>| {
                tracer.step(digits(step.precision as f64), digits(step.correct), None);
            }
        });
        let trace = trace.as_mut().map(|trace| trace as _);
        let (x, residual) = session.phase("inverting", || inverse(b, None, trace))?;
        session.record("algorithm", || "newton-schulz");
        session.record("steps", || x.steps);
        session.remark(format!("residual: {residual:.1e}"));
        Ok(x.value)
    }
}
