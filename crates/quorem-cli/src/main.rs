//! The `quorem` command.
//!
//! A command in [`commands`] gets its operands from a [`Session`], computes, and returns a
//! [`Printout`](output::Printout). Nothing is printed until it has, so a failure leaves standard
//! output empty and standard error with one line.

#![deny(unsafe_code)]

mod arguments;
mod commands;
mod count;
mod environment;
mod failure;
mod memory;
mod operand;
mod output;
mod places;
mod polynomial;
mod progress;
mod session;
mod stats;
mod trace;

use arguments::Arguments;
use failure::Result;
use output::Destination;
use session::Session;
use std::process::ExitCode;

#[global_allocator]
static ALLOCATOR: memory::ExitOnFailure = memory::ExitOnFailure;

fn main() -> ExitCode {
    memory::exit_on_refused_mapping();
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => failure.report(),
    }
}

fn run() -> Result<()> {
    let Arguments { command, options } = Arguments::from_environment()?;
    if let Some(threads) = options.threads {
        quorem::set_threads(threads);
    }
    if options.memory.is_some() {
        quorem::set_memory_cap(options.memory);
    }
    let destination = Destination::open(options.output.as_deref())?;
    let mut session = Session::new(options);
    let printout = command.run(&mut session)?;
    session.finish(&printout, destination)
}
