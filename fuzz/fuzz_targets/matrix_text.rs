//! Any bytes as a matrix file.
#![no_main]

use quorem_cli::read_matrix;
use quorem_fuzz::{LIMITS, check_error, decoded};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some(text) = decoded(bytes) else { return };
    let windows = text.replace("\r\n", "\n").replace(['\r', '\n'], "\r\n");
    assert_eq!(entries(&text), entries(&windows), "line ends matter");
});

fn entries(text: &str) -> Option<Vec<[f64; 2]>> {
    let matrix = read_matrix(text, &LIMITS).inspect_err(|error| check_error(text, error)).ok()?;
    assert!((1..=LIMITS.order()).contains(&matrix.order));
    assert_eq!(matrix.entries.len(), matrix.order.pow(2));
    assert!(matrix.entries.as_flattened().iter().all(|part| part.is_finite()));
    assert!(matrix.is_complex || matrix.entries.iter().all(|&[_, imaginary]| imaginary == 0.0));
    Some(matrix.entries)
}
