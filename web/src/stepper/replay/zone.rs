//! A zone as one step shows it: constraints, matrix, and the shape over two clocks.

use loopfold_core::unstable::trace::{Clocks, Entry, Zone};

/// How a zone came from the one before.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    Arrival,
    Delay,
    Guard,
    Reset,
}

#[derive(Clone, Debug, PartialEq)]
pub struct ZoneChange {
    pub stage: Stage,
    pub before: Option<Zone>,
    pub now: Zone,
    /// All the zones of this state. The plot's axes hold them all, and so stand still from step to step.
    pub family: Vec<Zone>,
    pub active: Vec<bool>,
}

impl ZoneChange {
    /// Whether a row of the matrix is that of a clock that no longer matters. `CLK` always does: it measures the delays.
    pub fn is_inactive(&self, clocks: &Clocks, row: usize) -> bool {
        (1..clocks.names.len()).contains(&row) && self.active.get(row - 1) == Some(&false)
    }

    pub fn has_changed(&self, clocks: &Clocks, row: usize, column: usize) -> bool {
        self.before
            .as_ref()
            .is_some_and(|before| before.entry(clocks, row, column) != self.now.entry(clocks, row, column))
    }

    /// The minimal constraints, each with whether it speaks of an inactive clock.
    pub fn constraints(&self, clocks: &Clocks) -> Vec<(String, bool)> {
        let is_inactive = |word: &str| {
            clocks.names.iter().position(|name| name == word).is_some_and(|clock| self.is_inactive(clocks, clock + 1))
        };
        let with_flag = |text: String| {
            let is_grey = text.split(' ').any(is_inactive);
            (text, is_grey)
        };
        self.now.constraints(clocks).into_iter().map(with_flag).collect()
    }
}

/// The rows whose flag is set, where a flag stands for each clock.
pub fn rows_where(flags: &[bool], wanted: bool) -> Vec<usize> {
    (1..=flags.len()).filter(|row| flags[row - 1] == wanted).collect()
}

/// The range of each of these rows' clocks.
pub fn ranges(zone: &Zone, clocks: &Clocks, rows: &[usize]) -> Vec<String> {
    rows.iter()
        .filter_map(|&row| range(&clocks.names[row - 1], zone.entry(clocks, 0, row), zone.entry(clocks, row, 0)))
        .collect()
}

/// What a zone says about these rows alone: each one's range, and the differences that the ranges do not imply.
pub fn projection(zone: &Zone, clocks: &Clocks, rows: &[usize]) -> Vec<String> {
    let entry = |row, column| zone.entry(clocks, row, column);
    let name = |row: usize| &clocks.names[row - 1];
    let mut parts = ranges(zone, clocks, rows);
    let telling = |row, column| {
        entry(row, column).filter(|bound| match (entry(row, 0), entry(0, column)) {
            (Some(up), Some(down)) => {
                (bound.value, !bound.is_strict) < (up.value + down.value, !(up.is_strict || down.is_strict))
            }
            _ => true,
        })
    };
    for (index, &row) in rows.iter().enumerate() {
        for &column in &rows[index + 1..] {
            parts.extend(range(
                &format!("{} − {}", name(row), name(column)),
                telling(column, row),
                telling(row, column),
            ));
        }
    }
    parts
}

/// `below` bounds the term's negation, as in a matrix.
fn range(term: &str, below: Option<Entry>, above: Option<Entry>) -> Option<String> {
    let sign = |entry: &Entry| if entry.is_strict { "<" } else { "≤" };
    let least = |entry: &Entry| match entry.text.strip_prefix(['-', '−']) {
        Some(positive) => positive.to_owned(),
        None if entry.value == 0.0 => entry.text.clone(),
        None => format!("−{}", entry.text),
    };
    let most = |entry: &Entry| entry.text.replace('-', "−");
    Some(match (&below, &above) {
        (Some(below), Some(above)) if least(below) == most(above) => format!("{term} = {}", most(above)),
        (Some(below), Some(above)) => {
            format!("{} {} {term} {} {}", least(below), sign(below), sign(above), most(above))
        }
        (Some(below), None) => format!("{term} {} {}", if below.is_strict { ">" } else { "≥" }, least(below)),
        (None, Some(above)) => format!("{term} {} {}", sign(above), most(above)),
        (None, None) => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn bound(value: i32, is_strict: bool) -> Option<Entry> {
        Some(Entry { value: value.into(), text: value.to_string(), is_strict })
    }

    #[test]
    fn a_range_reads_from_two_entries() {
        assert_eq!(range("x", bound(-1, true), bound(3, false)).unwrap(), "1 < x ≤ 3");
        assert_eq!(range("x", bound(0, false), bound(0, false)).unwrap(), "x = 0");
        assert_eq!(range("x − y", bound(2, false), bound(-2, false)).unwrap(), "x − y = −2");
        assert_eq!(range("x", bound(-5, true), None).unwrap(), "x > 5");
        assert_eq!(range("x − y", None, None), None);
    }
}
