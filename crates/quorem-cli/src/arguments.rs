//! The command line, and the options that every command takes.

use crate::commands::Command;
use crate::failure::{Failure, Result};
use clap::builder::RangedI64ValueParser;
use clap::{Args, Parser};
use std::path::PathBuf;

const AFTER_HELP: &str = "\
Operands:
  255  -0xff  1e100  1_000  1,000,000   a number
  '2^127 - 1'  '3*(10**50 + 7)'         an expression with + - * ^ and parentheses
  0.25  1.5e-3  22/7                    a fraction, with --digits
  'Z^2 + 1'  '3/2*x^-1 - x'             a polynomial, for series and polydiv
  @FILE  -                              any of those, from a file or standard input

Examples:
  quorem div 100 7
  quorem div 2^136279841-1 10^20000000+7 --stats --output result.txt
  quorem mul @a.txt @b.txt --json
  quorem convert 0xffff --base 2
  quorem sqrt 2 --digits 1e6 --output root.txt
  quorem inv 13 --power 16 --trace
  quorem series 1-x-x^2 --terms 10

Exit status:
  0 success, 1 arithmetic error, 2 bad usage or input, 3 past a limit or out of memory";

/// Divide huge integers, take roots, and invert series and matrices
#[derive(Parser)]
#[command(name = "quorem", version, after_help = AFTER_HELP, arg_required_else_help = false)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub options: Options,
}

#[derive(Args)]
#[command(next_help_heading = "Common options")]
pub struct Options {
    /// Print numbers in this base, from 2 to 36 [default: 10]
    #[arg(long, global = true, value_name = "N", value_parser = base())]
    pub base: Option<u32>,

    /// Read digits that have no prefix in this base, from 2 to 36
    #[arg(long, global = true, value_name = "N", default_value_t = 10, value_parser = base())]
    pub input_base: u32,

    /// Join the bare lines of a file into one number, even if they could be a list
    #[arg(long, global = true)]
    pub wrapped: bool,

    /// Write the result to this file, whole or not at all
    #[arg(long, global = true, value_name = "FILE")]
    pub output: Option<PathBuf>,

    /// Print one JSON object, with numbers as strings
    #[arg(long, global = true)]
    pub json: bool,

    /// Use at most this many threads; 0 is one per core [default: QUOREM_THREADS, or 0]
    #[arg(long, global = true, value_name = "N", allow_negative_numbers = true, value_parser = threads)]
    pub threads: Option<usize>,

    /// Keep scratch memory within this size, such as 8G; 0 is no cap [default: QUOREM_MEMORY, or 0]
    #[arg(long, global = true, value_name = "SIZE", allow_hyphen_values = true, value_parser = size)]
    pub memory: Option<usize>,

    /// Report sizes, the algorithm, the CPU level and times on standard error
    #[arg(long, global = true)]
    pub stats: bool,
}

impl Options {
    /// The base of the output.
    pub fn base(&self) -> u32 {
        self.base.unwrap_or(10)
    }
}

fn threads(text: &str) -> std::result::Result<usize, &'static str> {
    text.parse().map_err(|_| "expected a whole number from 0 up, where 0 is one per core")
}

fn size(text: &str) -> std::result::Result<usize, &'static str> {
    quorem::internal::parse_memory_size(text).ok_or("expected a size such as 8G, 1.5G or 512M")
}

fn base() -> RangedI64ValueParser<u32> {
    clap::value_parser!(u32).range(2..=36)
}

impl Arguments {
    /// Parses the arguments of the process. For `--help` and `--version` it prints and exits.
    pub fn from_environment() -> Result<Self> {
        Self::try_parse().map_err(|error| {
            if !error.use_stderr() {
                error.exit();
            }
            Failure::usage(one_line(&error))
        })
    }
}

/// Clap's message and tips, without the usage text that follows them.
fn one_line(error: &clap::Error) -> String {
    let text = error.to_string();
    let paragraphs = text.trim_start_matches("error: ").split("\n\n");
    let mut parts: Vec<String> = paragraphs
        .take_while(|part| !part.starts_with("Usage:") && !part.starts_with("For more"))
        .map(|part| part.split_whitespace().collect::<Vec<_>>().join(" "))
        .collect();
    parts.push("see --help".into());
    parts.join("; ")
}
