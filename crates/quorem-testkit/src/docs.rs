//! The Rust examples of the manual, as tests. They are here because this crate is not published,
//! and so may include files from outside its folder.

#[doc = include_str!("../../../docs/rust.md")]
struct Rust;
