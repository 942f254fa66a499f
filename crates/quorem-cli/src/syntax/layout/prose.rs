//! Titles and footers: lines that no reading makes part of the value.
//!
//! Skipping a part of the value would give a wrong answer, whereas keeping a title only gives an
//! error. So a line must show that it is prose, and that its end which touches the value is too.

use super::{OPERATORS, label, wrapper};
use crate::lines::Lines;
use crate::parser::{Grammar, Kind};

/// A run of digits longer than this is part of a number wherever it stands, perhaps a damaged one.
const LONGEST_MENTION: usize = 24;

/// Words after which a number is the value, as in `The root is 3`.
const COPULAS: &str = "is are was be equals equal gives yields reads begins starts with about \
    approximately answer result value number then and quotient remainder product sum total";
/// Words after which a number only describes it, as in `The factorial of 10000`.
const PREPOSITIONS: &str = "of to from for in on at by after since until";
/// Words after which a number names a part of a document, or a version of a program.
const PARTS: &str = "table figure section chapter page example exercise problem version python";
/// Words that do arithmetic.
const OPERATIONS: &str = "plus minus negative times divided over mod modulo squared cubed factorial \
    point followed hundred thousand million billion trillion";
/// Words after which a number is a count.
const UNITS: &str = "digits places decimal decimals bit bits terms";

fn is_among(list: &str, token: &str) -> bool {
    let word = token.trim_matches(|c: char| !c.is_alphabetic());
    list.split(' ').any(|listed| listed.eq_ignore_ascii_case(word))
}

fn is_digit(c: char) -> bool {
    c.is_ascii_digit()
}

/// Whether `text` has a word that is no number in `base`, nor in hexadecimal.
pub fn has_word(text: &str, base: u32) -> bool {
    let mut runs = text.split(|c: char| !c.is_alphanumeric());
    runs.any(|run| {
        run.starts_with(char::is_alphabetic) && !run.chars().all(|c| c.is_digit(base.max(16)))
    })
}

/// Whether `text` has many digits in a row, or in groups. It stops at the first sign of them.
pub fn has_long_number(text: &str) -> bool {
    let mut run = 0;
    let mut has_digit = false;
    text.chars().any(|c| {
        if c.is_ascii_hexdigit() {
            run += 1;
            has_digit |= is_digit(c);
        } else if !" ,._:\u{a0}\u{2009}\u{202f}".contains(c) {
            (run, has_digit) = (0, false);
        }
        run > LONGEST_MENTION && has_digit
    })
}

/// `2024-01-05`, `5.1.2024`, `01/05/24`, `10:30` or a version such as `2.15.4`.
pub fn is_date_or_time(token: &str) -> bool {
    let has_parts = |mark, least| {
        let parts = token.trim_end_matches(['.', ',']).split(mark);
        let is_short = |part: &str| (1..=4).contains(&part.len()) && part.chars().all(is_digit);
        (least..=3).contains(&parts.clone().count()) && parts.clone().all(is_short)
    };
    let is_iso = |(date, _): (&str, _)| date.len() == 10 && is_date_or_time(date);
    has_parts('.', 3)
        || has_parts('/', 3)
        || has_parts('-', 3) && token.len() >= 8
        || has_parts(':', 2) && token.len() <= 8
        || token.split_once('T').is_some_and(is_iso)
}

/// Whether `line` is a value by itself, or the start of one.
pub fn is_value(line: &str, grammar: Grammar) -> bool {
    let bare = wrapper::remove(Lines::new(line), grammar).lines.next().map_or("", |line| line.text);
    grammar.parse(bare.trim_end_matches(|c| c == '\\' || OPERATORS.contains(&c))).is_ok()
}

/// Whether `line` is what was typed at a program's prompt, above the answer.
pub fn is_command(line: &str, next: &str) -> bool {
    const PROMPTS: [&str; 7] = [">>> ", "sage: ", "gp > ", "julia> ", "In[", "In [", "$ "];
    PROMPTS.iter().any(|prompt| line.starts_with(prompt))
        || line.starts_with("? ") && next.starts_with(['%', '?'])
}

/// A line of dashes or the like.
fn is_rule(line: &str) -> bool {
    line.len() >= 3 && ['-', '=', '_', '*', '~'].iter().any(|&mark| line.chars().all(|c| c == mark))
}

/// Whether `line` shows that it is prose. In a polynomial, a word may also be the variable, and
/// then the `neighbour` line shows it.
fn is_prose(line: &str, neighbour: &str, grammar: Grammar) -> bool {
    if has_long_number(line) || line.ends_with('\\') {
        return false;
    }
    let is_one_letter = line.chars().count() == 1 && line.starts_with(char::is_alphabetic);
    if grammar.kind != Kind::Polynomial {
        let is_letter = is_one_letter && !line.starts_with(|c: char| c.is_digit(grammar.base));
        return (is_letter || has_word(line, grammar.base)) && !is_value(line, grammar);
    }
    let mut runs = line.split(|c: char| !c.is_alphabetic());
    let has_long_word = runs.any(|run| run.chars().count() > 1 && has_word(run, grammar.base));
    let bare = line.trim_matches(['"', '\'']);
    let is_bare_word = bare.chars().all(char::is_alphabetic);
    let may_be_variable = neighbour.contains(bare)
        || neighbour.starts_with(OPERATORS) && !neighbour.contains(char::is_alphabetic);
    has_long_word && if is_bare_word { !may_be_variable } else { !is_value(line, grammar) }
}

/// Whether `line`, which has `next` below it, is a title.
pub fn is_title(line: &str, next: &str, grammar: Grammar) -> bool {
    let continues = next.strip_prefix(OPERATORS).is_some_and(|rest| rest.starts_with(' '));
    is_rule(line)
        || is_prose(line, next, grammar)
            && !continues
            && (!line.ends_with('=') || line.starts_with("=="))
            && !is_statement_about_number(line, grammar.base)
            && !line.strip_suffix(':').is_some_and(|name| label::holds_another_value(name, ':', ""))
            && !ends_in_operation(line)
            && !ends_in_value(line, next, grammar.base)
}

/// Whether `line`, which has `above` before it, is a footer.
pub fn is_footer(line: &str, above: &str, grammar: Grammar) -> bool {
    let first = line.split_whitespace().next().unwrap_or(line);
    let is_exponent = first.strip_prefix(['x', 'e', 'E']).is_some_and(|rest| !has_word(rest, 10));
    let starts_like_value = starts_with_number(line, grammar.base)
        || first.starts_with(OPERATORS) && !is_decorated(line)
        || is_exponent
        || is_among(OPERATIONS, first);
    is_rule(line)
        || matches!(line, "?" | ">>>")
        || is_prose(line, above, grammar)
            && line.chars().count() > 1
            && !starts_like_value
            && label::of(line, grammar).is_none()
            && !ends_in_value(line, "", grammar.base)
            && !ends_in_result(line)
}

/// `83 is prime`, where the number may be the value.
fn is_statement_about_number(line: &str, base: u32) -> bool {
    starts_with_number(line, base)
        && line.split_whitespace().nth(1).is_some_and(|verb| is_among(COPULAS, verb))
}

/// Whether a footer ends as a second result would: `rest 2`, `R2`. A title may end so, as `Run 2`
/// does.
fn ends_in_result(line: &str) -> bool {
    let mut tokens = line.split_whitespace().rev();
    let last = tokens.next().unwrap_or(line);
    last.ends_with(is_digit)
        && !is_date_or_time(last)
        && !is_year(last)
        && !tokens.next().is_some_and(|word| is_among(PREPOSITIONS, word) || is_among(PARTS, word))
}

fn is_year(token: &str) -> bool {
    let whole = token.trim_end_matches('.');
    whole.len() == 4 && (whole.starts_with("19") || whole.starts_with("20"))
}

/// Whether `text` starts with a number, other than a count such as `100 digits`.
pub fn starts_with_number(text: &str, base: u32) -> bool {
    let mut tokens = text.trim_start_matches('(').split_whitespace();
    tokens.next().is_some_and(|first| is_number(first, base))
        && !tokens.next().is_some_and(|second| is_among(UNITS, second))
}

/// A comment of some program, or a line such as `*** Result ***`.
fn is_decorated(line: &str) -> bool {
    ["//", "/*", "--", "**", "++"].iter().any(|mark| line.starts_with(mark))
}

fn ends_in_operation(line: &str) -> bool {
    let last = line.split_whitespace().next_back().unwrap_or(line);
    let is_open = line.matches('(').count() > line.matches(')').count();
    // `Digits of 100 factorial` is a title, and so is `One million`.
    let is_word = is_among("plus minus negative times over mod point", last);
    is_open || is_word || line.ends_with(OPERATORS) && !is_decorated(line) && !line.ends_with("++")
}

/// Digits, perhaps with a sign, a prefix, a point or separators.
fn is_number(token: &str, base: u32) -> bool {
    let unsigned = token.trim_start_matches(['+', '-', '−', '"', '\'']);
    let digits = unsigned.strip_prefix("0x").unwrap_or(unsigned);
    let is_part = |c: char| c.is_digit(base.max(16)) || ".,_:…".contains(c);
    digits.chars().all(is_part) && digits.contains(|c: char| c.is_digit(base.max(10)))
}

/// Whether `line` ends in what may be a value, or the first digits of the one on the `next` line.
pub fn ends_in_value(line: &str, next: &str, base: u32) -> bool {
    let is_mathematics = |token: &str| {
        let has_long_word = token.split(|c: char| !c.is_alphabetic()).any(|run| run.len() > 1);
        is_number(token, base) || !has_long_word
    };
    let tokens: Vec<_> = line.split_whitespace().collect();
    let tail_len = tokens.iter().rev().take_while(|token| is_mathematics(token)).count();
    let (words, tail) = tokens.split_at(tokens.len() - tail_len);
    let lead_in = words.last().copied().unwrap_or("");
    let Some(&last) = tail.last() else {
        // A name may end in a few digits, as `RSA-129` does. `n,8051` is a row of a table.
        let name = lead_in.trim_end_matches(')');
        let stem = name.trim_end_matches(is_digit);
        let digits = name.len() - stem.len();
        return digits > 8 || digits > 0 && stem.ends_with([',', ';', '.', '=']);
    };
    let is_row_of_table = match words {
        [] => last.ends_with(is_digit) && (tail.len() > 1 || last.contains([',', ';'])),
        _ => line.contains('\t') && is_number(last, base),
    };
    let is_stated = is_among(COPULAS, lead_in) && tail.concat().contains(char::is_alphanumeric);
    if is_row_of_table || is_stated {
        return true;
    } else if !is_number(last, base)
        || is_date_or_time(last)
        || is_among(PARTS, lead_in) && last.len() < 8
    {
        return false;
    }

    let digits = last.chars().filter(char::is_ascii_alphanumeric).count();
    let follows_number = tail.len() > 1 && is_number(tail[tail.len() - 2], base);
    let fills_the_width = next.len() >= 20 && line.chars().count() == next.len();
    let is_a_block = next.split_once(' ').is_some_and(|(block, _)| block.len() == digits);
    let runs_on =
        last.contains('.') && !next.contains('.') && !next.is_empty() || last.ends_with(',');
    let most_digits = if is_among(PREPOSITIONS, lead_in) { 8 } else { 4 };
    !is_year(last)
        && (digits > most_digits || follows_number || fills_the_width || is_a_block || runs_on)
}
