//! End-to-end tests, which run the built binary.

mod commands;
mod files;
mod harness;
#[cfg(target_os = "linux")]
mod limits;
#[cfg(target_os = "linux")]
mod output;
