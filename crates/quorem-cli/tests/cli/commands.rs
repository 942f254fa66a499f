//! Each command and its options.

use crate::harness::run;
use ibig::IBig;
use serde_json::Value;

#[test]
fn div_rounds_every_pair_of_signs() {
    let operands = ["7 2", "-7 2", "7 -2", "-7 -2", "5 2"];
    for (round, results) in [
        ("trunc", [(3, 1), (-3, -1), (-3, 1), (3, -1), (2, 1)]),
        ("floor", [(3, 1), (-4, 1), (-4, -1), (3, -1), (2, 1)]),
        ("ceil", [(4, -1), (-3, -1), (-3, 1), (4, 1), (3, -1)]),
        ("euclid", [(3, 1), (-4, 1), (-3, 1), (4, 1), (2, 1)]),
        ("nearest", [(4, -1), (-4, 1), (-4, -1), (4, 1), (2, 1)]),
    ] {
        for (operands, (q, r)) in operands.iter().zip(results) {
            let div = |option| run(&format!("div {operands} --round {round} {option}"));
            div("").prints(&format!("{q}\n{r}\n"));
            div("--quotient").prints(&format!("{q}\n"));
            div("--remainder").prints(&format!("{r}\n"));
        }
    }
}

#[test]
fn every_algorithm_agrees_with_ibig() {
    let a = IBig::from(2).pow(216_091) - IBig::from(1);
    let b = IBig::from(10).pow(30_000) + IBig::from(7);
    let expected = format!("{}\n{}\n", &a / &b, &a % &b);
    for algorithm in ["auto", "schoolbook", "recursive", "newton"] {
        run(&format!("div 2^216091-1 10^30000+7 --algorithm {algorithm}")).prints(&expected);
    }
}

#[test]
fn negative_operands_need_no_double_dash() {
    run("mul -0x10 -2^3").prints("128\n");
    run("mul --base 16 -(1+2) --threads 1 -5").prints("f\n");
    run("mul -- -3 0").prints("0\n");
    run("convert -ff --input-base 16").prints("-255\n");
}

#[test]
fn bases_print_in_lower_case_without_a_prefix() {
    run("convert -0xFF --base 16").prints("-ff\n");
    run("--base 36 convert 1295").prints("zz\n");
    run("div 7 2 --base 2").prints("11\n1\n");
}

#[test]
fn json_is_one_object_of_strings() {
    run("div 100 7 --json").prints("{\"quotient\":\"14\",\"remainder\":\"2\"}\n");
    run("div 100 7 --json --remainder").prints("{\"remainder\":\"2\"}\n");
    run("mul 16 -16 --json --base 16").prints("{\"value\":\"-100\"}\n");
}

#[test]
fn stats_go_to_standard_error() {
    let run = run("div 2^64 3 --stats --algorithm newton --threads 1");
    assert_eq!(run.stdout, "6148914691236517205\n1\n");
    for fact in ["dividend: 65 bits, 2 limbs", "algorithm: newton", "threads: 1", "dividing: "] {
        assert!(run.stderr.contains(fact), "{run:?}");
    }
}

#[test]
fn info_says_the_same_in_both_forms() {
    let facts: Value = serde_json::from_str(&run("info --json --threads 1").stdout).unwrap();
    assert_eq!(facts["version"], env!("CARGO_PKG_VERSION"));
    assert_eq!(facts["threads"], "1");
    let text = run("info").stdout;
    assert!(text.contains(&format!("cpu level: {}\n", facts["cpu_level"].as_str().unwrap())));
    assert!(text.contains(&format!("  bits: {}\n", facts["limits"]["bits"].as_str().unwrap())));
}

#[test]
fn completions_know_the_options() {
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        assert!(run(&format!("completions {shell}")).stdout.contains("input-base"), "{shell}");
    }
}

#[test]
fn help_has_examples() {
    let commands = ["", "div", "recip", "sqrt", "root", "inv", "series", "polydiv", "matinv"];
    let helps = commands.map(|command| format!("{command} --help"));
    for arguments in helps.iter().map(String::as_str).chain(["mul 3 -h", "help convert"]) {
        let help = run(arguments);
        assert!(help.status == Some(0) && help.stdout.contains("Examples:"), "{help:?}");
    }
}

#[test]
fn division_by_zero_is_an_arithmetic_error() {
    for arguments in ["div 1 0", "div 0 -0 --json", "div 5 3-3 --quotient --stats"] {
        run(arguments).fails(1, "division by zero");
    }
}

#[test]
fn bad_usage_is_one_line() {
    for (arguments, cause) in [
        ("", "requires a subcommand"),
        ("divv 1 2", "'div'"),
        ("div 1", "<B>"),
        ("div 1 2 3", "'3'"),
        ("div 1 2 --quotinet", "--quotinet"),
        ("div --quotinet 1 2", "--quotinet"),
        ("div 1 2 --quotient --remainder", "cannot be used with"),
        ("div 1 2 --round up", "floor"),
        ("convert 1 --base 37", "2..=36"),
        ("convert @", "file name"),
        ("div 1 2*1,5", "the divisor, column 4: this comma"),
    ] {
        run(arguments).fails(2, cause);
    }
}
