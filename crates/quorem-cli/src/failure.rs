//! Why a command gave no result, and how the user is told.

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

/// The exit status of each class of failure.
#[derive(Clone, Copy, Debug)]
pub enum Status {
    /// The operands are valid, but the result does not exist.
    Arithmetic = 1,
    /// The arguments, the input or the place for the output are unusable.
    Usage = 2,
    /// The job is past a limit, or memory or disk space ran out.
    Limit = 3,
}

#[derive(Debug)]
pub struct Failure {
    status: Status,
    message: String,
}

pub type Result<T> = std::result::Result<T, Failure>;

impl Failure {
    pub fn new(status: Status, message: impl Into<String>) -> Self {
        Self { status, message: message.into() }
    }

    pub fn usage(message: impl Into<String>) -> Self {
        Self::new(Status::Usage, message)
    }

    /// A failure of input or output. The `attempt` reads like "cannot read a.txt".
    pub fn io(attempt: impl Display, error: &io::Error) -> Self {
        use io::ErrorKind::{FileTooLarge, OutOfMemory, QuotaExceeded, StorageFull};
        let status = match error.kind() {
            FileTooLarge | OutOfMemory | QuotaExceeded | StorageFull => Status::Limit,
            _ => Status::Usage,
        };
        Self::new(status, format!("{attempt}: {error}"))
    }

    pub fn report(self) -> ExitCode {
        tell(&format!("error: {}", self.message));
        ExitCode::from(self.status as u8)
    }
}

impl From<quorem::Error> for Failure {
    fn from(error: quorem::Error) -> Self {
        let status = match error {
            quorem::Error::TooLarge
            | quorem::Error::OutOfMemory
            | quorem::Error::MemoryCap { .. } => Status::Limit,
            _ => Status::Arithmetic,
        };
        Self::new(status, error.to_string())
    }
}

impl From<quorem_ring::Error> for Failure {
    fn from(error: quorem_ring::Error) -> Self {
        match error {
            quorem_ring::Error::Integer(error) => error.into(),
            quorem_ring::Error::TooManyTerms => Self::new(Status::Limit, error.to_string()),
            _ => Self::new(Status::Arithmetic, error.to_string()),
        }
    }
}

/// Writes exactly one line to standard error, even if a file name in it holds line ends.
pub fn tell(message: &str) {
    let line = message.replace(char::is_control, "\u{fffd}") + "\n";
    // If standard error is closed, there is nobody left to tell.
    let _ = io::stderr().write_all(line.as_bytes());
}
