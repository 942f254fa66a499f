//! The spellings of an integer, and the layouts of a file that holds one.

use ibig::IBig;
use ibig::ops::UnsignedAbs;
use quickcheck::quickcheck;
use quorem_cli::{ErrorKind, Limits, Place, decode, read_integer};

#[track_caller]
fn value(text: &str, base: u32) -> String {
    let reading = read_integer(text, base, &Limits::DEFAULT);
    let reading = reading.unwrap_or_else(|error| panic!("{text:?}: {error:?}"));
    reading.expression.evaluate().unwrap().to_string()
}

#[track_caller]
fn assert_malformed(text: &str, base: u32, (line, column): (usize, usize), cause: &str) {
    let error = read_integer(text, base, &Limits::DEFAULT).expect_err(text);
    assert_eq!(error.kind, ErrorKind::Malformed, "{text:?}");
    assert_eq!(Place::of(text, error.offset), Place { line, column }, "{text:?}: {error:?}");
    assert!(error.cause.contains(cause), "{text:?}: {error:?}");
}

fn wrap(text: &str, width: usize, line_end: &str) -> String {
    let lines = text.as_bytes().chunks(width).map(|line| str::from_utf8(line).unwrap());
    lines.collect::<Vec<_>>().join(line_end)
}

#[test]
fn spellings_of_a_million() {
    let spellings = "1000000|+1000000|001000000|1_000_000|1,000,000|1 000 000|1\u{a0}000\u{a0}000|\
        1e6|10E+5|1.0e6|0.001e9|1000000.0|1000000,|1000000;;|10⁶|1000 × 1000|\
        1,000e3|0xf4240|0XF_4240|0xf 4240|0o3641100|0b1111 0100 0010 0100 0000|\
        10^6|10 ** 6|(2*5)^(2*3)|999999 − −1|\"1000000\"|'1e6'|“1,000,000”|\t1000000 # a million";
    for text in spellings.split('|') {
        assert_eq!(value(text, 10), "1000000", "{text}");
    }
    assert_eq!(value("12345 67890 12", 10), "123456789012");
}

#[test]
fn operators_bind_as_in_mathematics() {
    for (text, expected) in [
        ("2+3*4", "14"),
        ("10-3-2", "5"),
        ("2^3^2", "512"),
        ("-2^2", "-4"),
        ("(-2)^3", "-8"),
        ("2*-3", "-6"),
        ("2e3^2", "4000000"),
        ("0x1e+5", "35"),
        ("-0", "0"),
        ("0^0", "1"),
        ("0^1e30", "0"),
        ("(-1)^(1e30+1)", "-1"),
        ("(2^200)^0", "1"),
    ] {
        assert_eq!(value(text, 10), expected, "{text}");
    }
}

#[test]
fn the_input_base_applies_to_bare_digits() {
    assert_eq!(value("1e2", 16), "482");
    assert_eq!(value("0x10 + 10", 2), "18");
    assert_eq!(value("0b2", 16), "178");
    assert_eq!(value("Zz", 36), "1295");
    assert_malformed("0b11", 16, (1, 1), "may be a prefix");
    assert_malformed("178", 8, (1, 3), "`8` is not a digit of base 8");
}

#[test]
fn doubtful_spellings_name_the_place_and_cause() {
    for (text, column, cause) in [
        ("1,5", 2, "decimal comma"),
        ("0,500", 2, "decimal comma"),
        ("1234,567", 5, "comma"),
        ("1,234,56", 6, "comma"),
        ("1,234 567", 6, "two numbers"),
        ("12 34", 3, "two numbers"),
        ("7 12345", 2, "two numbers"),
        ("1000 2000", 5, "two numbers"),
        ("123\t456", 5, "second number"),
        ("ff", 1, "prefix 0x"),
        ("12e4f", 5, "prefix 0x"),
        ("0x", 3, "after the prefix"),
        ("0b102", 5, "base 2"),
        ("−1.5", 3, "decimal point"),
        ("1.25e1", 2, "decimal point"),
        ("1.000", 2, "decimal point"),
        ("123,", 4, "`,`"),
        ("1e-3", 1, "negative exponent"),
        ("2^-1", 2, "negative exponent"),
        ("2*(3+4", 3, "never closed"),
        ("2+", 3, "the text ends"),
        ("6/3", 2, "`/`"),
        ("\"12", 1, "`\"`"),
        ("# nothing", 1, "no number"),
    ] {
        assert_malformed(text, 10, (1, column), cause);
    }
}

#[test]
fn layouts_of_one_number() {
    let number = IBig::from(3).pow(500);
    let digits = number.to_string();
    for text in [
        format!("\n\n# 3^500\r  {digits}  # odd\r\r"),
        format!("3^500 =\n{digits}"),
        format!("The 500th power of 3\n\n\"{digits}\"\n\u{1a}"),
        format!("n\n{digits}"),
        format!("Powers\n\"Saved on 2 May, by a script\"\n\"\"\n{digits}"),
        format!("```text\n{digits}\n```"),
        wrap(&digits, 7, "\\\r\n"),
        wrap(&digits, 33, "\n"),
        wrap(&digits, 100, "\n\n"),
        wrap(&format!("+{digits}"), 70, "\n"),
        wrap(&wrap(&digits, 10, " "), 55, "\n"),
        format!("M500\n\"{}\"", wrap(&digits, 60, "\n")),
        format!("0x{}", wrap(&format!("{number:x}"), 64, "\n")),
        "3^200 *\n3^300".into(),
    ] {
        assert_eq!(value(&text, 10), digits, "{text}");
    }
    assert_eq!(value("1,000,\n000", 10), "1000000");
}

#[test]
fn doubtful_layouts_name_the_line() {
    let lines =
        |widths: &[usize]| widths.iter().map(|&width| "7".repeat(width) + "\n").collect::<String>();
    for (text, line) in [
        ("12\n34".into(), 2),
        ("12\r\n-5".into(), 2),
        ("Title\r100\r200\r3".into(), 3),
        (lines(&[80, 80]), 2),
        (lines(&[77, 30]), 2),
        (lines(&[77, 77, 77]), 2),
        (lines(&[80, 80, 12, 80, 5]), 3),
        (lines(&[80]) + "-5", 2),
    ] {
        assert_malformed(&text, 10, (line, 1), "second number");
    }
    assert_malformed("123\\\n4x6\\\n789", 10, (2, 2), "`x`");
    assert_malformed("123\\\n456\\\n", 10, (2, 4), "cut short");
}

#[test]
fn a_damaged_first_line_is_not_a_title() {
    let tail = "1".repeat(59);
    assert_malformed(&format!("O{tail}\n1{tail}\n123"), 10, (1, 1), "`O`");
    assert_malformed("12x45\n678", 10, (1, 3), "`x`");
    assert_malformed("deadbeef\n12", 10, (1, 1), "prefix 0x");
}

const LOW: Limits = Limits { bits: 1000, input_bytes: 10, depth: 3, terms: 8 };

#[test]
fn limits_can_be_lowered() {
    let refusal = |text| read_integer(text, 10, &LOW).err().map(|error| error.kind);
    for (within, past) in [
        ("2^999", "2^1000"),
        ("2^900-2^900", "2^1100-2^1100"),
        ("(((1)))", "((((1))))"),
        ("1+1+1+1+1+1+1+1", "1+1+1+1+1+1+1+1+1"),
    ] {
        assert_eq!((refusal(within), refusal(past)), (None, Some(ErrorKind::PastLimit)), "{past}");
    }
    assert_eq!(decode(&b"1234567890"[..], &LOW).unwrap(), "1234567890");
    assert!(decode(&b"12345678901"[..], &LOW).is_err());
}

#[test]
fn any_text_gives_a_value_within_its_estimate_or_an_error_within_the_text() {
    fn holds(choices: Vec<u8>) -> bool {
        let tokens: Vec<_> =
            "0|1|27|345|999|0x|e|+|−|*|^|(|)|,| |\u{a0}|_|\n|\r|\\|#|\"|é".split('|').collect();
        // Short texts are the ones that are sometimes valid.
        choices.chunks(6).all(|choices| {
            let text: String = choices.iter().map(|&i| tokens[i as usize % tokens.len()]).collect();
            match read_integer(&text, 10, &LOW) {
                Err(error) => text.is_char_boundary(error.offset),
                Ok(reading) => {
                    let estimate = reading.expression.bits().ceil() as usize;
                    reading.expression.evaluate().unwrap().unsigned_abs().bit_len() <= estimate
                }
            }
        })
    }
    quickcheck(holds as fn(Vec<u8>) -> bool);
}
