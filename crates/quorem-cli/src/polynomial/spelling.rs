//! Polynomials as text that can be read back.

use crate::failure::Result;
use ibig::{IBig, UBig};
use quorem::to_string_radix;
use quorem_ring::{Coefficients, Fraction, Polynomial};

/// A coefficient that can be written in any base.
pub trait Spell {
    fn spell(&self, base: u32) -> Result<String>;
}

impl Spell for u64 {
    fn spell(&self, base: u32) -> Result<String> {
        Ok(UBig::from(*self).in_radix(base).to_string())
    }
}

impl Spell for i64 {
    fn spell(&self, base: u32) -> Result<String> {
        Ok(IBig::from(*self).in_radix(base).to_string())
    }
}

impl Spell for UBig {
    fn spell(&self, base: u32) -> Result<String> {
        Ok(to_string_radix(self, base)?)
    }
}

impl Spell for Fraction {
    fn spell(&self, base: u32) -> Result<String> {
        let mut text = to_string_radix(self.numerator(), base)?;
        if *self.denominator() != IBig::from(1) {
            text.extend(["/", &to_string_radix(self.denominator(), base)?]);
        }
        Ok(text)
    }
}

/// How a result is written.
#[derive(Clone, Copy)]
pub struct Notation<'a> {
    variable: &'a str,
    /// Of the coefficients and the powers.
    pub base: u32,
}

impl<'a> Notation<'a> {
    /// Keeps the `variable` of the operands, unless it would pass for digits of `base`.
    pub fn new(variable: Option<&'a str>, base: u32) -> Self {
        let mut names = variable.into_iter().chain(["x", "z"]);
        let is_usable = |name: &&str| !name.starts_with(|c: char| c.is_digit(base));
        Self { variable: names.find(is_usable).unwrap_or("ζ"), base }
    }

    /// From the lowest power.
    pub fn coefficients<C: Coefficients<Value: Spell>>(
        self,
        p: &Polynomial<C>,
    ) -> Result<Vec<String>> {
        p.coefficients()?.into_iter().map(|value| value.spell(self.base)).collect()
    }

    /// As in `1 - x + 3/2*x^2`, from each power and its coefficient.
    pub fn sum(self, terms: impl Iterator<Item = (i64, String)>) -> Result<String> {
        let mut text = String::new();
        for (power, coefficient) in terms.filter(|(_, coefficient)| coefficient != "0") {
            let magnitude = coefficient.trim_start_matches('-');
            text += match (text.is_empty(), coefficient.starts_with('-')) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            };
            if power == 0 {
                text += magnitude;
                continue;
            } else if magnitude != "1" {
                text.extend([magnitude, "*"]);
            }
            text += self.variable;
            if power != 1 {
                text.extend(["^", &power.spell(self.base)?]);
            }
        }
        Ok(if text.is_empty() { "0".into() } else { text })
    }
}
