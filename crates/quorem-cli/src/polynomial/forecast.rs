//! The size of a series over the rationals, foreseen from its first terms.
//!
//! Coefficients may stay short, grow like the partition numbers, or gain digits at every term. A
//! bound that holds for all would refuse most of what can be done, so the growth is measured.

use crate::failure::Result;
use crate::session::Session;
use crate::stats::Size;
use ibig::IBig;
use quorem_ring::{Polynomial, Rationals};

/// Trials end at about this many bits, so all of them take a fraction of a second.
const TRIAL_BITS: f64 = (1 << 21) as f64;
/// What a coefficient costs, however short it is.
const LEAST_WIDTH: f64 = 64.0;

/// Refuses a series of `terms` terms if it is set to pass the limit. `trial` gives its first terms.
///
/// The bits of a coefficient are taken to be a power of its index, at most the first. The lower of
/// the last two estimates of that power counts, so that one jump does not pass for a trend.
pub fn admit_growth(
    session: &mut Session,
    role: &str,
    terms: usize,
    trial: impl Fn(usize) -> Result<Polynomial<Rationals>>,
) -> Result<()> {
    let bits = session.phase("estimating", || -> Result<f64> {
        let mut tried = 0;
        let mut width = 1.0;
        let mut powers = [1.0f64; 2];
        while 4 * tried < terms && tried as f64 * f64::max(width, LEAST_WIDTH) < TRIAL_BITS {
            tried = (2 * tried).max(1);
            let coefficients = trial(tried)?.coefficients()?;
            let wider = widest(coefficients.iter().map(|c| (c.numerator(), c.denominator())));
            if tried > 1 {
                powers = [powers[1], (wider / width).log2().clamp(0.0, 1.0)];
            }
            width = wider;
        }
        let growth = (terms as f64 / tried.max(1) as f64).powf(powers[0].min(powers[1]));
        Ok(terms as f64 * width * growth)
    })?;
    session.admit(role, bits)
}

/// The most bits in one of the `fractions`, above and below the line together.
pub fn widest<'a>(fractions: impl Iterator<Item = (&'a IBig, &'a IBig)>) -> f64 {
    let bits = |(over, under)| Size::of(over).bits() + Size::of(under).bits() - 1;
    fractions.map(bits).fold(1, usize::max) as f64
}
