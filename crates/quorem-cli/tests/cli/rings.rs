//! `inv`, `series` and `polydiv`.

use crate::harness::{Folder, run};
use serde_json::Value;

#[track_caller]
fn iterates(arguments: &str) -> Vec<String> {
    let run = run(&format!("{arguments} --trace"));
    let iterates = run.stderr.lines().filter_map(|line| line.split_once(", iterate "));
    iterates.map(|(_, iterate)| iterate.into()).collect()
}

#[test]
fn traces_show_the_reference_iterates() {
    assert_eq!(iterates("inv 13 --power 16"), ["65525", "63941", "20165"]);
    assert_eq!(iterates("inv 13 --power 4 --method hensel --base 2"), ["1", "101", "101"]);
    assert_eq!(iterates("series Z^2+1 --terms 8"), ["1 - Z^2", "1 - Z^2 + Z^4 - Z^6"]);
    for long in ["inv 13 --power 5000", "series 1-x --terms 5000 --mod 7"] {
        assert!(iterates(long).len() < run(&format!("{long} --trace")).stderr.lines().count());
    }
}

#[test]
fn inverses_by_both_methods() {
    for (arguments, expected) in [
        ("13 --power 16", "20165"),
        ("-13 --power 16", "45371"),
        ("3 --prime 10 --power 6", "666667"),
        ("13 --power 16 --low-first", "1010001101110010"),
        ("13 --power 16 --low-first --base 16", "5ce4"),
        ("3 --prime 5 --power 6 --low-first", "231313"),
        ("3 --prime 101 --power 3 --low-first", "34 67 33"),
        ("13 --power 16 --json", r#"{"value":"20165"}"#),
    ] {
        for method in ["newton", "hensel"] {
            run(&format!("inv {arguments} --method {method}")).prints(&format!("{expected}\n"));
        }
    }
}

#[test]
fn series_and_quotients() {
    for (arguments, expected) in [
        ("series 1-Z-Z^2 --terms 6", "1 + Z + 2*Z^2 + 3*Z^3 + 5*Z^4 + 8*Z^5"),
        ("series 3/2*x^-1-x --terms 4", "2/3*x + 4/9*x^3"),
        ("series -t^2-t^3 --terms 3", "-t^-2 + t^-1 - 1"),
        ("series 1+x^100000000 --terms 3", "1"),
        ("series 4 --terms 3", "1/4"),
        ("series 1/2-x --terms 3 --mod 7", "2 + 4*x + x^2"),
        ("series 1+x --terms 2 --mod 2^64+1", "1 + 18446744073709551616*x"),
        ("series 1-11a --terms 2 --base 16", "1 + b*x"),
        (
            "series x+x^3 --terms 4 --json",
            r#"{"valuation":"-1","coefficients":["1","0","-1","0"]}"#,
        ),
        ("polydiv x^3-1 x-1", "x^2 + x + 1\n0"),
        ("polydiv x^2 -2x+1", "-1/2*x - 1/4\n1/4"),
        ("polydiv 5 y", "0\n5"),
        ("polydiv (x+2)^90*(3x-1)^50+x (x+2)^90*(3x-1)^49", "3*x - 1\nx"),
        ("polydiv x^200+x x^100-2", "x^100 + 2\nx + 4"),
        ("polydiv x^200+x x^100-2 --mod 2^89-1", "x^100 + 2\nx + 4"),
        ("polydiv x^2 2x+1 --mod 7 --json", r#"{"quotient":["5","4"],"remainder":["2"]}"#),
    ] {
        run(arguments).prints(&format!("{expected}\n"));
    }
}

#[test]
fn a_printed_series_reads_back() {
    let folder = Folder::new();
    for options in ["--terms 300", "--terms 50000 --mod 998244353"] {
        folder.run(&format!("series 3+x+2x^2 {options} --output inverse")).prints("");
        folder.run(&format!("series @inverse {options}")).prints("3 + x + 2*x^2\n");
    }
}

#[test]
fn slow_growth_is_not_refused() {
    let series: Value =
        serde_json::from_str(&run("series (1-x)^2 --terms 2e5 --json").stdout).unwrap();
    assert_eq!(series["coefficients"][199_999], "200000");
}

#[test]
fn each_fault_has_its_error() {
    for (arguments, status, cause) in [
        ("inv 4 --power 3", 1, "no inverse"),
        ("inv 0 --power 3 --prime 7", 1, "no inverse"),
        ("inv 3 --power 3 --prime 1", 2, "the prime must be 2 or more"),
        ("inv 3", 2, "--power"),
        ("series x-x --terms 5", 1, "the series is zero"),
        ("series 7+14x --terms 5 --mod 7", 1, "the series is zero"),
        ("series 2+x --terms 5 --mod 10", 1, "constant term"),
        ("series x^9 --terms 5 --mod 7", 1, "constant term"),
        ("series 1+x/2 --terms 5 --mod 10", 1, "denominator at power 1"),
        ("series 1+x^-1 --terms 5 --mod 7", 2, "negative"),
        ("series 1+x --terms 5 --mod -7", 2, "the modulus must be 2 or more"),
        ("series x+y --terms 5", 2, "column 3: a polynomial has one variable"),
        ("polydiv x 0", 1, "division by zero"),
        ("polydiv x 7x --mod 7", 1, "division by zero"),
        ("polydiv x^2 2x+1 --mod 4", 1, "leading coefficient"),
        ("polydiv x t", 2, "one variable"),
        ("polydiv x^-1 x", 2, "negative power"),
    ] {
        run(arguments).fails(status, cause);
    }
}
