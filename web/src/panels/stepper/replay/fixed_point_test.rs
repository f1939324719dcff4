//! The fixed-point test as a table: an earlier state beside the one that a branch arrives in.

use loopfold_worker::trace::{Comparison, Event, Node, Trace};

use super::zone::{clock_ranges, clock_rows, constraints_over};

/// The table of one test.
#[derive(Clone, Debug, PartialEq)]
pub struct FixedPointTest {
    /// Whether the test succeeds.
    pub is_fixed_point: bool,
    /// The earlier state's number, counted from 1.
    pub earlier_number: usize,
    pub rows: Vec<TestRow>,
}

/// One respect in which the two states are compared.
#[derive(Clone, Debug, PartialEq)]
pub struct TestRow {
    /// The row's heading.
    pub subject: &'static str,
    /// What holds in the earlier state, such as `x = 0`.
    pub earlier: Vec<String>,
    /// What holds in the new one.
    pub now: Vec<String>,
    pub agreement: Agreement,
}

/// What the test makes of a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Agreement {
    Equal,
    Different,
    /// It differs by the shift of a bounded loop, which a fixed-point allows.
    Shifted,
    /// The row plays no part in the test.
    Ignored,
}

impl FixedPointTest {
    /// The table for the comparison that is made when this arc is followed.
    pub fn new(trace: &Trace, arc: usize, comparison: &Comparison) -> Self {
        let arc = &trace.arcs[arc];
        let earlier = &trace.nodes[comparison.earlier];
        let is_fixed_point = matches!(trace.steps[arc.followed_at].event, Event::FixedPoint { .. });

        let shifted = comparison.shift.as_ref().map(|shift| shift.name.as_str());
        let name_of = |node: &Node| vec![shifted.map_or_else(|| node.name.clone(), |it| name_without(&node.name, it))];
        let location = TestRow::comparing("Location", name_of(earlier), name_of(&trace.nodes[arc.target]));
        let readings = |subject, are_shifted: bool| {
            let chosen = || comparison.readings.iter().filter(|it| (Some(it.clock.as_str()) == shifted) == are_shifted);
            TestRow::comparing(
                subject,
                chosen().map(|reading| reading_text(&reading.clock, &reading.earlier)).collect(),
                chosen().map(|reading| reading_text(&reading.clock, &reading.now)).collect(),
            )
        };
        let arrival = readings("Arrives with", false);
        let shift = TestRow { agreement: Agreement::Shifted, ..readings("Shifted", true) };

        let (subject, agreement) = match (comparison.zones_agree, is_fixed_point) {
            (true, _) => ("Zone", Agreement::Equal),
            (false, false) => ("Zone", Agreement::Different),
            // A zone holds the arrivals of every scheduler, so it may differ where this one's repeat.
            (false, true) => ("Zone, ignored", Agreement::Ignored),
        };
        let mut active = clock_rows(&earlier.active, true);
        active.retain(|&row| Some(trace.clocks.names[row - 1].as_str()) != shifted);
        let zone = TestRow {
            subject,
            earlier: constraints_over(&earlier.entered, &trace.clocks, &active),
            now: constraints_over(&arc.zone, &trace.clocks, &active),
            agreement,
        };
        let inactive = clock_rows(&earlier.active, false);
        let ignored = TestRow {
            subject: "Ignored",
            earlier: clock_ranges(&earlier.entered, &trace.clocks, &inactive),
            now: clock_ranges(&arc.zone, &trace.clocks, &inactive),
            agreement: Agreement::Ignored,
        };

        let mut rows = vec![location, shift, arrival, zone, ignored];
        rows.retain(|row| !row.earlier.is_empty() || !row.now.is_empty());
        Self { is_fixed_point, earlier_number: comparison.earlier + 1, rows }
    }
}

impl TestRow {
    fn comparing(subject: &'static str, earlier: Vec<String>, now: Vec<String>) -> Self {
        let agreement = if earlier == now { Agreement::Equal } else { Agreement::Different };
        Self { subject, earlier, now, agreement }
    }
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

/// A state's name without one variable's value: `Send` for `Send, n=1`.
pub fn name_without(name: &str, variable: &str) -> String {
    let is_kept = |part: &&str| part.split_once('=').is_none_or(|(own, _)| own != variable);
    let rest = name.split(", ").filter(is_kept).collect::<Vec<_>>().join(", ");
    if rest.is_empty() { "the same place".to_owned() } else { rest }
}
