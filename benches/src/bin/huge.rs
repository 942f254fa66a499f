//! One very large division, with its time and its peak memory.
#![forbid(unsafe_code)]

use anyhow::{Context, Result, ensure};
use clap::Parser;
use quorem_benches::memory;
use quorem_limb::{compare, zeroed};
use quorem_testkit::{Rng, congruent};
use std::time::Instant;

/// The bytes for each limb of the divisor: 2 limbs of dividend, and 3 of divisor, quotient and
/// remainder.
const OPERAND_BYTES: u64 = 8 * (2 + 3);
/// The same for scratch: 4 times the dividend, unless `QUOREM_MEMORY` allows less.
const SCRATCH_BYTES: u64 = 8 * 2 * 4;

/// Divide 2n random limbs by n, check the answer by residues, and print the time and the memory
#[derive(Parser)]
struct Arguments {
    /// n, the limbs of the divisor
    #[arg(long, default_value_t = 50_000_000)]
    #[arg(value_parser = clap::value_parser!(u64).range(1..=quorem::MAX_LIMBS as u64 / 2))]
    limbs: u64,
}

fn gibibytes(bytes: u64) -> String {
    format!("{:.2} GiB", bytes as f64 / f64::from(1 << 30))
}

fn main() -> std::process::ExitCode {
    quorem_benches::exit(run())
}

fn run() -> Result<()> {
    let limbs = Arguments::parse().limbs;
    if let Some(available) = memory::available() {
        let cap = quorem::memory_cap().map_or(u64::MAX, |bytes| bytes as u64);
        let needed = limbs * OPERAND_BYTES + cap.min(limbs * SCRATCH_BYTES);
        let wanted = gibibytes(needed);
        let had = gibibytes(available);
        ensure!(needed <= available, "this takes about {wanted}, and {had} is free; lower --limbs");
    }
    let n = limbs as usize;
    let mut rng = Rng::new(limbs);
    let mut random = |len| {
        let mut number = zeroed(len).context("cannot hold the operands; lower --limbs")?;
        number.fill_with(|| rng.uniform());
        anyhow::Ok(number)
    };
    let a = random(2 * n)?;
    let d = random(n)?;
    let mut q = random(n + 1)?;
    let mut r = random(n)?;

    let level = quorem::cpu_level();
    let threads = quorem::threads();
    println!("dividing {} limbs by {n}; CPU level {level}, threads {threads}", 2 * n);
    let before = memory::resident();
    let start = Instant::now();
    quorem::limbs::div_rem(&mut q, &mut r, &a, &d).context("the division failed")?;
    println!("time: {:.2} s", start.elapsed().as_secs_f64());
    if let (Some(before), Some(peak)) = (before, memory::peak()) {
        let scratch = peak.saturating_sub(before) as f64 / size_of_val(&a[..]) as f64;
        println!("peak memory: {}; scratch is {scratch:.2} times the dividend", gibibytes(peak));
    }
    ensure!(compare(&r, &d).is_lt() && congruent(&a, &q, &d, &r), "the answer is wrong");
    println!("checked: r < d, and a = q·d + r modulo two primes");
    Ok(())
}
