//! `gcd`, `pow`, `length`, `inv --mod`, and polynomials that are never expanded in full.

use crate::harness::run;

#[test]
fn results() {
    for (arguments, expected) in [
        ("gcd 2^600-1 2^84-1", "4095"),
        ("gcd 0 0", "0"),
        ("gcd -240 46 --extended", "2\n9\n47"),
        ("gcd 240 46 --extended --json", r#"{"gcd":"2","s":"-9","t":"47"}"#),
        ("inv -3 --mod 7", "2"),
        ("inv 0 --mod 1", "0"),
        ("pow -2 5", "-32"),
        ("pow 0 0", "1"),
        ("pow -1 -10^30-1", "-1"),
        ("pow 0 10^30", "0"),
        ("pow 3 -2 --mod 7", "4"),
        ("pow 5 0 --mod 1", "0"),
        ("pow 3 2^521-2 --mod 2^521-1", "1"),
        ("length 0", "1"),
        ("length -10^100000", "100001"),
        ("length 10^100000-1", "100000"),
        ("length 2^40-1 --base 2", "40"),
    ] {
        run(arguments).prints(&format!("{expected}\n"));
    }
}

#[test]
fn failures() {
    run("inv 6 --mod 9").fails(1, "no inverse");
    run("pow 6 -1 --mod 9").fails(1, "no inverse");
    run("pow 2 -1").fails(1, "--mod");
    run("pow 2 3 --mod 0").fails(2, "1 or more");
    run("inv 2 --mod 7 --power 3").fails(2, "--power");
    run("pow 2 10^30").fails(3, "limit");
    run("div 7^3000000 3^2000000 --memory 1M").fails(3, "this needs");
    run("div 7 3 --memory 8X").fails(2, "8G");
}

#[test]
fn only_what_is_needed_of_a_polynomial_is_expanded() {
    for (arguments, expected) in [
        ("series (1-x)^1000000 --terms 3", "1 + 1000000*x + 500000500000*x^2"),
        ("series (1-x)^(10^15) --terms 2", "1 + 1000000000000000*x"),
        ("series (1+x)^99999999 --terms 3 --mod 101", "1"),
        ("series (1+x)^1000001-1 --terms 1", "1/1000001*x^-1"),
        ("series (1+x^5000)^(10^9)-1 --terms 1", "1/1000000000*x^-5000"),
        ("series (1/2+x)^(7^12) --terms 4 --mod 7", "2"),
        ("series 3^(10^12)+x --terms 1 --mod 5", "1"),
        ("series 7*(1/7+x) --terms 2 --mod 7", "1"),
        ("polydiv (x+1)^(7^5) x^16807 --mod 7", "1\n1"),
    ] {
        run(arguments).prints(&format!("{expected}\n"));
    }
    for arguments in [
        "series (2+x)^(10^12) --terms 3",
        "series (1+x)^(10^9) --terms 10^7",
        "series (1+x)^(10^9)-(1+x)^(10^9) --terms 1",
        "polydiv (x+1)^(10^12) x --mod 7",
    ] {
        run(arguments).fails(3, "limit");
    }
}
