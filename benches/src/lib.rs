//! What the benchmarks, the report and the tuner of quorem share.
//!
//! **Internal to quorem.** The commands and `results.json` are stable; this library is not.

pub mod files;
pub mod jobs;
pub mod timing;
