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
        ",0,1\n0,1.5,-2\n1,3,4000",
        "\t0\t1\n0\t1.5\t-2\n1\t3\t4000",
        "     0     1\n0  1.5    -2\n1  3.0  4000",
        "id,x,y\n7,1.5,-2\n9,3,4000",
        "\"V1\" \"V2\"\n\"1\" 1.5 -2\n\"2\" 3 4000",
        "     [,1] [,2]\n[1,]  1.5   -2\n[2,]  3.0 4000",
        "\"year\",2018,2019\nmaths,1.5,-2\nart,3,4000",
        " 1.5D+00 -2.0d0\n 0.3D+01 4.0D+03",
        "[[ 1.5e+00 -2.0e+00]\n [ 3.0e+00\n   4.0e+03]]",
        "[[1.5+0.j -2. +0.j]\n [3. +0.j 4000.+0.j]]",
        "array([[1.5, -2.],\n       [3., 4000.]], dtype=float32)",
        "{\"inverse\":[[1.5,-2],[\"3+0i\",4000]]}",
        "{\n  \"m\": [\n    [\n      1.5,\n      -2\n    ],\n    [3, 4000]\n  ]\n}",
        "A matrix\n[ 3/2   -2]\n[   3 4000]",
        "Out[1]= {{1.5, -2}, {3 + 0 I, 4.*^3}}",
        "A = [1.5 -2; 3 4000];",
        "A = [1.5, ...\n -2\n 3 + 0i 4000]",
        "%%MatrixMarket matrix array real general\n% by columns\n2 2\n1.5\n3\n-2\n4e3",
        "%%MatrixMarket matrix coordinate complex general\n2 2 4\n2 2 4000 0\n1 2 -2 0\n2 1 3 0\n1 1 1.5 0",
        "id,0,1\n0,1.5,-2\n1,3,4000",
        "   a  b\nid\n7  1.5 -2\n9  3 4000\n\n[2 rows x 2 columns]",
        "matrix(QQ, [[3/2, -2], [3, 4000]])",
        "(1.5+0j),-2 - 0i\n3e+0-0e-1I,4000",
    ] {
        assert_eq!(entries(text), [1.5, 0.0, -2.0, 0.0, 3.0, 0.0, 4000.0, 0.0], "{text}");
    }
}

#[test]
fn a_symmetry_of_matrix_market_fills_the_other_triangle() {
    for (rest, expected) in [
        ("array integer symmetric\n2 2\n1\n2\n3", "1,2\n2,3"),
        ("array real skew-symmetric\n2 2\n5", "0,-5\n5,0"),
        ("array complex hermitian\n2 2\n1 0\n2 3\n4 0", "1,2-3i\n2+3i,4"),
        ("coordinate pattern symmetric\n2 2 1\n2 1", "0,1\n1,0"),
        ("Coordinate Real General\n2 2 2\n1 2 4\n2 1 5", "0,4\n5,0"),
    ] {
        assert_eq!(entries(&format!("%%MatrixMarket matrix {rest}")), entries(expected), "{rest}");
    }
    for (rest, status, cause) in [
        ("2 2 2\n1 1 1", 2, "ends after 1"),
        ("2 2 1\n1 1 1\n2 2 1", 2, "only 1 entries"),
        ("2 2 2\n2 1 1\n1 2 1", 2, "given before"),
        ("2 2 1\n3 1 1", 2, "not from 1 to 2"),
        ("2 3 0", 2, "not square"),
        ("99999999999 99999999999 0", 3, "limit"),
    ] {
        matinv(&format!("%%MatrixMarket matrix coordinate real symmetric\n{rest}"), "")
            .fails(status, cause);
    }
}

#[test]
fn a_first_column_that_counts_is_data_unless_a_header_says_otherwise() {
    for header in ["", "x1,x2,x3\n", "My data\n", "a,b,c\n"] {
        assert_eq!(entries(&format!("{header}1,4,1\n2,2,5\n3,7,3")).len(), 18, "{header}");
    }
}

/// Without its first row, each of these tables would be square.
#[test]
fn a_damaged_first_row_is_not_skipped_as_a_title() {
    for (top, line) in [
        (",a,b\nx,n/a,2", 2),
        (",a,b\nx,about 1,2", 2),
        (",a,b\nx,NA,NA", 2),
        (",a,b\nx,2", 2),
        ("x,,2", 1),
        ("x,2,", 1),
    ] {
        let cause = format!("line {line}, column 1: this line may be a row");
        matinv(&format!("{top}\ny,3,4\nz,5,7"), "").fails(2, &cause);
    }
    for text in [
        "x NA 2\ny 3 4\nz 5 7",
        "  a b\nx lost 2\ny 3 4\nz 5 7",
        "  a b\nx   2\ny 3 4\nz 5 7",
        "lost;lost;2\n1;0;0\n0;1;0\n0;0;1",
    ] {
        matinv(text, "").fails(2, "this line may be a row");
    }
    for title in ["Table 1", "Test matrix 2", "# x NA 2"] {
        assert_eq!(entries(&format!("{title}\nx 3 4\ny 5 7")), entries("3 4\n5 7"), "{title}");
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
        ("1,\n3,4", 2, "line 1, column 3: this entry is empty"),
        ("1\t\n3\t4", 2, "line 1, column 1: this row has length 1"),
        (",x,y\n0,4,1\n1,2,5\n2,7,3", 2, "not square: it is 3 by 2"),
        (",0,1\n0,4,1\n1,2,5\n2,7,3", 2, "not square: it is 3 by 2"),
        ("city,x,y\n1,4,1\n2,2,5\n3,7,3", 2, "not square: it is 3 by 2"),
        ("x y\n1 4 1\n2 2 5\n3 7 3", 2, "not square: it is 3 by 2"),
        ("\"1\",4\n\"2\",5", 2, "not square: it is 2 by 1"),
        ("year,2018,2019\nmaths,4,1", 2, "not square: it is 1 by 2"),
        ("[[1,2],[3,4]]\n[[5,6],[7,8]]", 2, "line 2, column 1"),
        ("[[1,,2],[3,4]]", 2, "this entry is empty"),
        ("[[1,2],[3,4]", 2, "never closed"),
        ("[1 2; 3 4]'", 2, "more after the matrix"),
        ("2 * [1 2; 3 4]", 2, "line 1"),
        ("[[1 ... 2]\n ...\n [3 ... 4]]", 2, "line 2"),
        ("year,a,b\n2019,4,1\n2020,2,5\n2021,7,3", 2, "not square: it is 3 by 2"),
        ("    a  b\nid\n0  4  1\n1  2  5\n2  7  3", 2, "not square: it is 3 by 2"),
        ("V1,V2\nNA,NA\n2,5\n3,1", 2, "`NA` is not a number"),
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
