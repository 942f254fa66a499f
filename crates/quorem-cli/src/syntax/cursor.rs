//! A position in a line of text that moves forward.

/// What a parser has yet to read. Copy it to look ahead.
#[derive(Clone, Copy, Debug)]
pub struct Cursor<'a> {
    text: &'a str,
    offset: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, offset: 0 }
    }

    pub fn offset(&self) -> usize {
        self.offset
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    pub fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    /// Takes the next character if it is one of `choices`.
    pub fn take_any(&mut self, choices: &[char]) -> Option<char> {
        let next = self.peek().filter(|next| choices.contains(next))?;
        self.offset += next.len_utf8();
        Some(next)
    }

    /// Takes `token` if it comes next.
    pub fn take(&mut self, token: &str) -> bool {
        let found = self.rest().starts_with(token);
        if found {
            self.offset += token.len();
        }
        found
    }

    /// Takes characters for as long as they are `wanted`.
    pub fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|c| !wanted(c)).unwrap_or(rest.len());
        self.offset += length;
        &rest[..length]
    }

    /// Takes the digits 0 to 9, faster than [`Self::take_while`] would.
    pub fn take_decimal_digits(&mut self) -> &'a str {
        let rest = self.rest();
        let length = rest.bytes().position(|byte| !byte.is_ascii_digit()).unwrap_or(rest.len());
        self.offset += length;
        &rest[..length]
    }

    pub fn skip_spaces(&mut self) {
        self.take_while(char::is_whitespace);
    }
}
