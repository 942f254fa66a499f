//! Division from the low end, modulo a power: Hensel's, and Newton's iteration in that norm.

pub mod exact;
pub mod inverse;
