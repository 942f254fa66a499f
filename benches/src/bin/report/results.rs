//! `results.json`. Every later release opens the files that this one writes, so a key is never
//! renamed or removed, and a new one has a default.

use crate::sections;
use anyhow::{Context, Result, bail, ensure};
use quorem_benches::timing::Samples;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use std::io::Read;
use std::path::Path;

/// It rises only with a change that would make an older release misread a file.
pub const FORMAT: u64 = 1;

/// A hundred times the size of a full run's file.
const MOST_BYTES: u64 = 32 << 20;

/// All that one run measured.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Results {
    pub format: u64,
    pub quick: bool,
    /// In seconds since 1970.
    pub started: u64,
    pub seconds: u64,
    pub machine: Machine,
    /// quorem, and then its peers.
    pub software: Vec<Software>,
    pub crossovers: Vec<Crossover>,
    pub series: Vec<Series>,
    /// The series of a stored file whose section or unit this release does not know.
    #[serde(skip)]
    pub skipped: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Machine {
    pub processor: String,
    pub cores: usize,
    pub system: String,
    pub level: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Software {
    pub name: String,
    pub version: String,
    pub build: String,
}

/// From `limbs` on, a 2n-by-n division takes `algorithm`.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Crossover {
    pub algorithm: String,
    pub limbs: usize,
}

/// The figures of one contender in one section.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Series {
    pub section: String,
    pub name: String,
    pub unit: Unit,
    pub points: Vec<Point>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Unit {
    Seconds,
    Bytes,
}

/// The median of the rounds at one size, between their quartiles.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Point {
    pub limbs: usize,
    /// Only where the shape is not 2n by n.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub quotient_limbs: Option<usize>,
    pub value: f64,
    pub low: f64,
    pub high: f64,
    pub rounds: usize,
}

impl Point {
    pub fn new(limbs: usize, samples: &Samples) -> Self {
        let five_digits = |x: f64| format!("{x:.4e}").parse().unwrap_or(x);
        let [low, value, high] = [0.25, 0.5, 0.75].map(|q| five_digits(samples.quantile(q)));
        Self { limbs, quotient_limbs: None, value, low, high, rounds: samples.rounds() }
    }

    /// What tells the points of a series apart, and orders them.
    pub fn shape(&self) -> (usize, Option<usize>) {
        (self.limbs, self.quotient_limbs)
    }

    fn is_possible(&self) -> bool {
        (1..=quorem::MAX_LIMBS).contains(&self.limbs)
            && [1e-15, self.low, self.value, self.high, 1e18].is_sorted()
    }
}

impl Results {
    /// The results in a file, and its text, which may hold more than this release knows.
    pub fn load(path: &Path) -> Result<(Self, String)> {
        let load = || {
            let mut bytes = Vec::new();
            std::fs::File::open(path)?.take(MOST_BYTES + 1).read_to_end(&mut bytes)?;
            ensure!(bytes.len() as u64 <= MOST_BYTES, "it is over {} MiB", MOST_BYTES >> 20);
            // A byte-order mark overrides UTF-8.
            let (text, _, is_damaged) = encoding_rs::UTF_8.decode(&bytes);
            let is_text = !is_damaged && !text.contains('\0');
            ensure!(is_text, "it is neither UTF-8, nor UTF-16 with a byte-order mark");
            let results = Self::from_json(&text)?;
            for series in &results.skipped {
                eprintln!("warning: {}: skipped the unknown series {series}", path.display());
            }
            Ok((results, text.into_owned()))
        };
        load().with_context(|| format!("cannot read {} as a results.json", path.display()))
    }

    pub fn from_json(text: &str) -> Result<Self> {
        let mut json: Value = serde_json::from_str(text).context("it is not JSON")?;
        match json.get("format").and_then(Value::as_u64) {
            Some(1..=FORMAT) => {}
            Some(0) | None => bail!("it has no \"format\" that is a whole number from 1 up"),
            Some(newer) => bail!(
                "it has format {newer}, and this release reads up to {FORMAT}; use a newer quorem"
            ),
        }
        let mut skipped = Vec::new();
        let series = json.get_mut("series").and_then(Value::as_array_mut).into_iter().flatten();
        for series in series.filter(|series| is_from_later_release(series)) {
            let [section, name, unit] = ["section", "name", "unit"].map(|key| &series[key]);
            skipped.push(format!("{name} of section {section}, in {unit}"));
            // An empty series keeps its place, so that an error gives the right index for the rest.
            *series = json!({ "section": "", "name": "", "unit": "seconds", "points": [] });
        }
        let mut results = Self { skipped, ..serde_path_to_error::deserialize(json)? };
        results.series.retain(|series| !series.points.is_empty());
        let mut seen = std::collections::HashSet::new();
        for Series { section, name, points, .. } in &mut results.series {
            let place = format!("the series {name:?} of {section:?}");
            ensure!(seen.insert(place.clone()), "{place} comes twice");
            points.sort_by_key(Point::shape);
            if let Some(pair) = points.windows(2).find(|pair| pair[0].shape() == pair[1].shape()) {
                bail!("{place} has two points at {} limbs", pair[0].limbs);
            }
            if let Some(point) = points.iter().find(|point| !point.is_possible()) {
                bail!("{place} has an impossible point: {}", serde_json::to_string(point)?);
            }
        }
        Ok(results)
    }

    /// Indented, with a line for each point.
    pub fn to_json(&self) -> Result<String> {
        const INSIDE_POINT: &str = "\n          ";
        let text = serde_json::to_string_pretty(self)?;
        Ok(text.replace(INSIDE_POINT, " ").replace("\n        }", " }") + "\n")
    }
}

fn is_from_later_release(series: &Value) -> bool {
    let is_known = |id| sections::all().any(|section| section.id == id);
    series["section"].as_str().is_some_and(|id| !is_known(id))
        || (series["unit"].is_string() && Unit::deserialize(&series["unit"]).is_err())
}
