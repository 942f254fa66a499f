//! Scratch, and heap memory whose allocation can fail.

pub(crate) mod arena;
pub(crate) mod block;
pub(crate) mod budget;
pub mod cap;
#[cfg(feature = "std")]
pub mod confined;
mod kept;
pub(crate) mod once;
pub mod stack;
