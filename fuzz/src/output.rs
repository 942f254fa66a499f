//! Outputs that show a limb left unwritten, and one written out of bounds.

use quorem_operands::{UBig, big};
use quorem_testkit::dirty;
use std::ops::{Deref, DerefMut};

/// As wide as a vector. Sanitizers do not see what inline assembly writes.
const GUARD: usize = 8;

/// Dirty limbs between guards.
pub struct Output(Vec<u64>);

impl Output {
    /// Room for `len` limbs.
    pub fn new(len: usize) -> Self {
        Self(dirty(len + 2 * GUARD))
    }

    /// What `write` leaves in an output of `len` limbs.
    #[track_caller]
    pub fn of(len: usize, write: impl FnOnce(&mut [u64]) -> Result<(), quorem::Error>) -> UBig {
        let mut output = Self::new(len);
        write(&mut output).unwrap();
        output.value()
    }

    /// The value, once the guards are seen to be whole.
    #[track_caller]
    pub fn value(&self) -> UBig {
        let guards = [&self.0[..GUARD], &self.0[GUARD + self.len()..]];
        assert_eq!(guards.concat(), dirty(2 * GUARD), "a write out of bounds");
        big(self)
    }
}

impl Deref for Output {
    type Target = [u64];

    fn deref(&self) -> &[u64] {
        &self.0[GUARD..self.0.len() - GUARD]
    }
}

impl DerefMut for Output {
    fn deref_mut(&mut self) -> &mut [u64] {
        let end = self.0.len() - GUARD;
        &mut self.0[GUARD..end]
    }
}
