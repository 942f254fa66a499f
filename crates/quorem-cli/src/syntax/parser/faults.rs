//! The words for a character that has no place where it stands.

use super::Parser;
use crate::Error;

impl Parser<'_> {
    /// The error for a letter or digit at the cursor, where a number in `base` cannot go on.
    pub(super) fn not_a_digit(&self, base: u32) -> Option<Error> {
        let mut ahead = self.cursor;
        let word = ahead.take_while(|c| c.is_ascii_alphanumeric());
        let stray = word.chars().next().filter(|&c| !self.is_letter(c))?;
        let mut cause = format!("`{stray}` is not a digit of base {base}");
        if base == 10 && word.chars().all(|c| c.is_ascii_hexdigit()) {
            cause += "; hexadecimal needs the prefix 0x, or --input-base 16";
        }
        Some(Error::malformed(self.cursor.offset(), cause))
    }

    /// The error for whatever stands at the cursor in place of what was `expected`.
    pub(super) fn unexpected(&self, expected: &str) -> Error {
        let cause = match self.cursor.peek() {
            None => format!("expected {expected}, but the text ends"),
            Some('\\') if self.cursor.rest() == "\\" => {
                "no line follows this backslash; the number may be cut short".into()
            }
            Some(char::REPLACEMENT_CHARACTER) => "these bytes are neither UTF-8 nor UTF-16".into(),
            Some('0'..='9') => "a second number starts here; give one number per operand".into(),
            Some(c) if c.is_ascii_graphic() => format!("expected {expected}, but found `{c}`"),
            Some(c) => format!("expected {expected}, but found {c:?} (U+{:04X})", u32::from(c)),
        };
        Error::malformed(self.cursor.offset(), cause)
    }
}
