//! The lines of a text that hold something, without comments and surrounding blanks.

const QUOTES: [(char, char); 4] = [('"', '"'), ('\'', '\''), ('“', '”'), ('‘', '’')];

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
/// another pass.
#[derive(Clone, Debug)]
pub struct Lines<'a> {
    text: &'a str,
    next: usize,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, next: 0 }
    }

    /// The remaining lines, without the pair of quotes that encloses them, if one does.
    pub fn unquoted(self) -> Self {
        self.inside_quotes().unwrap_or(self)
    }

    fn inside_quotes(&self) -> Option<Self> {
        let first = self.clone().next()?;
        let (open, close) = QUOTES.into_iter().find(|&(open, _)| first.text.starts_with(open))?;
        let last = self.clone().last()?;
        let start = first.offset + open.len_utf8();
        let end = last.offset + last.text.strip_suffix(close)?.len();
        (start <= end).then(|| Self { text: &self.text[..end], next: start })
    }
}

impl<'a> Iterator for Lines<'a> {
    type Item = Line<'a>;

    fn next(&mut self) -> Option<Line<'a>> {
        while self.next < self.text.len() {
            let (offset, rest) = (self.next, &self.text[self.next..]);
            // CR LF counts as two line ends around an empty line, which is skipped like any other.
            let length = memchr::memchr2(b'\n', b'\r', rest.as_bytes()).unwrap_or(rest.len());
            self.next += length + 1;
            let content = rest[..length].find('#').unwrap_or(length);
            let line = Line { offset, text: &rest[..content] }.trimmed();
            if !is_empty_row(line.text) && !is_fence(line.text) {
                return Some(line);
            }
        }
        None
    }
}
