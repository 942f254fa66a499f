//! A square matrix, as spreadsheets and programs save one.

mod brackets;
mod cells;
mod entry;
mod labels;
mod market;
mod table;

use crate::lines::Line;
use crate::{Error, Limits, Result};
use entry::{Entry, Mark};
use table::Table;

const OUT_OF_RANGE: &str = "is not finite, or is outside the range of double precision";

/// A square matrix of finite numbers, with one row or more.
#[derive(Debug)]
pub struct Matrix {
    /// The number of rows, and of columns.
    pub order: usize,
    /// The real and the imaginary part of each entry, row by row.
    pub entries: Vec<[f64; 2]>,
    /// Whether any entry is written with an imaginary part.
    pub is_complex: bool,
    /// What the reader had to infer, for the user to check.
    pub notes: Vec<String>,
}

/// Reads the one matrix in `text`.
pub fn read_matrix(text: &str, limits: &Limits) -> Result<Matrix> {
    check_formulas(text)?;
    if let Some(matrix) = market::read(text, limits) {
        return matrix;
    }
    let mut table = brackets::read(text, limits).unwrap_or_else(|| Table::read(text, limits))?;
    let mark = decimal_mark(&mut table)?;
    let mut entries = Vec::new();
    let mut is_complex = false;
    for &cell in table.rows.iter().flatten() {
        let (real, imaginary) = read_cell(cell, mark)?;
        entries.push([real, imaginary.unwrap_or(0.0)]);
        is_complex |= imaginary.is_some();
    }
    table.check_square()?;
    Ok(Matrix { order: table.rows.len(), entries, is_complex, notes: table.notes })
}

/// A spreadsheet writes a failed formula with a `#`, which would pass for a comment.
fn check_formulas(text: &str) -> Result<()> {
    const FAILURES: [&str; 7] =
        ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?", "#NULL!"];
    let mut offset = 0;
    for line in text.split_inclusive(['\n', '\r']) {
        if let Some(at) = line.find('#')
            && let Some(text) = FAILURES.into_iter().find(|name| line[at..].starts_with(name))
        {
            return Err(blame(Line { offset: offset + at, text }, "is not a number"));
        }
        offset += line.len();
    }
    Ok(())
}

/// One mark holds for the whole table. An entry such as `0,5` settles it; `1,500` does not.
fn decimal_mark(table: &mut Table) -> Result<Mark> {
    let mut with_comma = None;
    let mut with_point = None;
    for cell in table.rows.iter().flatten().filter(|cell| cell.text.contains(['.', ','])) {
        match [Mark::Point, Mark::Comma].map(|mark| entry::read(cell.text, mark).is_some()) {
            [true, false] => return Ok(Mark::Point),
            [false, true] => return Ok(Mark::Comma),
            [true, true] if cell.text.contains(',') => with_comma = with_comma.or(Some(cell)),
            [true, true] => with_point = with_point.or(Some(cell)),
            [false, false] => {}
        }
    }
    match (with_comma, with_point, table.delimiter) {
        (Some(_), None, ';') => Ok(Mark::Comma),
        (Some(&cell), ..) => Err(blame(
            cell,
            "may have a decimal comma or a comma between thousands: \
             write a point, or leave the comma out",
        )),
        (None, Some(cell), ';') => {
            table.notes.push(format!("read the point in {} as a decimal point", cell.text));
            Ok(Mark::Point)
        }
        (None, ..) => Ok(Mark::Point),
    }
}

fn read_cell(cell: Line, mark: Mark) -> Result<Entry> {
    match entry::read(cell.text, mark) {
        Some((re, im)) if re.is_finite() && im.is_none_or(f64::is_finite) => Ok((re, im)),
        Some(_) => Err(blame(cell, OUT_OF_RANGE)),
        None if cell.text.is_empty() => Err(Error::malformed(cell.offset, "this entry is empty")),
        None if entry::is_number(cell.text) => {
            Err(blame(cell, "differs from the other entries in its decimal point or comma"))
        }
        None => Err(blame(cell, "is not a number")),
    }
}

fn too_large(cell: Line, most: usize) -> Error {
    Error::past_limit(cell.offset, format!("the matrix is past the limit of {most} by {most}"))
}

fn blame(cell: Line, fault: &str) -> Error {
    const MOST_QUOTED: usize = 40;
    let quoted: String = cell.text.chars().take(MOST_QUOTED).collect();
    let rest = if quoted.len() < cell.text.len() { "..." } else { "" };
    Error::malformed(cell.offset, format!("`{quoted}{rest}` {fault}"))
}
