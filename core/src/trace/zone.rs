//! Zones for display.

use dashu_int::UBig;
use serde::{Deserialize, Serialize};

use crate::explore::space::Space;
use crate::explore::timeline::TimedZone;
use crate::zone::{Bound, Dbm};
use loopfold_model::value::{Rational, exact_text};

/// The clocks that every [`Zone`] of a trace ranges over.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Clocks {
    /// The model's clocks, then `CLK`, which measures the time since the start.
    pub names: Vec<String>,
    /// Integer steps per unit of the model's time, in decimal, for it may be very large.
    scale: String,
}

impl Clocks {
    pub(crate) fn new(space: &Space) -> Self {
        let mut names: Vec<_> = space.network.clocks.iter().map(|clock| clock.name.clone()).collect();
        let mut elapsed = "CLK".to_owned();
        while names.contains(&elapsed) {
            elapsed.push('′');
        }
        names.push(elapsed);
        Self { names, scale: space.scale.to_string() }
    }

    fn time(&self, steps: i128) -> Rational {
        Rational::from_parts(steps.into(), self.scale.parse().unwrap_or(UBig::ONE))
    }
}

/// A canonical DBM. Row and column 0 are the constant zero, and i > 0 is the clock `names[i - 1]`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Zone(Vec<Option<Bound<i128>>>);

/// A finite upper bound on the row's clock minus the column's.
#[derive(Clone, Debug, PartialEq)]
pub struct Entry {
    pub value: f64,
    /// The exact value, as a decimal or a fraction.
    pub text: String,
    pub is_strict: bool,
}

impl From<&TimedZone> for Zone {
    fn from(zone: &TimedZone) -> Self {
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
        let zone = Dbm::from_fn(self.0.len().isqrt(), |row, column| self.bound(row, column).unwrap_or(Bound::NONE));
        let entries = zone.minimal_entries().unwrap_or_default();
        let is_tied = |a, b| zone[(a, b)].plus(zone[(b, a)]) == Ok(Bound::ZERO);
        let number = |steps| exact_text(&clocks.time(steps)).replace('-', "−");
        let sign = |bound: Bound<i128>, signs: [char; 2]| signs[usize::from(bound.is_strict())];
        let mut texts = Vec::new();
        for minus in 0..zone.dimension() {
            for clock in minus + 1..zone.dimension() {
                let name = |clock: usize| &clocks.names[clock - 1];
                let term =
                    || if minus == 0 { name(clock).clone() } else { format!("{} − {}", name(clock), name(minus)) };
                let kept = |row, column| entries.contains(&(row, column)).then(|| zone[(row, column)]);
                if is_tied(minus, clock) {
                    let distance = zone[(clock, minus)].constant();
                    if (0..minus).all(|earlier| !is_tied(earlier, clock)) {
                        let are_equal = minus != 0 && distance == 0;
                        texts.push(if are_equal {
                            format!("{} = {}", name(clock), name(minus))
                        } else {
                            format!("{} = {}", term(), number(distance))
                        });
                    }
                    continue;
                }
                let at_most = |bound| format!("{} {} {}", term(), sign(bound, ['≤', '<']), number(bound.constant()));
                texts.extend(match (kept(minus, clock), kept(clock, minus)) {
                    (Some(low), Some(high)) => {
                        Some(format!("{} {} {}", number(-low.constant()), sign(low, ['≤', '<']), at_most(high)))
                    }
                    (Some(low), None) => {
                        Some(format!("{} {} {}", term(), sign(low, ['≥', '>']), number(-low.constant())))
                    }
                    (None, high) => high.map(at_most),
                });
            }
        }
        texts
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
