//! The commands, one in each file: its arguments and help, and a `run` method.

mod completions;
mod convert;
mod div;
mod info;
mod mul;

use crate::failure::Result;
use crate::output::Printout;
use crate::session::Session;

#[derive(clap::Subcommand)]
pub enum Command {
    Div(div::Div),
    Mul(mul::Mul),
    Convert(convert::Convert),
    Info(info::Info),
    Completions(completions::Completions),
}

impl Command {
    pub fn run(self, session: &mut Session) -> Result<Printout> {
        match self {
            Self::Div(command) => command.run(session),
            Self::Mul(command) => command.run(session),
            Self::Convert(command) => command.run(session),
            Self::Info(command) => Ok(command.run(session)),
            Self::Completions(command) => Ok(command.run(session)),
        }
    }
}
