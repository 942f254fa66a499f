//! The sizes from which quorem is faster than GMP, as `checks/crossover.c` measures them.

use crate::route::Function;
use quorem_limb::Level;

/// In limbs: of the shorter factor, of the shorter of quotient and divisor, or of the one operand.
pub fn crossover(function: Function, level: Level) -> usize {
    let [ifma, vectors, portable] = match function {
        Function::Mul | Function::MulN => [32, 128, 4000],
        Function::Sqr => [48, 160, 4000],
        Function::TdivQr => [32, 200, 4000],
        Function::DivQ => [48, 300, 4000],
        Function::Divexact => [100, 400, 4000],
        Function::Sqrtrem => [200, 800, 4000],
        Function::GetStr => [50, 200, 4000],
        Function::SetStr => [100, 400, 4000],
    };
    match level {
        Level::Avx512Ifma => ifma,
        Level::Avx2 | Level::Avx512 => vectors,
        // NEON is unmeasured, so it gets the most cautious figures.
        Level::Neon | Level::Portable => portable,
    }
}
