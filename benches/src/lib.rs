//! What the benchmarks, the report and the tuner of quorem share.
//!
//! **Internal to quorem.** The commands and `results.json` are stable; this library is not.
//!
//! A [`problem::Problem`] is an operation with its operands. [`jobs`] and [`peers`] turn it into a
//! [`timing::Job`], which is timed in a [`timing::race`] and then has its answers checked.
#![deny(unsafe_code)]

mod check;
pub mod files;
pub mod jobs;
pub mod memory;
pub mod peers;
mod plain;
pub mod problem;
pub mod timing;

use std::process::ExitCode;

/// The end of a command: an error is one line, with its causes.
pub fn exit(outcome: anyhow::Result<()>) -> ExitCode {
    let Err(error) = outcome else { return ExitCode::SUCCESS };
    eprintln!("error: {error:#}");
    ExitCode::FAILURE
}

/// The value of a call whose operands are valid, so that it can fail only for lack of memory.
#[inline]
fn enough<T>(result: quorem_limb::Result<T>) -> T {
    result.expect("there is enough memory for the benchmark")
}
