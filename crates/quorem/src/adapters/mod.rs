//! [`crate::Integer`] for the types of other libraries, a feature each.
//!
//! An adapter says three things: how limbs get out of the library, how they get in, and which
//! divisions the library does better itself.
#![cfg(any(
    feature = "dashu",
    feature = "ibig",
    feature = "malachite",
    feature = "num-bigint",
    feature = "num-bigint-04",
    feature = "rug"
))]

mod hand_back;
mod operators;
mod words;

#[cfg(feature = "dashu")]
mod dashu;
#[cfg(feature = "ibig")]
mod ibig;
#[cfg(feature = "malachite")]
mod malachite;
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
mod num_bigint;
#[cfg(feature = "rug")]
mod rug;
