//! Holding back Ctrl-C and its kin while there is a draft to delete.

#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(windows, path = "windows.rs")]
mod system;

use std::io;

/// Records a signal that would end the process. The handlers are never removed, so this is for
/// the last step of a run.
pub struct HeldSignals(system::Recorder);

impl HeldSignals {
    pub fn hold() -> io::Result<Self> {
        system::Recorder::install().map(Self)
    }

    /// Fails if a signal has come.
    pub fn check(&self) -> io::Result<()> {
        // Not `Interrupted`, which would make writers try again.
        if self.0.has_signal() { Err(io::ErrorKind::Other.into()) } else { Ok(()) }
    }

    /// If a signal has come, dies of it, so that the shell sees the usual status.
    pub fn deliver(self) -> io::Result<()> {
        if self.0.has_signal() { self.0.die() } else { Ok(()) }
    }
}
