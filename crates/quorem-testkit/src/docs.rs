//! The Rust examples of the manual, as tests. They are here because this crate is not published,
//! and so may include files from outside its folder.

#[doc = include_str!("../../../docs/rust.md")]
struct Rust;

#[doc = include_str!("../../../docs/rings.md")]
struct Rings;

#[doc = include_str!("../../quorem-ring/README.md")]
struct RingReadme;

#[doc = include_str!("../../quorem/README.md")]
struct Readme;

#[doc = include_str!("../../../README.md")]
struct Project;
