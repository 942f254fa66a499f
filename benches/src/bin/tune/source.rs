//! The text of `tuned.rs`, which is edited in place so that all else in it stays.

use quorem_limb::{Level, NEVER};
use std::ops::Range;

/// The source of the tables.
pub struct Source(pub String);

/// A threshold as the source spells it.
pub fn spelled(value: usize) -> String {
    if value == NEVER { "NEVER".into() } else { value.to_string() }
}

impl Source {
    /// Where the value of `name` stands in the table of `level`.
    fn place(&self, level: Level, name: &str) -> Option<Range<usize>> {
        let table = self.0.find(&format!("const {}:", level.name().to_uppercase()))?;
        let (body, _) = self.0[table..].split_once("};")?;
        let label = format!(" {name}: ");
        let start = body.find(&label)? + label.len();
        Some(table + start..table + start + body[start..].find(',')?)
    }

    /// The value that the file has, which is newer than the compiled one after a run.
    pub fn get(&self, level: Level, name: &str) -> Option<usize> {
        match &self.0[self.place(level, name)?] {
            "NEVER" => Some(NEVER),
            digits => digits.replace('_', "").parse().ok(),
        }
    }

    /// Returns whether the file has a place for the value.
    pub fn set(&mut self, level: Level, name: &str, value: usize) -> bool {
        self.place(level, name).map(|at| self.0.replace_range(at, &spelled(value))).is_some()
    }
}

#[test]
fn a_value_changes_in_its_own_table_alone() {
    let before = Source(std::fs::read_to_string(crate::TUNED).unwrap());
    let mut after = Source(before.0.clone());
    assert!(after.set(Level::Avx512Ifma, "karatsuba", 12345));
    assert_eq!(after.get(Level::Avx512Ifma, "karatsuba"), Some(12345));
    assert_eq!(after.get(Level::Avx512, "karatsuba"), before.get(Level::Avx512, "karatsuba"));
    assert_eq!(before.0.lines().zip(after.0.lines()).filter(|(a, b)| a != b).count(), 1);
}
