//! Measures this machine, and writes a page, a summary, the plots and the results behind them.
//!
//! Measuring fills a [`Results`]. All else is made from that alone, so a stored file draws again.
#![forbid(unsafe_code)]

mod baseline;
mod bench;
mod curve;
mod document;
mod machine;
mod page;
mod plot;
mod probe;
mod results;
mod sections;
mod standing;
mod targets;
#[cfg(test)]
mod tests;
mod words;

use anyhow::{Context, Result, ensure};
use baseline::Comparison;
use bench::Bench;
use clap::Parser;
use clap::builder::PossibleValuesParser;
use quorem_benches::files;
use quorem_benches::peers::Peer;
use results::Results;
use std::path::{Path, PathBuf};

/// Measure quorem on this machine, and write index.html, summary.md, results.json and plots/
#[derive(Parser)]
struct Arguments {
    /// The folder to write to
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Fewer and smaller sizes: under a minute in place of about five
    #[arg(long)]
    quick: bool,
    /// Measure only these sections
    #[arg(long, value_delimiter = ',', value_name = "SECTION,...")]
    #[arg(value_parser = PossibleValuesParser::new(sections::all().map(|section| section.id)))]
    only: Vec<String>,
    /// Also time GMP and FLINT, from the folder that benches/build-peers filled
    #[arg(long, value_name = "DIR")]
    peers: Option<PathBuf>,
    /// Name what has become slower since this earlier results.json
    #[arg(long, value_name = "FILE")]
    baseline: Option<PathBuf>,
    /// Measure nothing, and draw this results.json
    #[arg(long, value_name = "FILE", conflicts_with_all = ["quick", "only", "peers"])]
    from: Option<PathBuf>,
}

fn main() -> std::process::ExitCode {
    quorem_benches::exit(run())
}

fn run() -> Result<()> {
    quorem::set_threads(1);
    if let Some(request) = std::env::var_os(probe::REQUEST) {
        return probe::answer(&request.to_string_lossy());
    }
    let arguments = Arguments::parse();
    let out = &arguments.out;
    let results_path = arguments.out.join("results.json");

    // Whatever can be refused is refused before the minutes of measuring.
    let stored = arguments.from.as_deref().map(Results::load).transpose()?;
    let baseline = arguments.baseline.as_deref().map(Results::load).transpose()?;
    ensure!(
        !arguments.baseline.as_ref().is_some_and(|path| is_same_file(path, &results_path)),
        "this run would overwrite its baseline, {}; choose another --out",
        results_path.display()
    );
    let mut peers = Peer::in_rust();
    peers.extend(arguments.peers.as_deref().map(Peer::in_c).transpose()?.into_iter().flatten());
    prepare(out)?;

    let (results, json) = match stored {
        Some(stored) => stored,
        None => {
            let results = measure(&arguments, &peers)?;
            let json = results.to_json()?;
            (results, json)
        }
    };
    files::replace(&results_path, &json)?;
    let comparison = baseline.map(|(baseline, _)| Comparison::new(&baseline, &results));
    for (name, text) in page::files(&results, comparison.as_ref()) {
        files::replace(&out.join(name), &text)?;
    }
    comparison.iter().flat_map(Comparison::lines).for_each(|line| println!("{line}"));
    page::warning(&results).iter().for_each(|warning| eprintln!("warning: {warning}"));
    println!("wrote {}", out.join("index.html").display());
    Ok(())
}

fn is_same_file(a: &Path, b: &Path) -> bool {
    matches!((a.canonicalize(), b.canonicalize()), (Ok(a), Ok(b)) if a == b)
}

fn prepare(out: &Path) -> Result<()> {
    let writable = || {
        std::fs::create_dir_all(out.join("plots"))?;
        // Only the kind: the message of `tempfile` names a file that the user never asked for.
        tempfile::tempfile_in(out).map(drop).map_err(|error| std::io::Error::from(error.kind()))
    };
    writable().with_context(|| format!("cannot write to the folder {}", out.display()))
}

fn measure(arguments: &Arguments, peers: &[Peer]) -> Result<Results> {
    if cfg!(debug_assertions) {
        eprintln!("warning: built without --release, so these times say little");
    }
    let is_chosen = |id| arguments.only.is_empty() || arguments.only.iter().any(|only| only == id);
    let chosen: Vec<_> = sections::all().filter(|section| is_chosen(section.id)).collect();
    Bench::run(machine::describe(arguments.quick, peers), peers, &chosen)
}
