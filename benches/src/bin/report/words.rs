//! Numbers as a reader wants them.

use crate::results::{Point, Unit};

/// With commas between the thousands.
pub fn grouped(n: usize) -> String {
    if n < 1000 { n.to_string() } else { format!("{},{:03}", grouped(n / 1000), n % 1000) }
}

/// To about three digits.
pub fn short(x: f64) -> String {
    let places = if x < 9.995 { 2 } else { usize::from(x < 99.95) };
    format!("{x:.places$}")
}

/// The number and the prefixed unit that spell `x`.
pub fn scaled(x: f64, unit: Unit) -> (f64, &'static str) {
    let units = match unit {
        Unit::Seconds => [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs"), (1e-9, "ns")],
        Unit::Bytes => [(1e9, "GB"), (1e6, "MB"), (1e3, "kB"), (1.0, "B")],
    };
    let (size, name) = units.into_iter().find(|(size, _)| x >= 0.9995 * size).unwrap_or(units[3]);
    (x / size, name)
}

pub fn quantity(x: f64, unit: Unit) -> String {
    let (number, unit) = scaled(x, unit);
    format!("{} {unit}", short(number))
}

/// The size of a point, or its quotient's and its divisor's.
pub fn shape(point: &Point) -> String {
    match point.quotient_limbs {
        Some(quotient) => format!("{} (quotient {})", grouped(point.limbs), grouped(quotient)),
        None => grouped(point.limbs),
    }
}

/// The sizes from the first of `points` to the last.
pub fn span(points: &[Point]) -> String {
    match points {
        [] => String::new(),
        [only] => shape(only),
        [first, .., last] => format!("{} to {}", shape(first), shape(last)),
    }
}

/// Half the distance between the quartiles, as a share of the median.
pub fn spread(point: &Point) -> f64 {
    (point.high - point.low) / point.value / 2.0
}

pub fn percent(share: f64) -> String {
    format!("{:.1}%", 100.0 * share)
}

/// The day in UTC, from seconds since 1970.
pub fn date(seconds: u64) -> String {
    let mut days = seconds / 86_400;
    for year in 1970..10_000 {
        let is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
        let lengths = [31, 28 + u64::from(is_leap), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
        for (month, length) in (1..).zip(lengths) {
            if days < length {
                return format!("{year}-{month:02}-{:02}", days + 1);
            }
            days -= length;
        }
    }
    "an unknown day".into()
}

/// As text or an attribute of HTML or SVG.
pub fn escaped(text: &str) -> String {
    let text = text.replace(char::is_control, " ").replace('&', "&amp;");
    text.replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
