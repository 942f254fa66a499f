//! Parts a file into titles, a label, the value and footers.

use super::label::{self, Label};
use super::{prose, wrapper};
use crate::lines::{Line, Lines};
use crate::parser::Grammar;
use crate::{Error, Place, Result};

/// More lines of prose than this are a document, and not what stands around an operand.
pub const MOST_TITLES: usize = 32;

/// The value, without what stands around it.
pub struct Frame<'a> {
    /// One or more.
    pub lines: Lines<'a>,
    /// Whether something says that one value follows, as `n =` does. `Primes:` may head a list.
    pub is_named: bool,
    /// The characters before the value on its first line.
    pub label_width: usize,
    /// Whether the value ends as a statement of a program does.
    pub is_statement: bool,
    pub notes: Vec<String>,
}

impl<'a> Frame<'a> {
    pub fn find(text: &'a str, grammar: Grammar) -> Result<Self> {
        let mut lines = Lines::new(text);
        let mut titles = Vec::new();
        let mut is_named = false;
        let mut label_width = 0;
        loop {
            let mut below = lines.clone();
            let Some(line) = below.next() else { break };
            let next = below.clone().next().filter(|_| titles.len() < MOST_TITLES);
            match (label::of(line.text, grammar), next) {
                _ if next.is_some_and(|next| prose::is_command(line.text, next.text)) => {
                    titles.push(line);
                }
                (Some(Label { len, .. }), _) if len < line.text.len() => {
                    is_named = true;
                    label_width = line.text[..len].chars().count();
                    lines = lines.within(line.offset + len..lines.end());
                    break;
                }
                (Some(label), _) => is_named = label.names_one_value,
                // After `n =`, even a word is part of the value.
                (None, Some(next))
                    if !is_named && prose::is_title(line.text, next.text, grammar) =>
                {
                    titles.push(line);
                }
                (None, _) => break,
            }
            lines = below;
        }

        let mut footers = Vec::new();
        while footers.len() < MOST_TITLES {
            let mut above = lines.clone();
            let Some((line, before)) = above.next_back().zip(above.clone().next_back()) else {
                break;
            };
            if !prose::is_footer(line.text, before.text, grammar) {
                break;
            }
            footers.insert(0, line);
            lines = above;
        }

        let mut notes = Vec::from_iter(note_on_skipped(text, &titles, "title"));
        notes.extend(note_on_skipped(text, &footers, "footer"));
        let bare = wrapper::remove(lines, grammar);
        if bare.lines.clone().next().is_none() {
            return Err(Error::malformed(0, "there is no number"));
        } else if bare.is_cut_short {
            notes.push("read the digits before the dots as the whole value".into());
        }
        Ok(Self {
            lines: bare.lines,
            is_named,
            label_width,
            is_statement: bare.is_statement,
            notes,
        })
    }
}

/// Tells the user which lines of `text` were `skipped`, if any were, and in what `role`.
pub fn note_on_skipped(text: &str, skipped: &[Line], role: &str) -> Option<String> {
    let [first, last] =
        [skipped.first()?, skipped.last()?].map(|at| Place::of(text, at.offset).line);
    Some(match skipped {
        [_] => format!("skipped line {first} as a {role}"),
        _ => format!("skipped lines {first} to {last} as {role}s"),
    })
}
