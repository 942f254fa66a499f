//! What names a value: `n =`, `N :=`, `30! =`, `Modulus:`, `Out[1]=`.

use super::{OPERATORS, prose};
use crate::parser::{Grammar, Kind};

/// A label before a value on the same line has at most this many bytes.
const LONGEST: usize = 200;

/// The start of a line, which names what follows on that line or the next.
#[derive(Clone, Copy)]
pub struct Label {
    /// Its bytes, with the blanks after it.
    pub len: usize,
    /// Unlike a heading, it cannot stand above a list.
    pub names_one_value: bool,
}

/// The label that `line` starts with, or consists of.
pub fn of(line: &str, grammar: Grammar) -> Option<Label> {
    let ending_at = |end: usize, names_one_value| {
        Some(Label { len: line.len() - line[end..].trim_start().len(), names_one_value })
    };
    let start = &line[..(0..=LONGEST).rfind(|&end| line.is_char_boundary(end))?];
    if let Some(end) = written_by_a_program(start) {
        return ending_at(end, true);
    }
    let ends_in_byte = line
        .strip_suffix(':')
        .and_then(|line| line.rsplit_once(':'))
        .is_some_and(|(_, last)| is_byte(last));
    let ends_in_mark = line.len() <= LONGEST && line.ends_with([':', '=']) && !ends_in_byte;
    let (at, mark) = match ends_in_mark {
        true => line.char_indices().next_back()?,
        false => (start.char_indices().find(|&(_, c)| matches!(c, '=' | '≈')))
            .or_else(|| start.char_indices().find(|&(_, c)| c == ':'))?,
    };
    let name = line[..at].strip_suffix(':').filter(|_| mark == '=').unwrap_or(&line[..at]);
    let rest = line[at + mark.len_utf8()..].trim_start();
    let is_label = is_name(name, mark, grammar)
        && !(mark == ':' && may_follow_a_value(name, rest, &line[at + 1..], grammar.base))
        && !holds_another_value(name, mark, rest)
        && !(mark == ':' && is_byte(name) && !line[at + 1..].starts_with(' '))
        && (rest.is_empty() || starts_like_a_value(rest, mark, grammar));
    ending_at(at + mark.len_utf8(), mark != ':').filter(|_| is_label)
}

/// The end of a label that has a form of its own.
fn written_by_a_program(line: &str) -> Option<usize> {
    // C: `#define P "…`
    if let Some(rest) = line.strip_prefix("#define ") {
        let after_name =
            rest.trim_start().trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
        let is_continued = after_name.trim() == "\\";
        return Some(line.len() - if is_continued { 0 } else { after_name.len() });
    }
    // `openssl asn1parse`: `4:d=1 hl=4 l= 257 prim: INTEGER :`
    if let Some((_, rest)) = line.split_once("prim:")
        && let Some(rest) = rest.trim_start().strip_prefix("INTEGER")
    {
        return Some(line.len() - rest.trim_start().strip_prefix(':')?.len());
    }
    // R: `n <- 5`
    if let Some((name, _)) = line.split_once(" <-")
        && name.starts_with(char::is_alphabetic)
        && name.chars().all(|c| c.is_alphanumeric() || "._".contains(c))
    {
        return Some(name.len() + " <-".len());
    }
    // A factorial alone, above its digits.
    let is_factorial =
        |n: &str| (1..10).contains(&n.len()) && n.bytes().all(|b| b.is_ascii_digit());
    line.strip_suffix('!').filter(|n| is_factorial(n)).map(|_| line.len())
}

fn is_byte(text: &str) -> bool {
    text.len() == 2 && text.bytes().all(|byte| byte.is_ascii_hexdigit())
}

/// Whether the text before a `mark` can only be a name.
fn is_name(name: &str, mark: char, grammar: Grammar) -> bool {
    let name = name.trim_end();
    let is_number = |c: char| c.is_ascii_digit() || c.is_whitespace() || ".,_:".contains(c);
    let is_hex = name.contains(|c: char| c.is_ascii_digit() || c == ':')
        && name.chars().all(|c| c.is_ascii_hexdigit() || " :".contains(c));
    // `x^2 - 1 = 0` is an equation, and its right side is not the polynomial.
    let is_equation = grammar.kind == Kind::Polynomial
        && mark != ':'
        && name.contains(OPERATORS)
        && grammar.parse(name).is_ok();
    !(name.chars().all(is_number)
        || mark == ':' && is_hex && name.len() > 1
        || name.starts_with(['-', '−']) && !name.starts_with("--")
        || name.ends_with(OPERATORS)
        || name.ends_with(['<', '>', '='])
        || is_equation
        || prose::has_long_number(name))
}

/// Whether a colon may be that of a time, or stand between a value and its count of places.
fn may_follow_a_value(name: &str, rest: &str, after_colon: &str, base: u32) -> bool {
    let is_digit = |c: char| c.is_ascii_digit();
    let is_time =
        name.ends_with(is_digit) && after_colon.starts_with(is_digit) && name.contains(' ');
    is_time
        || !rest.is_empty()
            && name.trim_end().ends_with(is_digit)
            && prose::ends_in_value(name, "", base)
}

/// Whether `name` holds a labelled value, as in `p = 5, q =`. A heading may mention a setting.
pub fn holds_another_value(name: &str, mark: char, rest: &str) -> bool {
    let is_heading = mark == ':' && rest.is_empty();
    name.match_indices([':', '=']).any(|(at, _)| {
        let after = name[at + 1..].trim_start_matches([' ', '-', '−', '+']);
        after.starts_with(|c: char| c.is_ascii_digit())
            && (!is_heading || after.contains([',', ';']))
    })
}

/// Whether what follows a label may be its value. If not, as in `Source: a table`, the line is
/// prose.
fn starts_like_a_value(rest: &str, mark: char, grammar: Grammar) -> bool {
    let first = rest.split_whitespace().next().unwrap_or(rest);
    if mark != ':' || prose::has_long_number(rest) {
        return true;
    } else if prose::is_date_or_time(first) {
        return false;
    }
    prose::starts_with_number(rest, grammar.base)
        || !prose::has_word(rest, grammar.base)
        || prose::is_value(rest, grammar)
}
