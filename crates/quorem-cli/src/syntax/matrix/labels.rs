//! Tells the header and the row labels of a table from its entries.
//!
//! This goes by what the cells are, and never by what would make the rest square. So a label does
//! not become an entry, and a table that is square only with its labels is refused.

use super::entry::is_number;
use super::table::Row;
use crate::lines::Line;

/// What a column of row numbers is called.
const INDEX_NAMES: [&str; 9] =
    ["id", "index", "idx", "row", "rownames", "name", "no", "#", "Unnamed: 0"];

/// A word, or a label of R such as `[1,]`.
pub fn is_label(text: &str) -> bool {
    let is_of_r = text.starts_with('[') && text.ends_with(']') && text.contains(',');
    is_of_r
        || !is_number(text)
            && (text.starts_with(char::is_alphabetic) || !text.contains(char::is_numeric))
}

/// The first of some cells that count up in ones.
fn counts_from<'a>(cells: impl IntoIterator<Item = &'a Line<'a>>) -> Option<u64> {
    let mut numbers = cells.into_iter().map(|cell| cell.text.parse::<u64>().ok());
    let first = numbers.next()??;
    numbers.zip(1..).all(|(number, step)| number == first.checked_add(step)).then_some(first)
}

/// Whether names differ only in their digits, or are letters in the order of the alphabet.
fn are_alike(names: &[Line]) -> bool {
    let stem = |name: &Line| name.text.replace(|c: char| c.is_ascii_digit(), "");
    let follows = |pair: &[Line]| matches!((pair[0].text.as_bytes(), pair[1].text.as_bytes()), (&[a], &[b]) if a + 1 == b);
    names.iter().all(|name| stem(name) == stem(&names[0])) || names.windows(2).all(follows)
}

/// A missing entry, as R, pandas and Fortran write one.
pub fn is_missing(text: &str) -> bool {
    matches!(text, "NA" | "<NA>" | "N/A" | "n/a" | "None" | "null")
        || text.len() > 3 && text.bytes().all(|byte| byte == b'*')
}

/// The rows of a table, and the text that they are in.
#[derive(Clone, Copy)]
pub struct Cells<'a, 'b> {
    pub text: &'a str,
    /// One or more.
    pub rows: &'b [Row<'a>],
}

impl Cells<'_, '_> {
    fn is_quoted(self, cell: &Line) -> bool {
        self.text[..cell.offset].ends_with('"')
    }

    fn first_column(&self) -> impl Iterator<Item = &Line<'_>> + Clone {
        self.rows.iter().map(|row| &row[0])
    }

    /// Whether the first cell of each row is a word, or is in quotes as the entries are not.
    fn has_named_rows(self) -> bool {
        let is_name = |row: &Row| match &row[..] {
            [first, second, ..] => {
                !first.text.is_empty() && is_label(first.text)
                    || self.is_quoted(first) && !self.is_quoted(second)
            }
            _ => false,
        };
        self.rows.iter().all(is_name)
    }

    /// Whether `row`, which stands above these rows and holds numbers, is their header.
    pub fn has_numbered_header(self, row: &Row) -> bool {
        let width = self.rows[0].len();
        let has_corner = row.len() == width && row[0].text.is_empty();
        let names = &row[usize::from(row.len() == width && is_label(row[0].text))..];
        let first_name = counts_from(names);
        if self.is_quoted(&row[row.len() - 1]) && !self.is_quoted(&self.rows[0][width - 1]) {
            return true;
        } else if !has_corner && row.len() + 1 != width {
            // Years, or the numbers that pandas gives, after a name for the rows.
            let are_years = first_name.is_some_and(|year| (1000..3000).contains(&year));
            let is_default = first_name == Some(0) && counts_from(self.first_column()).is_some();
            return names.len() < row.len() && (are_years || is_default);
        }
        let first_index = counts_from(self.first_column());
        let are_counted = first_name.is_some() && first_index.is_some();
        let is_default = first_name <= Some(1) && first_index <= Some(1);
        let is_repeated =
            names.iter().map(|name| name.text).eq(self.first_column().map(|cell| cell.text));
        self.has_named_rows()
            || are_counted && is_default && (has_corner || names.len() > 1 || first_name == Some(0))
            || is_repeated && names.len() > 1
    }

    /// Whether the first column holds labels, given the `headings` above the rows.
    pub fn has_row_labels(self, headings: &[Row]) -> bool {
        let width = self.rows[0].len();
        // pandas prints the name of its index on a line below the header.
        if let [.., header, name] = headings
            && name.len() == 1
            && header.len() + 1 == width
            && self.text[..header[0].offset].ends_with(' ')
        {
            return true;
        }
        let header = headings.last();
        let is_counted =
            counts_from(self.first_column()).is_some_and(|first| first <= 1 || self.rows.len() > 2);
        let Some(header) = header.filter(|_| width > 1) else { return self.has_named_rows() };
        let is_index_name =
            INDEX_NAMES.iter().any(|name| name.eq_ignore_ascii_case(header[0].text));
        self.has_named_rows()
            || if header.len() == width {
                let stands_apart =
                    self.rows.len() > 2 && !are_alike(header) || self.rows.len() + 1 == width;
                header[0].text.is_empty() || is_index_name || is_counted && stands_apart
            } else {
                // R and pandas leave the corner out. A title may have as many words, by chance.
                let is_indented = self.text[..header[0].offset].ends_with([' ', '\t']);
                let is_header = are_alike(header) || self.is_quoted(&header[0]) || is_indented;
                let is_numbered = header.iter().all(|name| is_number(name.text));
                header.len() + 1 == width && (is_header && is_counted || is_numbered)
            }
    }
}
