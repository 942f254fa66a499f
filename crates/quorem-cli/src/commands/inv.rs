//! `quorem inv`

use crate::count::Count;
use crate::failure::Result;
use crate::operand::Operand;
use crate::output::Printout;
use crate::session::Session;
use crate::trace::LONGEST_ITERATE;
use ibig::IBig;
use quorem::adic::{self, Lifting, Step};
use quorem::limbs;

const EXAMPLES: &str = "\
Examples:
  quorem inv 3 --mod 7                            5
  quorem inv 13 --power 16 --trace                20165, by way of 65525 and 63941
  quorem inv 3 --prime 10 --power 6               666667
  quorem inv 3 --prime 5 --power 6 --low-first    231313";

/// Print 1/A modulo M, or modulo 2^K or P^K
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Inv {
    /// A number, an expression, @FILE, or - for standard input
    #[arg(allow_hyphen_values = true)]
    a: Operand,

    /// The modulus, which is 1 or more
    #[arg(long = "mod", value_name = "M", allow_hyphen_values = true)]
    #[arg(conflicts_with_all = ["power", "prime", "method", "low_first", "trace"])]
    modulus: Option<Operand>,

    /// Work modulo this power of 2, or of P
    #[arg(
        long,
        value_name = "K",
        allow_negative_numbers = true,
        required_unless_present = "modulus"
    )]
    power: Option<Count>,

    /// The base of the modulus: 2 or more, and it need not be prime [default: 2]
    #[arg(long, value_name = "P", allow_hyphen_values = true)]
    prime: Option<Operand>,

    /// How to invert; the result is the same
    #[arg(long, value_name = "NAME", default_value = "newton")]
    method: Method,

    /// Print the K digits of base P from the low end, or those of --base if it is given
    #[arg(long)]
    low_first: bool,

    /// Report the precision, the correct digits and the iterate of each step on standard error
    #[arg(long)]
    trace: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Method {
    /// Newton's iteration, which doubles the correct digits at each step
    Newton,
    /// Hensel's long division, one digit at each step, in quadratic time
    Hensel,
}

impl Inv {
    pub fn run(self, session: &mut Session) -> Result<Printout> {
        let Some(power) = &self.power else { return self.modulo_a_number(session) };
        let k = power.within("--power", 0..=session.limits.bits)?;
        let a = session.read("operand", &self.a)?;
        let p = self.prime.as_ref().map(|p| session.read("prime", p)).transpose()?;
        session.admit("modulus", k as f64 * p.as_ref().map_or(1.0, |p| p.bits() - 1.0))?;
        let p = p.map_or(Ok(2.into()), |p| session.evaluate_at_least(p, 2).map(IBig::from))?;
        let (a, base) = (session.evaluate(a)?, session.options.base());

        let mut trace = session.tracer(self.trace).map(|mut tracer| {
            move |step: Step| {
                tracer.step(step.precision, step.correct, if_short(step.iterate, base))
            }
        });
        let trace = trace.as_mut().map(|trace| trace as _);
        let (lifting, name) = match self.method {
            Method::Newton => (Lifting::Newton, "newton"),
            Method::Hensel => (Lifting::Hensel, "hensel"),
        };
        session.record("algorithm", || name);
        let x = session.phase("inverting", || adic::inverse_with(&a, &p, k, lifting, trace))?;
        drop(a);
        if !self.low_first {
            return session.printout([("value", x)]);
        }
        let base = session.options.base;
        let digits = session.phase("formatting", || low_first(&x, &p, k, base))?;
        Ok(Printout::of_fields(vec![("value", digits)], session.options.json))
    }

    fn modulo_a_number(&self, session: &mut Session) -> Result<Printout> {
        let m = self.modulus.as_ref().expect("clap asks for --mod where --power is missing");
        let a = session.read("operand", &self.a)?;
        let m = session.read("modulus", m)?;
        let m = session.evaluate_at_least(m, 1)?.into();
        let a = session.evaluate(a)?;
        let x = session.phase("inverting", || quorem::inv_mod(&a, &m))?;
        session.printout([("value", x)])
    }
}

fn if_short(iterate: &[u64], base: u32) -> Option<String> {
    let mut text = [0; LONGEST_ITERATE + 1];
    let len = limbs::to_digits(&mut text, iterate, base).ok()?;
    Some(String::from_utf8_lossy(&text[..len]).into())
}

/// The digits of `x`, lowest first. In base `p` there are `k` of them, zeros included.
fn low_first(x: &IBig, p: &IBig, k: u64, base: Option<u32>) -> Result<String> {
    let Some(base) = base.or(u32::try_from(p).ok().filter(|&p| p <= 36)) else {
        let mut text = String::new();
        append_spaced_digits(&mut text, x, p, k.max(1))?;
        text.pop();
        return Ok(text);
    };
    let mut digits: String = quorem::to_string_radix(x, base)?.chars().rev().collect();
    if *p == base.into() {
        digits += &"0".repeat((k as usize).saturating_sub(digits.len()));
    }
    Ok(digits)
}

/// Appends `count` digits of a base that has too few letters, each in decimal and with a space.
fn append_spaced_digits(text: &mut String, x: &IBig, p: &IBig, count: u64) -> Result<()> {
    if count == 1 {
        text.extend([&quorem::to_string_radix(x, 10)?, " "]);
        return Ok(());
    }
    let (high, low) = quorem::div_rem(x, &quorem::pow(p, count / 2)?)?;
    append_spaced_digits(text, &low, p, count / 2)?;
    append_spaced_digits(text, &high, p, count - count / 2)
}
