//! Division in quadratic time. Nothing here calls a method outside this folder, or chooses one.

pub mod fixed_size;
pub mod folding;
pub mod one_limb;
pub mod preinverse;
pub mod schoolbook;
pub mod short_quotient;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub mod simd;
