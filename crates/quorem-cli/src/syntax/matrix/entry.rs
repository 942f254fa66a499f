//! One entry of a matrix: a real or a complex number, under either decimal mark.

use crate::parser::SIGNS;

/// What parts the whole digits from the places. The other of the two may group thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Point,
    Comma,
}

/// What ends the mantissa: also Fortran's `D`, and the `*^` of Mathematica.
const EXPONENT_MARKS: [char; 5] = ['e', 'E', 'd', 'D', '^'];

/// A real part, and an imaginary part if one is written.
pub type Entry = (f64, Option<f64>);

/// Reads `2.5`, `1/3`, `1+2i`, `1 - 2j`, `(1+2j)` or `-i`. What a double cannot hold is not finite.
pub fn read(text: &str, mark: Mark) -> Option<Entry> {
    if let Some(value) = real(text, mark) {
        return Some((value, None));
    }
    let bare = text.strip_prefix('(').and_then(|text| text.strip_suffix(')')).unwrap_or(text);
    // Mathematica writes `2 I` or `2*I`.
    let both =
        bare.strip_suffix("*I").or(bare.strip_suffix(" I").filter(|rest| !rest.ends_with(SIGNS)));
    let both = both.or(bare.strip_suffix(['i', 'j', 'I', 'J']))?;
    let is_between = |&(at, _): &(usize, &str)| !both[..at].ends_with(EXPONENT_MARKS);
    let (first, second) =
        both.split_at(both.rmatch_indices(SIGNS).find(is_between).map_or(0, |(at, _)| at));
    let (sign, magnitude) = split_sign(second);
    // `1 -2i` may be two entries, but `1. +2.j` is how NumPy pads one.
    let is_padded = bare.ends_with('j') && first.contains('.') && magnitude.contains('.');
    if first.ends_with(' ') != magnitude.starts_with(' ') && !is_padded {
        return None;
    }
    let part = |text: &str, default| if text.is_empty() { Some(default) } else { real(text, mark) };
    Some((part(first.trim_end(), 0.0)?, Some(sign * part(magnitude.trim_start(), 1.0)?)))
}

/// Whether `text` is a number under either mark.
pub fn is_number(text: &str) -> bool {
    read(text, Mark::Point).or_else(|| read(text, Mark::Comma)).is_some()
}

fn real(text: &str, mark: Mark) -> Option<f64> {
    let (sign, magnitude) = split_sign(text);
    let Some((over, under)) = magnitude.split_once('/') else {
        return Some(sign * unsigned(magnitude, mark)?);
    };
    let over = unsigned(over, mark)?;
    Some(sign * unless_underflow(over / unsigned(under, mark)?, over == 0.0))
}

fn unsigned(text: &str, mark: Mark) -> Option<f64> {
    if ["nan", "inf", "infinity", "∞"].iter().any(|name| name.eq_ignore_ascii_case(text)) {
        return Some(f64::NAN);
    }
    let (point, other) = if mark == Mark::Point { ('.', ',') } else { (',', '.') };
    let (mantissa, exponent) =
        text.split_once("*^").or(text.split_once(['e', 'E', 'd', 'D'])).unwrap_or((text, "0"));
    // Mathematica marks a number of machine precision.
    let mantissa = mantissa.strip_suffix('`').unwrap_or(mantissa);
    let (whole, places) = mantissa.split_once(point).unwrap_or((mantissa, ""));
    let groups: Vec<_> =
        whole.split([other, '\'', '’', '_', ' ', '\u{a0}', '\u{2009}', '\u{202f}']).collect();
    let in_threes = matches!(groups[0].as_bytes(), [b'1'..=b'9', rest @ ..] if rest.len() < 3)
        && groups[1..].iter().all(|group| group.len() == 3);
    let digits = groups.concat() + places;
    if (groups.len() > 1 && !in_threes)
        || !digits.bytes().all(|byte| byte.is_ascii_digit())
        || mantissa.ends_with(',')
    {
        return None;
    }
    let (whole, places) = digits.split_at(digits.len() - places.len());
    let value = format!("{whole}.{places}e{}", exponent.replace('−', "-")).parse().ok()?;
    Some(unless_underflow(value, digits.bytes().all(|digit| digit == b'0')))
}

/// A number that only rounding made zero is as far out of range as one that it made infinite.
fn unless_underflow(value: f64, is_truly_zero: bool) -> f64 {
    if value == 0.0 && !is_truly_zero { f64::NAN } else { value }
}

fn split_sign(text: &str) -> (f64, &str) {
    let sign = if text.starts_with(['-', '−']) { -1.0 } else { 1.0 };
    (sign, text.strip_prefix(SIGNS).unwrap_or(text))
}
