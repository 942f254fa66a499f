//! What every command needs: operands in, results out, and an account of the time between.

use crate::arguments::Options;
use crate::failure::{Failure, Result, Status, tell};
use crate::memory;
use crate::operand::Operand;
use crate::output::{Destination, Printout};
use crate::progress::Spinner;
use crate::stats::{Size, Stats};
use ibig::IBig;
use quorem_cli::{Expression, Limits, Reading, read_integer};
use std::io::{self, IsTerminal};
use std::time::Instant;

/// One run of one command.
pub struct Session {
    pub options: Options,
    pub limits: Limits,
    /// Present under `--stats`.
    stats: Option<Stats>,
    spinner: Option<Spinner>,
    /// Held back until the command succeeds, so that an error stands alone.
    notes: Vec<String>,
    has_read_standard_input: bool,
}

/// An operand that is well formed and within the limits, but not yet computed.
///
/// A command reads all its operands before it evaluates one, so bad input is refused at once.
pub struct Pending {
    role: &'static str,
    expression: Expression,
}

impl Pending {
    /// About how many bits the value has at most.
    pub fn bits(&self) -> f64 {
        self.expression.bits()
    }
}

impl Session {
    pub fn new(options: Options) -> Self {
        Self {
            stats: options.stats.then(Stats::default),
            options,
            limits: Limits::DEFAULT,
            spinner: Spinner::start(),
            notes: Vec::new(),
            has_read_standard_input: false,
        }
    }

    /// Runs `work` under a `name` such as "dividing", which the spinner and `--stats` show.
    pub fn phase<T>(&mut self, name: &'static str, work: impl FnOnce() -> T) -> T {
        if let Some(spinner) = &self.spinner {
            spinner.show(name);
        }
        let start = Instant::now();
        let result = work();
        if let Some(stats) = &mut self.stats {
            stats.add_time(name, start.elapsed());
        }
        result
    }

    /// Adds a line to `--stats`. Without that option, `value` is not called.
    pub fn record<T: std::fmt::Display>(&mut self, name: &'static str, value: impl FnOnce() -> T) {
        if let Some(stats) = &mut self.stats {
            stats.record(name, value());
        }
    }

    /// The decoded text of an operand of any kind.
    pub fn load(&mut self, role: &str, operand: &Operand) -> Result<String> {
        let limits = self.limits;
        if matches!(operand, Operand::StandardInput) {
            if std::mem::replace(&mut self.has_read_standard_input, true) {
                return Err(Failure::usage("only one operand can come from standard input"));
            }
            // Typing is not work, and the spinner would draw over it.
            if io::stdin().is_terminal() {
                self.spinner = None;
                let text = operand.load(role, &limits);
                self.spinner = Spinner::start();
                return text;
            }
        }
        self.phase("reading", || operand.load(role, &limits))
    }

    /// Parses an integer operand. Messages and `--stats` call it by its `role`, such as "divisor".
    pub fn read(&mut self, role: &'static str, operand: &Operand) -> Result<Pending> {
        let text = self.load(role, operand)?;
        let (base, limits) = (self.options.input_base, self.limits);
        let Reading { expression, notes } = self
            .phase("reading", || read_integer(&text, base, &limits))
            .map_err(|error| operand.blame(role, &text, error))?;
        drop(text);
        self.notes.extend(notes.iter().map(|note| format!("{}: {note}", operand.label(role))));
        Ok(Pending { role, expression })
    }

    /// Refuses a number of about `bits` bits if it is past the limit or cannot fit in memory.
    pub fn admit(&self, role: &str, bits: f64) -> Result<()> {
        let too_large = |excess| Failure::new(Status::Limit, format!("the {role} {excess}"));
        self.limits.check_bits(bits).map_err(too_large)?;
        // A number exists twice while it passes between `ibig` and the library.
        memory::ensure_available((2.0 * bits / 8.0) as usize);
        Ok(())
    }

    pub fn evaluate(&mut self, operand: Pending) -> Result<IBig> {
        self.admit(operand.role, operand.bits())?;
        let value = self.phase("evaluating", || operand.expression.evaluate())?;
        self.record(operand.role, || Size::of(&value));
        Ok(value)
    }

    /// Spells `results` in the output base: one on each line, or each under its JSON key.
    pub fn printout(
        &mut self,
        results: impl IntoIterator<Item = (&'static str, IBig)>,
    ) -> Result<Printout> {
        let base = self.options.base;
        let mut fields = Vec::new();
        for (key, value) in results {
            self.record(key, || Size::of(&value));
            fields.push((key, self.phase("formatting", || quorem::to_string_radix(&value, base))?));
        }
        Ok(Printout::of_fields(fields, self.options.json))
    }

    /// Writes the result, then the notes and statistics.
    pub fn finish(mut self, printout: &Printout, destination: Destination) -> Result<()> {
        if destination.may_reach_terminal() {
            self.spinner = None;
        }
        self.phase("writing", || destination.write(printout))?;
        self.spinner = None;
        self.notes.iter().for_each(|note| tell(&format!("note: {note}")));
        self.stats.into_iter().flat_map(Stats::lines).for_each(|line| tell(&line));
        Ok(())
    }
}
