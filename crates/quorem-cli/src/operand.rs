//! Where the text of an operand comes from.

use crate::failure::{Failure, Result, Status};
use clap::builder::{OsStringValueParser, TypedValueParser, ValueParser, ValueParserFactory};
use clap_lex::OsStrExt;
use quorem_cli::{ErrorKind, Limits, Place, decode};
use std::ffi::OsString;
use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

/// An operand as the command line gives it.
///
/// Declare each with `allow_hyphen_values`, so that a negative number needs no `--`.
#[derive(Clone, Debug)]
pub enum Operand {
    Text(String),
    File(PathBuf),
    StandardInput,
}

impl Operand {
    fn from_argument(argument: OsString) -> std::result::Result<Self, &'static str> {
        match argument.strip_prefix("@") {
            Some(path) if path.is_empty() => return Err("a file name must follow"),
            Some(path) => return Ok(Self::File(path.into())),
            None => {}
        }
        match &*argument.to_string_lossy() {
            "-" => Ok(Self::StandardInput),
            // Clap passes on any option that it does not know, since it might be a number.
            text if text.starts_with("--") => Err("there is no such option"),
            text => Ok(Self::Text(text.into())),
        }
    }

    /// For an operand that cannot be text, so that its file needs no `@`.
    pub fn file_parser() -> ValueParser {
        let as_file = |argument: OsString| match Self::from_argument(argument.clone()) {
            Ok(Self::Text(_)) => Ok(Self::File(argument.into())),
            other => other,
        };
        OsStringValueParser::new().try_map(as_file).into()
    }

    /// What messages call this operand, which has the `role` of, say, "divisor".
    pub fn label(&self, role: &str) -> String {
        match self {
            Self::Text(_) => format!("the {role}"),
            Self::File(path) => path.display().to_string(),
            Self::StandardInput => "standard input".into(),
        }
    }

    pub fn load(&self, role: &str, limits: &Limits) -> Result<String> {
        let text = match self {
            Self::Text(text) => Ok(text.clone()),
            Self::File(path) => load_file(path, limits),
            Self::StandardInput => decode(io::stdin().lock(), limits),
        };
        text.map_err(|error| Failure::io(format_args!("cannot read {}", self.label(role)), &error))
    }

    /// Words a parser's `error` about `text`, which [`Self::load`] gave.
    pub fn blame(&self, role: &str, text: &str, error: quorem_cli::Error) -> Failure {
        let label = self.label(role);
        let place = Place::of(text, error.offset);
        let message = match self {
            Self::Text(_) if Path::new(text).is_file() => {
                format!("{label} is not a number; to read the file, write @{text}")
            }
            Self::Text(_) if !text.contains(['\n', '\r']) => {
                format!("{label}, column {}: {}", place.column, error.cause)
            }
            _ => format!("{label}, {place}: {}", error.cause),
        };
        match error.kind {
            ErrorKind::Malformed => Failure::usage(message),
            ErrorKind::PastLimit => Failure::new(Status::Limit, message),
        }
    }
}

fn load_file(path: &Path, limits: &Limits) -> io::Result<String> {
    let file = File::open(path)?;
    limits.check_input(file.metadata()?.len())?;
    decode(file, limits)
}

impl ValueParserFactory for Operand {
    type Parser = ValueParser;

    fn value_parser() -> ValueParser {
        OsStringValueParser::new().try_map(Self::from_argument).into()
    }
}
