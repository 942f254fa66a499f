//! End-to-end tests, which run the built binary, and tests of the parsers behind it.

mod commands;
mod files;
mod fractions;
mod harness;
mod integers;
mod layouts;
#[cfg(target_os = "linux")]
mod limits;
mod matrices;
mod modular;
#[cfg(target_os = "linux")]
mod output;
mod real;
mod rings;
#[cfg(windows)]
mod windows;
