//! The cells that hold a matrix, apart from the titles, headers and labels around them.

use super::cells::{cells, delimiter};
use super::entry::is_number;
use crate::lines::{Line, Lines};
use crate::title::{self, MOST_TITLES, is_title};
use crate::{Error, Limits, Result};

/// One cell or more. The last is not empty.
type Row<'a> = Vec<Line<'a>>;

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
        let last = rows.last().ok_or_else(|| Error::malformed(0, "there is no matrix"))?;

        let (width, above_last) = (last.len(), &rows[..rows.len() - 1]);
        let count = above_last.iter().take_while(|row| is_heading(row, width)).count();
        let headings: Vec<_> = rows.drain(..count).collect();
        let starts: Vec<_> = headings.iter().map(|row| row[0]).collect();
        let mut notes = Vec::from_iter(title::note(text, &starts));

        // Labels are words, or else stand below an empty corner of the header.
        let has_corner = headings
            .last()
            .is_some_and(|header| header.len() == width && header[0].text.is_empty());
        if rows.iter().all(|row| row.len() == rows.len() + 1)
            && (has_corner || rows.iter().all(|row| is_label(row[0].text)))
        {
            rows.iter_mut().for_each(|row| _ = row.remove(0));
            notes.push("skipped the first column as labels".into());
        }
        if rows.len() > limits.order() {
            return Err(too_large(rows[limits.order()][0], limits.order()));
        }
        Ok(Self { rows, delimiter, notes })
    }

    pub fn check_square(&self) -> Result<()> {
        let (height, width) = (self.rows.len(), self.rows[0].len());
        if let Some(row) = self.rows.iter().find(|row| row.len() != width) {
            let cause = format!("this row has length {}, but the first has {width}", row.len());
            return Err(Error::malformed(row[0].offset, cause));
        } else if height == width {
            return Ok(());
        }
        let mut cause = format!("the matrix is not square: it is {height} by {width}");
        if self.delimiter == ',' && width == 2 * height {
            cause += "; decimal commas need semicolons between the entries";
        }
        self.notes.iter().for_each(|note| cause += &format!(" ({note})"));
        Err(Error::malformed(self.rows[height - 1][0].offset, cause))
    }
}

/// The rows that hold something, without the empty cells that end them.
fn rows(text: &str, delimiter: char, most: usize) -> Result<Vec<Row<'_>>> {
    let mut rows = Vec::new();
    for line in Lines::new(text) {
        let mut cells = cells(line, delimiter);
        let mut row: Row = cells.by_ref().take(most + 1).collect();
        if let Some(extra) = cells.find(|cell| !cell.text.is_empty()) {
            return Err(too_large(extra, most));
        }
        while row.pop_if(|cell| cell.text.is_empty()).is_some() {}
        rows.extend((!row.is_empty()).then_some(row));
        if rows.len() > most + MOST_TITLES {
            return Err(too_large(line, most));
        }
    }
    Ok(rows)
}

/// Whether `row` is prose or a header, above rows of `width` cells. A row of the matrix that was
/// taken for one would leave it short of square, which is an error.
fn is_heading(row: &Row, width: usize) -> bool {
    let numbers = row.iter().filter(|cell| is_number(cell.text)).count();
    let has_word = row.iter().any(|cell| is_title(cell.text, 10));
    let is_labelled_row = row.len() == width && numbers + 1 == width;
    match numbers {
        0 => has_word || row.iter().all(|cell| is_label(cell.text)),
        _ => has_word && !is_number(row[0].text) && !is_labelled_row,
    }
}

fn is_label(text: &str) -> bool {
    !is_number(text) && (text.starts_with(char::is_alphabetic) || !text.contains(char::is_numeric))
}

fn too_large(cell: Line, most: usize) -> Error {
    Error::past_limit(cell.offset, format!("the matrix is past the limit of {most} by {most}"))
}
