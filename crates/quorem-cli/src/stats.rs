//! What `--stats` reports.

use ibig::IBig;
use ibig::ops::UnsignedAbs;
use std::fmt::{self, Display};
use std::time::Duration;

/// Facts about a run and the time of its phases, each in the order of first mention.
#[derive(Default)]
pub struct Stats {
    facts: Vec<(&'static str, String)>,
    phases: Vec<(&'static str, Duration)>,
}

impl Stats {
    pub fn record(&mut self, name: &'static str, value: impl Display) {
        self.facts.push((name, value.to_string()));
    }

    pub fn add_time(&mut self, phase: &'static str, time: Duration) {
        match self.phases.iter_mut().find(|(name, _)| *name == phase) {
            Some((_, total)) => *total += time,
            None => self.phases.push((phase, time)),
        }
    }

    pub fn lines(mut self) -> impl Iterator<Item = String> {
        self.record("cpu level", quorem::cpu_level());
        self.record("threads", quorem::threads());
        self.add_time("total", self.phases.iter().map(|(_, time)| time).sum());
        let seconds = |(name, time): (_, Duration)| (name, format!("{:.6} s", time.as_secs_f64()));
        let rows = self.facts.into_iter().chain(self.phases.into_iter().map(seconds));
        rows.map(|(name, value)| format!("{name}: {value}"))
    }
}

/// The length of an integer's magnitude.
#[derive(Clone, Copy)]
pub struct Size {
    bits: usize,
}

impl Size {
    /// Costs a copy of `value`, since `ibig` only measures unsigned integers.
    pub fn of(value: &IBig) -> Self {
        Self { bits: value.unsigned_abs().bit_len() }
    }

    pub fn bits(self) -> usize {
        self.bits
    }

    pub fn limbs(self) -> usize {
        self.bits.div_ceil(64)
    }
}

impl Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let plural = |count| if count == 1 { "" } else { "s" };
        let (bits, limbs) = (self.bits, self.limbs());
        write!(f, "{bits} bit{}, {limbs} limb{}", plural(bits), plural(limbs))
    }
}
