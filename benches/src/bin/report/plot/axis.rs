//! The range of an axis, and its ticks.

/// Maps values to coordinates.
pub struct Axis {
    low: f64,
    high: f64,
    is_logarithmic: bool,
    /// The coordinates of `low` and `high`.
    pub ends: (f64, f64),
    pub ticks: Vec<f64>,
}

/// 1, 2 and 5 times each power of ten that a figure can reach.
fn round_numbers(leading: &'static [f64]) -> impl Iterator<Item = f64> {
    (-40..40).flat_map(move |power| leading.iter().map(move |digit| digit * 10f64.powi(power)))
}

/// The least and the greatest, or 1 and 1 if there are none.
fn extremes(values: impl Iterator<Item = f64>) -> (f64, f64) {
    let pairs = values.map(|value| (value, value));
    pairs.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or((1.0, 1.0))
}

impl Axis {
    /// Covers positive `values`, with this `margin` as a share of their range at each end.
    pub fn logarithmic(values: impl Iterator<Item = f64>, margin: f64, ends: (f64, f64)) -> Self {
        let (least, greatest) = extremes(values);
        let margin = (greatest / least).powf(margin).max(1.15);
        let low = least / margin;
        let high = greatest * margin;
        let leading: &[f64] = match high / low {
            ..8.0 => &[1.0, 1.5, 2.0, 3.0, 5.0, 7.0],
            ..1500.0 => &[1.0, 2.0, 5.0],
            _ => &[1.0],
        };
        let ticks = round_numbers(leading).filter(|tick| (low..=high).contains(tick)).collect();
        Self { low, high, is_logarithmic: true, ends, ticks }
    }

    /// Covers zero and positive `values`.
    pub fn linear(values: impl Iterator<Item = f64>, ends: (f64, f64)) -> Self {
        let high = 1.12 * extremes(values).1;
        let step = round_numbers(&[1.0, 2.0, 5.0]).find(|step| 8.0 * step > high).unwrap_or(high);
        let ticks = (0..8).map(|i| f64::from(i) * step).filter(|&tick| tick <= high).collect();
        Self { low: 0.0, high, is_logarithmic: false, ends, ticks }
    }

    /// The coordinate of `value`, kept within the axis.
    pub fn at(&self, value: f64) -> f64 {
        let scale = |x: f64| if self.is_logarithmic { x.ln() } else { x };
        let share = (scale(value) - scale(self.low)) / (scale(self.high) - scale(self.low));
        self.ends.0 + share.clamp(0.0, 1.0) * (self.ends.1 - self.ends.0)
    }
}
