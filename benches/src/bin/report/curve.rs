//! Arithmetic on series. It only ever combines sizes that were measured.

use crate::results::{Point, Results, Series};
use std::collections::BTreeMap;
use std::ops::RangeBounds;

/// Every peer that a run may have.
pub const PEERS: [&str; 6] = ["GMP", "FLINT", "malachite", "dashu", "num-bigint", "ibig"];

/// Named points, in the order of their shapes. A series that was not measured has none.
#[derive(Clone, Debug)]
pub struct Curve {
    pub name: String,
    pub points: Vec<Point>,
}

/// The series of one section.
#[derive(Clone, Copy)]
pub struct View<'a> {
    pub results: &'a Results,
    pub section: &'a str,
}

impl Results {
    pub fn view<'a>(&'a self, section: &'a str) -> View<'a> {
        View { results: self, section }
    }
}

impl<'a> View<'a> {
    pub fn series(self) -> impl Iterator<Item = &'a Series> {
        self.results.series.iter().filter(move |series| series.section == self.section)
    }

    pub fn all(self) -> Vec<Curve> {
        self.series()
            .map(|series| Curve { name: series.name.clone(), points: series.points.clone() })
            .collect()
    }

    pub fn get(self, name: &str) -> Curve {
        let found = self.all().into_iter().find(|curve| curve.name == name);
        found.unwrap_or(Curve { name: name.into(), points: Vec::new() })
    }

    /// The time of `name` over that of `unit`.
    pub fn ratio(self, name: &str, unit: &str) -> Curve {
        self.get(name).over(&self.get(unit))
    }

    /// The time of each other series over that of `unit`.
    pub fn all_over(self, unit: &str) -> Vec<Curve> {
        let others = self.all().into_iter().filter(|curve| curve.name != unit);
        others.map(|curve| curve.over(&self.get(unit))).collect()
    }

    /// The time of each peer that ran over that of `name`.
    pub fn leads(self, name: &str) -> Vec<Curve> {
        let leads = PEERS.into_iter().map(|peer| self.ratio(peer, name));
        leads.filter(|lead| !lead.points.is_empty()).collect()
    }
}

impl Curve {
    /// At each shape, the lowest of `curves`.
    pub fn lowest(name: &str, curves: &[Curve]) -> Self {
        let mut lowest = BTreeMap::new();
        for &point in curves.iter().flat_map(|curve| &curve.points) {
            let known: &mut Point = lowest.entry(point.shape()).or_insert(point);
            if point.value < known.value {
                *known = point;
            }
        }
        Self { name: name.into(), points: lowest.into_values().collect() }
    }

    pub fn at(&self, shape: (usize, Option<usize>)) -> Option<&Point> {
        self.points.binary_search_by_key(&shape, Point::shape).ok().map(|i| &self.points[i])
    }

    pub fn named(self, name: impl Into<String>) -> Self {
        Self { name: name.into(), ..self }
    }

    /// The ratio, between the extremes that the quartiles of both allow.
    pub fn over(mut self, unit: &Self) -> Self {
        self.points.retain_mut(|p| {
            let Some(u) = unit.at(p.shape()) else { return false };
            (p.low, p.value, p.high) = (p.low / u.high, p.value / u.value, p.high / u.low);
            true
        });
        self
    }

    /// Each value over a function of its size.
    pub fn per(mut self, unit: impl Fn(f64) -> f64) -> Self {
        for p in &mut self.points {
            let unit = unit(p.limbs as f64);
            (p.low, p.value, p.high) = (p.low / unit, p.value / unit, p.high / unit);
        }
        self
    }

    /// At n, the value at 10n over the value at n.
    pub fn tenfold(&self) -> Self {
        let mut later = self.clone();
        later.points.retain(|point| point.limbs % 10 == 0);
        later.points.iter_mut().for_each(|point| point.limbs /= 10);
        later.over(self)
    }

    pub fn within(mut self, sizes: impl RangeBounds<usize>) -> Self {
        self.points.retain(|point| sizes.contains(&point.limbs));
        self
    }

    pub fn least(&self) -> Option<&Point> {
        self.points.iter().min_by(|a, b| a.value.total_cmp(&b.value))
    }

    pub fn greatest(&self) -> Option<&Point> {
        self.points.iter().max_by(|a, b| a.value.total_cmp(&b.value))
    }

    /// The geometric mean.
    pub fn mean(&self) -> f64 {
        let logarithms = self.points.iter().map(|point| point.value.ln());
        (logarithms.sum::<f64>() / self.points.len() as f64).exp()
    }
}
