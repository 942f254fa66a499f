//! What stands around a value in a file, and how its lines are joined.

use crate::harness::{Folder, Run};
use ibig::IBig;
use quorem_cli::{Conventions, ErrorKind, Limits, Place, read_fraction, read_polynomial};
use quorem_testkit::Rng;
use quorem_testkit::layouts::Layout;

/// The numerator and the denominator, or the line that is blamed.
fn read(text: &str, conventions: impl Into<Conventions>) -> Result<(IBig, IBig), usize> {
    let reading = read_fraction(text, conventions, &Limits::DEFAULT).map_err(|error| {
        assert_eq!(error.kind, ErrorKind::Malformed, "{text}");
        Place::of(text, error.offset).line
    })?;
    let ratio = reading.expression.evaluate_fraction().unwrap();
    Ok((ratio.numerator, ratio.denominator))
}

/// Each text has the value of the plain `expression`.
#[track_caller]
fn all_read_as<T: AsRef<str>>(expression: &str, base: u32, texts: impl IntoIterator<Item = T>) {
    let (p, q) = read(expression, base).unwrap();
    for text in texts {
        let text = text.as_ref();
        let found = read(text, base).map(|(r, s)| &r * &q == &p * &s);
        assert_eq!(found, Ok(true), "{text}");
    }
}

#[track_caller]
fn all_refused<T: AsRef<str>>(base: u32, texts: impl IntoIterator<Item = (T, usize)>) {
    for (text, line) in texts {
        assert_eq!(read(text.as_ref(), base), Err(line), "{}", text.as_ref());
    }
}

fn wrap(text: &str, width: usize, joint: &str) -> String {
    Vec::from_iter(text.as_bytes().chunks(width).flat_map(str::from_utf8)).join(joint)
}

fn digits(len: usize) -> String {
    IBig::from(7).pow(999).to_string()[..len].into()
}

#[test]
fn a_label_names_what_follows_it() {
    let labels = [
        "n =",
        "N :=",
        "π=",
        "30! =",
        "RSA-129 =",
        "Modulus:",
        "%1 =",
        "Out[1]=",
        "e:",
        "e =",
        "2^6 - 1 =",
        "31# =",
    ];
    for base in [10, 16] {
        let texts = labels
            .iter()
            .flat_map(|label| [" ", "\n", "\n\n  "].map(|gap| format!("{label}{gap}-63")));
        all_read_as("-63", base, texts);
    }
    all_read_as(
        "63",
        10,
        ["? 7*9\n%1 = 63\n?", "In[1]:= 7*9\nOut[1]= 63", ">>> 7*9\n63", "Key: (6 bit)\nn: 63"],
    );
    all_refused(
        10,
        [
            ("p = 5\nq = 7", 2),
            ("p: 5\nq: 7", 2),
            ("p = 5\n7", 2),
            ("p =\n5\nq =\n7", 3),
            ("p = 5, q =\n7", 1),
            ("p = 5 (prime)\n7", 1),
            ("p = 5\nq =", 2),
            ("5 = 7", 1),
            ("x <= 7", 1),
            ("-x = 7", 1),
            ("ca:\n59", 1),
            ("n =\ntwice\n7", 2),
            ("31#", 1),
            ("16#ff#", 1),
        ],
    );
}

#[test]
fn a_value_goes_on_where_a_line_end_shows_it() {
    all_read_as(
        "1007",
        10,
        [
            "total = 10^3 +\n7",
            "10^3\n  + 7",
            "10^3\n+7",
            "2^10 -\n17",
            "2^10-\n17",
            "1024\n - 17",
            "19\n* 53",
            "19 ×\n53",
            "(\n1007\n)",
            "r = -\n-1007",
            "1007.\n00",
            "10\\\n07",
        ],
    );
    all_read_as("1234567", 10, ["1,234,\n567", "n = 1,\n234,567"]);
    all_refused(
        10,
        [
            ("5\n-3", 2),
            ("+5\n+3", 2),
            ("- 5\n- 3", 2),
            ("123-\n456", 2),
            ("123,\n456", 2),
            ("3\n.14", 2),
        ],
    );
}

#[test]
fn rows_of_blocks_are_one_number() {
    let places = digits(130);
    let rows = |block, joint| wrap(&wrap(&places, block, " "), 50 + 50 / block, joint);
    let counted = |marks: [&str; 2]| {
        let rows = rows(10, "\n");
        let lines = rows
            .lines()
            .zip([50, 100, 130])
            .map(|(row, count)| format!("{row}{}{count}{}\n", marks[0], marks[1]));
        format!("3.\n{}", String::from_iter(lines))
    };
    all_read_as(
        &format!("3.{places}"),
        10,
        [
            format!("x = 3.{}", rows(10, "\n      ")),
            format!("3.\n{}...", rows(5, "\n\n")),
            format!("3.{}", rows(10, "\n").replace(' ', "  ")),
            counted([" :  ", ""]),
            counted(["(", ")"]),
            counted(["", ""]).replace("130", " 130"),
        ],
    );
    all_refused(
        10,
        [(counted([" : ", ""]).replace(" 100", " 110"), 3), ("123 456 789\n234 567 890".into(), 2)],
    );

    let hex = format!("{:X}", IBig::from(3).pow(323));
    let words = wrap(&hex, 8, " ");
    let bytes = wrap(&format!("00:{}", wrap(&hex.to_lowercase(), 2, ":")), 48, "\n    ");
    all_read_as(
        &hex,
        16,
        [
            format!("p = {}", wrap(&words, 54, "\n    ")),
            format!("\"{}\"", wrap(&words, 54, "\" \\\n\"")),
            format!("#define P \\\n\"{}\"", wrap(&hex, 50, "\" \\\n\"")),
            format!("const char *p = \"{}\";", wrap(&hex, 64, "\"\n  \"")),
            format!("Modulus:\n    {bytes}"),
            format!("  4:d=1  hl=4 l= 64 prim: INTEGER   :{hex}"),
            wrap(&wrap(&hex, 2, " "), 48, "\n"),
        ],
    );
    all_refused(10, [(bytes.as_str(), 1)]);
    all_refused(
        16,
        [("ab:cd:ef\n01:23:45", 2), ("ab:cd:\nef:", 2), (&format!("{bytes}\nExponent: 3"), 6)],
    );
}

#[test]
fn bare_lines_are_joined_only_where_the_file_shows_it() {
    let number = digits(120);
    let wrapped = |width| wrap(&number, width, "\n");
    all_read_as(
        &number,
        10,
        [
            wrapped(50),
            format!("n =\n{}", wrapped(40)),
            format!("n =\n{}", wrapped(70)),
            format!("n = {}", wrap(&number, 70, "\n    ")),
            wrap(&format!("%1 = {number}"), 50, "\n"),
            format!("120!\n{}", wrapped(80)),
        ],
    );
    let doubtful = [
        (wrapped(40), 2),
        (wrapped(60), 2),
        (wrapped(80), 2),
        (wrapped(7), 2),
        (format!("Primes:\n{}", wrapped(40)), 3),
        (format!("q = {}", wrapped(70)), 2),
        (wrapped(35).replacen(&number[70..105], &format!("\n{}", &number[70..105]), 1), 4),
    ];
    for (text, _) in &doubtful {
        let joined = read(text, Conventions { base: 10, is_wrapped: true });
        assert_eq!(joined, read(&number, 10), "{text}");
    }
    all_refused(10, doubtful);

    let folder = Folder::new();
    folder.write("n", "12\n34\n");
    folder.run("convert @n").fails(2, "--wrapped");
    folder.run("convert @n --wrapped").prints("1234\n");
}

#[test]
fn prose_is_skipped_only_if_it_stands_apart() {
    let titles = [
        "The first 10 digits, from 2019",
        "Factorial of 10000",
        "RSA-2048",
        "Digits of 2^127 - 1",
        "Saved 2024-01-05 10:30",
        "*** Result ***",
        "Table 3",
    ];
    all_read_as("8051", 10, titles.map(|title| format!("{title}\n8051")));
    all_read_as(
        "8051",
        10,
        ["8051\n\nComputed on a Tuesday.", "8051\n(4 digits)", "8051\n-----\nFound in 3 seconds"],
    );
    all_read_as(
        "8051",
        10,
        ["mpz(8051)", "8051n", "n = 8051n;", "BigInt(\"8051\")", "8051.0…", "8051.0..."],
    );
    let starts = [
        "The number is 80",
        "The root of 11 is 3.",
        "Pi 3.",
        "The sum is 10^30 +",
        "The remainder is -",
        "minus",
        "A run 123456",
        "n,80",
        "So we get 2*(",
    ];
    all_refused(10, starts.map(|start| (format!("{start}\n51"), 1)));
    for text in [
        "mpz(80)\n51",
        "80\nmpz(51)",
        "80\n51 and so on",
        "80\nmillion",
        "80\nx 10^5",
        "80\ne5",
        "80\nand then 51",
    ] {
        assert!(read(text, 10).is_err(), "{text}");
    }
}

#[test]
fn polynomials_have_the_same_layouts_and_more() {
    let terms = |text: &str| {
        let expression = read_polynomial(text, 10, &Limits::DEFAULT).ok()?.expression;
        let terms = expression.evaluate_polynomial().unwrap();
        Some(Vec::from_iter(terms.iter().map(|(power, x)| (power, x.numerator.to_string()))))
    };
    for text in [
        "p(x) = x^2 +\n3*x",
        "x^2\n  + 3x",
        "t1^2+3t1",
        "theta^2\n+ 3*theta",
        "Numerator\nx_1^2 + 3 x_1\nThe end",
        "xx + 3x",
    ] {
        assert_eq!(terms(text), Some(vec![(1, "3".into()), (2, "1".into())]), "{text}");
    }
    for text in [
        "x + 1\n-2",
        "x + 1\n2",
        "x + 1\nx",
        "t1\nt1 + 1",
        "x^2 - 1 = 0",
        "sqrt(2)",
        "t1 + t2",
        "It is x\n+ 1",
        "1 + O(2x)",
        "1 + O(x) + x",
    ] {
        assert_eq!(terms(text), None, "{text}");
    }
    let series = |p: &str, terms| Run::of(Folder::new().command("series --terms").args([terms, p]));
    series("t1 - t1^2 + O(t1^4)", "3").prints("t1^-1 + 1 + t1\n");
    series("t1 - t1^2 + O(t1^4)", "4").fails(2, "only 3 terms");
    Folder::new().run("polydiv 1+x+O(x^2) 1").fails(2, "every term");
}

#[test]
fn a_layout_gives_its_value_or_a_refusal_and_two_values_never_give_one() {
    let mut rng = Rng::new(50);
    let choose = &mut |end| rng.below(end);
    let mut accepted = 0;
    for _ in 0..20_000 {
        let Layout { text, digits, places, .. } = Layout::one(choose);
        if let Ok((numerator, denominator)) = read(&text, 10) {
            let expected = digits.parse::<IBig>().unwrap() * denominator;
            assert_eq!(numerator * IBig::from(10).pow(places), expected, "{text}");
            accepted += 1;
        }
        if let Some(text) = Layout::two(choose) {
            assert!(read(&text, 10).is_err(), "{text}");
        }
    }
    assert!(accepted > 10_000, "only {accepted} were read");
}

#[test]
fn mistyped_settings_are_named() {
    let folder = Folder::new();
    for (name, value) in [("QUOREM_CPU", "avx3"), ("QUOREM_THREADS", "two")] {
        let run = Run::of(folder.command("convert 5").env(name, value));
        assert_eq!((run.status, &*run.stdout), (Some(0), "5\n"));
        assert!(run.stderr.starts_with(&format!("warning: ignored {name}={value}")), "{run:?}");
    }
    folder.run("convert 5 --threads -1").fails(2, "a whole number from 0 up");
}

#[test]
fn what_looks_like_a_part_of_a_table_may_be_something_else() {
    let [a, b] = [digits(40), digits(80)[40..].to_owned()];
    for text in [
        format!("# p\n{a}\n# q\n{b}\n# e\n65537"),
        format!("{a} # p\n{b} # q\n65537 # e"),
        format!("2.\n{a}\n{b}\n\n12"),
        "2.\n00001 64575 13110\n00011 64590 59050".into(),
        "14\nremainder 2".into(),
        "14\nR2".into(),
        "quotient 14\n2".into(),
        "83 is prime\n97".into(),
    ] {
        assert!(read(&text, 10).is_err(), "{text}");
    }
    all_refused(16, [("d1:\n  ab:cd:ef", 1)]);
    all_read_as("8c3e01", 16, ["SHA256 Fingerprint=8C:3E:\n  01"]);
    all_read_as("-8051", 10, ["Table 1.1\n-8051", "=== Result ===\n-8051", "n <-\n  -8051"]);
}
