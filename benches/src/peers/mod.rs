//! The libraries that quorem is timed beside.

#[allow(unsafe_code)]
mod c;
mod rust;

use crate::problem::Problem;
use crate::timing::Job;

/// How the Rust code of this program was compiled.
pub const RUST_BUILD: &str = env!("RUST_BUILD");

/// Another library.
pub struct Peer {
    /// Its name in the report.
    pub name: &'static str,
    /// Its version.
    pub version: String,
    /// How it was compiled.
    pub build: String,
    /// Whether it is a C library.
    pub is_c: bool,
    solve: Box<dyn Fn(Problem) -> Option<Job>>,
}

impl Peer {
    /// Its way to solve `problem`, if it has one.
    pub fn job(&self, problem: Problem) -> Option<Job> {
        (self.solve)(problem)
    }
}
