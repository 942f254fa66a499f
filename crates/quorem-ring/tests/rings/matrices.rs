//! The Newton-Schulz inverse against nalgebra's LU.

use quorem_ring::matrix::nalgebra::{Complex, DMatrix};
use quorem_ring::matrix::{Entry, inverse, inverse_with};
use quorem_ring::{Error, Step};
use quorem_testkit::Rng;

fn random(rng: &mut Rng, n: usize) -> DMatrix<f64> {
    DMatrix::from_fn(n, n, |_, _| rng.uniform() as i64 as f64 / i64::MAX as f64)
}

fn hilbert(n: usize) -> DMatrix<f64> {
    DMatrix::from_fn(n, n, |i, j| 1.0 / (i + j + 1) as f64)
}

fn square(entries: &[f64]) -> DMatrix<f64> {
    DMatrix::from_row_slice(entries.len().isqrt(), entries.len().isqrt(), entries)
}

/// Both methods may lose as many digits as the condition number has.
#[track_caller]
fn assert_agrees_with_lu<T: Entry>(b: &DMatrix<T>, x: &DMatrix<T>) {
    let expected = b.clone().lu().try_inverse().unwrap();
    let tolerance = 8.0 * f64::EPSILON * b.norm() * expected.norm();
    assert!((x - &expected).norm() <= tolerance * expected.norm(), "{b}");
}

#[test]
fn real_and_complex_matrices() {
    let rng = &mut Rng::new(1);
    for n in (0..12).chain([40]) {
        let real = random(rng, n);
        let found = inverse(&real).unwrap();
        assert_agrees_with_lu(&real, &found.matrix);
        assert!(found.residual < 1e-11);
        let complex = real.zip_map(&random(rng, n), Complex::new);
        assert_agrees_with_lu(&complex, &inverse(&complex).unwrap().matrix);
    }
}

#[test]
fn hilbert_matrices_until_no_digit_is_left() {
    for n in 1..=10 {
        assert_agrees_with_lu(&hilbert(n), &inverse(&hilbert(n)).unwrap().matrix);
    }
    for n in [12, 13, 30] {
        assert_eq!(inverse(&hilbert(n)).unwrap_err(), Error::IllConditioned);
    }
}

#[test]
fn bad_scaling_costs_no_accuracy() {
    let rng = &mut Rng::new(2);
    for n in 1..12 {
        let tame = random(rng, n);
        let [rows, columns] = [(); 2]
            .map(|()| (0..n).map(|_| (rng.below(1000) as f64 - 500.0).exp2()).collect::<Vec<_>>());
        let scaled = tame.map_with_location(|i, j, entry| entry * rows[i] * columns[j]);
        let x = inverse(&scaled).unwrap().matrix;
        assert_agrees_with_lu(&tame, &x.map_with_location(|i, j, x| x * columns[i] * rows[j]));
    }
}

#[test]
fn the_start_is_the_identity_or_the_scaled_transpose() {
    let first_iterate = |b: &DMatrix<f64>| {
        let mut iterates = Vec::new();
        let mut trace = |step: Step<DMatrix<f64>>| iterates.push(step.iterate.clone());
        let steps = inverse_with(b, None, Some(&mut trace)).unwrap().steps;
        assert_eq!(steps as usize, iterates.len());
        iterates.swap_remove(0)
    };
    let near = square(&[1.25, 0.25, 0.0, 0.5]);
    let far = square(&[1.0, 2.0, 3.0, 4.0]);
    for (b, start) in [(&near, DMatrix::identity(2, 2)), (&far, far.transpose() / 42.0)] {
        assert!((first_iterate(b) - (&start * 2.0 - &start * b * &start)).norm() < 1e-15);
    }
}

#[test]
fn an_old_inverse_is_refined_in_few_steps() {
    let rng = &mut Rng::new(3);
    let b = random(rng, 20);
    let old = inverse(&b).unwrap();
    let changed = &b + random(rng, 20) * 1e-6;
    let new = inverse_with(&changed, Some(&old.matrix), None).unwrap();
    assert_agrees_with_lu(&changed, &new.matrix);
    assert!(new.steps <= 5 && old.steps > 12, "{} and {}", new.steps, old.steps);
}

#[test]
fn no_singular_matrix_passes() {
    let rng = &mut Rng::new(4);
    for n in (2..8).cycle().take(200) {
        let mut b = random(rng, n).map(|entry| (entry * 9.0).round());
        b.set_row(0, &(b.row(1) * 3.0 - b.row(n - 1)));
        assert!(matches!(inverse(&b), Err(Error::Singular | Error::IllConditioned)), "{b}");
    }
}

#[test]
fn each_fault_has_its_error() {
    for (b, error) in [
        (DMatrix::zeros(2, 3), Error::NotSquare),
        (square(&[f64::NAN]), Error::NotFinite),
        (square(&[1.0, 0.0, f64::INFINITY, 1.0]), Error::NotFinite),
        (square(&[0.0]), Error::Singular),
        (square(&[1.0, 2.0, 2.0, 4.0]), Error::Singular),
        (square(&[1.0, 1.0, 1.0, 1.0 + f64::EPSILON]), Error::IllConditioned),
        (square(&[1e-320]), Error::Overflow),
    ] {
        assert_eq!(inverse(&b).unwrap_err(), error, "{b}");
    }
    let from = |start| inverse_with(&square(&[2.0]), Some(&start), None).unwrap_err();
    assert_eq!(from(square(&[3.0])), Error::Diverges);
    assert_eq!(from(hilbert(2)), Error::DifferentShapes);
}
