//! Writing a regular file whole or not at all: beside it first, then renamed over it.

use super::Printout;
use super::signals::HeldSignals;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

/// A path that is ready to take a new file. It is not a symbolic link.
pub struct Replacement {
    path: PathBuf,
}

impl Replacement {
    /// Checks that `path` can be written, and leaves no trace.
    pub fn prepare(path: &Path) -> io::Result<Self> {
        if path.to_string_lossy().ends_with(std::path::is_separator) {
            return Err(ErrorKind::IsADirectory.into());
        }
        // A rename would go over a read-only file.
        if path.exists() {
            File::options().write(true).open(path)?;
        }
        let folder = folder_of(path);
        folder.metadata()?;
        // Only the kind: the message of `tempfile` names a file that the user never asked for.
        tempfile::tempfile_in(folder).map_err(|error| error.kind())?;
        Ok(Self { path: path.into() })
    }

    /// The draft exists only during this call, so a run that dies earlier leaves nothing behind.
    pub fn commit(self, printout: &Printout) -> io::Result<()> {
        let signals = HeldSignals::hold()?;
        let outcome = self.write_and_rename(printout, &signals);
        signals.deliver()?;
        outcome
    }

    /// On an error, dropping the draft deletes it.
    fn write_and_rename(&self, printout: &Printout, signals: &HeldSignals) -> io::Result<()> {
        let draft = tempfile::Builder::new()
            .prefix(".quorem-")
            .make_in(folder_of(&self.path), |path| File::create_new(path))?;
        if let Ok(old) = fs::metadata(&self.path) {
            // Some file systems have no permissions to set.
            let _ = draft.as_file().set_permissions(old.permissions());
        }
        printout.write_to(Interruptible { file: draft.as_file(), signals })?;
        // A full disk may show only now.
        draft.as_file().sync_all()?;
        signals.check()?;
        draft.persist(&self.path)?;
        Ok(())
    }
}

/// The folder that holds `path`.
pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// A file that stops taking bytes soon after a signal.
struct Interruptible<'a> {
    file: &'a File,
    signals: &'a HeldSignals,
}

impl Write for Interruptible<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        const BYTES_BETWEEN_CHECKS: usize = 1 << 20;
        self.signals.check()?;
        self.file.write(&bytes[..bytes.len().min(BYTES_BETWEEN_CHECKS)])
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}
