//! Tells rows of digits that are one number from a list of numbers.

use crate::lines::{Line, Lines};
use crate::parser::SIGNS;

/// Below this width, lines of equal length are more likely a column of numbers.
const LEAST_WIDTH: usize = 20;
/// The same, for three or more lines after a name or a point.
const LEAST_INTRODUCED_WIDTH: usize = 10;

const TERMINAL_WIDTH: usize = 80;

/// What is known of some rows before their shape is looked at.
#[derive(Clone, Copy)]
pub struct Evidence {
    /// They are one number whatever their shape.
    pub is_certain: bool,
    /// See [`super::Frame::is_named`].
    pub is_named: bool,
    /// The characters before the first row, on its line.
    pub label_width: usize,
    /// The line above ends in a point.
    pub follows_point: bool,
}

/// Rows that are one number.
pub struct Rows {
    /// Each ends in the number of digits so far, or of places.
    has_counts: bool,
    /// Their digits stand in blocks, so a line end counts as a space.
    has_blocks: bool,
    /// The number of rows, if only their shape shows that they belong together.
    pub inferred: Option<usize>,
}

/// The shape of rows whose width is settled.
#[derive(Default)]
struct Shape {
    count: usize,
    has_short_last: bool,
    /// The runs of rows between blank lines or comments.
    paragraphs: usize,
    /// A comment stands after a row or between two, as it would to name the entries of a list.
    has_comments: bool,
    /// All runs are equally long, but for a shorter last one.
    is_regular: bool,
}

impl Rows {
    /// One row, which ends in a count.
    pub fn alone(row: Line) -> Self {
        Self { has_counts: true, has_blocks: split_count(row).0.text.contains(' '), inferred: None }
    }

    /// Accepts two or more `lines`. The error is the one that seems to start another number.
    pub fn new(lines: Lines<'_>, evidence: Evidence, base: u32) -> Result<Self, Line<'_>> {
        let mut below = lines.clone();
        let (Some(first), Some(second)) = (below.next(), below.next()) else {
            return Ok(Self { has_counts: false, has_blocks: false, inferred: None });
        };
        let has_counts = counts_agree(lines.clone())?;
        let mut rows = Self { has_counts, has_blocks: false, inferred: None };
        let top = rows.digits(first).text;
        rows.has_blocks = [top, rows.digits(second).text].iter().any(|row| row.contains(is_space));
        let mut others = lines.clone().skip(1);
        if evidence.is_certain || has_counts {
            return others.find(|row| row.text.contains(['=', '≈'])).map_or(Ok(rows), Err);
        }

        // A sign, a prefix, a whole part and a label may or may not have been counted in the width.
        let unsigned = top.trim_start_matches(SIGNS);
        let digits =
            unsigned.strip_prefix("0x").or(unsigned.strip_prefix("0X")).unwrap_or(unsigned);
        // A second number would have its own prefix.
        let has_prefix = digits.len() < unsigned.len() && base != 16;
        let base = if has_prefix { 16 } else { base };
        let places = digits.split_once('.').map_or(digits, |(_, places)| places);
        let second_width = width_of(rows.digits(second).text);
        let mut widths = vec![width_of(top), width_of(digits), width_of(places)];
        widths.push(if evidence.label_width + top.len() == second_width {
            second_width
        } else {
            0
        });
        let is_introduced =
            evidence.is_named || evidence.follows_point || places.len() < digits.len();
        if rows.has_blocks && is_introduced {
            // The first row of a table may be short of a few blocks.
            widths.push(second_width.max(widths[2]));
        }
        widths.sort_by_key(|&width| width != second_width);
        widths.dedup();
        let mut shapes =
            widths.iter().map(|&width| Ok((width, rows.shape(lines.clone(), width, base)?)));
        let best = shapes.next().unwrap_or(Err(second));
        let (width, shape) =
            best.or_else(|misfit| shapes.find(Result::is_ok).unwrap_or(Err(misfit)))?;

        let has_point = evidence.follows_point || places.len() < digits.len();
        let is_long_enough =
            width >= LEAST_WIDTH || shape.count > 2 && width >= LEAST_INTRODUCED_WIDTH;
        // `q = 1234…` above a shorter line is as likely a value and then another.
        let is_named = evidence.is_named
            && (evidence.label_width == 0
                || evidence.label_width + top.len() == TERMINAL_WIDTH
                || shape.count > 2
                || !shape.has_short_last
                || lines.is_indented(second));
        // Groups of three are how single numbers are written, too.
        let last_block = top.split(is_space).next_back().unwrap_or("");
        let is_table = rows.has_blocks && is_plain(digits, base) && last_block.len() != 3;
        let is_one = is_table
            || is_long_enough && (has_point || has_prefix || is_named)
            || width >= LEAST_WIDTH && shape.count > 2 && shape.has_short_last;
        if !is_one || shape.has_comments && !has_point || start_with_counts(top, second.text) {
            return Err(second);
        } else if shape.paragraphs > 1
            && !(shape.is_regular
                && (has_point || shape.paragraphs > 2 && (shape.has_short_last || is_named)))
        {
            let mut pairs = lines.pairs();
            return Err(pairs
                .find(|&(above, row)| lines.has_gap(above, row))
                .map_or(second, |pair| pair.1));
        }
        Ok(Self { inferred: Some(shape.count), ..rows })
    }

    /// A row without its quotes and its count.
    fn digits<'a>(&self, row: Line<'a>) -> Line<'a> {
        let row = row.without_suffix('\\').trimmed().unquoted();
        if self.has_counts { split_count(row).0 } else { row }
    }

    /// Checks that every row after the first is `width` wide, but for a shorter last one.
    fn shape<'a>(&self, lines: Lines<'a>, width: usize, base: u32) -> Result<Shape, Line<'a>> {
        let mut shape = Shape { count: 1, paragraphs: 1, is_regular: true, ..Shape::default() };
        let mut first_run = 0;
        let mut run = 1;
        for (above, row) in lines.pairs() {
            let digits = self.digits(row).text;
            let this_width = width_of(digits);
            if shape.has_short_last {
                return Err(above);
            } else if this_width > width || above.text.ends_with('\\') || !is_plain(digits, base) {
                return Err(row);
            }
            shape.has_comments |= lines.has_comment(above, row);
            if lines.has_gap(above, row) {
                first_run = if shape.paragraphs == 1 { run } else { first_run };
                shape.is_regular &= run == first_run;
                shape.paragraphs += 1;
                run = 0;
            }
            run += 1;
            shape.count += 1;
            shape.has_short_last = this_width < width;
        }
        // A short line by itself below a table may be the number of the page.
        shape.is_regular &=
            run <= first_run && !(run == 1 && first_run > 1 && shape.has_short_last);
        Ok(shape)
    }

    /// Gives `visit` the parts of a row, and a single space before each block but the first of all.
    pub fn pieces<'a>(&self, row: Line<'a>, follows_row: bool, visit: &mut impl FnMut(Line<'a>)) {
        // The caller has taken off every backslash but one that ends the last row.
        let row = if row.text.ends_with('\\') { row } else { self.digits(row) };
        if !self.has_blocks {
            return visit(row);
        }
        let mut needs_space = follows_row;
        let has_wide_gaps =
            row.text.as_bytes().windows(2).fold(false, |any, pair| any | (pair == b"  "));
        // A row has no line end in it, so that leaves it whole.
        for block in
            row.split(if has_wide_gaps { ' ' } else { '\n' }).filter(|block| !block.text.is_empty())
        {
            if std::mem::replace(&mut needs_space, true) {
                visit(Line { text: " ", ..block });
            }
            visit(block);
        }
    }
}

fn is_space(c: char) -> bool {
    c.is_whitespace()
}

/// Whether a row is only digits, grouped or not. Most are decimal, which is quick to see.
fn is_plain(row: &str, base: u32) -> bool {
    base >= 10 && is_digits(row)
        || row.chars().all(|c| c.is_digit(base) || is_space(c) || ",._".contains(c))
}

/// Whether each row starts with the number of its first digit, as the first two show.
fn start_with_counts(first: &str, second: &str) -> bool {
    let split = |row: &str| {
        row.split_once(' ')
            .and_then(|(count, rest)| Some((count.parse::<usize>().ok()?, width_of(rest))))
    };
    split(first)
        .zip(split(second))
        .is_some_and(|((start, width), (next, _))| next.checked_sub(start) == Some(width))
}

fn is_digits(row: &str) -> bool {
    row.bytes().fold(true, |all, byte| all & (byte.is_ascii_digit() | (byte == b' ')))
}

fn width_of(row: &str) -> usize {
    if is_digits(row) {
        row.bytes().filter(|&byte| byte != b' ').count()
    } else {
        row.chars().filter(|&c| !is_space(c)).count()
    }
}

/// A row, and the count that may end it: `: 50`, `(50)`, `[50]` or ` 50`.
fn split_count(row: Line<'_>) -> (Line<'_>, Option<usize>) {
    let text = row.text.trim_end_matches([')', ']']);
    let digits = text.bytes().rev().take(12).take_while(u8::is_ascii_digit).count();
    let (before, count) = text.split_at(text.len() - digits);
    let rest = before.trim_end_matches([' ', '\t', ':', '(', '[', '|']);
    match count.parse() {
        Ok(count) if rest.len() < before.len() && !rest.is_empty() => {
            (row.part(..rest.len()), Some(count))
        }
        _ => (row, None),
    }
}

/// Whether a row that is the whole value ends in its count. Only a colon shows that.
pub fn has_count(row: Line) -> bool {
    let (digits, count) = split_count(row);
    let places = digits.text.rsplit('.').next().unwrap_or("");
    row.text[digits.text.len()..].contains(':') && count == Some(width_of(places))
}

/// Whether the first row ends in the number of its digits or places. Then each later one must end
/// in the number so far, and the error is one that does not.
fn counts_agree(mut lines: Lines<'_>) -> Result<bool, Line<'_>> {
    let Some((first, Some(mut total))) = lines.next().map(split_count) else { return Ok(false) };
    let places = first.text.rsplit('.').next().unwrap_or("");
    let digits = first.text.bytes().filter(u8::is_ascii_alphanumeric).count();
    if total < LEAST_INTRODUCED_WIDTH || total != width_of(places) && total != digits {
        return Ok(false);
    }
    // In a table of blocks as long as the count, the count may be one more block.
    let is_ambiguous = first.text.split(' ').next_back().is_some_and(|block| block.len() <= 3);
    for row in lines {
        let (digits, count) = split_count(row);
        total += width_of(digits.text);
        if count != Some(total) {
            return if is_ambiguous { Ok(false) } else { Err(row) };
        }
    }
    Ok(true)
}
