//! The Newton-Schulz inverse, on matrices whose true inverse is known.
#![no_main]

use quorem_fuzz::Input;
use quorem_ring::Error;
use quorem_ring::matrix::nalgebra::{Complex, DMatrix};
use quorem_ring::matrix::{Entry, inverse};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let input = &mut Input::new(bytes);
    let n = input.size(9);
    match input.below(3) {
        0 => known_inverse(input, n, 1.0),
        1 => known_inverse(input, n, Complex::i()),
        // Any doubles at all: the iteration ends, and what it accepts is finite.
        _ => {
            let b = DMatrix::from_fn(n, n, |_, _| f64::from_bits(input.limb()));
            let found = inverse(&b);
            assert_eq!(matches!(found, Err(Error::NotFinite)), b.iter().any(|x| !x.is_finite()));
            assert!(found.iter().flat_map(|x| &x.matrix).all(|entry| entry.is_finite()));
        }
    }
});

/// Shears by small multiples of 1 and of `unit` keep both B and its inverse exact in doubles.
fn known_inverse<T: Entry>(input: &mut Input, n: usize, unit: T) {
    let [mut b, mut x] = [(); 2].map(|()| DMatrix::<T>::identity(n, n));
    for _ in 0..input.below(20) {
        let i = input.below(n);
        let j = input.below(n);
        let size = input.pick(&[1.0, -1.0, 2.0, -3.0]);
        let factor = input.pick(&[T::one(), unit]).scale(size);
        for k in (0..n).filter(|_| i != j) {
            (b[(i, k)], x[(k, j)]) =
                (b[(i, k)] + factor * b[(j, k)], x[(k, j)] - factor * x[(k, i)]);
        }
    }
    let condition = b.norm() * x.norm();
    let scale = 2f64.powi(input.below(1200) as i32 - 600);
    if n > 1 && input.below(4) == 3 {
        b.set_row(0, &b.row(n - 1).scale(3.0));
        return assert!(matches!(
            inverse(&b.scale(scale)),
            Err(Error::Singular | Error::IllConditioned)
        ));
    }
    match inverse(&b.scale(scale)) {
        Ok(found) => {
            let error = (found.matrix.scale(scale) - &x).norm() / x.norm();
            assert!(error <= 1e-14 * condition * n as f64, "{error} at {condition}: {b}");
        }
        Err(error) => assert!(condition > 1e10, "{error} at {condition}: {b}"),
    }
}
