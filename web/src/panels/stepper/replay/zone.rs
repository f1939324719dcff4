//! A zone as one step shows it, and its constraints as text.
//!
//! Clocks are named by their rows in the matrix. Row 0 is the constant 0, the model's clocks follow from row 1, and the
//! last row is that of `CLK`.

use loopfold_worker::trace::{Clocks, Entry, Node, Point, Wait, Zone};

use super::polygon::{Axes, Cell};

/// How a zone came from the one before.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ZoneOperation {
    /// It is the zone in which the state is entered.
    Arrival,
    /// Time has passed, as far as the invariant allows.
    Delay,
    /// The guard has cut it.
    Guard,
    /// A branch has reset its clocks.
    Reset,
}

/// A zone with the one that it came from.
#[derive(Clone, Debug, PartialEq)]
pub struct ZoneChange {
    pub operation: ZoneOperation,
    pub before: Option<Zone>,
    pub now: Zone,
    /// The scheduler's own point in it.
    pub point: Point,
    /// All the zones of this state. The plot's axes hold them all, and so stand still from step to step.
    pub zones_of_state: Vec<Zone>,
    /// For each clock, whether it may still be read before its next reset.
    pub active: Vec<bool>,
    /// The row of the clock that ends the scheduler's stay, if one does.
    pub deciding_row: Option<usize>,
}

/// One constraint of a zone.
pub struct Constraint {
    /// Such as `0 ≤ x ≤ 1`.
    pub text: String,
    /// Whether it speaks of an inactive clock.
    pub is_inactive: bool,
}

impl ZoneChange {
    /// A zone by itself.
    pub fn of(operation: ZoneOperation, now: Zone, active: Vec<bool>) -> Self {
        Self {
            operation,
            before: None,
            now,
            point: Point::default(),
            zones_of_state: Vec::new(),
            active,
            deciding_row: None,
        }
    }

    /// Whether a row is that of a clock that has stopped mattering.
    pub fn is_inactive(&self, row: usize) -> bool {
        is_inactive(&self.active, row)
    }

    /// The entry to read out before the user picks one. After a delay it is the bound of the clock that ends the stay.
    /// Otherwise it is the first on these axes that has changed, or else a clock's upper bound.
    pub fn telling_cell(&self, clocks: &Clocks, axes: Option<Axes>) -> Cell {
        let Axes { x, y } = axes.unwrap_or(Axes { x: 1, y: 1 });
        let deciding_row = self.deciding_row.filter(|&row| row == x || row == y);
        if let (ZoneOperation::Delay, Some(row)) = (self.operation, deciding_row) {
            return Cell { row, column: 0 };
        }
        let entries = [(x, 0), (0, x), (y, 0), (0, y), (x, y), (y, x)];
        let changed = entries.into_iter().find(|&(row, column)| self.has_changed(clocks, row, column));
        let (row, column) = changed.unwrap_or(entries[0]);
        Cell { row, column }
    }

    /// Whether the operation has changed this entry of the matrix.
    pub fn has_changed(&self, clocks: &Clocks, row: usize, column: usize) -> bool {
        let Some(before) = &self.before else { return false };
        before.entry(clocks, row, column) != self.now.entry(clocks, row, column)
    }

    /// As few constraints as give the zone.
    pub fn constraints(&self, clocks: &Clocks) -> Vec<Constraint> {
        let names_inactive_clock = |word: &str| {
            let clock = clocks.names.iter().position(|name| name == word);
            clock.is_some_and(|clock| self.is_inactive(clock + 1))
        };
        let texts = self.now.constraints(clocks).into_iter();
        texts.map(|text| Constraint { is_inactive: text.split(' ').any(names_inactive_clock), text }).collect()
    }

    /// The range of each clock by itself.
    pub fn ranges(&self, clocks: &Clocks) -> Vec<Constraint> {
        let constraint = |row| {
            let text = clock_range(&self.now, clocks, row)?;
            Some(Constraint { text, is_inactive: self.is_inactive(row) })
        };
        (1..=clocks.names.len()).filter_map(constraint).collect()
    }
}

/// The row of the clock that the scheduler waits for, or of one that is at its bound on arrival and so allows no wait.
pub fn deciding_row(node: &Node, clocks: &Clocks) -> Option<usize> {
    let is_at_bound = |&row: &usize| {
        node.waited.entry(clocks, row, 0).is_some_and(|bound| node.arrives_at.value(row) == Some(bound.value))
    };
    match &node.wait {
        Wait::Until(moment) => {
            let (before_sign, _) = moment.rsplit_once(" = ")?;
            let is_named = |name: &String| before_sign.rsplit(' ').next() == Some(name);
            clocks.names.iter().position(is_named).map(|clock| clock + 1)
        }
        // Where no time passes for anyone, as in an urgent location, every clock is at a bound.
        Wait::NotAtAll if node.waited != node.entered => clock_rows(&node.active, true).into_iter().find(is_at_bound),
        Wait::NotAtAll | Wait::For(_) => None,
    }
}

/// Whether a row is that of a model's clock that is not active. `CLK` always matters: it measures the delays.
pub fn is_inactive(active: &[bool], row: usize) -> bool {
    (1..active.len()).contains(&row) && !active[row - 1]
}

/// The name of a row's clock.
pub fn row_name(clocks: &Clocks, row: usize) -> &str {
    if row == 0 { "0" } else { &clocks.names[row - 1] }
}

/// The rows of the clocks that are active, or of those that are not. `active` has a flag for each clock.
pub fn clock_rows(active: &[bool], is_active: bool) -> Vec<usize> {
    (1..=active.len()).filter(|row| active[row - 1] == is_active).collect()
}

/// The range of one row's clock.
pub fn clock_range(zone: &Zone, clocks: &Clocks, row: usize) -> Option<String> {
    range_text(row_name(clocks, row), zone.entry(clocks, 0, row), zone.entry(clocks, row, 0))
}

/// What one entry of the matrix says, and the same as a person would put it: `0 − x ≤ −2, so x ≥ 2`.
pub fn entry_reading(zone: &Zone, clocks: &Clocks, Cell { row, column }: Cell) -> String {
    reading(row_name(clocks, row), row_name(clocks, column), zone.entry(clocks, row, column))
}

fn reading(left: &str, right: &str, entry: Option<Entry>) -> String {
    let Some(entry) = entry else { return format!("{left} − {right} has no upper bound") };
    let sign = less_sign(&entry);
    let value = value_text(&entry);
    let negated = negated_text(&entry);
    let meaning = match (left, right) {
        _ if left == right => return format!("{left} − {right} {sign} {value}, as always"),
        (_, "0") => format!("{left} {sign} {value}"),
        ("0", _) => format!("{right} {} {negated}", if entry.is_strict { ">" } else { "≥" }),
        _ if entry.value == 0.0 => format!("{left} {sign} {right}"),
        _ if entry.value > 0.0 => format!("{left} {sign} {right} + {value}"),
        _ => format!("{left} + {negated} {sign} {right}"),
    };
    format!("{left} − {right} {sign} {value}, so {meaning}")
}

/// Such as `1 < x ≤ 3`. `below` bounds the term's negation, as in a matrix.
fn range_text(term: &str, below: Option<Entry>, above: Option<Entry>) -> Option<String> {
    Some(match (&below, &above) {
        (Some(below), Some(above)) if negated_text(below) == value_text(above) => {
            format!("{term} = {}", value_text(above))
        }
        (Some(below), Some(above)) => {
            format!("{} {} {term} {} {}", negated_text(below), less_sign(below), less_sign(above), value_text(above))
        }
        (Some(below), None) => format!("{term} {} {}", if below.is_strict { ">" } else { "≥" }, negated_text(below)),
        (None, Some(above)) => format!("{term} {} {}", less_sign(above), value_text(above)),
        (None, None) => return None,
    })
}

/// An entry as the matrix shows it, such as `≤−1` or `∞`.
pub fn entry_text(entry: Option<Entry>) -> String {
    entry.map_or("∞".into(), |entry| format!("{}{}", less_sign(&entry), value_text(&entry)))
}

fn less_sign(entry: &Entry) -> &'static str {
    if entry.is_strict { "<" } else { "≤" }
}

fn value_text(entry: &Entry) -> String {
    entry.text.replace('-', "−")
}

fn negated_text(entry: &Entry) -> String {
    match entry.text.strip_prefix(['-', '−']) {
        Some(positive) => positive.to_owned(),
        None if entry.value == 0.0 => entry.text.clone(),
        None => format!("−{}", entry.text),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn bound(value: i32, is_strict: bool) -> Option<Entry> {
        Some(Entry { value: value.into(), text: value.to_string(), is_strict })
    }

    #[test]
    fn an_entry_is_read_out() {
        assert_eq!(reading("0", "x", bound(-2, false)), "0 − x ≤ −2, so x ≥ 2");
        assert_eq!(reading("x", "0", bound(5, true)), "x − 0 < 5, so x < 5");
        assert_eq!(reading("x", "y", bound(3, false)), "x − y ≤ 3, so x ≤ y + 3");
        assert_eq!(reading("x", "y", bound(-3, true)), "x − y < −3, so x + 3 < y");
        assert_eq!(reading("x", "y", None), "x − y has no upper bound");
    }

    #[test]
    fn a_range_reads_from_two_entries() {
        assert_eq!(range_text("x", bound(-1, true), bound(3, false)).unwrap(), "1 < x ≤ 3");
        assert_eq!(range_text("x", bound(0, false), bound(0, false)).unwrap(), "x = 0");
        assert_eq!(range_text("x − y", bound(2, false), bound(-2, false)).unwrap(), "x − y = −2");
        assert_eq!(range_text("x", bound(-5, true), None).unwrap(), "x > 5");
        assert_eq!(range_text("x − y", None, None), None);
    }
}
