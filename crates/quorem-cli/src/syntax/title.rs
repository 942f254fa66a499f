//! Telling a title from the first line of the data.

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
