//! The sizes from which quorem is faster than GMP, as `checks/crossover.c` measures them.

use crate::route::Function;
use quorem_limb::{Level, NEVER};

/// In limbs: of the shorter factor, of the shorter of quotient and divisor, or of the one operand.
pub fn crossover(function: Function, level: Level) -> usize {
    let [ifma, vectors] = match function {
        Function::Mul | Function::MulN => [24, 128],
        Function::Sqr => [64, 128],
        Function::TdivQr => [28, 200],
        Function::DivQ => [32, 280],
        Function::Divexact => [48, 64],
        Function::Sqrtrem => [280, 2000],
        Function::GetStr => [16, 500],
        Function::SetStr => [24, 400],
    };
    match level {
        Level::Avx512Ifma => ifma,
        Level::Avx2 | Level::Avx512 => vectors,
        // Unmeasured, so cautious: its vectors are half as wide as AVX2's.
        Level::Neon => 8 * vectors,
        // Without vectors, GMP's assembly is at least as fast.
        Level::Portable => NEVER,
    }
}
