//! One unsigned number as it is written: a prefix, digits and their separators.

use crate::cursor::Cursor;
use crate::grouping::{self, Group, Leading, SEPARATORS};
use crate::{Error, Result};

/// The digits of a number, not yet converted.
#[derive(Debug)]
pub struct Literal {
    /// One or more digits of `base`, and nothing else.
    pub digits: String,
    pub base: u32,
}

impl Literal {
    /// Takes the number at `cursor`, if one starts there. Bare digits are in `bare_base`.
    ///
    /// It stops at the first character that is no part of it, and leaves that to the caller.
    pub fn take(cursor: &mut Cursor, bare_base: u32) -> Result<Option<Self>> {
        let prefixed_base = take_prefix(cursor, bare_base)?;
        let base = prefixed_base.unwrap_or(bare_base);
        if !at_digit(cursor, base) {
            let Some(base) = prefixed_base else { return Ok(None) };
            let cause = format!("expected a digit of base {base} after the prefix");
            return Err(Error::malformed(cursor.offset(), cause));
        }

        let mut digits = String::new();
        let length = take_digits(cursor, base, &mut digits);
        let first = Leading { length, starts_with_zero: digits.starts_with('0') };
        let groups = std::iter::from_fn(|| take_group(cursor, base, &mut digits));
        grouping::check(first, groups, base)?;
        Ok(Some(Self { digits, base }))
    }

    /// Takes a point and the digits after it, which it appends and counts. There may be none
    /// before the point or none after it.
    pub fn take_places(&mut self, cursor: &mut Cursor) -> Result<usize> {
        let base = self.base;
        let digits = &mut self.digits;
        let mut ahead = *cursor;
        let whole = digits.len();
        if !ahead.take(".") || (whole == 0 && !at_digit(&ahead, base)) {
            return Ok(0);
        }
        *cursor = ahead;
        let first = take_digits(cursor, base, digits);
        grouping::check_places(first, std::iter::from_fn(|| take_group(cursor, base, digits)))?;
        Ok(digits.len() - whole)
    }

    /// Drops up to `most` zeros from the end, but not the only digit, and counts them.
    pub fn drop_zeros(&mut self, most: usize) -> usize {
        let zeros = self.digits[1..].bytes().rev().take(most).take_while(|&b| b == b'0').count();
        self.digits.truncate(self.digits.len() - zeros);
        zeros
    }
}

/// Takes `0x`, `0o` or `0b`, and returns the base that it stands for.
fn take_prefix(cursor: &mut Cursor, bare_base: u32) -> Result<Option<u32>> {
    let mut ahead = *cursor;
    if !ahead.take("0") {
        return Ok(None);
    }
    let (letter, base) = match ahead.take_any(&['x', 'X', 'o', 'O', 'b', 'B']) {
        Some(letter @ ('x' | 'X')) => (letter, 16),
        Some(letter @ ('o' | 'O')) => (letter, 8),
        Some(letter) => (letter, 2),
        None => return Ok(None),
    };
    ahead.take_while(|c| c == '_');
    if !letter.is_digit(bare_base) {
        *cursor = ahead;
        return Ok(Some(base));
    }

    // The letter is also a digit, which is all it can be unless the rest suits the prefix.
    let rest = ahead.take_while(|c| c.is_ascii_alphanumeric() || c == '_');
    if rest.is_empty() || !rest.chars().all(|c| c.is_digit(base) || c == '_') {
        return Ok(None);
    }
    let cause = format!(
        "`0{letter}` may be a prefix or two digits of base {bare_base}: \
         drop --input-base or the leading zero"
    );
    Err(Error::malformed(cursor.offset(), cause))
}

/// Takes a separator and the digits right after it, which it appends to `digits`.
fn take_group(cursor: &mut Cursor, base: u32, digits: &mut String) -> Option<Group> {
    let offset = cursor.offset();
    let mut ahead = *cursor;
    let separator = ahead.take_any(&SEPARATORS).filter(|_| at_digit(&ahead, base))?;
    *cursor = ahead;
    Some(Group { separator, offset, length: take_digits(cursor, base, digits) })
}

/// Takes digits and underscores, appends the digits to `digits`, and counts them.
fn take_digits(cursor: &mut Cursor, base: u32, digits: &mut String) -> usize {
    let before = digits.len();
    if base >= 10 {
        *digits += cursor.take_decimal_digits();
    }
    let others = cursor.take_while(|c| c.is_digit(base) || c == '_');
    if !others.is_empty() {
        digits.extend(others.split('_'));
    }
    digits.len() - before
}

fn at_digit(cursor: &Cursor, base: u32) -> bool {
    cursor.peek().is_some_and(|c| c.is_digit(base))
}
