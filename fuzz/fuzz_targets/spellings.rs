//! Known values, spelled and saved in the ways that the manual allows, are read as those values.
#![no_main]

use ibig::IBig;
use quorem_cli::{ErrorKind, read_integer, read_matrix};
use quorem_fuzz::{Input, LIMITS, decoded};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let input = &mut Input::new(bytes);
    input.pick(&[integer, integer, matrix])(input);
});

fn integer(input: &mut Input) {
    let (mut text, value) = expression(input, 4);
    if text.bytes().all(|byte| byte.is_ascii_digit()) {
        let width = input.pick(&[usize::MAX, 68, 7]);
        text = Vec::from_iter(text.as_bytes().chunks(width).flat_map(str::from_utf8)).join("\\\n");
    }
    let quote = input.pick(&["", "\"", "'"]);
    let text = saved(input, &format!("{quote}{text}{quote}"));
    match read_integer(&text, 10, &LIMITS) {
        Ok(reading) => assert_eq!(reading.expression.evaluate(), Ok(value), "{text}"),
        Err(error) => assert_eq!(error.kind, ErrorKind::PastLimit, "{text}: {error:?}"),
    }
}

fn expression(input: &mut Input, depth: usize) -> (String, IBig) {
    let kind = if depth == 0 { 0 } else { input.below(7) };
    if kind < 2 {
        return literal(input);
    }
    let space = input.pick(&["", " "]);
    let (left, a) = expression(input, depth - 1);
    let left = if left.chars().all(|c| c.is_ascii_digit()) { left } else { format!("({left})") };
    if kind == 2 {
        return (input.pick(&["-", "−"]).to_owned() + &left, -a);
    } else if kind == 3 {
        let sign = input.pick(&["^", "**"]);
        let exponent = input.below(5);
        return (format!("{left}{space}{sign}{space}{exponent}"), a.pow(exponent));
    }
    let (right, b) = expression(input, depth - 1);
    let (sign, value) = match kind {
        4 => ("+", a + b),
        5 => (input.pick(&["-", "−"]), a - b),
        _ => (input.pick(&["*", "×", "·"]), a * b),
    };
    (format!("{left}{space}{sign}{space}({right})"), value)
}

fn literal(input: &mut Input) -> (String, IBig) {
    let value = input.natural(8);
    let text = match input.below(9) {
        0 => value.to_string(),
        1 => format!("00{value}"),
        2 => format!("{value:#x}"),
        3 => format!("{value:#x}").to_uppercase(),
        4 => format!("{value:#o}"),
        5 => format!("{value:#b}"),
        6 => {
            let letter = input.pick(&["e", "E", "e+"]);
            let zeros = input.below(100);
            return (
                format!("{value}{letter}{zeros}"),
                IBig::from(10).pow(zeros) * IBig::from(value),
            );
        }
        _ => {
            let digits = value.to_string();
            let groups = digits.as_bytes().rchunks(3).rev().flat_map(str::from_utf8);
            Vec::from_iter(groups).join(input.pick(&[",", " ", "_"]))
        }
    };
    (text, value.into())
}

fn matrix(input: &mut Input) {
    let n = 1 + input.size(4);
    let is_complex = input.flag();
    let (gap, point) = input.pick(&[(",", "."), (", ", "."), (";", ","), ("\t", "."), (" ", ".")]);
    let quote = input.pick(&["", "\""]);
    let mut entries = Vec::new();
    let mut rows = Vec::new();
    for _ in 0..n {
        let row = (0..n).map(|_| {
            let [re, im] = [(); 2].map(|()| (input.below(4096) as f64 - 2048.0) / 4.0);
            entries.push([re, if is_complex { im } else { 0.0 }]);
            let entry = match (is_complex, input.flag()) {
                (true, with_j) => format!("{re}{im:+}{}", if with_j { 'j' } else { 'i' }),
                (false, true) => format!("{re:e}"),
                (false, false) => format!("{re}"),
            };
            format!("{quote}{}{quote}", entry.replace('.', point))
        });
        rows.push(Vec::from_iter(row).join(gap));
    }
    let text = saved(input, &rows.join("\n"));
    assert_eq!(read_matrix(&text, &LIMITS).map(|matrix| matrix.entries), Ok(entries), "{text}");
}

/// `body` as it comes back from a file, with what people put around it.
fn saved(input: &mut Input, body: &str) -> String {
    let above = input.pick(&["", "\n", "# a comment\n", "The value\n", "Result:\n\n"]);
    let below = input.pick(&["", "\n", " \n\n", " # a comment\n"]);
    let text = format!("{above}{body}{below}").replace('\n', input.pick(&["\n", "\r\n", "\r"]));
    let text = input.pick(&["", "\u{feff}"]).to_owned() + &text;
    let bytes =
        match input.pick(&[None, Some(u16::to_le_bytes as fn(_) -> _), Some(u16::to_be_bytes)]) {
            Some(order) => text.encode_utf16().flat_map(order).collect(),
            None => text.into_bytes(),
        };
    decoded(&bytes).expect("it is text")
}
