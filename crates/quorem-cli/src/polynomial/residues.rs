//! Polynomials under `--mod`.

use crate::failure::{Failure, Result, Status};
use ibig::ops::UnsignedAbs;
use ibig::{IBig, UBig};
use quorem::Round;
use quorem_cli::Terms;
use quorem_ring::{Coefficients, Fraction, Modulus, Polynomial, WordModulus};

/// The fastest kind of coefficient for a modulus.
pub enum Ring {
    Word(WordModulus),
    Long(Modulus),
}

impl Ring {
    pub fn modulo(modulus: UBig) -> Result<Self> {
        Ok(match u64::try_from(&modulus) {
            Ok(word) => Self::Word(WordModulus::new(word)?),
            Err(_) => Self::Long(Modulus::new(modulus)?),
        })
    }
}

/// Each power and its coefficient, from the lowest, without those that the modulus makes zero.
pub struct Residues(pub Vec<(usize, UBig)>);

impl Residues {
    /// A fraction stands for its numerator times the inverse of its denominator.
    pub fn of(terms: &Terms, modulus: &UBig) -> Result<Self> {
        let modulus = IBig::from(modulus);
        let mut residues = Vec::new();
        for (power, ratio) in terms.iter() {
            let power = usize::try_from(power)
                .map_err(|_| Failure::usage("with --mod, a power cannot be negative"))?;
            let fraction = Fraction::new(ratio.numerator.clone(), ratio.denominator.clone())?;
            let mut value = fraction.numerator().clone();
            if *fraction.denominator() != IBig::from(1) {
                value = quorem::mul(&value, &inverse(fraction.denominator(), &modulus, power)?)?;
            }
            let residue = quorem::div_rem_round(&value, &modulus, Round::Euclid)?.1.unsigned_abs();
            residues.extend((residue.bit_len() > 0).then_some((power, residue)));
        }
        Ok(Self(residues))
    }

    /// As a polynomial `over` the same modulus.
    pub fn dense<C: Coefficients<Value: TryFrom<UBig>>>(self, over: C) -> Result<Polynomial<C>> {
        let narrow = |residue: UBig| residue.try_into().ok().expect("it is below the modulus");
        let terms = self.0.into_iter().map(|(power, residue)| (power, narrow(residue)));
        Ok(Polynomial::from_terms(over, terms)?)
    }
}

fn inverse(denominator: &IBig, modulus: &IBig, power: usize) -> Result<IBig> {
    quorem::inv_mod(denominator, modulus).map_err(|error| match error {
        quorem::Error::NotInvertible => Failure::new(
            Status::Arithmetic,
            format!("the denominator at power {power} shares a factor with the modulus"),
        ),
        other => other.into(),
    })
}
