//! Measures the thresholds of each CPU level of this machine, and writes them to `tuned.rs`.
#![forbid(unsafe_code)]

mod search;
mod source;
mod table;

use anyhow::{Context, Result};
use clap::Parser;
use clap::builder::PossibleValuesParser;
use quorem_benches::files;
use quorem_benches::timing::Effort;
use quorem_limb::{Cpu, NEVER, Settings, Thresholds, Traits};
use source::{Source, spelled};
use std::path::PathBuf;
use std::time::Duration;
use table::{Entry, Kind, TABLE};

const TUNED: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../crates/quorem-limb/src/tuned.rs");

/// Measure where each method takes over, and write the results to quorem's source
#[derive(Parser)]
struct Arguments {
    /// The CPU levels to measure [default: all that this machine has]
    #[arg(long, value_delimiter = ',', value_name = "LEVEL,...")]
    #[arg(value_parser = PossibleValuesParser::new(Cpu::available().map(|cpu| cpu.level().name())))]
    levels: Vec<String>,
    /// The thresholds to measure [default: all]
    #[arg(long, value_delimiter = ',', value_name = "NAME,...")]
    #[arg(value_parser = PossibleValuesParser::new(TABLE.iter().map(|entry| entry.name)))]
    only: Vec<String>,
    /// Time each size this many times as long
    #[arg(long, default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..=100))]
    effort: u32,
    /// The file of tables to update
    #[arg(long, default_value = TUNED, hide_default_value = true)]
    file: PathBuf,
    /// Print the results and change no file
    #[arg(long)]
    dry_run: bool,
    /// Update the tables even if this processor has a slow trait
    #[arg(long)]
    any_traits: bool,
    /// Also print the time of the new method over the old at each size
    #[arg(long)]
    verbose: bool,
}

fn main() -> std::process::ExitCode {
    quorem_benches::exit(run())
}

fn run() -> Result<()> {
    let arguments = Arguments::parse();
    let text = std::fs::read_to_string(&arguments.file)
        .with_context(|| format!("cannot read {}", arguments.file.display()))?;
    let mut source = Source(text);
    let may_write =
        !arguments.dry_run && (arguments.any_traits || Cpu::current().traits() == Traits::FAST);
    if !may_write && !arguments.dry_run {
        eprintln!("The tables are for processors with no slow trait, so none will be changed.");
    }
    for cpu in Cpu::available().filter(|cpu| is_chosen(&arguments.levels, cpu.level().name())) {
        tune(cpu, &mut source, &arguments);
        if may_write {
            files::replace(&arguments.file, &source.0)?;
        }
    }
    Ok(())
}

fn is_chosen(chosen: &[String], name: &str) -> bool {
    chosen.is_empty() || chosen.iter().any(|choice| choice == name)
}

fn tune(cpu: Cpu, source: &mut Source, arguments: &Arguments) {
    let level = cpu.level();
    let time = Duration::from_millis(20) * arguments.effort;
    let effort = Effort { time, rounds: 3 + 2 * arguments.effort as usize };
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let mut known = *Thresholds::tuned(cpu);
    known.entries().for_each(|(name, value)| *value = source.get(level, name).unwrap_or(*value));

    println!("{:<18}{:>9}{:>9}   plateau", level.name(), "was", "now");
    for (index, entry) in TABLE.iter().enumerate() {
        let possible = level >= entry.from && (entry.kind != Kind::Threads || cores > 1);
        if !possible || !is_chosen(&arguments.only, entry.name) {
            continue;
        }
        let with = |value| trial(cpu, known, &TABLE[index..], value);
        let (plateau, ratios) = search::measure(entry, with, effort);
        let was = std::mem::replace(slot(&mut known, entry.name), plateau.middle);
        let [was, now, low, high] = [was, plateau.middle, plateau.low, plateau.high].map(spelled);
        let at_edge = [entry.range.0, entry.range.1].contains(&plateau.middle);
        let note = if at_edge { ", at the edge of the range tried" } else { "" };
        println!("  {:<16}{was:>9}{now:>9}   {low} to {high}{note}", entry.name);
        if arguments.verbose {
            let ratios = ratios.iter().map(|(size, ratio)| format!(" {size}:{ratio:.2}"));
            println!("   {}", ratios.collect::<String>());
        }
        if !source.set(level, entry.name, plateau.middle) {
            eprintln!("    not saved: the file has no {} for {}", entry.name, level.name());
        }
    }
}

/// Settings with the first of `entries` at `value`, and the methods of the rest switched off.
fn trial(cpu: Cpu, mut thresholds: Thresholds, entries: &[Entry], value: usize) -> Settings {
    for later in entries.iter().filter(|entry| entry.kind != Kind::Parameter) {
        *slot(&mut thresholds, later.name) = NEVER;
    }
    *slot(&mut thresholds, entries[0].name) = value;
    let threads = if entries[0].kind == Kind::Threads { 2 } else { 1 };
    Settings { cpu, thresholds: Box::leak(Box::new(thresholds)), threads: Some(threads) }
}

fn slot<'a>(thresholds: &'a mut Thresholds, name: &str) -> &'a mut usize {
    let found = thresholds.entries().find(|&(other, _)| other == name);
    found.unwrap_or_else(|| panic!("`{name}` is in the tuner's table, but is no threshold")).1
}
