//! Joins the lines of a value, if they can only be one.

use super::rows::{self, Rows};
use super::{Frame, OPERATORS, label};
use crate::lines::{Line, Lines, QUOTES};
use crate::parser::{Grammar, SIGNS};
use crate::{Error, Result};
use std::borrow::Cow;

/// Lines that hold one expression between them.
pub struct Joined<'a> {
    lines: Lines<'a>,
    form: Form,
}

enum Form {
    /// Each line end shows that the value goes on.
    Marked,
    /// Hexadecimal bytes with colons between them.
    Bytes,
    /// Rows of digits, after so many lines with only a sign or a whole part.
    Rows(usize, Rows),
}

/// What the ends of two lines say of each other.
#[derive(PartialEq)]
enum Break {
    GoesOn,
    /// Nothing: digits meet digits.
    Bare,
    /// A `-` or `+` that may be an operator, or else a sign, a hyphen or a bullet.
    Doubtful,
}

impl<'a> Joined<'a> {
    /// With `is_wrapped`, the user has said that bare lines are one number.
    pub fn new(frame: &Frame<'a>, grammar: Grammar, is_wrapped: bool) -> Result<Self> {
        let lines = frame.lines.clone();
        let Some(first) = lines.clone().next() else {
            return Ok(Self { lines, form: Form::Marked });
        };
        if are_bytes(lines.clone()) {
            check_bytes(first, lines.clone(), grammar, is_wrapped)?;
            return Ok(Self { lines, form: Form::Bytes });
        }

        let refuse = |stray: Line| {
            doubtful_sign(&lines).unwrap_or_else(|| not_one_number(lines.clone(), stray, grammar))
        };
        let is_quoted = first.text.starts_with(QUOTES.map(|(open, _)| open));
        let has_quoted_rows = is_quoted && lines.clone().nth(1).is_some();
        let unmarked = lines.pairs().position(|(above, below)| {
            has_quoted_rows || kind_of_break(above, below) != Break::GoesOn
        });
        let Some(lead) = unmarked else {
            let form = if rows::has_count(first) {
                Form::Rows(0, Rows::alone(first))
            } else {
                Form::Marked
            };
            return Ok(Self { lines, form });
        };
        if is_wrapped && let Some(error) = doubtful_sign(&lines) {
            return Err(error);
        }

        // Strings are joined as C joins them: in a macro, or in a statement.
        let is_continued = has_quoted_rows
            && (frame.is_named && frame.is_statement
                || lines.pairs().all(|(above, _)| above.text.ends_with('\\')));
        let mut rest = lines.clone();
        let leading: String = rest.by_ref().take(lead).map(|line| line.text).collect();
        let evidence = rows::Evidence {
            is_certain: is_wrapped || is_continued,
            is_named: frame.is_named,
            label_width: if lead == 0 { frame.label_width } else { 0 },
            follows_point: leading.ends_with('.'),
        };
        let whole_part = leading.trim_start_matches(SIGNS).trim_end_matches('.');
        if !is_wrapped && (whole_part.contains(OPERATORS) || leading.ends_with(['\\', ','])) {
            return Err(refuse(rest.nth(1).unwrap_or(first)));
        }
        let rows = Rows::new(rest, evidence, grammar.base).map_err(refuse)?;
        Ok(Self { lines, form: Form::Rows(lead, rows) })
    }

    /// What the user should know of how the lines were read.
    pub fn note(&self) -> Option<String> {
        let Form::Rows(lead, Rows { inferred: Some(count), .. }) = self.form else { return None };
        Some(format!("read {} lines as one wrapped number", lead + count))
    }

    /// The expression as one line.
    pub fn text(&self) -> Cow<'a, str> {
        let mut joined = Cow::from("");
        self.for_each_piece(|piece| match &mut joined {
            Cow::Borrowed("") => joined = piece.text.into(),
            _ => joined.to_mut().push_str(piece.text),
        });
        joined
    }

    /// The offset in the whole text of byte `offset` of [`Self::text`].
    pub fn source_offset(&self, offset: usize) -> usize {
        let mut before = 0;
        let mut found = 0;
        self.for_each_piece(|piece| {
            if before <= offset {
                // A piece that is not in the text stands for the place where it was put in.
                let is_in_text = self.lines.has(piece);
                found = piece.offset
                    + if is_in_text { (offset - before).min(piece.text.len()) } else { 0 };
            }
            before += piece.text.len();
        });
        found
    }

    fn for_each_piece(&self, mut visit: impl FnMut(Line<'a>)) {
        let mut lines = self.lines.clone().peekable();
        let mut index = 0;
        while let Some(line) = lines.next() {
            // A backslash or a colon on the last line stays, for the parser to refuse: it means
            // that the file was cut short.
            let is_last = lines.peek().is_none();
            let line = if is_last { line } else { line.without_suffix('\\') };
            match &self.form {
                Form::Bytes => {
                    if index == 0 {
                        visit(Line { text: "0x", ..line });
                    }
                    line.split(':').for_each(&mut visit);
                    if is_last && line.text.ends_with(':') {
                        visit(line.part(line.text.len() - 1..));
                    }
                }
                Form::Rows(lead, rows) if index >= *lead => {
                    rows.pieces(line, index > *lead, &mut visit)
                }
                _ => visit(line),
            }
            index += 1;
        }
    }
}

fn kind_of_break(above: Line, below: Line) -> Break {
    let (above, below) = (above.text, below.text);
    if above.ends_with('\\') {
        return Break::GoesOn;
    }
    let is_plain = |line: &str| !line.trim_start_matches(SIGNS).contains(OPERATORS);
    if let Some(before) = above.strip_suffix('-') {
        // Right after the digits of a long number, this may be a typesetter's hyphen.
        let may_be_hyphen = before.ends_with(|c: char| c.is_ascii_hexdigit()) && is_plain(before);
        return if may_be_hyphen { Break::Doubtful } else { Break::GoesOn };
    }
    let is_between_thousands = above
        .strip_suffix(',')
        .is_some_and(|groups| groups.contains(',') || below.trim_end_matches(',').contains(','));
    if above.ends_with(OPERATORS) || above.ends_with(['(', '.']) || is_between_thousands {
        return Break::GoesOn;
    }
    let Some(after) = below.strip_prefix(OPERATORS) else {
        return if below.starts_with(')') { Break::GoesOn } else { Break::Bare };
    };
    let are_two_numbers =
        || is_plain(above) && is_plain(below) && !above.contains(char::is_alphabetic);
    let is_doubtful = match (below.starts_with('+'), after.starts_with(' ')) {
        // A list of bullets.
        (_, true) => {
            above.starts_with(&below[..below.len() - after.len() + 1]) && are_two_numbers()
        }
        (true, false) => are_two_numbers(),
        (false, false) => below.starts_with(SIGNS),
    };
    if is_doubtful { Break::Doubtful } else { Break::GoesOn }
}

fn doubtful_sign(lines: &Lines) -> Option<Error> {
    let (_, below) =
        lines.pairs().find(|&(above, below)| kind_of_break(above, below) == Break::Doubtful)?;
    Some(Error::malformed(
        below.offset,
        "this line may be a second number, with its sign; give one number per operand, \
         or end the line above with a backslash",
    ))
}

/// Whether all the lines are like `00:ca:82:`.
fn are_bytes(mut lines: Lines) -> bool {
    let is_bytes = |line: Line| {
        let text = line.text.strip_suffix(':').unwrap_or(line.text).as_bytes();
        let fits = |(at, byte): (usize, &u8)| {
            if at % 3 == 2 { *byte == b':' } else { byte.is_ascii_hexdigit() }
        };
        text.len() % 3 == 2 && text.iter().enumerate().all(fits)
    };
    lines.clone().next().is_some_and(|first| first.text.get(2..3) == Some(":"))
        && lines.all(is_bytes)
}

fn check_bytes(first: Line, lines: Lines, grammar: Grammar, is_wrapped: bool) -> Result<()> {
    if grammar.base != 16 {
        return Err(Error::malformed(
            first.offset,
            "bytes with colons are hexadecimal: give --input-base 16",
        ));
    }
    if first.text.len() == "d1:".len()
        && lines.clone().nth(1).is_some_and(|second| second.text.len() > 3)
    {
        return Err(Error::malformed(
            first.offset,
            "this may be a label or a byte; end a label with `=`",
        ));
    }
    match lines.pairs().find(|(above, _)| !above.text.ends_with(':') && !is_wrapped) {
        Some((_, below)) => Err(Error::malformed(below.offset, SECOND_NUMBER)),
        None => Ok(()),
    }
}

const SECOND_NUMBER: &str = "this line may be a second number; \
                             start a title with #, or give --wrapped if the lines are one number";

/// Blames the line `stray`, unless another has a label or the first is not a number at all.
fn not_one_number(mut lines: Lines, stray: Line, grammar: Grammar) -> Error {
    let first = lines.next().unwrap_or(stray).without_suffix('\\').trimmed().unquoted();
    if let Some(labelled) = lines.find(|line| label::of(line.text, grammar).is_some()) {
        let cause = "this line labels a second number; give one number per operand";
        return Error::malformed(labelled.offset, cause);
    }
    match grammar.parse(first.text.trim_end_matches(|c| ",:".contains(c) || OPERATORS.contains(&c)))
    {
        Err(error) if first.text.contains(char::is_alphabetic) => Error {
            offset: first.offset + error.offset,
            cause: error.cause + "; if this line is a title, start it with #",
            ..error
        },
        _ => Error::malformed(stray.offset, SECOND_NUMBER),
    }
}
