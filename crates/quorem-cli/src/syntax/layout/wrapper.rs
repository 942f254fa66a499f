//! What programs print around a value: quotes, `mpz(…)`, a closing `n`, `;` or dots.

use crate::lines::{Lines, QUOTES};
use crate::parser::{Grammar, Kind};

/// Calls that only say of what type a value is.
const CONSTRUCTORS: [&str; 7] =
    ["mpz(", "gmpy2.mpz(", "fmpz(", "ZZ(", "Integer(", "BigInt(", "int("];

/// A value without its wrappers.
pub struct Bare<'a> {
    pub lines: Lines<'a>,
    /// Whether it ended in a semicolon.
    pub is_statement: bool,
    /// Whether it ended in dots.
    pub is_cut_short: bool,
}

pub fn remove<'a>(lines: Lines<'a>, grammar: Grammar) -> Bare<'a> {
    let mut bare = Bare { lines, is_statement: false, is_cut_short: false };
    // No program nests more, and each round reads the first and the last line.
    for _ in 0..4 {
        let ends = bare.lines.clone().next().zip(bare.lines.clone().next_back());
        let Some((first, last)) = ends else { break };
        let ends_in_n = grammar.kind != Kind::Polynomial
            && !'n'.is_digit(grammar.base)
            && last
                .text
                .strip_suffix('n')
                .is_some_and(|rest| rest.ends_with(|c: char| c.is_ascii_hexdigit()))
            && first.text.trim_start_matches('-').starts_with(|c: char| c.is_ascii_digit());
        // If the first of several lines closes its own quote, each line has a pair.
        let is_one_quote = |&(open, close): &(char, char)| {
            let rest = first.text.strip_prefix(open);
            last.text.ends_with(close)
                && rest.is_some_and(|rest| first.offset == last.offset || !rest.contains(close))
        };
        let call = CONSTRUCTORS.iter().find(|call| first.text.starts_with(**call));
        let (opening, closing) = if last.text.ends_with(';') && !last.text.ends_with(";;") {
            bare.is_statement = true;
            (0, 1)
        } else if let Some(dots) = ["...", "…"].iter().find(|dots| last.text.ends_with(**dots)) {
            bare.is_cut_short = true;
            (0, dots.len())
        } else if ends_in_n {
            (0, 1)
        } else if let Some(call) = call.filter(|_| last.text.ends_with(')')) {
            (call.len(), 1)
        } else if let Some((open, close)) = QUOTES.into_iter().find(is_one_quote) {
            (open.len_utf8(), close.len_utf8())
        } else {
            break;
        };
        if first.offset + opening > last.end() - closing {
            break;
        }
        bare.lines = bare.lines.within(first.offset + opening..last.end() - closing);
    }
    bare
}
