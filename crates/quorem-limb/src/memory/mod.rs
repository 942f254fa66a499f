//! Scratch, and heap memory whose allocation can fail.

pub(crate) mod arena;
pub(crate) mod block;
#[cfg(feature = "std")]
pub mod confined;
pub(crate) mod once;
pub mod stack;
