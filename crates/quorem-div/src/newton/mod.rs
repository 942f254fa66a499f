//! Division by a reciprocal: Newton's iteration finds it, and Barrett's method divides by it.

pub mod barrett;
pub mod layout;
pub mod reciprocal;
