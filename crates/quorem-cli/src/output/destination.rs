//! What `--output` names, and how that kind of thing is written.

use super::Printout;
use super::replace::{Replacement, folder_of};
use crate::failure::{Failure, Result};
use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Component, Path, Prefix};

/// Where the result goes.
pub struct Destination {
    label: String,
    sink: Sink,
}

enum Sink {
    StandardOutput,
    /// A device, a FIFO or an inherited descriptor: it can be written, but not replaced.
    Stream(File),
    File(Replacement),
}

impl Destination {
    /// Call this before the work, so that a mistyped `path` costs no time.
    pub fn open(path: Option<&Path>) -> Result<Self> {
        let Some(path) = path.filter(|&path| path != Path::new("-")) else {
            return Ok(Self { label: "standard output".into(), sink: Sink::StandardOutput });
        };
        let label = path.display().to_string();
        let sink = Sink::open(path).map_err(|error| cannot_write(&label, &error))?;
        Ok(Self { label, sink })
    }

    pub fn may_reach_terminal(&self) -> bool {
        !matches!(self.sink, Sink::File(_))
    }

    pub fn write(self, printout: &Printout) -> Result<()> {
        let outcome = match self.sink {
            Sink::StandardOutput => printout.write_to(io::stdout().lock()),
            Sink::Stream(stream) => printout.write_to(stream),
            Sink::File(replacement) => replacement.commit(printout),
        };
        // A reader that closes the pipe has all that it wants.
        outcome.or_else(|error| match error.kind() {
            ErrorKind::BrokenPipe => Ok(()),
            _ => Err(cannot_write(&self.label, &error)),
        })
    }
}

impl Sink {
    fn open(path: &Path) -> io::Result<Self> {
        if is_windows_device(path) {
            return File::options().write(true).open(path).map(Self::Stream);
        }
        // This also reports a cycle of links, so the walk along them below comes to an end.
        let is_special = match fs::metadata(path) {
            Ok(metadata) => !metadata.is_file(),
            Err(error) if error.kind() == ErrorKind::NotFound => false,
            Err(error) => return Err(error),
        };
        // `/dev/stdout` and `/dev/fd/3` may lead to a regular file, but one that the shell holds
        // open, and perhaps appends to.
        let is_descriptor = is_descriptor(path);
        if is_descriptor && path.ends_with("1") {
            return Ok(Self::StandardOutput);
        }
        match fs::read_link(path) {
            Ok(target) if !is_descriptor => Self::open(&folder_of(path).join(target)),
            _ if is_descriptor || is_special => {
                File::options().append(true).open(path).map(Self::Stream)
            }
            _ => Replacement::prepare(path).map(Self::File),
        }
    }
}

/// Whether `path` is a name such as `NUL`, `CON` or `\\.\pipe\x`. Windows has no metadata for those,
/// and makes them absolute as `\\.\NAME`. A file on a drive can be spelled so too, as `\\.\C:\file`.
fn is_windows_device(path: &Path) -> bool {
    let Ok(path) = std::path::absolute(path) else { return false };
    let Some(Component::Prefix(prefix)) = path.components().next() else { return false };
    matches!(prefix.kind(), Prefix::DeviceNS(name) if !name.as_encoded_bytes().ends_with(b":"))
}

fn is_descriptor(path: &Path) -> bool {
    let folders = (fs::canonicalize(folder_of(path)), fs::canonicalize("/dev/fd"));
    matches!(folders, (Ok(folder), Ok(descriptors)) if folder == descriptors)
}

fn cannot_write(label: &str, error: &io::Error) -> Failure {
    Failure::io(format_args!("cannot write {label}"), error)
}
