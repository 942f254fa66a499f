//! The spellings of fractions and polynomials.

use quorem_cli::{ErrorKind, Limits, Place, read_fraction, read_polynomial};
use quorem_ring::Fraction;

/// Each term as `coefficient@power`.
#[track_caller]
fn terms(text: &str) -> String {
    let reading = read_polynomial(text, 10, &Limits::DEFAULT);
    let expression = reading.unwrap_or_else(|error| panic!("{text:?}: {error:?}")).expression;
    let terms = expression.evaluate_polynomial().unwrap();
    let spelled = terms.iter().map(|(power, ratio)| {
        let fraction = Fraction::new(ratio.numerator.clone(), ratio.denominator.clone());
        format!("{}@{power}", fraction.unwrap())
    });
    spelled.collect::<Vec<_>>().join(" ")
}

#[test]
fn spellings_of_a_quarter() {
    for text in
        "0.25|.250|25e-2|0.0025E+2|1/4|2^-2|2⁻²|0x0.4|0.250 000 0|1 - 0.75|-1/-4.".split('|')
    {
        assert_eq!(terms(text), "1/4@0", "{text}");
    }
}

#[test]
fn layouts_of_a_constant() {
    let places = "1415926535".repeat(12);
    let wrap = |text: &str, width, joint| {
        let lines = text.as_bytes().chunks(width).map(|line| str::from_utf8(line).unwrap());
        lines.collect::<Vec<_>>().join(joint)
    };
    for text in [
        wrap(&format!("3.{places}"), 68, "\\\n"),
        wrap(&format!("3.{places}"), 50, "\n"),
        format!("3.{}", wrap(&places, 50, "\n")),
        format!("Pi to 120 places\n3.\n{}", wrap(&places, 50, "\r\n")),
        format!("3.\n{}", wrap(&wrap(&places, 10, " "), 55, "\n")),
    ] {
        let expression = read_fraction(&text, 10, &Limits::DEFAULT).expect(&text).expression;
        let ratio = expression.evaluate_fraction().unwrap();
        assert_eq!(ratio.numerator.to_string(), format!("3{places}"));
        assert_eq!(ratio.denominator.to_string(), format!("1{}", "0".repeat(120)));
    }
}

#[test]
fn spellings_of_a_polynomial() {
    let spellings = "1 - 4x^2|1−4Z²|-4*t**2 + 0t + 1|(1-2x)(1+2x)|1 - 4 λ·λ|(x^-1 - 4x)x|1 - x^3/(0.25x)|\
        (1+2x)^2 - 4x(1+2x)|p(x) =\n1 - 4x^2|A title\n1 -\n4x^2|x + 1 -\n4x^2 - x|1 - 4e^2|1 + 0x^7 - 4x^2";
    for text in spellings.split('|') {
        assert_eq!(terms(text), "1@0 -4@2", "{text}");
    }
    assert_eq!(terms("3/2*x^-1 - x"), "3/2@-1 -1@1");
    assert_eq!(terms("(1/2 + x/3)^2"), "1/4@0 1/3@1 1/9@2");
}

#[test]
fn doubtful_spellings_name_the_place_and_cause() {
    for (text, column, cause) in [
        ("1/2x", 4, "above or below the line"),
        ("1/(1-x)", 2, "below the line"),
        ("(1-x)^-1", 6, "below the line"),
        ("x^0.5", 2, "must be an integer"),
        ("2^x", 2, "must be an integer"),
        ("2e+1 + e", 2, "letter or a power of ten"),
        ("x + X", 5, "one variable"),
        ("x 2", 3, "second number"),
        ("1.2.3", 4, "`.`"),
        ("0.5 25", 4, "two numbers"),
        ("0.125,250", 6, "comma"),
        ("3. 14159", 3, "two numbers"),
    ] {
        let error = read_polynomial(text, 10, &Limits::DEFAULT).expect_err(text);
        assert_eq!(
            (error.kind, Place::of(text, error.offset).column),
            (ErrorKind::Malformed, column)
        );
        assert!(error.cause.contains(cause), "{text}: {error:?}");
    }
}

#[test]
fn any_text_gives_terms_within_the_limits_or_an_error_within_the_text() {
    fn holds(choices: Vec<u8>) -> bool {
        let tokens: Vec<_> = "0|1|27|x|x|(1-x)|.|e|+|−|*|/|^|²|(|)| |\n".split('|').collect();
        let limits = Limits { bits: 4096, ..Limits::DEFAULT };
        choices.chunks(5).all(|choices| {
            let text: String = choices.iter().map(|&i| tokens[i as usize % tokens.len()]).collect();
            match read_polynomial(&text, 10, &limits).map(|it| it.expression.evaluate_polynomial())
            {
                Err(error) => text.is_char_boundary(error.offset),
                Ok(Err(error)) => error == quorem::Error::DivisionByZero,
                Ok(Ok(terms)) => {
                    terms.iter().all(|(power, ratio)| power.abs() < 32 && !ratio.is_zero())
                }
            }
        })
    }
    quickcheck::quickcheck(holds as fn(Vec<u8>) -> bool);
}
