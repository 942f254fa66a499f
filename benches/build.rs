//! Records how the programs were compiled, for the report to state.

use std::env::var;
use std::process::Command;

fn main() {
    let output = var("RUSTC").ok().and_then(|rustc| Command::new(rustc).arg("-V").output().ok());
    let rustc = output.and_then(|output| String::from_utf8(output.stdout).ok());
    let mut build = rustc.map_or("rustc".into(), |version| version.trim().to_owned());
    build += &format!(", {} profile", var("PROFILE").unwrap_or_default());
    match var("CARGO_ENCODED_RUSTFLAGS").unwrap_or_default().replace('\x1f', " ").trim() {
        "" => build += ", no RUSTFLAGS",
        flags => build += &format!(", RUSTFLAGS={flags}"),
    }
    println!("cargo::rustc-env=RUST_BUILD={build}");
    println!("cargo::rerun-if-changed=build.rs");
}
