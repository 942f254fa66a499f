//! End-to-end tests, which run the built binary, and tests of the parsers behind it.

mod commands;
mod files;
mod fractions;
mod harness;
mod integers;
#[cfg(target_os = "linux")]
mod layouts;
mod limits;
mod matrices;
#[cfg(target_os = "linux")]
mod modular;
mod output;
mod real;
mod rings;
