//! Matrix Market files, in the array and the coordinate form.

use super::entry::{self, Mark};
use super::{Matrix, blame, too_large};
use crate::layout::MOST_TITLES;
use crate::lines::{Line, Lines};
use crate::{Error, Limits, Result};

#[derive(Clone, Copy, PartialEq)]
enum Field {
    Real,
    Integer,
    Complex,
    /// Only places are given, and each holds 1.
    Pattern,
}

#[derive(Clone, Copy, PartialEq)]
enum Symmetry {
    General,
    Symmetric,
    Skew,
    Hermitian,
}

/// What the first line says.
struct Banner {
    /// Each entry comes with its row and column. Otherwise all come in order, column by column.
    has_coordinates: bool,
    field: Field,
    symmetry: Symmetry,
}

/// Reads the matrix, if `text` is in this format.
pub fn read(text: &str, limits: &Limits) -> Option<Result<Matrix>> {
    let is_banner = |line: &Line| {
        let name = line.text.trim_start_matches(['%', ' ']).get(..12);
        line.text.starts_with('%')
            && name.is_some_and(|name| name.eq_ignore_ascii_case("MatrixMarket"))
    };
    let mut lines = Lines::new(text);
    let banner = lines.by_ref().take(MOST_TITLES).find(is_banner)?;
    Some(read_below(banner, lines.filter(|line| !line.text.starts_with('%')), limits))
}

fn words(line: Line<'_>) -> Vec<Line<'_>> {
    let words = line.split(' ').flat_map(|part| part.split('\t'));
    words.filter(|word| !word.text.is_empty()).take(8).collect()
}

fn choice<T: Copy>(word: Line, choices: &[(&str, T)]) -> Result<T> {
    let found = choices.iter().find(|(name, _)| name.eq_ignore_ascii_case(word.text));
    found.map(|&(_, value)| value).ok_or_else(|| {
        let names: Vec<_> = choices.iter().map(|&(name, _)| name).collect();
        blame(word, &format!("is not one of {}", names.join(", ")))
    })
}

impl Banner {
    fn read(line: Line) -> Result<Self> {
        use {Field::*, Symmetry::*};
        let [.., object, format, field, symmetry] = words(line)[..] else {
            return Err(Error::malformed(
                line.offset,
                "expected `matrix`, a format, a field and a symmetry",
            ));
        };
        choice(object, &[("matrix", ())])?;
        let fields = [
            ("real", Real),
            ("double", Real),
            ("integer", Integer),
            ("complex", Complex),
            ("pattern", Pattern),
        ];
        let symmetries = [
            ("general", General),
            ("symmetric", Symmetric),
            ("skew-symmetric", Skew),
            ("hermitian", Hermitian),
        ];
        let banner = Self {
            has_coordinates: choice(format, &[("array", false), ("coordinate", true)])?,
            field: choice(field, &fields)?,
            symmetry: choice(symmetry, &symmetries)?,
        };
        if banner.field == Pattern && (!banner.has_coordinates || banner.symmetry == Skew) {
            return Err(blame(field, "needs the format `coordinate`, and cannot be skew"));
        }
        Ok(banner)
    }

    /// The rows and columns of an array's entries. A symmetry leaves out what is above the
    /// diagonal.
    fn places(&self, order: usize) -> impl Iterator<Item = (usize, usize)> {
        let first_row = move |column| match self.symmetry {
            Symmetry::General => 0,
            Symmetry::Skew => column + 1,
            _ => column,
        };
        (0..order).flat_map(move |column| (first_row(column)..order).map(move |row| (row, column)))
    }

    /// The number of words that give an entry's value.
    fn value_len(&self) -> usize {
        match self.field {
            Field::Pattern => 0,
            Field::Complex => 2,
            _ => 1,
        }
    }

    fn value(&self, words: &[Line]) -> Result<[f64; 2]> {
        let mut value = [1.0, 0.0];
        for (part, &word) in value.iter_mut().zip(words) {
            *part = match entry::read(word.text, Mark::Point).filter(|_| !word.text.contains(',')) {
                Some((x, None)) if !x.is_finite() => return Err(blame(word, super::OUT_OF_RANGE)),
                Some((x, None)) if self.field != Field::Integer || x.fract() == 0.0 => x,
                _ => {
                    return Err(blame(
                        word,
                        "is not a number of the field that the first line names",
                    ));
                }
            };
        }
        Ok(value)
    }

    /// The entry across the diagonal from one of this `value`.
    fn mirrored(&self, [re, im]: [f64; 2]) -> Option<[f64; 2]> {
        match self.symmetry {
            Symmetry::General => None,
            Symmetry::Symmetric => Some([re, im]),
            Symmetry::Skew => Some([-re, -im]),
            Symmetry::Hermitian => Some([re, -im]),
        }
    }
}

fn whole_number(word: Line) -> Result<usize> {
    let is_digits = word.text.bytes().all(|byte| byte.is_ascii_digit());
    is_digits
        .then(|| word.text.parse().unwrap_or(usize::MAX))
        .ok_or_else(|| blame(word, "is not a whole number"))
}

fn exactly(line: Line<'_>, count: usize) -> Result<Vec<Line<'_>>> {
    let cause = || Error::malformed(line.offset, format!("this line should have {count} numbers"));
    Some(words(line)).filter(|words| words.len() == count).ok_or_else(cause)
}

fn read_below<'a>(
    first: Line,
    mut lines: impl Iterator<Item = Line<'a>>,
    limits: &Limits,
) -> Result<Matrix> {
    let banner = Banner::read(first)?;
    let size_line = lines
        .next()
        .ok_or_else(|| Error::malformed(first.end(), "the line of sizes is missing"))?;
    let sizes = exactly(size_line, 2 + usize::from(banner.has_coordinates))?;
    let sizes = sizes.into_iter().map(whole_number).collect::<Result<Vec<_>>>()?;
    let order = sizes[0];
    if order != sizes[1] || order == 0 {
        let cause = format!("the matrix is empty or not square: it is {order} by {}", sizes[1]);
        return Err(Error::malformed(size_line.offset, cause));
    } else if order > limits.order() {
        return Err(too_large(size_line, limits.order()));
    }

    let count = sizes.get(2).copied().unwrap_or_else(|| banner.places(order).count());
    let mut places = banner.places(order);
    let mut entries = vec![[0.0; 2]; order * order];
    let mut is_given = vec![false; order * order];
    for given in 0..count {
        let too_few = || {
            Error::malformed(
                size_line.offset,
                format!("there should be {count} entries, but the file ends after {given}"),
            )
        };
        let line = lines.next().ok_or_else(too_few)?;
        let indices = if banner.has_coordinates { 2 } else { 0 };
        let words = exactly(line, indices + banner.value_len())?;
        let index = |word| match whole_number(word)? {
            index if (1..=order).contains(&index) => Ok(index - 1),
            _ => Err(blame(word, &format!("is not from 1 to {order}"))),
        };
        let (row, column) = match banner.has_coordinates {
            true => (index(words[0])?, index(words[1])?),
            false => places.next().ok_or_else(too_few)?,
        };
        let value = banner.value(&words[indices..])?;
        // Some programs add a repeated entry, and others replace it.
        if std::mem::replace(&mut is_given[row * order + column], true) {
            return Err(Error::malformed(line.offset, "this entry has been given before"));
        }
        if let Some(mirrored) = banner.mirrored(value) {
            if row == column && mirrored != value {
                return Err(Error::malformed(
                    line.offset,
                    "this entry of the diagonal breaks the symmetry",
                ));
            }
            entries[column * order + row] = mirrored;
            is_given[column * order + row] = true;
        }
        entries[row * order + column] = value;
    }
    if let Some(extra) = lines.next() {
        return Err(Error::malformed(
            extra.offset,
            format!("there should be only {count} entries"),
        ));
    }
    Ok(Matrix { order, entries, is_complex: banner.field == Field::Complex, notes: Vec::new() })
}
