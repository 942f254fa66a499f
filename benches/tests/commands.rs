//! `report` and `huge`, run as a user runs them.

use serde_json::Value;
use std::fs;
use std::path::Path;
use std::process::Command;
use tempfile::tempdir;

const REPORT: &str = env!("CARGO_BIN_EXE_report");
const SAMPLE: &str = include_str!("../samples/results-1.json");

/// The exit status, and all that was printed.
fn run(program: &str, folder: &Path, arguments: &str) -> (Option<i32>, String) {
    let output = Command::new(program).current_dir(folder).args(arguments.split(' ')).output();
    let output = output.unwrap();
    (output.status.code(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
}

#[test]
fn a_run_is_stored_and_draws_the_same_again() {
    let folder = tempdir().unwrap();
    let read = |name: &str| fs::read_to_string(folder.path().join(name)).unwrap();
    let (status, printed) = run(REPORT, folder.path(), "--out a --quick --only exact,first-call");
    assert_eq!(status, Some(0), "{printed}");
    assert!(printed.contains("2/2] first-call"), "{printed}");

    let json: Value = serde_json::from_str(&read("a/results.json")).unwrap();
    let series = json["series"].as_array().unwrap();
    let names: Vec<_> = series.iter().map(|series| series["name"].as_str().unwrap()).collect();
    assert_eq!(names[..4], ["quorem", "ibig", "num-bigint", "dashu"]);
    assert!(names.contains(&"first call"));
    assert!(read("a/index.html").contains(&read("a/plots/exact.svg")));

    assert_eq!(run(REPORT, folder.path(), "--out b --from a/results.json").0, Some(0));
    for name in ["results.json", "index.html", "summary.md", "plots/first-call.svg"] {
        assert_eq!(read(&format!("a/{name}")), read(&format!("b/{name}")), "{name}");
    }
}

#[test]
fn a_baseline_that_windows_saved_is_read() {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("new.json"), SAMPLE).unwrap();
    let text = format!("\u{feff}{}", SAMPLE.replace('\n', "\r\n"));
    for bytes in [text.encode_utf16().flat_map(u16::to_le_bytes).collect(), text.into_bytes()] {
        fs::write(folder.path().join("old.json"), bytes).unwrap();
        let (status, printed) =
            run(REPORT, folder.path(), "--out out --from new.json --baseline old.json");
        assert!(status == Some(0) && printed.contains("No regression"), "{printed}");
    }
}

#[test]
fn what_is_refused_is_named_before_anything_is_written() {
    let folder = tempdir().unwrap();
    let path = |name| folder.path().join(name);
    fs::write(path("results.json"), SAMPLE).unwrap();
    fs::write(path("cut.json"), &SAMPLE[..1000]).unwrap();
    fs::write(path("other.json"), "[1, 2]").unwrap();
    fs::write(path("binary"), [0, 159, 146, 150]).unwrap();
    for (arguments, status, cause) in [
        ("--out out --baseline none.json", 1, "cannot read none.json"),
        ("--out out --baseline cut.json", 1, "it is not JSON"),
        ("--out out --baseline other.json", 1, "no \"format\""),
        ("--out out --baseline binary", 1, "neither UTF-8"),
        ("--out . --baseline results.json", 1, "would overwrite its baseline"),
        ("--out out --peers none", 1, "GMP"),
        ("--out binary", 1, "cannot write to the folder binary"),
        ("--out out --only nothing", 2, "possible values: peers"),
    ] {
        let (actual, printed) = run(REPORT, folder.path(), arguments);
        assert!(actual == Some(status) && printed.contains(cause), "{arguments}: {printed}");
    }
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 4);
    assert_eq!(fs::read_to_string(path("results.json")).unwrap(), SAMPLE);
}

#[test]
fn huge_checks_its_answer() {
    let (status, printed) = run(env!("CARGO_BIN_EXE_huge"), Path::new("."), "--limbs 30000");
    assert!(status == Some(0) && printed.contains("checked"), "{printed}");
}
