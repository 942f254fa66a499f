//! What only a fresh process can show: the first call, and the memory that a call takes.

use anyhow::{Context, Result, ensure};
use quorem_benches::problem::{Operation, Problem};
use quorem_benches::timing::{Samples, seconds};
use quorem_benches::{jobs, memory};
use serde::{Deserialize, Serialize};
use std::process::Command;

/// The variable by which the report asks a copy of itself for one probe. It is internal.
pub const REQUEST: &str = "QUOREM_REPORT_PROBE";

/// Of a 2n-by-n division.
#[derive(Serialize, Deserialize)]
pub struct Probe {
    /// The seconds of the first call.
    pub first: f64,
    /// The median seconds of the later ones.
    pub later: f64,
    /// How far the first call raised the peak of resident memory, in bytes.
    pub scratch: Option<u64>,
    /// The bytes that the first call left in memory.
    pub kept: Option<u64>,
}

/// Divides at `n` limbs in a new process: once, and then `later` times more.
pub fn ask(n: usize, later: usize) -> Result<Probe> {
    let mut command = Command::new(std::env::current_exe()?);
    let output = command.env(REQUEST, format!("[{n}, {later}]")).output();
    let output = output.context("cannot start a copy of this program")?;
    let complaint = String::from_utf8_lossy(&output.stderr);
    ensure!(
        output.status.success(),
        "the probe at {n} limbs failed ({}): {complaint}",
        output.status
    );
    Ok(serde_json::from_slice(&output.stdout)?)
}

/// The other end of [`ask`].
pub fn answer(request: &str) -> Result<()> {
    let (n, later): (usize, usize) = serde_json::from_str(request)
        .with_context(|| format!("{REQUEST} is internal; unset it"))?;
    let mut job = jobs::slices(Problem::new(Operation::DivRem, n));
    let (resident, anonymous) = (memory::resident(), memory::anonymous());
    let first = seconds(1, &mut job);
    let rise = |after: Option<u64>, before: Option<u64>| Some(after?.saturating_sub(before?));
    let scratch = rise(memory::peak(), resident);
    let kept = rise(memory::anonymous(), anonymous);
    ensure!(job.is_right(), "the first answer is wrong");
    let later = Samples::new((0..later.max(1)).map(|_| seconds(1, &mut job)).collect()).median();
    ensure!(job.is_right(), "a later answer is wrong");
    println!("{}", serde_json::to_string(&Probe { first, later, scratch, kept })?);
    Ok(())
}
