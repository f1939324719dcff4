//! The fixed-point test, as a table of two states.

use loopfold_core::unstable::trace::{Comparison, Event, Trace};

use super::zone::{projection, ranges, rows_where};

#[derive(Clone, Debug, PartialEq)]
pub struct SideBySide {
    pub is_fixed_point: bool,
    /// The earlier state's number, counted from 1.
    pub earlier: usize,
    pub rows: Vec<Row>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    pub subject: &'static str,
    pub earlier: Vec<String>,
    pub now: Vec<String>,
    pub outcome: Outcome,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Equal,
    Different,
    Ignored,
}

impl SideBySide {
    pub fn new(trace: &Trace, arc: usize, comparison: &Comparison) -> Self {
        let (arc, earlier) = (&trace.arcs[arc], &trace.nodes[comparison.earlier]);
        let compared =
            |subject, earlier: Vec<String>, now| Row { subject, outcome: outcome(earlier == now), earlier, now };
        let zones = |subject, is_active, outcome| {
            let rows = rows_where(&earlier.active, is_active);
            let over = |zone| {
                if is_active { projection(zone, &trace.clocks, &rows) } else { ranges(zone, &trace.clocks, &rows) }
            };
            Row { subject, earlier: over(&earlier.entered), now: over(&arc.zone), outcome }
        };
        let is_fixed_point = matches!(trace.steps[arc.followed_at].event, Event::FixedPoint { .. });
        // A zone holds the arrivals of every scheduler, so it may differ where this one's repeat.
        let zone = match is_fixed_point && !comparison.zones_agree {
            true => zones("Zone, ignored", true, Outcome::Ignored),
            false => zones("Zone", true, outcome(comparison.zones_agree)),
        };
        let readings = comparison.readings.iter();
        let (before, now) =
            readings.map(|read| (reading(&read.clock, &read.earlier), reading(&read.clock, &read.now))).unzip();
        let mut rows = vec![
            compared("Location", vec![earlier.name.clone()], vec![trace.nodes[arc.target].name.clone()]),
            compared("Arrives with", before, now),
            zone,
            zones("Ignored", false, Outcome::Ignored),
        ];
        rows.retain(|row| !(row.earlier.is_empty() && row.now.is_empty()));
        Self { is_fixed_point, earlier: comparison.earlier + 1, rows }
    }
}

fn outcome(is_equal: bool) -> Outcome {
    if is_equal { Outcome::Equal } else { Outcome::Different }
}

/// Such as `x = 3`, `x > 5` or `x − y ≤ 2 is true`.
pub(super) fn reading(clock: &str, value: &str) -> String {
    match value {
        "true" | "false" => format!("{clock} is {value}"),
        "any" => format!("any {clock}"),
        _ if value.starts_with('>') => format!("{clock} {value}"),
        _ => format!("{clock} = {}", value.replace('-', "−")),
    }
}
