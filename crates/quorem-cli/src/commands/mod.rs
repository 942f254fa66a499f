//! The commands, one in each file: its arguments and help, and a `run` method.

mod completions;
mod convert;
mod div;
mod gcd;
mod info;
mod inv;
mod length;
mod matinv;
mod mul;
mod polydiv;
mod pow;
mod recip;
mod root;
mod series;
mod sqrt;

use crate::failure::Result;
use crate::output::Printout;
use crate::session::Session;

#[derive(clap::Subcommand)]
pub enum Command {
    Div(div::Div),
    Mul(mul::Mul),
    Pow(pow::Pow),
    Gcd(gcd::Gcd),
    Convert(convert::Convert),
    Length(length::Length),
    Recip(recip::Recip),
    Sqrt(sqrt::Sqrt),
    Root(root::Root),
    Inv(inv::Inv),
    Series(series::Series),
    Polydiv(polydiv::Polydiv),
    Matinv(matinv::Matinv),
    Info(info::Info),
    Completions(completions::Completions),
}

impl Command {
    pub fn run(self, session: &mut Session) -> Result<Printout> {
        match self {
            Self::Div(command) => command.run(session),
            Self::Mul(command) => command.run(session),
            Self::Pow(command) => command.run(session),
            Self::Gcd(command) => command.run(session),
            Self::Length(command) => command.run(session),
            Self::Convert(command) => command.run(session),
            Self::Recip(command) => command.run(session),
            Self::Sqrt(command) => command.run(session),
            Self::Root(command) => command.run(session),
            Self::Inv(command) => command.run(session),
            Self::Series(command) => command.run(session),
            Self::Polydiv(command) => command.run(session),
            Self::Matinv(command) => command.run(session),
            Self::Info(command) => Ok(command.run(session)),
            Self::Completions(command) => Ok(command.run(session)),
        }
    }
}
