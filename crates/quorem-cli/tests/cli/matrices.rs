//! `matinv`, and the files that it reads.

use crate::harness::{Folder, Run};
use quorem_cli::{ErrorKind, Limits, read_matrix};
use serde_json::Value;

fn matinv(text: &str, options: &str) -> Run {
    let folder = Folder::new();
    folder.write("m.csv", text);
    folder.run(&format!("matinv m.csv {options}"))
}

#[track_caller]
fn entries(text: &str) -> Vec<f64> {
    let matrix = read_matrix(text, &Limits::DEFAULT);
    matrix.unwrap_or_else(|error| panic!("{text:?}: {error:?}")).entries.concat()
}

#[track_caller]
fn assert_close(found: &[f64], expected: &[f64]) {
    assert_eq!(found.len(), expected.len());
    assert!(found.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-12), "{found:?}");
}

#[test]
fn real_and_complex_inverses_read_back() {
    for (matrix, inverse) in [
        ("4,7\n2,6", "0.6,-0.7\n-0.2,0.4"),
        ("1 1/2\n1/2 1/3", "4,-6\n-6,12"),
        ("1+2i,0\n3,i", "0.2-0.4i,0\n1.2+0.6i,-i"),
        ("-8", "-0.125"),
    ] {
        let run = matinv(matrix, "");
        assert_close(&entries(&run.stdout), &entries(inverse));
        let residual: f64 = run.stderr.trim().strip_prefix("residual: ").unwrap().parse().unwrap();
        assert!(residual < 1e-14);
    }
}

#[test]
fn json_has_numbers_when_real_and_strings_when_complex() {
    let inverse = |text| serde_json::from_str::<Value>(&matinv(text, "--json").stdout).unwrap();
    assert_close(&[inverse("4,7\n2,6")["inverse"][0][1].as_f64().unwrap()], &[-0.7]);
    assert_eq!(inverse("2j")["inverse"][0][0], "0.0-0.5i");
}

#[test]
fn every_layout_gives_the_same_matrix() {
    for text in [
        "1.5, -2\r\n3, 4000\r\n\r\n",
        "1,5;-2\n3;4000",
        "sep=;\n1,500;−2;\n3;4000;\n;;",
        "1,5;-2\n3;4.000",
        "1,5\t-2\n3\t4 000",
        "  1.5   -2  # first\n  +3    4e3",
        "1,5 -2\n3 4000",
        "\"1,5\",\"-2\"\n\"3\",\"4000\"",
        "3/2,-2\n3,\"4,000.0\"",
        "Stiffness, run 2\n\nx1,x2\n1.5,-2\n3,4000",
        "Run 2 of 3\n1.5 -2\n3 4000",
        "\"\",\"V1\",\"V2\"\n\"1\",1.5,-2\n\"2\",3,4000",
        "north,1.5,-2\nsouth,3,4000",
        "```csv\n1.5,-2\n3,4000\n```",
        "(1.5+0j),-2 - 0i\n3e+0-0e-1I,4000",
    ] {
        assert_eq!(entries(text), [1.5, 0.0, -2.0, 0.0, 3.0, 0.0, 4000.0, 0.0], "{text}");
    }
}

#[test]
fn each_fault_has_its_error() {
    for (text, status, cause) in [
        ("1,2\n2,4", 1, "singular"),
        ("1,1\n1,1.0000000000000002", 1, "ill-conditioned"),
        ("1e-320", 1, "too large"),
        ("1,2,3\n4,5,6", 2, "not square: it is 2 by 3"),
        ("1,5,2,5\n3,5,4,5", 2, "decimal commas need semicolons"),
        ("1,2\n3", 2, "line 2, column 1: this row has length 1"),
        ("1,NaN\n3,4", 2, "line 1, column 3: `NaN` is not finite"),
        ("1,2\n3,1e999", 2, "not finite"),
        ("1,2\n3,1e-999", 2, "outside the range"),
        (",2\n3,4", 2, "line 1, column 1: this entry is empty"),
        ("l,2\n3,4", 2, "`l` is not a number"),
        ("1,2\n#N/A,4\n5,6", 2, "line 2, column 1: `#N/A`"),
        ("1,500\t2\n3\t4", 2, "decimal comma or a comma between thousands"),
        ("1.5;2,5\n3;4", 2, "decimal point or comma"),
        ("# nothing", 2, "no matrix"),
        (&"1,".repeat(5000), 3, "limit"),
    ] {
        matinv(text, "").fails(status, cause);
    }
    matinv("2", "--base 16").fails(2, "base 10");
    Folder::new().run("matinv missing.csv").fails(2, "cannot read missing.csv");
}

#[test]
fn any_text_gives_a_square_matrix_or_an_error_within_the_text() {
    fn holds(choices: Vec<u8>) -> bool {
        let tokens: Vec<_> =
            "1|250|0|.|,|;|\t| |\n|\n|\"|e|i|−|+|/|(|)|#|é|\u{a0}".split('|').collect();
        let limits = Limits { bits: 4096, ..Limits::DEFAULT };
        choices.chunks(7).all(|choices| {
            let text: String = choices.iter().map(|&i| tokens[i as usize % tokens.len()]).collect();
            match read_matrix(&text, &limits) {
                Ok(matrix) => matrix.entries.len() == matrix.order.pow(2) && matrix.order <= 2,
                Err(error) if error.kind == ErrorKind::PastLimit => text.len() > 3,
                Err(error) => text.is_char_boundary(error.offset),
            }
        })
    }
    quickcheck::quickcheck(holds as fn(Vec<u8>) -> bool);
}
