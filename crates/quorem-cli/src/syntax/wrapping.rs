//! Telling one number wrapped over lines from several numbers, and joining its lines.

use crate::lines::{Line, Lines};
use std::borrow::Cow;

/// The widths at which people and programs wrap. One line of such a width is evidence enough.
const CUSTOMARY_WIDTHS: [usize; 17] =
    [40, 50, 60, 64, 68, 69, 70, 72, 75, 76, 78, 79, 80, 100, 120, 128, 132];

/// Below this width, lines of equal length are more likely a column of numbers.
const LEAST_WIDTH: usize = 20;

/// Lines that hold one expression between them.
pub struct Wrapped<'a> {
    lines: Lines<'a>,
    /// What stands for a line end in the joined text.
    joint: &'static str,
    /// The number of lines, if only their widths show that they belong together.
    pub inferred_lines: Option<usize>,
}

impl<'a> Wrapped<'a> {
    /// Accepts a single line, lines that each show that they go on, or lines of a fixed width.
    /// The error is the line that seems to start another number.
    pub fn new(lines: Lines<'a>) -> Result<Self, Line<'a>> {
        let mut breaks = lines.clone().zip(lines.clone().skip(1));
        let Some((above, below)) = breaks.find(|(above, _)| !goes_on(above.text)) else {
            return Ok(Self { lines, joint: "", inferred_lines: None });
        };
        let count = count_fixed_width(lines.clone()).map_err(|misfit| misfit.unwrap_or(below))?;
        // Digits that are grouped by spaces are wrapped between two groups.
        let is_grouped = [above, below].iter().any(|line| line.text.contains(char::is_whitespace));
        let joint = if is_grouped { " " } else { "" };
        Ok(Self { lines, joint, inferred_lines: Some(count) })
    }

    /// The expression as one line.
    pub fn joined(&self) -> Cow<'a, str> {
        let mut pieces = self.pieces();
        let mut joined = Cow::from(pieces.next().map_or("", |first| first.text));
        for piece in pieces {
            joined.to_mut().extend([self.joint, piece.text]);
        }
        joined
    }

    /// The offset in the whole text of byte `offset` of [`Self::joined`].
    pub fn source_offset(&self, mut offset: usize) -> usize {
        let mut end = 0;
        for piece in self.pieces() {
            let length = piece.text.len() + self.joint.len();
            if offset < length {
                return piece.offset + offset;
            }
            offset -= length;
            end = piece.end();
        }
        end
    }

    /// The lines without their backslashes. One on the last line stays, for the parser to refuse:
    /// it means that the file was cut short.
    fn pieces(&self) -> impl Iterator<Item = Line<'a>> {
        let mut lines = self.lines.clone().peekable();
        std::iter::from_fn(move || {
            let line = lines.next()?;
            let text = lines.peek().and(line.text.strip_suffix('\\')).unwrap_or(line.text);
            Some(Line { text, ..line })
        })
    }
}

/// Whether `line` cannot be the end of an expression.
fn goes_on(line: &str) -> bool {
    let between_groups = line.strip_suffix(',').is_some_and(|groups| groups.contains(','));
    // Right after a digit, `-` may be a typesetter's hyphen rather than a minus.
    between_groups || line.ends_with(" -") || line.ends_with(['\\', '+', '−', '*', '/', '^', '('])
}

/// Counts the lines of a number that is wrapped at a fixed width. If they are not one, the error
/// is the line that breaks an established width, where there is such a line.
fn count_fixed_width(mut lines: Lines<'_>) -> Result<usize, Option<Line<'_>>> {
    let first = lines.next().ok_or(None)?.text;
    if first.ends_with('.') {
        // Tables of constants give the whole part a line of its own.
        let places = lines.next().ok_or(None)?.text;
        return Ok(1 + count_below(lines, width_of(places))?);
    }
    let unsigned = first.trim_start_matches(['+', '-', '−']);
    let digits = unsigned.strip_prefix("0x").or(unsigned.strip_prefix("0X")).unwrap_or(unsigned);
    let digits = digits.split_once('.').map_or(digits, |(_, places)| places);
    // The sign, the prefix and a whole part may or may not have been counted in the width.
    count_below(lines.clone(), width_of(first))
        .or_else(|misfit| count_below(lines, width_of(digits)).map_err(|other| misfit.or(other)))
}

/// [`count_fixed_width`], for the lines below a first line that is `width` wide.
fn count_below(lines: Lines<'_>, width: usize) -> Result<usize, Option<Line<'_>>> {
    if width < LEAST_WIDTH {
        return Err(None);
    }
    let (mut full, mut short) = (1, None);
    for line in lines {
        let this_width = width_of(line.text);
        if short.is_some() || this_width > width || line.text.contains(['+', '-', '−', '*', '^'])
        {
            return Err((full > 1).then_some(short.unwrap_or(line)));
        }
        if this_width == width {
            full += 1;
        } else {
            short = Some(line);
        }
    }
    let count = full + usize::from(short.is_some());
    // Lines of one length may be a list of numbers of one size; two such lines usually are.
    let signs_of_wrapping = [CUSTOMARY_WIDTHS.contains(&width), short.is_some(), count > 2];
    let is_wrapped = signs_of_wrapping.into_iter().filter(|&sign| sign).count() >= 2;
    if is_wrapped { Ok(count) } else { Err(None) }
}

fn width_of(line: &str) -> usize {
    line.chars().filter(|c| !c.is_whitespace()).count()
}
