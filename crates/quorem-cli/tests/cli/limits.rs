//! Input past a limit, and memory that runs out.

use crate::harness::{Folder, Run};
use std::fs::File;

/// Runs with `megabytes` of address space. The cap on processor time fails a slow refusal.
fn capped(folder: &Folder, megabytes: u32, arguments: &str) -> Run {
    let kilobytes = megabytes * 1024;
    folder.run_shell(&format!("ulimit -v {kilobytes}; ulimit -t 5; exec \"$QUOREM\" {arguments}"))
}

#[test]
fn sizes_are_refused_before_any_work() {
    let folder = Folder::new();
    folder.write("nested", format!("{}1{}", "(".repeat(100_000), ")".repeat(100_000)));
    folder.write("signs", "-".repeat(100_000) + "1");
    folder.write("terms", "1+".repeat(100_000) + "1");
    File::create(folder.path("sparse")).unwrap().set_len(1 << 34).unwrap();
    for arguments in [
        "convert 9^9^9^9",
        "convert 1e99999999999",
        "convert 3^1e9*2^1e11",
        "div 3^1e8 9^9^9^9",
        "convert @nested",
        "convert @signs",
        "convert @terms",
        "convert @sparse",
        "recip 3 --digits 1e15",
        "sqrt 2 --digits 1e10",
        "sqrt 1e-99999999999 --digits 5",
        "div 1 3 --digits 9^9^9^9",
        "inv 3 --power 1e15",
        "inv 2 --prime 3^1e5 --power 1e6",
        "series 1-x^(2^60) --terms 5",
        "series (1+x)^1e7 --terms 1e7",
        "series 1-x --terms 1e15",
        "series 1-x-x^2 --terms 1e7",
        "series 1-10^100000*x --terms 1000",
        "series 1-x --terms 1e8 --mod 2^1000+1",
        "polydiv x^1000000 x-2",
    ] {
        let quoted = arguments.replace('(', "'(").replace(')', ")'");
        capped(&folder, 100, &quoted).fails(3, "limit");
    }
    capped(&folder, 100, "convert @/dev/zero").fails(2, "zero bytes");
    capped(&folder, 100, "convert @/dev/urandom").fails(2, "zero bytes");
}

#[test]
fn a_product_past_the_limit_is_refused_though_its_factors_are_not() {
    capped(&Folder::new(), 100, "mul 3^1e10 3^1e10").fails(3, "the product would have");
}

#[test]
fn a_number_that_cannot_fit_is_refused_at_once() {
    capped(&Folder::new(), 100, "convert 3^1e10").fails(3, "error: out of memory\n");
}

#[test]
fn memory_may_run_out_at_any_point() {
    let folder = Folder::new();
    folder.write("n", "f".repeat(8_000_000));
    let arguments = "div @n 3^100000 --input-base 16 --base 16 --threads 2 --json --output out";
    let mut failures = 0;
    for megabytes in (16..400).step_by(4) {
        let run = capped(&folder, megabytes, arguments);
        if run.status == Some(0) {
            break;
        }
        run.fails(3, "error: out of memory\n");
        assert_eq!(folder.names(), ["n"]);
        failures += 1;
    }
    assert!(failures > 0);
    assert_eq!(folder.names(), ["n", "out"]);
}

#[test]
fn every_command_runs_out_of_memory_in_the_same_way() {
    let folder = Folder::new();
    let row = |i| Vec::from_iter((0..300).map(|j| if i == j { "1.01" } else { "0" })).join(",");
    folder.write("matrix", Vec::from_iter((0..300).map(row)).join("\n"));
    // The least that the program starts in.
    let least = (4..400).find(|&cap| capped(&folder, cap, "info").status == Some(0)).unwrap() + 1;
    for arguments in [
        "mul 3^4e6 7^2e6",
        "convert 3^8e6",
        "div 9^4e6 3^4e6 --exact",
        "sqrt 2 --digits 2e6",
        "root 7^3e6 3",
        "inv 3 --prime 5 --power 3e6",
        "series 1-x-x^2 --terms 8000",
        "polydiv x^100000 x^500+x+3 --mod 998244353",
        "matinv matrix",
    ] {
        let caps = (0..20).map(|step| least + step * step);
        let runs = caps.map(|cap| capped(&folder, cap, &format!("{arguments} --threads 2")));
        let failures = runs.take_while(|run| run.status != Some(0));
        let failures = failures.inspect(|run| run.fails(3, "error: out of memory\n")).count();
        assert!((1..20).contains(&failures), "{arguments}: {failures} failures");
    }
}
