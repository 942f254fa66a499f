//! The stored format, the comparison and the page, on a file that the first release wrote.

use crate::baseline::Comparison;
use crate::results::{Point, Results};
use crate::targets::{Bound, Verdict};
use crate::{page, sections, words};
use serde_json::{Value, json};

/// A quick run, cut to a few sizes. Never regenerate it: it stands for the files that users keep.
const VERSION_1: &str = include_str!("../../../samples/results-1.json");

fn sample() -> Results {
    Results::from_json(VERSION_1).unwrap()
}

fn edited(edit: impl FnOnce(&mut Value)) -> anyhow::Result<Results> {
    let mut json = serde_json::from_str(VERSION_1).unwrap();
    edit(&mut json);
    Results::from_json(&json.to_string())
}

fn file(results: &Results, name: &str) -> String {
    page::files(results, None).into_iter().find(|(path, _)| path == name).unwrap().1
}

/// Multiplies the times of the series that `chosen` accepts, at the sizes in `sizes`.
fn slowed(factor: f64, chosen: fn(&str) -> bool, sizes: std::ops::Range<usize>) -> Results {
    let mut results = sample();
    let series = results.series.iter_mut().filter(|series| chosen(&series.name));
    for p in series.flat_map(|series| &mut series.points).filter(|p| sizes.contains(&p.limbs)) {
        (p.low, p.value, p.high) = (factor * p.low, factor * p.value, factor * p.high);
    }
    results
}

#[test]
fn a_version_1_file_fills_every_section_of_its_release_and_every_target() {
    let html = file(&sample(), "index.html");
    let later = ["product", "square", "gcd", "inverse", "power"];
    for section in sections::all().filter(|section| !later.contains(&section.id)) {
        assert!(html.contains(&format!("<h2 id=\"{}\">", section.id)), "{}", section.id);
    }
    assert!(!html.contains("NaN"));
    assert_eq!(html.matches("<td>≤ ").count() + html.matches("<td>≥ ").count(), 21);
    assert_eq!(sample().to_json().unwrap(), VERSION_1.replace('\r', ""));
}

#[test]
fn the_summary_has_the_leads_and_the_losses_of_the_file() {
    let summary = file(&sample(), "summary.md");
    // At 100,000 limbs, the file has 20.856 ms for quorem and 87.755 ms for GMP.
    assert!(summary.contains("| 100,000 | 2.55 (2.55) | 4.21 (4.21) |"), "{summary}");
    assert!(summary.contains("| Cube roots | GMP | 1 of 4 | **0.37 at 1** |"), "{summary}");
    let summary = file(&slowed(2.0, |name| name == "quorem, portable", 1000..1001), "summary.md");
    assert!(summary.contains("| Division, portable level | dashu | 1 of 3 |"), "{summary}");
}

#[test]
fn a_noisy_run_says_so() {
    let mut results = sample();
    assert_eq!(page::warning(&results), None);
    results.series.iter_mut().flat_map(|series| &mut series.points).for_each(|p| p.high *= 2.0);
    assert!(file(&results, "summary.md").contains("**This run was noisy"));
}

#[test]
fn a_peer_of_another_version_does_not_hide_a_regression() {
    let mut slower = slowed(1.5, |_| true, 0..usize::MAX);
    slower.software.iter_mut().for_each(|software| software.version += ".1");
    assert!(Comparison::new(&sample(), &slower).changes.iter().any(|it| it.is_regression()));
}

#[test]
fn any_one_series_or_point_alone_can_be_drawn() {
    let mut results = sample();
    for mut series in std::mem::take(&mut results.series) {
        series.points.truncate(1);
        results.series = vec![series];
        assert!(!file(&results, "index.html").contains("NaN"));
    }
}

#[test]
fn what_a_later_release_adds_is_ignored() {
    let later = edited(|json| {
        json["comment"] = json!("new");
        let series = json["series"].as_array_mut().unwrap();
        series.push(json!({ "section": "factoring", "points": "of another shape" }));
        series.push(json!({ "section": "peers", "name": "energy", "unit": "joules" }));
    });
    let later = later.unwrap();
    assert_eq!(later.to_json().unwrap(), sample().to_json().unwrap());
    assert_eq!(later.skipped[1], r#""energy" of section "peers", in "joules""#);
}

#[test]
fn a_file_that_cannot_be_trusted_is_refused_with_the_cause() {
    for (place, value, cause) in [
        ("/format", json!(2), "format 2, and this release reads up to 1"),
        ("/format", json!("one"), "no \"format\""),
        ("/series/0/points/0/value", json!(-1), "impossible point"),
        ("/series/0/points/0/limbs", json!(0), "impossible point"),
        ("/series/0/points/1/limbs", json!(1), "two points at 1 limbs"),
        ("/series/1/name", json!("quorem"), "comes twice"),
        ("/series/0", json!({}), "missing field"),
        ("/series/2/points/1/low", json!("1e-6"), "series[2].points[1].low: invalid type"),
    ] {
        let error = edited(|json| *json.pointer_mut(place).unwrap() = value).unwrap_err();
        assert!(error.to_string().contains(cause), "{place}: {error}");
    }
}

#[test]
fn text_from_a_file_is_never_markup() {
    let mut results = sample();
    results.machine.processor = "<script>".into();
    results.series.iter_mut().for_each(|series| series.name += "<script>");
    assert!(page::files(&results, None).iter().all(|(_, text)| !text.contains("<script>")));
}

#[test]
fn a_regression_is_named_and_a_slower_machine_is_not() {
    assert!(Comparison::new(&sample(), &sample()).changes.is_empty());
    assert!(Comparison::new(&sample(), &slowed(1.5, |_| true, 0..usize::MAX)).changes.is_empty());

    let slower = slowed(2.0, |name| name == "reciprocal", 1000..20_000);
    let lines = Comparison::new(&sample(), &slower).lines();
    let named = "  cost: reciprocal, at 1,000 to 10,000 limbs: 2.00 times the baseline";
    assert_eq!(lines[1..], ["1 regression.", named]);
    assert_eq!(
        Comparison::new(&slower, &sample()).lines()[1..],
        ["No regression beyond the noise."]
    );
}

#[test]
fn a_target_is_missed_only_beyond_the_noise() {
    let point =
        |low, value, high| Point { limbs: 1, quotient_limbs: None, low, value, high, rounds: 3 };
    let under = point(1.0, 1.1, 1.2);
    let near = point(1.9, 2.1, 2.3);
    let over = point(2.2, 2.3, 2.4);
    assert_eq!(Bound::AtMost(2.0).judge(&[under]), Verdict::Met);
    assert_eq!(Bound::AtMost(2.0).judge(&[under, near]), Verdict::Unclear);
    assert_eq!(Bound::AtMost(2.0).judge(&[under, near, over]), Verdict::Missed(1));
    assert_eq!(Bound::AtLeast(2.0).judge(&[under, near, over]), Verdict::Missed(1));
}

#[test]
fn dates_follow_the_leap_years() {
    assert_eq!(
        [0, 951_782_400, 4_107_542_400].map(words::date),
        ["1970-01-01", "2000-02-29", "2100-03-01"]
    );
}
