//! Products, powers, roots and greatest common divisors.

use crate::call::run;
use crate::division::{Object, SHORT_DIGITS};
use crate::int::{Int, Operand};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyTuple;
use quorem::{Cofactor, Error, Sign};
use quorem_limb::{bit_len, copied, negate, trim};

/// A gcd takes about as long as a division of this many times the digits.
const GCD_WEIGHT: usize = 4;

/// Returns a * b.
#[pyfunction]
#[pyo3(signature = (a, b, /))]
pub fn mul<'py>(a: &Object<'py>, b: &Object<'py>) -> PyResult<Object<'py>> {
    let (py, is_square) = (a.py(), a.is(b));
    let (a, b) = (Operand::new(a)?, Operand::new(b)?);
    let len = a.len().max(b.len());
    if len <= SHORT_DIGITS {
        return a.int.mul(&b.int);
    }
    let (a, b) = (a.digits(), b.digits());
    let product = run(py, len, || {
        let a = a.to_int()?;
        if is_square { quorem::mul(&a, &a) } else { quorem::mul(&a, &b.to_int()?) }
    })?;
    product.into_bound_py_any(py)
}

/// Returns base ** exp, or with mod that power modulo mod, as the builtin pow() does.
///
/// A negative exp stands for a power of the inverse modulo mod; without mod it gives a float.
/// This does not run in constant time, so it must not be given secret numbers.
#[pyfunction]
#[pyo3(signature = (base, exp, r#mod = None))]
pub fn pow<'py>(
    base: &Object<'py>,
    exp: &Object<'py>,
    r#mod: Option<&Object<'py>>,
) -> PyResult<Object<'py>> {
    let py = base.py();
    let (base, exp) = (Operand::new(base)?, Operand::new(exp)?);
    let (a, e) = (base.digits(), exp.digits());
    let Some(modulus) = r#mod.map(Operand::new).transpose()? else {
        if e.is_negative {
            return base.int.pow(&exp.int, py.None());
        }
        let times = exp.int.extract::<usize>().unwrap_or(usize::MAX);
        let power = run(py, base.len().saturating_mul(times.max(1)), || {
            whole_power(&a.to_int()?, &e.to_int()?)
        });
        return power?.into_bound_py_any(py);
    };
    let m = modulus.digits();
    if m.is_zero() {
        return Err(PyValueError::new_err("pow() 3rd argument cannot be 0"));
    }
    let weight = modulus.len().saturating_mul(exp.len() + GCD_WEIGHT).saturating_add(base.len());
    let power = run(py, weight, || {
        let positive = Int { is_negative: false, ..m.to_int()? };
        let mut power = quorem::pow_mod(&a.to_int()?, &e.to_int()?, &positive)?;
        // The result has the sign of the modulus.
        if m.is_negative && !power.is_zero() {
            negate(&mut power.limbs);
            quorem_limb::add_assign(&mut power.limbs, trim(&positive.limbs));
            power.is_negative = true;
        }
        Ok(power)
    })?;
    power.into_bound_py_any(py)
}

fn whole_power(base: &Int, exponent: &Int) -> Result<Int, Error> {
    let exponent = match *trim(&exponent.limbs) {
        [] => 0,
        [short] => short,
        // The powers of 0, 1 and -1 repeat from the first on.
        [low, ..] if bit_len(&base.limbs) <= 1 => 2 + low % 2,
        _ => return Err(Error::TooLarge),
    };
    quorem::pow(base, exponent)
}

/// Returns the greatest common divisor of the integers, as math.gcd() does.
#[pyfunction]
#[pyo3(signature = (*integers))]
pub fn gcd(integers: &Bound<'_, PyTuple>) -> PyResult<Int> {
    let mut common = Int { is_negative: false, limbs: Vec::new() };
    for integer in integers {
        let operand = Operand::new(&integer)?;
        let (digits, len) = (operand.digits(), operand.len() + 2 * common.limbs.len());
        common = run(integers.py(), GCD_WEIGHT * len, || quorem::gcd(&common, &digits.to_int()?))?;
    }
    Ok(common)
}

/// Returns (g, s, t), where g = gcd(a, b) = s*a + t*b, with the smallest s and t.
#[pyfunction]
#[pyo3(signature = (a, b, /))]
pub fn gcd_ext(a: &Object<'_>, b: &Object<'_>) -> PyResult<(Int, Int, Int)> {
    let py = a.py();
    let (a, b) = (Operand::new(a)?, Operand::new(b)?);
    let len = a.len() + b.len();
    let (a, b) = (a.digits(), b.digits());
    let (g, s, t) = run(py, GCD_WEIGHT * len, || quorem::gcd_ext(&a.to_int()?, &b.to_int()?))?;
    let signed = |(sign, x): Cofactor<Int>| Int { is_negative: sign == Sign::Negative, ..x };
    Ok((g, signed(s), signed(t)))
}

/// Returns the square root of n, rounded down, as math.isqrt() does.
#[pyfunction]
#[pyo3(signature = (n, /))]
pub fn isqrt(n: &Object<'_>) -> PyResult<Int> {
    let operand = Operand::new(n)?;
    let digits = operand.digits();
    run(n.py(), operand.len(), || Ok(quorem::sqrt_rem(&digits.to_int()?)?.0))
}

/// Returns the k-th root of n, rounded toward zero. k is 1 or more, and odd if n is negative.
#[pyfunction]
#[pyo3(signature = (n, k, /))]
pub fn iroot(n: &Object<'_>, k: &Object<'_>) -> PyResult<Int> {
    let py = n.py();
    let (n, k) = (Operand::new(n)?, Operand::new(k)?);
    let len = n.len();
    let (n, k) = (n.digits(), k.digits());
    run(py, len, || {
        let (n, k) = (n.to_int()?, k.to_int()?);
        let degree = trim(&k.limbs);
        if k.is_negative || degree.is_empty() {
            return Err(Error::InvalidDegree);
        } else if n.is_negative && degree[0].is_multiple_of(2) {
            return Err(Error::EvenRootOfNegative);
        } else if degree.len() > 1 || degree[0] >= bit_len(&n.limbs) {
            return Ok(Int { limbs: copied(&[u64::from(!n.is_zero())])?, ..n });
        }
        Ok(quorem::root_rem(&n, degree[0].try_into().map_err(|_| Error::TooLarge)?)?.0)
    })
}
