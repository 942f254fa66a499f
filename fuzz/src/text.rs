//! What the targets for the command's parsers share.

use quorem_cli::{Error, Limits, Place, decode};

/// Low enough that whatever passes them is quick to compute.
pub const LIMITS: Limits = Limits { bits: 1 << 16, input_bytes: 1 << 20, depth: 30, terms: 200 };

/// The text in `bytes`, if they hold one.
pub fn decoded(bytes: &[u8]) -> Option<String> {
    let text = decode(bytes, &LIMITS).ok()?;
    assert!(!text.contains('\0'));
    Some(text)
}

/// A refusal names a place in `text`, and gives its cause in one line.
pub fn check_error(text: &str, error: &Error) {
    assert!(text.is_char_boundary(error.offset), "{error:?}");
    assert!(Place::of(text, error.offset).column <= text.len() + 1);
    assert!(!error.cause.is_empty() && !error.cause.contains(['\n', '\r']), "{error:?}");
}
