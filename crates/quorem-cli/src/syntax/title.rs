//! Telling a title from the first line of the data.

use crate::Place;
use crate::lines::Line;

/// More lines of prose than this are a document, not the titles of an operand.
pub const MOST_TITLES: usize = 32;

/// A run of letters and digits this long is part of a number, perhaps a damaged one.
const LONGEST_WORD: usize = 24;

/// Whether `line`, which has more lines below it, is a title for data written in `base`.
///
/// Skipping a line of a number would give a wrong answer, whereas keeping a title only gives an
/// error. So a line is a title only if it shows a sign of being prose.
pub fn is_title(line: &str, base: u32) -> bool {
    let words = || line.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let is_digit = |c: char| c.is_digit(base.max(16));
    let is_long_number =
        |word: &str| word.len() > LONGEST_WORD && word.contains(|c: char| c.is_ascii_digit());
    if line.ends_with('\\') || words().any(is_long_number) {
        return false;
    }

    let is_name = |word: &str| word.starts_with(char::is_alphabetic) && !word.chars().all(is_digit);
    let is_lone_letter = line.len() == 1 && line.starts_with(|c: char| c.is_ascii_alphabetic());
    let digits = line.chars().filter(char::is_ascii_digit).count();
    let letters = line.chars().filter(|c| c.is_alphabetic()).count();
    let is_mostly_digits = digits > LONGEST_WORD && digits > 4 * letters;

    line.ends_with([':', '='])
        || (is_lone_letter && !line.starts_with(|c: char| c.is_digit(base)))
        || (words().any(is_name) && !is_mostly_digits)
}

/// As [`is_title`], above a polynomial, in which a letter on its own is no sign of prose.
pub fn is_polynomial_title(line: &str, base: u32) -> bool {
    let is_letter = |c: char| c.is_alphabetic() && !c.is_digit(base.max(16));
    let is_word = |run: &str| run.chars().count() > 1 && run.contains(is_letter);
    let runs = line.split(|c: char| !c.is_alphanumeric()).filter(|run| !run.starts_with('0'));
    let has_word = runs.flat_map(|run| run.split(char::is_numeric)).any(is_word);
    line.ends_with([':', '=']) || (has_word && is_title(line, base))
}

/// Tells the user which lines of `text` were skipped as `titles`, if any were.
pub fn note(text: &str, titles: &[Line]) -> Option<String> {
    let [first, last] = [titles.first()?, titles.last()?].map(|at| Place::of(text, at.offset).line);
    Some(match titles {
        [_] => format!("skipped line {first} as a title"),
        _ => format!("skipped lines {first} to {last} as titles"),
    })
}
