//! `recip`, `sqrt`, `root`, and `div` with `--digits` or `--exact`.

use crate::harness::{Folder, run};
use ibig::UBig;

fn ten(exponent: usize) -> UBig {
    UBig::from(10u8).pow(exponent)
}

/// π·10^`places`, by Euler's series π/2 = 1 + 1/3·(1 + 2/5·(1 + …)), which gains a bit a term.
fn pi(places: usize) -> UBig {
    let mut term = ten(places + 10) * 2u8;
    let mut sum = UBig::from(0u8);
    for k in 1..(places + 10) * 10 / 3 {
        sum += &term;
        term = term * k / (2 * k + 1);
    }
    sum / ten(10)
}

#[test]
fn each_order_gives_the_reference_digits() {
    let folder = Folder::new();
    let pi = pi(27_000);
    folder.write("pi", format!("3.{}", &pi.to_string()[1..]));
    let inverse = format!("0.{}\n", ten(27_000 + 26_500) / pi);
    let expected: [&[u64]; 4] =
        [&[13, 26, 52, 103], &[19, 58, 174], &[26, 103, 413, 1650, 6601, 26405], &[32, 161, 806]];
    for (order, expected) in (2..).zip(expected) {
        let run = folder
            .run(&format!("recip @pi --digits 26500 --start 0.31831 --order {order} --trace"));
        assert!(run.stdout == inverse, "order {order}");
        let correct = run.stderr.lines().map(|line| line.split_once(", correct ").unwrap().1);
        let correct: Vec<u64> = correct.map(|digits| digits.parse().unwrap()).collect();
        assert_eq!(correct[..expected.len()], *expected);
    }
}

#[test]
fn places_are_truncated_and_all_right() {
    for (arguments, expected) in [
        ("recip 7 --digits 12", "0.142857142857"),
        ("recip -0.125 --digits 2", "-8.00"),
        ("recip 1e-3 --digits 0", "1000"),
        ("recip -3 --digits 4 --start -1/4 --order 3", "-0.3333"),
        ("recip 1+1e-40 --digits 5", "0.99999"),
        ("sqrt 0.25 --digits 5", "0.50000"),
        ("sqrt 0.25-1e-99 --digits 5", "0.49999"),
        ("sqrt 0 --digits 2", "0.00"),
        ("sqrt 2 --digits 1e1", "1.4142135623"),
        ("sqrt 2 --digits 8 --inverse --start 0.7", "0.70710678"),
        ("sqrt 2 --digits 8 --base 16", "1.6a09e667"),
        ("root -0.001 3 --digits 3", "-0.100"),
        ("root 2 12 --digits 6 --order 5", "1.059463"),
        ("root 16 4 --digits 2 --inverse", "0.50"),
        ("div 22 7 --digits 5", "3.14285"),
        ("div 2 -3 --digits 3 --algorithm newton", "-0.666"),
        ("div -1 3000 --digits 2", "0.00"),
        ("div 1,000.5 .25 --digits 1", "4002.0"),
        ("div 0 5 --digits 1 --trace", "0.0"),
        ("div 0.1 1 --digits 3 --input-base 2", "0.500"),
    ] {
        run(arguments).prints(&format!("{expected}\n"));
    }
    let traced = run("div -22 7 --digits 5 --trace");
    assert!(traced.stdout == "-3.14285\n" && traced.stderr.starts_with("step 1: "), "{traced:?}");
}

#[test]
fn integer_roots_have_remainders() {
    run("sqrt 10").prints("3\n1\n");
    run("root -30 3").prints("-3\n-3\n");
    run("root 5 1000").prints("1\n4\n");
    let k = ten(300) + 7u8;
    run("root (1e300+7)^5 5").prints(&format!("{k}\n0\n"));
    run("sqrt (1e300+7)^2-1").prints(&format!("{}\n{}\n", &k - 1u8, (&k - 1u8) * 2u8));
}

#[test]
fn exact_division_prints_the_quotient_alone() {
    run("div 2^64-1 -641 --exact").prints("-28778071877862015\n");
}

#[test]
fn json_has_the_documented_keys() {
    run("sqrt 10 --json").prints("{\"root\":\"3\",\"remainder\":\"1\"}\n");
    run("root 8 3 --digits 1 --json").prints("{\"root\":\"2.0\"}\n");
    run("recip 8 --digits 2 --json").prints("{\"value\":\"0.12\"}\n");
    run("div 1 8 --digits 2 --json").prints("{\"quotient\":\"0.12\"}\n");
}

#[test]
fn each_fault_has_its_error() {
    for (arguments, status, cause) in [
        ("div 10 3 --exact", 1, "not exact"),
        ("div 1 0 --exact", 1, "division by zero"),
        ("div 1.5 0.0 --digits 5", 1, "division by zero"),
        ("recip 0 --digits 5", 1, "division by zero"),
        ("recip 1/0 --digits 5", 1, "division by zero"),
        ("sqrt 0 --digits 5 --inverse", 1, "division by zero"),
        ("sqrt -4", 1, "negative"),
        ("root -0.5 4 --digits 5", 1, "negative"),
        ("recip 3 --digits 5 --start 1", 1, "does not converge"),
        ("recip 3 --digits 5 --start 0", 1, "does not converge"),
        ("sqrt 2 --digits 5 --start 1.4", 1, "a guess at A^(-1/2)"),
        ("root 2 0", 2, "the degree must be 1 or more"),
        ("recip 3 --digits 5 --order 1", 2, "--order must be 2 or more"),
        ("recip 3 --digits -1", 2, "--digits must be 0 or more"),
        ("recip 3 --digits 2.5", 2, "whole number"),
        ("recip 3", 2, "--digits"),
        ("sqrt 2 --inverse", 2, "--digits"),
        ("sqrt 2.25", 2, "fractions need --digits"),
        ("recip 1,5 --digits 5", 2, "decimal comma"),
        ("div 1 3 --digits 5 --round floor", 2, "cannot be used with"),
        ("recip 3 --digits 5 --order 1e9", 3, "limit"),
        ("root 2 1e20", 3, "limit"),
    ] {
        run(arguments).fails(status, cause);
    }
}
