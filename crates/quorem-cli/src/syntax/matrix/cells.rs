//! Finding what parts the cells of a table, and cutting a line at it.

use super::entry::is_number;
use crate::lines::{Line, Lines};

/// In the order of preference. The space stands for any run of white space.
const DELIMITERS: [char; 4] = [';', '\t', ',', ' '];
/// Enough lines to outvote any title, and enough cells to judge a line.
const SAMPLE: usize = 32;

/// The delimiter that cuts the most lines into numbers.
pub fn delimiter(lines: Lines) -> char {
    let sample: Vec<_> = lines.take(SAMPLE).collect();
    let fitting = |delimiter| sample.iter().filter(|&&line| fits(line, delimiter)).count();
    let best = DELIMITERS.into_iter().rev().max_by_key(|&delimiter| fitting(delimiter));
    // Without a whole row of numbers, there is one entry, or a fault to point at.
    let last = sample.last().map_or("", |line| line.text);
    let present = |&delimiter: &char| last.contains(delimiter) && !is_number(last);
    best.filter(|&best| fitting(best) > 0).or(DELIMITERS.into_iter().find(present)).unwrap_or(';')
}

/// Whether `line` is two or more numbers, of which the first may be a label instead.
fn fits(line: Line, delimiter: char) -> bool {
    let mut texts: Vec<_> = cells(line, delimiter).take(SAMPLE).map(|cell| cell.text).collect();
    while texts.pop_if(|text| text.is_empty()).is_some() {}
    let [first, others @ ..] = &texts[..] else { return false };
    let is_label =
        first.is_empty() || first.starts_with(char::is_alphabetic) || first.ends_with(",]");
    (is_label || is_number(first))
        && !others.is_empty()
        && others.iter().all(|text| is_number(text))
}

/// The cells of `line`, without blanks and quotes around them. A delimiter in quotes is text.
pub fn cells(line: Line<'_>, delimiter: char) -> impl Iterator<Item = Line<'_>> {
    let mut is_quoted = false;
    let mut offset = line.offset;
    let parts_cells = move |c: char| {
        is_quoted ^= c == '"';
        !is_quoted && (c == delimiter || (delimiter == ' ' && c == '\t'))
    };
    let cells = line.text.split(parts_cells).map(move |text| {
        let cell = Line { offset, text }.trimmed();
        offset += text.len() + 1;
        cell
    });
    cells.filter(move |cell| delimiter != ' ' || !cell.text.is_empty()).map(Line::unquoted)
}
