//! The fixed-point test as a table: an earlier arrival beside the one that a branch comes to.
//!
//! Its rows are just what the analysis compares, so a test passes exactly if no row differs.

use loopfold_worker::trace::{Comparison, Event, Node, Point, Reading, Trace, Zone};

use super::polygon::Axes;
use super::zone::{clock_range, clock_rows, row_name};
use crate::common::number::decimal;
use crate::common::state_names::{is_long, name_without};

/// The significant digits of a clock that is not compared.
const DIGITS: usize = 9;

/// One test.
#[derive(Clone, Debug, PartialEq)]
pub struct FixedPointTest {
    /// Whether the test succeeds.
    pub is_fixed_point: bool,
    /// The earlier state's number, counted from 1.
    pub earlier_number: usize,
    pub rows: Vec<TestRow>,
    pub earlier: Arrival,
    pub now: Arrival,
    /// For each clock, whether it is compared.
    pub active: Vec<bool>,
    /// The two clocks that show the test best, if there are two.
    pub axes: Option<Axes>,
}

/// The scheduler's point, in the zone of all that are possible.
#[derive(Clone, Debug, PartialEq)]
pub struct Arrival {
    pub zone: Zone,
    pub point: Point,
}

/// One respect in which the two arrivals are compared.
#[derive(Clone, Debug, PartialEq)]
pub struct TestRow {
    pub subject: Subject,
    /// What holds at the earlier arrival, such as `x = 0`.
    pub earlier: Vec<String>,
    /// What holds at the new one.
    pub now: Vec<String>,
}

/// What a row is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    Location,
    Variables,
    /// The active clocks, and the truth of the guards on their differences.
    ActiveClocks,
    /// The counter or the clock of a bounded loop, which may have moved on.
    Shifted,
    /// The inactive clocks and `CLK`, which play no part.
    Ignored,
}

impl TestRow {
    /// Whether the row makes the test fail.
    pub fn differs(&self) -> bool {
        !matches!(self.subject, Subject::Shifted | Subject::Ignored) && self.earlier != self.now
    }
}

impl FixedPointTest {
    /// The test that is made when this arc is followed.
    pub fn new(trace: &Trace, arc: usize, comparison: &Comparison) -> Self {
        let arc = &trace.arcs[arc];
        let earlier_node = &trace.nodes[comparison.earlier];
        let earlier = Arrival { zone: earlier_node.entered.clone(), point: earlier_node.arrives_at.clone() };
        let now = Arrival { zone: arc.zone.clone(), point: arc.point.clone() };

        // The variables have a row of their own.
        let location = |node: &Node| {
            vec![
                comparison.readings.iter().fold(node.name.clone(), |name, reading| name_without(&name, &reading.clock)),
            ]
        };
        let readings = |subject| {
            let chosen =
                || comparison.readings.iter().filter(move |reading| subject_of(trace, comparison, reading) == subject);
            let earlier = chosen().map(|reading| reading_text(&reading.clock, &reading.earlier)).collect();
            TestRow {
                subject,
                earlier,
                now: chosen().map(|reading| reading_text(&reading.clock, &reading.now)).collect(),
            }
        };
        let is_read = |row: &usize| comparison.readings.iter().any(|it| it.clock == row_name(&trace.clocks, *row));
        let ignored: Vec<_> = clock_rows(&earlier_node.active, false).into_iter().filter(|row| !is_read(row)).collect();
        let mut locations = [earlier_node, &trace.nodes[arc.target]].map(location);
        if locations[0] == locations[1] && is_long(&locations[0][0]) {
            locations = [0, 1].map(|_| vec![format!("that of state {}", comparison.earlier + 1)]);
        }
        let [earlier_location, location_now] = locations;
        let mut rows = vec![
            TestRow { subject: Subject::Location, earlier: earlier_location, now: location_now },
            readings(Subject::Variables),
            readings(Subject::ActiveClocks),
            readings(Subject::Shifted),
            TestRow {
                subject: Subject::Ignored,
                earlier: values(trace, &earlier, &ignored),
                now: values(trace, &now, &ignored),
            },
        ];
        rows.retain(|row| !row.earlier.is_empty());
        Self {
            is_fixed_point: matches!(trace.steps[arc.followed_at].event, Event::FixedPoint { .. }),
            earlier_number: comparison.earlier + 1,
            rows,
            axes: telling_axes(&earlier_node.active, &earlier.point, &now.point),
            active: earlier_node.active.clone(),
            earlier,
            now,
        }
    }
}

fn subject_of(trace: &Trace, comparison: &Comparison, reading: &Reading) -> Subject {
    let is_difference =
        reading.clock.contains(['<', '>', '≤', '≥']) && ["true", "false", "any"].contains(&&*reading.now);
    if comparison.shift.as_ref().is_some_and(|shift| shift.name == reading.clock) {
        Subject::Shifted
    } else if is_difference || trace.clocks.names.contains(&reading.clock) {
        Subject::ActiveClocks
    } else {
        Subject::Variables
    }
}

/// The value of each of these rows' clocks at the scheduler's point, or its range in the zone where that is not known.
fn values(trace: &Trace, arrival: &Arrival, rows: &[usize]) -> Vec<String> {
    let value = |&row: &usize| match arrival.point.value(row) {
        Some(value) => Some(format!("{} = {}", row_name(&trace.clocks, row), decimal(value, DIGITS))),
        None => clock_range(&arrival.zone, &trace.clocks, row),
    };
    rows.iter().filter_map(value).collect()
}

/// Two clocks: the active ones that differ first, then the other active ones, and then `CLK`.
fn telling_axes(active: &[bool], earlier: &Point, now: &Point) -> Option<Axes> {
    let mut rows = clock_rows(active, true);
    rows.sort_by_key(|&row| earlier.value(row) == now.value(row));
    let first = *rows.first()?;
    let second = rows.get(1).copied().unwrap_or(active.len());
    Some(Axes { x: first.min(second), y: first.max(second) })
}

/// A clock or a guard with its value, such as `x = 3`, `x > 5` or `x − y ≤ 2 is true`.
pub fn reading_text(subject: &str, value: &str) -> String {
    match value {
        "true" | "false" => format!("{subject} is {value}"),
        "any" => format!("any {subject}"),
        _ if value.starts_with('>') => format!("{subject} {value}"),
        _ => format!("{subject} = {}", value.replace('-', "−")),
    }
}
