//! Matrices in brackets, as programs print them and take them.
//!
//! | form | from |
//! |---|---|
//! | `[[4, 1], [2, 5]]`, also without commas or in `array(…)` | JSON, NumPy |
//! | `{{4, 1}, {2, 5}}` | Mathematica |
//! | `[4 1]` above `[2 5]` | Sage |
//! | `[4 1; 2 5]`, or a line for each row | MATLAB, PARI/GP |

use super::table::{Row, Table};
use super::too_large;
use crate::layout::{MOST_TITLES, note_on_skipped, prose};
use crate::lines::{Line, Lines};
use crate::{Error, Limits, Result};

const OPENING: [char; 2] = ['[', '{'];
const CLOSING: [char; 2] = [']', '}'];

/// Reads the rows, if the matrix is in brackets.
pub fn read<'a>(text: &'a str, limits: &Limits) -> Option<Result<Table<'a>>> {
    let mut titles = Vec::new();
    for line in Lines::new(text).take(MOST_TITLES) {
        let opens_object = line.text == "{" && text[line.end()..].trim_start().starts_with('"');
        if let Some(start) = first_bracket(line).filter(|_| !opens_object) {
            let lines = Lines::new(text).within(line.offset + start..text.len());
            let notes = Vec::from_iter(note_on_skipped(text, &titles, "title"));
            return Some(rows(lines, limits.order()).map(|rows| Table {
                rows,
                delimiter: '[',
                notes,
            }));
        }
        // A line above the bracket must not be a factor, a sign or a row.
        let is_title = prose::has_word(line.text, 10) || line.text.ends_with([':', '=']);
        (is_title && !line.text.ends_with(['-', '*', '/']) || opens_object).then_some(())?;
        titles.push(line);
    }
    None
}

/// Where the matrix starts on `line`: after a label, a call or a key of JSON, but after nothing
/// that could change its value.
fn first_bracket(line: Line) -> Option<usize> {
    const CALLS: [&str; 7] =
        ["array(", "np.array(", "matrix(", "np.matrix(", "Matrix(", "Mat(", "tensor("];
    let after_label = line
        .text
        .rfind(['=', ':'])
        .filter(|&at| !line.text[at..].contains(')') || line.text[at..].contains(OPENING));
    let start = after_label.filter(|&at| line.text[at..].contains(OPENING)).map_or(0, |at| at + 1);
    if line.text[..start].contains("[[") || line.text[..start].contains(';') {
        return None;
    }
    let rest = line.text[start..].trim_start();
    let rest = CALLS.iter().find_map(|call| rest.strip_prefix(call)).unwrap_or(rest);
    // Sage names the ring first.
    let rest = ["ZZ,", "QQ,", "RR,", "CC,", "RDF,", "CDF,"]
        .iter()
        .find_map(|ring| rest.strip_prefix(ring))
        .unwrap_or(rest)
        .trim_start();
    // R labels its columns `[,1]` and its rows `[1,]`, and a unit may stand in brackets.
    let inside = rest.strip_prefix(OPENING)?.trim_start_matches(|c: char| c.is_ascii_digit());
    let is_label = rest.starts_with("[,")
        || inside.starts_with(",]")
        || prose::has_word(rest.get(1..4).unwrap_or(""), 36);
    (!is_label).then_some(line.text.len() - rest.len())
}

/// Collects rows from the marks between entries.
#[derive(Default)]
struct Collector<'a> {
    rows: Vec<Row<'a>>,
    row: Row<'a>,
    depth: usize,
    /// Rows have brackets of their own inside the outer ones, so they may run over several lines.
    is_nested: bool,
    /// The last mark was a comma, so an entry must come next.
    needs_entry: bool,
}

impl<'a> Collector<'a> {
    fn end_row(&mut self) {
        self.rows.extend((!self.row.is_empty()).then(|| std::mem::take(&mut self.row)));
    }

    /// Takes the text between two marks. Spaces part its entries, unless a comma is next to it.
    fn text(&mut self, text: Line<'a>, ends_at_comma: bool) -> Result<()> {
        let text = text.trimmed();
        let is_in_row = self.depth == 1 + usize::from(self.is_nested);
        if text.text.is_empty() {
            let is_missing =
                is_in_row && ends_at_comma && (self.needs_entry || self.row.is_empty());
            return if is_missing {
                Err(Error::malformed(text.offset, "this entry is empty"))
            } else {
                Ok(())
            };
        } else if !is_in_row {
            return Err(Error::malformed(text.offset, "this stands outside the brackets of a row"));
        } else if ends_at_comma || self.needs_entry {
            self.row.push(text.unquoted());
        } else {
            self.row.extend(entries_between_spaces(text));
        }
        self.needs_entry = false;
        Ok(())
    }

    fn mark(&mut self, mark: Line) -> Result<()> {
        match mark.text {
            "[" | "{"
                if self.depth == 0
                    || self.depth == 1
                        && self.row.is_empty()
                        && (self.is_nested || self.rows.is_empty()) =>
            {
                self.depth += 1;
                self.is_nested |= self.depth == 2;
            }
            "]" | "}" if self.depth > 0 => {
                self.depth -= 1;
                self.end_row();
            }
            ";" if self.depth == 1 => self.end_row(),
            "," if self.depth > 0 => {}
            _ => {
                return Err(Error::malformed(
                    mark.offset,
                    format!("`{}` has no place here", mark.text),
                ));
            }
        }
        self.needs_entry = mark.text == "," && !self.row.is_empty();
        Ok(())
    }
}

fn rows(mut lines: Lines<'_>, most: usize) -> Result<Vec<Row<'_>>> {
    let mut collector = Collector::default();
    let mut end = 0;
    while let Some(mut line) = lines.next() {
        end = line.end();
        let goes_on = line.text.ends_with(" ...");
        line = line.part(..line.text.len() - if goes_on { 3 } else { 0 });
        loop {
            let at = line
                .text
                .find(|c| OPENING.contains(&c) || CLOSING.contains(&c) || ",;".contains(c));
            let at = at.unwrap_or(line.text.len());
            collector.text(line.part(..at), line.text[at..].starts_with(','))?;
            if collector.rows.len() > most || collector.row.len() > most {
                return Err(too_large(line, most));
            } else if at == line.text.len() {
                break;
            }
            collector.mark(line.part(at..=at))?;
            line = line.part(at + 1..);
            // Sage gives each row one pair of brackets, and a line to itself.
            let is_row_of_sage = !collector.is_nested && line.text.is_empty();
            if collector.depth == 0 && !is_row_of_sage {
                let mut rest = std::iter::once(line).chain(lines);
                return match rest.find(|line| !is_ending(line.text)) {
                    Some(extra) => {
                        Err(Error::malformed(extra.offset, "there is more after the matrix"))
                    }
                    None => checked(collector.rows, end, most),
                };
            }
        }
        if !collector.is_nested && !goes_on && !collector.needs_entry {
            collector.end_row();
        }
    }
    if collector.depth > 0 {
        return Err(Error::malformed(end, "a bracket is never closed"));
    }
    checked(collector.rows, end, most)
}

fn checked(rows: Vec<Row<'_>>, end: usize, most: usize) -> Result<Vec<Row<'_>>> {
    match rows.get(most) {
        Some(row) => Err(too_large(row[0], most)),
        None if rows.is_empty() => Err(Error::malformed(end, "there is no matrix")),
        None => Ok(rows),
    }
}

/// Whether `text` only closes a call, an object or a statement.
fn is_ending(text: &str) -> bool {
    let rest = text.trim_start_matches([',', ' ']);
    let type_name = rest
        .strip_prefix("dtype=")
        .map(|name| name.trim_start_matches(|c: char| c.is_alphanumeric() || c == '.'));
    type_name.unwrap_or(rest).chars().all(|c| ")}; ".contains(c))
}

/// The entries of a row without commas. MATLAB writes `1 + 2i`, and NumPy pads `1. +2.j`.
fn entries_between_spaces(row: Line<'_>) -> Row<'_> {
    let mut entries: Row = Vec::new();
    let mut follows_sign = false;
    for word in
        row.split(' ').flat_map(|part| part.split('\t')).filter(|word| !word.text.is_empty())
    {
        let is_sign = matches!(word.text, "+" | "-");
        let is_imaginary_part = word.text.starts_with(['+', '-'])
            && word.text.ends_with('j')
            && word.text.contains('.')
            && entries
                .last()
                .is_some_and(|last| last.text.contains('.') && !last.text.ends_with('j'));
        match entries.last_mut() {
            Some(last) if is_sign || follows_sign || is_imaginary_part || word.text == "I" => {
                *last = row.part(last.offset - row.offset..word.end() - row.offset);
            }
            _ => entries.push(word.unquoted()),
        }
        follows_sign = is_sign;
    }
    entries
}
