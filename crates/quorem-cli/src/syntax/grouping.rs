//! Which commas and spaces group the digits of one number, and which may part two numbers.

use crate::{Error, Result};

/// The comma, and the plain, no-break, thin and narrow spaces.
pub const SEPARATORS: [char; 5] = [',', ' ', '\u{a0}', '\u{2009}', '\u{202f}'];

/// The run of digits before the first separator.
pub struct Leading {
    pub length: usize,
    pub starts_with_zero: bool,
}

/// A run of digits that follows a separator.
#[derive(Clone, Copy)]
pub struct Group {
    pub separator: char,
    /// The offset of the separator.
    pub offset: usize,
    pub length: usize,
}

impl Group {
    fn follows_comma(self) -> bool {
        self.separator == ','
    }

    fn ambiguous(self) -> Error {
        let cause = if self.follows_comma() {
            "this comma does not group digits in threes: it may be a decimal comma, \
             or part two numbers"
        } else {
            "this space may part two numbers: remove it if they are one"
        };
        Error::malformed(self.offset, cause)
    }
}

/// Checks the `groups` that follow the `first` digits of a number in `base`.
///
/// The second group sets the size. Thousands are counted from the right, so only the first group
/// may be short. The longer blocks of printed tables may be counted from either end.
pub fn check(first: Leading, mut groups: impl Iterator<Item = Group>, base: u32) -> Result<()> {
    let Some(second) = groups.next() else { return Ok(()) };
    let size = second.length;
    let size_is_usual = match size {
        // `0,500` is a half, not five hundred.
        3 => !(second.follows_comma() && first.starts_with_zero),
        5 | 10 => !second.follows_comma(),
        8 => !second.follows_comma(),
        4 | 16 => !second.follows_comma() && base != 10,
        2 => !second.follows_comma() && base == 16 && first.length == 2,
        _ => false,
    };
    if !size_is_usual || first.length > size {
        return Err(second.ambiguous());
    }

    let last_may_be_short = size > 3 && first.length == size;
    let mut groups = groups.peekable();
    // One whole block, as in `7 12345` or `12 34`, is too little to show a pattern.
    if (size == 2 || base == 10 && size != 3 && first.length < size) && groups.peek().is_none() {
        return Err(second.ambiguous());
    }
    while let Some(group) = groups.next() {
        let is_tail = last_may_be_short && group.length < size && groups.peek().is_none();
        if group.follows_comma() != second.follows_comma() || (group.length != size && !is_tail) {
            return Err(group.ambiguous());
        }
    }
    Ok(())
}

/// Checks the `groups` that follow the `first` digits after a point.
///
/// They are counted from the point, so only the last may be short. A table may also set the first
/// block apart from the point, as in `3. 14159 26535`.
pub fn check_places(first: usize, groups: impl Iterator<Item = Group>) -> Result<()> {
    let mut size = first;
    let mut previous = first;
    let mut groups = groups.peekable();
    while let Some(group) = groups.next() {
        if size == 0 && groups.peek().is_some() {
            (size, previous) = (group.length, group.length);
        }
        if group.follows_comma()
            || !matches!(size, 3 | 4 | 5 | 8 | 10)
            || previous < size
            || group.length > size
        {
            return Err(group.ambiguous());
        }
        previous = group.length;
    }
    Ok(())
}
