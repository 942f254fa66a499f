//! The lines of a text that hold something, without comments and surrounding blanks.

use std::ops::{Bound, Range, RangeBounds};

pub const QUOTES: [(char, char); 4] = [('"', '"'), ('\'', '\''), ('“', '”'), ('‘', '’')];

/// A part of one line, which remembers where it came from.
#[derive(Clone, Copy, Debug)]
pub struct Line<'a> {
    /// The offset of `text` in the whole text.
    pub offset: usize,
    pub text: &'a str,
}

impl Line<'_> {
    /// The offset just past this line.
    pub fn end(self) -> usize {
        self.offset + self.text.len()
    }

    /// Some of its bytes.
    pub fn part(self, range: impl RangeBounds<usize>) -> Self {
        let bounds = (range.start_bound().cloned(), range.end_bound().cloned());
        let start = if let Bound::Included(start) = bounds.0 { start } else { 0 };
        Self { offset: self.offset + start, text: &self.text[bounds] }
    }

    /// The parts between an ASCII `separator`.
    pub fn split(self, separator: char) -> impl Iterator<Item = Self> {
        self.text.split(separator).scan(self.offset, |offset, text| {
            Some(Self { offset: std::mem::replace(offset, *offset + text.len() + 1), text })
        })
    }

    pub fn without_suffix(self, suffix: char) -> Self {
        Self { text: self.text.strip_suffix(suffix).unwrap_or(self.text), ..self }
    }

    pub fn trimmed(self) -> Self {
        let text = self.text.trim_start_matches(is_blank);
        Self { offset: self.end() - text.len(), text: text.trim_end_matches(is_blank) }
    }

    /// Without the pair of quotes that encloses it, if one does.
    pub fn unquoted(self) -> Self {
        let inside = |(open, close): (char, char)| {
            let text = self.text.strip_prefix(open)?.strip_suffix(close)?;
            Some(Self { offset: self.offset + open.len_utf8(), text }.trimmed())
        };
        QUOTES.into_iter().find_map(inside).unwrap_or(self)
    }

    /// What this whole line holds, if anything.
    fn content(self) -> Option<Self> {
        // Most lines of a long number are seen at a glance.
        if self.text.starts_with(|c: char| c.is_ascii_digit())
            && self.text.ends_with(|c: char| c.is_ascii_graphic())
            && memchr::memchr(b'#', self.text.as_bytes()).is_none()
        {
            return Some(self);
        }
        let line = self.part(..comment_start(self.text).unwrap_or(self.text.len())).trimmed();
        (!is_empty_row(line.text) && !is_fence(line.text)).then_some(line)
    }
}

/// A comment starts at a `#`. But `#define P 5` is C, `31#` a primorial, and `16#ff` a number in
/// Ada.
fn comment_start(line: &str) -> Option<usize> {
    memchr::memchr_iter(b'#', line.as_bytes()).find(|&at| {
        let after = line[at + 1..].trim_start_matches(|c: char| c.is_ascii_hexdigit());
        let is_notation = line[..at].ends_with(|c: char| c.is_ascii_digit())
            && (after.is_empty()
                || after.starts_with(['#', '+', '-', '='])
                || after.starts_with(" ="));
        !is_notation && !line[at..].starts_with("#define ")
    })
}

/// White space, and what editors and web pages leave unseen: zero-width spaces, direction marks,
/// a stray byte-order mark, and the end-of-file character of DOS.
fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}'..='\u{200f}' | '\u{feff}' | '\u{1a}')
}

/// Nothing, or a spreadsheet's row of empty cells.
fn is_empty_row(line: &str) -> bool {
    line.trim_start_matches(['"', ',', ';']).is_empty() && !line.replace("\"\"", "").contains('"')
}

/// The line that opens or closes a block of code in Markdown.
fn is_fence(line: &str) -> bool {
    line.strip_prefix("```").is_some_and(|name| name.chars().all(|c| c.is_ascii_alphabetic()))
}

/// An iterator over the lines that are not empty. It stores nothing per line: clone it to make
/// another pass. CR LF counts as two line ends around an empty line, which is skipped like any
/// other.
#[derive(Clone, Debug)]
pub struct Lines<'a> {
    text: &'a str,
    /// What is left. It is empty or even reversed at the end.
    rest: Range<usize>,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, rest: 0..text.len() }
    }

    /// The lines of some other bytes of the whole text.
    pub fn within(&self, rest: Range<usize>) -> Self {
        Self { text: self.text, rest }
    }

    /// The offset past which there is no line.
    pub fn end(&self) -> usize {
        self.rest.end
    }

    /// Whether `piece` is what the text has at its offset.
    pub fn has(&self, piece: Line) -> bool {
        self.text.get(piece.offset..piece.end()) == Some(piece.text)
    }

    /// Whether a blank line or a comment's line stands between two lines.
    pub fn has_gap(&self, above: Line, below: Line) -> bool {
        let between = &self.text[above.end()..below.offset];
        between.len() > 1
            && between.matches(['\n', '\r']).count() - between.matches("\r\n").count() > 1
    }

    /// Whether a comment stands between two lines.
    pub fn has_comment(&self, above: Line, below: Line) -> bool {
        self.text[above.end()..below.offset].contains('#')
    }

    /// Whether there is a blank before `line`.
    pub fn is_indented(&self, line: Line) -> bool {
        self.text[..line.offset].ends_with([' ', '\t'])
    }

    /// Each line with the one below it.
    pub fn pairs(&self) -> impl Iterator<Item = (Line<'a>, Line<'a>)> + use<'a> {
        let mut lines = self.clone();
        let first = lines.next();
        lines.scan(first, |above, line| Some((above.replace(line)?, line)))
    }

    fn remaining(&self) -> Option<Line<'a>> {
        (!self.rest.is_empty())
            .then(|| Line { offset: self.rest.start, text: &self.text[self.rest.clone()] })
    }
}

impl<'a> Iterator for Lines<'a> {
    type Item = Line<'a>;

    fn next(&mut self) -> Option<Line<'a>> {
        loop {
            let rest = self.remaining()?;
            let end =
                memchr::memchr2(b'\n', b'\r', rest.text.as_bytes()).unwrap_or(rest.text.len());
            self.rest.start += end + 1;
            if let Some(line) = rest.part(..end).content() {
                return Some(line);
            }
        }
    }
}

impl DoubleEndedIterator for Lines<'_> {
    fn next_back(&mut self) -> Option<Self::Item> {
        loop {
            let rest = self.remaining()?;
            let line_end = memchr::memrchr2(b'\n', b'\r', rest.text.as_bytes());
            self.rest.end = rest.offset + line_end.unwrap_or(0);
            if let Some(line) = rest.part(line_end.map_or(0, |end| end + 1)..).content() {
                return Some(line);
            }
        }
    }
}
