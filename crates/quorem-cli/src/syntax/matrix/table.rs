//! The cells that hold a matrix, apart from the titles, headers and labels around them.

use super::cells::{cells, delimiter};
use super::entry::is_number;
use super::labels::{Cells, is_label, is_missing};
use super::too_large;
use crate::layout::{MOST_TITLES, note_on_skipped, prose};
use crate::lines::{Line, Lines};
use crate::{Error, Limits, Result};

/// One cell or more.
pub type Row<'a> = Vec<Line<'a>>;

pub struct Table<'a> {
    /// One or more.
    pub rows: Vec<Row<'a>>,
    pub delimiter: char,
    pub notes: Vec<String>,
}

impl<'a> Table<'a> {
    pub fn read(text: &'a str, limits: &Limits) -> Result<Self> {
        let delimiter = delimiter(Lines::new(text));
        let mut rows = rows(text, delimiter, limits.order())?;
        // pandas may print the size below a table.
        rows.pop_if(|row| {
            row[0].text.starts_with('[') && row[row.len() - 1].text.ends_with("columns]")
        });
        // A spreadsheet may end every row with empty cells. One that other rows fill is an entry.
        let empty_ends: Vec<_> = rows.iter_mut().map(take_empty_end).collect();
        let last = rows.last().ok_or_else(|| Error::malformed(0, "there is no matrix"))?;

        let width = last.len();
        let above_last = &rows[..rows.len() - 1];
        let mut count = above_last.iter().take_while(|row| is_heading(row, width)).count();
        for (index, row) in rows[..count].iter().enumerate() {
            let is_in_table = empty_ends[index].is_some()
                || rows[..index].last().is_some_and(|above| is_header(above, width));
            if may_be_damaged_row(row, last, delimiter, is_in_table) {
                let cause = "this line may be a row with a missing or damaged entry; \
                    if it is a title, start it with #";
                return Err(Error::malformed(row[0].offset, cause));
            }
        }
        if count < above_last.len() {
            let below = Cells { text, rows: &rows[count + 1..] };
            count += usize::from(below.has_numbered_header(&rows[count]));
        }
        let headings: Vec<_> = rows.drain(..count).collect();
        let starts: Vec<_> = headings.iter().map(|row| row[0]).collect();
        let mut notes = Vec::from_iter(note_on_skipped(text, &starts, "title"));

        let widest = rows.iter().map(Vec::len).max().unwrap_or(0);
        for (row, empty) in rows.iter_mut().zip(&empty_ends[count..]) {
            row.extend(empty.filter(|_| row.len() < widest));
        }
        if (Cells { text, rows: &rows }).has_row_labels(&headings) {
            rows.iter_mut().filter(|row| row.len() > 1).for_each(|row| _ = row.remove(0));
            notes.push("skipped the first column as labels".into());
        }
        if let ([row], Some(title)) =
            (&rows[..], headings.iter().find(|row| has_labelled_number(row)))
            && row.len() == 1
        {
            let cause = "this line may hold another matrix; if it is a title, start it with #";
            return Err(Error::malformed(title[0].offset, cause));
        } else if rows.len() > limits.order() {
            return Err(too_large(rows[limits.order()][0], limits.order()));
        }
        Ok(Self { rows, delimiter, notes })
    }

    pub fn check_square(&self) -> Result<()> {
        let height = self.rows.len();
        // If any row would fit, the fault is in one that would not.
        let model = self.rows.iter().position(|row| row.len() == height).unwrap_or(0);
        let width = self.rows[model].len();
        if let Some(row) = self.rows.iter().find(|row| row.len() != width) {
            let cause =
                format!("this row has length {}, but row {} has {width}", row.len(), model + 1);
            return Err(Error::malformed(row[0].offset, cause));
        } else if height == width {
            return Ok(());
        }
        let mut cause = format!("the matrix is not square: it is {height} by {width}");
        if self.delimiter == ',' && width == 2 * height {
            cause += "; decimal commas need semicolons between the entries";
        } else if height == width + 1 {
            cause += "; if the first row is a header, start it with #";
        }
        self.notes.iter().for_each(|note| cause += &format!(" ({note})"));
        Err(Error::malformed(self.rows[height - 1][0].offset, cause))
    }
}

/// Takes the empty cells off the end of `row`, and returns the first of them.
fn take_empty_end<'a>(row: &mut Row<'a>) -> Option<Line<'a>> {
    std::iter::from_fn(|| row.pop_if(|cell| cell.text.is_empty())).last()
}

/// Whether a row is like `a = 5`.
fn has_labelled_number(row: &Row) -> bool {
    row.iter().any(|cell| cell.text.contains(['=', ':']))
        && row.last().is_some_and(|cell| cell.text.ends_with(|c: char| c.is_ascii_digit()))
}

/// The rows that hold something.
fn rows(text: &str, delimiter: char, most: usize) -> Result<Vec<Row<'_>>> {
    let mut rows = Vec::new();
    for line in Lines::new(text) {
        let mut cells = cells(line, delimiter);
        let row: Row = cells.by_ref().take(most + 1).collect();
        if let Some(extra) = cells.find(|cell| !cell.text.is_empty()) {
            return Err(too_large(extra, most));
        }
        rows.extend(row.iter().any(|cell| !cell.text.is_empty()).then_some(row));
        if rows.len() > most + MOST_TITLES {
            return Err(too_large(line, most));
        }
    }
    Ok(rows)
}

/// Whether `row` names the columns of rows that have `width` cells, with or without the corner.
fn is_header(row: &Row, width: usize) -> bool {
    (width.max(3) - 1..=width).contains(&row.len()) && row.iter().all(|cell| is_label(cell.text))
}

/// Whether a heading could also be a row like `model`, with something else in place of an entry.
/// Skipping such a row could leave a square table, which is not the one in the file.
///
/// It `is_in_table` if it is below a header or has empty cells at its end.
fn may_be_damaged_row(row: &Row, model: &Row, delimiter: char, is_in_table: bool) -> bool {
    let [first, rest @ ..] = &row[..] else { return false };
    if first.text.is_empty() || rest.is_empty() {
        return false;
    }
    let numbers = rest.iter().filter(|cell| is_number(cell.text)).count();
    let missing = rest.iter().filter(|cell| cell.text.is_empty() || is_missing(cell.text)).count();
    // Spaces cut a title into cells too, so between them one number shows little.
    let least_numbers = if delimiter == ' ' { row.len() / 2 + 1 } else { 1 };
    let has_entries = numbers >= least_numbers || numbers + missing == rest.len();
    let has_labels = !is_number(model[0].text);
    row.len() == model.len() && has_entries || has_labels && is_in_table && numbers > 0
}

/// Whether `row` looks like prose or a header, above rows of `width` cells.
fn is_heading(row: &Row, width: usize) -> bool {
    let numbers = row.iter().filter(|cell| is_number(cell.text)).count();
    let has_word = row.iter().any(|cell| {
        let is_name = cell.text.ends_with([':', '=']) || prose::has_word(cell.text, 10);
        !is_number(cell.text)
            && (is_name || cell.text.len() == 1 && cell.text.starts_with(char::is_alphabetic))
    });
    let is_labelled_row = row.len() == width && numbers + 1 == width;
    match numbers {
        0 if row.len() == width && row.iter().all(|cell| is_missing(cell.text)) => false,
        0 => has_word || row.iter().all(|cell| is_label(cell.text)),
        _ => has_word && !is_number(row[0].text) && !is_labelled_row,
    }
}
