//! BoringSSL's public test vectors, from the folder that `QUOREM_VECTORS` names.
#![cfg(feature = "ibig")]

use ibig::IBig;
use quorem::{Algorithm, Round};
use std::collections::HashMap;

/// Stanzas of `Key = value` lines, with the values in hex.
fn stanzas(file: &str) -> Vec<HashMap<String, IBig>> {
    let folder = std::env::var("QUOREM_VECTORS").expect("QUOREM_VECTORS names a folder");
    let text = std::fs::read_to_string(format!("{folder}/{file}")).unwrap();
    let entry = |line: &str| {
        let (key, value) = line.split_once(" = ").filter(|_| !line.starts_with('#'))?;
        Some((key.to_owned(), quorem::from_str_radix(value.trim(), 16).unwrap()))
    };
    let all = text
        .split("\n\n")
        .map(|stanza| stanza.lines().filter_map(entry).collect::<HashMap<_, _>>());
    all.filter(|stanza| !stanza.is_empty()).collect()
}

#[test]
#[ignore = "needs QUOREM_VECTORS"]
fn quotients() {
    let cases = stanzas("quotient_tests.txt");
    assert_eq!(cases.len(), 367);
    for case in cases {
        for algorithm in
            [Algorithm::Auto, Algorithm::Schoolbook, Algorithm::Recursive, Algorithm::Newton]
        {
            let (q, r) =
                quorem::div_rem_with(&case["A"], &case["B"], Round::Trunc, algorithm).unwrap();
            assert_eq!((&q, &r), (&case["Quotient"], &case["Remainder"]));
        }
    }
}

#[test]
#[ignore = "needs QUOREM_VECTORS"]
fn products() {
    let cases = stanzas("product_tests.txt");
    assert_eq!(cases.len(), 272);
    for case in cases {
        let product = quorem::mul(&case["A"], case.get("B").unwrap_or(&case["A"])).unwrap();
        assert_eq!(Some(&product), case.get("Product").or(case.get("Square")));
    }
}

#[test]
#[ignore = "needs QUOREM_VECTORS"]
fn inverses() {
    let cases = stanzas("mod_inv_tests.txt");
    assert_eq!(cases.len(), 28);
    for case in cases {
        assert_eq!(quorem::adic::inverse(&case["A"], &case["M"], 1).as_ref(), Ok(&case["ModInv"]));
        assert_eq!(quorem::inv_mod(&case["A"], &case["M"]).as_ref(), Ok(&case["ModInv"]));
    }
}

#[test]
#[ignore = "needs QUOREM_VECTORS"]
fn gcds() {
    let cases = stanzas("gcd_tests.txt");
    assert_eq!(cases.len(), 55);
    for case in cases {
        assert_eq!(quorem::gcd(&case["A"], &case["B"]).as_ref(), Ok(&case["GCD"]));
        assert_eq!(quorem::gcd_ext(&case["A"], &case["B"]).unwrap().0, case["GCD"]);
    }
}

#[test]
#[ignore = "needs QUOREM_VECTORS"]
fn modular_powers() {
    let cases = stanzas("mod_exp_tests.txt");
    assert_eq!(cases.len(), 121);
    for case in cases {
        let power = quorem::pow_mod(&case["A"], &case["E"], &case["M"]);
        assert_eq!(power.as_ref(), Ok(&case["ModExp"]));
    }
}
