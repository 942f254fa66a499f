//! What a run was made on, and with.

use crate::results::{Crossover, FORMAT, Machine, Results, Software};
use quorem_benches::memory::proc_entry;
use quorem_benches::peers::{Peer, RUST_BUILD};
use quorem_div::{Goal, Method};
use quorem_limb::Settings;
use std::env::consts::{ARCH, OS};
use std::process::Command;
use std::time::UNIX_EPOCH;

/// Results that have no series yet.
pub fn describe(quick: bool, peers: &[Peer]) -> Results {
    let mut version = env!("CARGO_PKG_VERSION").to_owned();
    let source = env!("CARGO_MANIFEST_DIR");
    if let Some(commit) = output("git", &["-C", source, "describe", "--always", "--dirty"]) {
        version += &format!(" ({commit})");
    }
    let quorem = Software { name: "quorem".into(), version, build: RUST_BUILD.into() };
    let peers = peers.iter().map(|Peer { name, version, build, .. }| Software {
        name: (*name).into(),
        version: version.clone(),
        build: build.clone(),
    });
    Results {
        format: FORMAT,
        quick,
        started: UNIX_EPOCH.elapsed().map_or(0, |time| time.as_secs()),
        seconds: 0,
        machine: Machine {
            processor: processor().unwrap_or_else(|| "an unknown processor".into()),
            cores: std::thread::available_parallelism().map_or(1, usize::from),
            system: format!("{OS} on {ARCH}"),
            level: quorem::cpu_level().into(),
        },
        software: [quorem].into_iter().chain(peers).collect(),
        crossovers: crossovers(),
        series: Vec::new(),
        skipped: Vec::new(),
    }
}

fn output(program: &str, arguments: &[&str]) -> Option<String> {
    let output = Command::new(program).args(arguments).output().ok()?;
    output.status.success().then(|| String::from_utf8_lossy(&output.stdout).trim().into())
}

/// A virtual machine may give only a vague name, so the family and the model go with it.
fn processor() -> Option<String> {
    let entry = |key| proc_entry("/proc/cpuinfo", key);
    match (entry("model name"), entry("cpu family"), entry("model\t")) {
        (Some(name), Some(family), Some(model)) => {
            Some(format!("{name} (family {family}, model {model})"))
        }
        (Some(name), ..) => Some(name),
        _ if OS == "macos" => output("sysctl", &["-n", "machdep.cpu.brand_string"]),
        _ => std::env::var("PROCESSOR_IDENTIFIER").ok(),
    }
}

fn crossovers() -> Vec<Crossover> {
    let settings = Settings::current();
    let method = |n: usize| match Method::of_quotient(&settings, Goal::Both, n + 1, n) {
        #[cfg(target_arch = "x86_64")]
        Method::Simd(_) => "vectors".into(),
        method => method.algorithm().to_string(),
    };
    let changes = (2..20_000).filter(|&n| method(n) != method(n - 1));
    changes.map(|limbs| Crossover { algorithm: method(limbs), limbs }).collect()
}
