//! Zones for display: as the entries of a matrix, or as the few constraints that a person would write.

use dashu_int::UBig;
use loopfold_model::value::{Rational, exact_text};
use serde::{Deserialize, Serialize};

use crate::dbm::{Bound, Dbm};

/// The clocks that every [`Zone`] of a trace ranges over.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Clocks {
    /// The model's clocks, then `CLK`, which measures the time since the start.
    pub names: Vec<String>,
    /// The ticks in one unit of the model's time, in decimal, since it may be very large.
    scale: String,
}

impl Clocks {
    /// Adds `CLK` to the model's clocks, with primes if the model has taken that name.
    pub(crate) fn new(mut names: Vec<String>, scale: &UBig) -> Self {
        let mut elapsed = "CLK".to_owned();
        while names.contains(&elapsed) {
            elapsed.push('′');
        }
        names.push(elapsed);
        Self { names, scale: scale.to_string() }
    }

    fn time(&self, ticks: i128) -> Rational {
        Rational::from_parts(ticks.into(), self.scale.parse().unwrap_or(UBig::ONE))
    }
}

/// A canonical DBM. Row and column 0 are the constant zero, and i > 0 is the clock `names[i - 1]`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Zone(Vec<Option<Bound<i128>>>);

/// One value for each clock, in the order of their names. A point that is infinitesimally beside a bound lies on it.
///
/// After the laps of a bounded loop only some values are known, and on a witness's run none.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Point(pub Vec<Option<f64>>);

impl Point {
    /// The value of the clock in this row of a zone.
    pub fn value(&self, row: usize) -> Option<f64> {
        *self.0.get(row.checked_sub(1)?)?
    }

    /// The point after a delay.
    pub(crate) fn later(&self, delay: f64) -> Self {
        Self(self.0.iter().map(|value| value.map(|value| value + delay)).collect())
    }
}

/// A finite upper bound on the row's clock minus the column's.
#[derive(Clone, Debug, PartialEq)]
pub struct Entry {
    /// The nearest double.
    pub value: f64,
    /// The exact value, as a decimal or a fraction.
    pub text: String,
    /// Whether it is `<` rather than `≤`.
    pub is_strict: bool,
}

impl From<&Dbm<i128>> for Zone {
    fn from(zone: &Dbm<i128>) -> Self {
        Self(zone.cells().iter().map(|&bound| bound.is_finite().then_some(bound)).collect())
    }
}

impl Zone {
    fn bound(&self, row: usize, column: usize) -> Option<Bound<i128>> {
        let dimension = self.0.len().isqrt();
        self.0.get(row * dimension + column).copied().flatten().filter(|_| column < dimension)
    }

    /// The bound on `row - column`, or `None` if there is none.
    pub fn entry(&self, clocks: &Clocks, row: usize, column: usize) -> Option<Entry> {
        let bound = self.bound(row, column)?;
        let time = clocks.time(bound.constant());
        Some(Entry { value: time.to_f64().value(), text: exact_text(&time), is_strict: bound.is_strict() })
    }

    /// The fewest constraints that give this zone, such as `0 ≤ x ≤ 3` and `x − y < 2`.
    pub fn constraints(&self, clocks: &Clocks) -> Vec<String> {
        let entry = |row, column| self.bound(row, column).unwrap_or(Bound::INFINITY);
        let zone = Dbm::from_canonical(self.0.len().isqrt(), entry);
        let writer = ConstraintWriter { clocks, needed: zone.minimal_entries().unwrap_or_default(), zone };
        let mut texts = Vec::new();
        for minus in 0..writer.zone.dimension() {
            for clock in minus + 1..writer.zone.dimension() {
                texts.extend(writer.constraint(clock, minus));
            }
        }
        texts
    }
}

/// Writes the constraints of one zone, with at most one for each difference of two clocks.
struct ConstraintWriter<'a> {
    clocks: &'a Clocks,
    zone: Dbm<i128>,
    /// The entries from which all others follow.
    needed: Vec<(usize, usize)>,
}

impl ConstraintWriter<'_> {
    /// What must be said of `clock - minus`, if anything.
    fn constraint(&self, clock: usize, minus: usize) -> Option<String> {
        if self.is_fixed(minus, clock) {
            // Of several clocks at fixed distances, each is written against the first.
            let is_first = (0..minus).all(|earlier| !self.is_fixed(earlier, clock));
            return is_first.then(|| self.equation(clock, minus));
        }
        let difference = self.difference(clock, minus);
        let below = |bound: Bound<i128>| if bound.is_strict() { '<' } else { '≤' };
        let above = |bound: Bound<i128>| if bound.is_strict() { '>' } else { '≥' };
        let at_most = |high: Bound<i128>| format!("{difference} {} {}", below(high), self.number(high.constant()));
        match (self.needed_bound(minus, clock), self.needed_bound(clock, minus)) {
            (Some(low), Some(high)) => {
                Some(format!("{} {} {}", self.number(-low.constant()), below(low), at_most(high)))
            }
            (Some(low), None) => Some(format!("{difference} {} {}", above(low), self.number(-low.constant()))),
            (None, Some(high)) => Some(at_most(high)),
            (None, None) => None,
        }
    }

    fn equation(&self, clock: usize, minus: usize) -> String {
        let distance = self.zone[(clock, minus)].constant();
        if minus != 0 && distance == 0 {
            format!("{} = {}", self.name(clock), self.name(minus))
        } else {
            format!("{} = {}", self.difference(clock, minus), self.number(distance))
        }
    }

    fn is_fixed(&self, first: usize, second: usize) -> bool {
        self.zone.is_fixed_distance(first, second) == Ok(true)
    }

    fn needed_bound(&self, row: usize, column: usize) -> Option<Bound<i128>> {
        self.needed.contains(&(row, column)).then(|| self.zone[(row, column)])
    }

    fn difference(&self, clock: usize, minus: usize) -> String {
        if minus == 0 { self.name(clock).to_owned() } else { format!("{} − {}", self.name(clock), self.name(minus)) }
    }

    fn name(&self, clock: usize) -> &str {
        &self.clocks.names[clock - 1]
    }

    fn number(&self, ticks: i128) -> String {
        exact_text(&self.clocks.time(ticks)).replace('-', "−")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn constraints_are_few_and_in_the_models_units() {
        let clocks = Clocks { names: ["x", "y", "CLK"].map(String::from).to_vec(), scale: "2".into() };
        let mut zone = Dbm::point(&[0, 0, 0, 0]);
        assert_eq!(Zone::from(&zone).constraints(&clocks), ["x = 0", "y = 0", "CLK = 0"]);
        zone.delay();
        zone.tighten(1, 0, Bound::new(3, true)).unwrap();
        assert_eq!(Zone::from(&zone).constraints(&clocks), ["0 ≤ x < 1.5", "y = x", "CLK = x"]);
        zone.set(2, 0).unwrap();
        zone.delay();
        assert_eq!(Zone::from(&zone).constraints(&clocks), ["y ≥ 0", "−1.5 < y − x ≤ 0", "CLK = x"]);
        assert_eq!(
            Zone::from(&zone).entry(&clocks, 1, 2),
            Some(Entry { value: 1.5, text: "1.5".into(), is_strict: true })
        );
        assert_eq!(Zone::from(&zone).entry(&clocks, 1, 0), None);
    }
}
