//! What `--trace` writes.

use crate::failure::tell;

/// An iterate of more characters than this is left out.
pub const LONGEST_ITERATE: usize = 100;

/// Numbers the steps of one iteration, and writes a line for each as it is taken.
#[derive(Default)]
pub struct Tracer {
    steps: u64,
}

impl Tracer {
    pub fn step(&mut self, precision: u64, correct: u64, iterate: Option<String>) {
        self.steps += 1;
        let short = iterate.filter(|iterate| iterate.len() <= LONGEST_ITERATE);
        let iterate = short.map_or(String::new(), |iterate| format!(", iterate {iterate}"));
        tell(&format!("step {}: precision {precision}, correct {correct}{iterate}", self.steps));
    }
}
