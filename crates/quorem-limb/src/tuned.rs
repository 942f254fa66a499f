//! Measured thresholds. The `tune` program of `quorem-benches` writes this file.

use crate::{NEVER, Thresholds};

pub(crate) static PORTABLE: Thresholds = Thresholds {
    karatsuba: 24,
    ifma_mul: NEVER,
    transform: 300,
    modular: NEVER,
    parallel: 20000,
    folding: 20,
    ifma_div: NEVER,
    recursive: 50,
    newton: 700,
    newton_quotient: 500,
    newton_prepared: 300,
    reciprocal: 200,
    radix: 32,
};

pub(crate) static AVX2: Thresholds = Thresholds {
    karatsuba: 28,
    ifma_mul: NEVER,
    transform: 48,
    modular: 400000,
    parallel: 20000,
    folding: 20,
    ifma_div: NEVER,
    recursive: 70,
    newton: 110,
    newton_quotient: 150,
    newton_prepared: 50,
    reciprocal: 80,
    radix: 32,
};

pub(crate) static AVX512F: Thresholds = Thresholds {
    karatsuba: 28,
    ifma_mul: NEVER,
    transform: 48,
    modular: 400000,
    parallel: 20000,
    folding: 20,
    ifma_div: NEVER,
    recursive: 70,
    newton: 110,
    newton_quotient: 150,
    newton_prepared: 50,
    reciprocal: 80,
    radix: 32,
};

pub(crate) static AVX512: Thresholds = Thresholds {
    karatsuba: 28,
    ifma_mul: 14,
    transform: 130,
    modular: 400000,
    parallel: 20000,
    folding: 20,
    ifma_div: 16,
    recursive: NEVER,
    newton: 300,
    newton_quotient: 500,
    newton_prepared: 150,
    reciprocal: 250,
    radix: 32,
};
