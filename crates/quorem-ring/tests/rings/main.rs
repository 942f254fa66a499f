//! Each ring against reference values, its defining properties, and an independent method.

mod iteration;
#[cfg(feature = "nalgebra")]
mod matrices;
mod polynomials;
