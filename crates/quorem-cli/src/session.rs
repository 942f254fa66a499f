//! What every command needs: operands in, results out, and an account of the time between.

use crate::arguments::Options;
use crate::environment;
use crate::failure::{Failure, Result, Status, tell};
use crate::memory;
use crate::operand::Operand;
use crate::output::{Destination, Printout};
use crate::progress::Bar;
use crate::stats::{Size, Stats};
use crate::trace::Tracer;
use ibig::{IBig, UBig};
use quorem_cli::{Conventions, Expression, Limits, Need, Reading, Terms, Unexpanded, read_integer};
use std::io::{self, IsTerminal};
use std::time::Instant;

type Evaluator<T> = fn(Expression) -> std::result::Result<T, quorem::Error>;

/// One run of one command.
pub struct Session {
    pub options: Options,
    pub limits: Limits,
    /// Present under `--stats`.
    stats: Option<Stats>,
    bar: Option<Bar>,
    /// Held back until the command succeeds, so that an error stands alone.
    remarks: Vec<String>,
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

    pub fn variable(&self) -> Option<&str> {
        self.expression.variable()
    }

    /// The k of a series that ends in `+ O(x^k)`.
    pub fn unknown_from(&self) -> Option<i128> {
        self.expression.unknown_from()
    }
}

impl Session {
    pub fn new(options: Options) -> Self {
        Self {
            stats: options.stats.then(Stats::default),
            options,
            limits: Limits::DEFAULT,
            bar: Bar::start(),
            remarks: environment::warnings(),
            has_read_standard_input: false,
        }
    }

    /// Runs `work` under a `name` such as "dividing", which the bar and `--stats` show.
    pub fn phase<T>(&mut self, name: &'static str, work: impl FnOnce() -> T) -> T {
        let start = Instant::now();
        let result = match &self.bar {
            Some(bar) => bar.follow(name, work),
            None => work(),
        };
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

    /// Adds a line for standard error, which follows the result.
    pub fn remark(&mut self, line: String) {
        self.remarks.push(line);
    }

    /// Passes on what a reader had to infer about an operand.
    pub fn note(&mut self, role: &str, operand: &Operand, notes: &[String]) {
        notes.iter().for_each(|note| self.remark(format!("note: {}: {note}", operand.label(role))));
    }

    /// A tracer if one is `wanted`. Its lines then show the progress, in place of the bar.
    pub fn tracer(&mut self, wanted: bool) -> Option<Tracer> {
        self.bar.take_if(|_| wanted);
        wanted.then(Tracer::default)
    }

    /// The decoded text of an operand of any kind.
    fn load(&mut self, role: &str, operand: &Operand) -> Result<String> {
        let limits = self.limits;
        if matches!(operand, Operand::StandardInput) {
            if std::mem::replace(&mut self.has_read_standard_input, true) {
                return Err(Failure::usage("only one operand can come from standard input"));
            }
            // Typing is not work, and the bar would draw over it.
            if io::stdin().is_terminal() {
                self.bar = None;
                let text = operand.load(role, &limits);
                self.bar = Bar::start();
                return text;
            }
        }
        self.phase("reading", || operand.load(role, &limits))
    }

    /// Loads an operand for a `parser`. Messages call it by its `role`, such as "divisor".
    pub fn parse<T>(
        &mut self,
        role: &str,
        operand: &Operand,
        parser: impl FnOnce(&str) -> quorem_cli::Result<T>,
    ) -> Result<T> {
        let text = self.load(role, operand)?;
        self.phase("reading", || parser(&text)).map_err(|error| operand.blame(role, &text, error))
    }

    /// Parses an integer operand.
    pub fn read(&mut self, role: &'static str, operand: &Operand) -> Result<Pending> {
        self.read_as(role, operand, read_integer)
    }

    /// Parses an expression of the kind that `reader` takes.
    pub fn read_as(
        &mut self,
        role: &'static str,
        operand: &Operand,
        reader: fn(&str, Conventions, &Limits) -> quorem_cli::Result<Reading>,
    ) -> Result<Pending> {
        let conventions =
            Conventions { base: self.options.input_base, is_wrapped: self.options.wrapped };
        let limits = self.limits;
        let Reading { expression, notes } =
            self.parse(role, operand, |text| reader(text, conventions, &limits))?;
        self.note(role, operand, &notes);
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
        let role = operand.role;
        let value = self.compute(operand, Expression::evaluate)?;
        self.record(role, || Size::of(&value));
        Ok(value)
    }

    /// Computes a fraction or a polynomial, by the `evaluator` for its kind.
    pub fn evaluate_as<T>(&mut self, operand: Pending, evaluator: Evaluator<T>) -> Result<T> {
        self.record(operand.role, || format!("about {:.0} bits", operand.bits()));
        self.compute(operand, evaluator)
    }

    fn compute<T>(&mut self, operand: Pending, evaluator: Evaluator<T>) -> Result<T> {
        self.admit(operand.role, operand.bits())?;
        Ok(self.phase("evaluating", || evaluator(operand.expression))?)
    }

    /// Computes an integer that must be `least` or more.
    pub fn evaluate_at_least(&mut self, operand: Pending, least: u8) -> Result<UBig> {
        let too_small = Failure::usage(format!("the {} must be {least} or more", operand.role));
        let value = UBig::try_from(self.evaluate(operand)?);
        value.ok().filter(|value| *value >= least.into()).ok_or(too_small)
    }

    /// Computes as much of a polynomial as `need` asks for.
    pub fn expand(&mut self, operand: Pending, need: Need) -> Result<Terms> {
        let Pending { role, expression } = operand;
        let limits = self.limits;
        self.record(role, || format!("about {:.0} bits in full", expression.bits()));
        self.phase("evaluating", || expression.expand(need, &limits)).map_err(|error| match error {
            Unexpanded::TooLarge(excess) => {
                Failure::new(Status::Limit, format!("the {role} {excess}"))
            }
            Unexpanded::Arithmetic(error) => error.into(),
        })
    }

    /// The digits, in the output base, of the result that `--stats` calls `key`.
    pub fn spell(&mut self, key: &'static str, value: IBig) -> Result<String> {
        let base = self.options.base();
        self.record(key, || Size::of(&value));
        Ok(self.phase("formatting", || quorem::to_string_radix(&value, base))?)
    }

    /// Spells `results`: one on each line, or each under its JSON key.
    pub fn printout(
        &mut self,
        results: impl IntoIterator<Item = (&'static str, IBig)>,
    ) -> Result<Printout> {
        let fields = results.into_iter().map(|(key, value)| Ok((key, self.spell(key, value)?)));
        Ok(Printout::of_fields(fields.collect::<Result<_>>()?, self.options.json))
    }

    /// Writes the result, then the remarks and statistics.
    pub fn finish(mut self, printout: &Printout, destination: Destination) -> Result<()> {
        if destination.may_reach_terminal() {
            self.bar = None;
        }
        self.phase("writing", || destination.write(printout))?;
        self.bar = None;
        self.remarks.iter().for_each(|remark| tell(remark));
        self.stats.into_iter().flat_map(Stats::lines).for_each(|line| tell(&line));
        Ok(())
    }
}
