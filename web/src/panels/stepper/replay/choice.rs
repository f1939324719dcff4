//! A choice of the scheduler, as a table of the alternatives and a sentence on why one of them is taken.

use loopfold_model::network_outline::NetworkOutline;
use loopfold_worker::trace::{Alternative, Number};

use crate::common::rules::{edge_text, guard_text};
use crate::panels::stepper::display_number::DisplayNumber;

/// The table leaves out the alternatives that are furthest from the scheduler's own.
const MOST_ROWS: usize = 5;
/// What stands in the place of a time after which no scheduler is sure to end.
const NEVER: &str = "may never end";

/// The table of one choice.
#[derive(Clone, Debug, PartialEq)]
pub struct Choice {
    /// The scheduler's own way comes first.
    pub rows: Vec<ChoiceRow>,
    /// How many alternatives are left out.
    pub more: usize,
}

/// One way to leave a state. Its numbers are decimals, which are easier to compare than fractions.
#[derive(Clone, Debug, PartialEq)]
pub struct ChoiceRow {
    /// Such as `wait until x = 4, then go to Ferry`.
    pub way: String,
    pub delay: String,
    pub afterwards: String,
    pub value: String,
    pub is_taken: bool,
}

impl Choice {
    /// The table of a node's alternatives, if it has any.
    pub fn new(alternatives: &[Alternative], outline: Option<&NetworkOutline>) -> Option<Self> {
        let [taken, next, ..] = alternatives else { return None };
        let shown = &alternatives[..alternatives.len().min(MOST_ROWS)];
        let row = |alternative: &Alternative| {
            let rival = if alternative.is_taken { next } else { taken };
            ChoiceRow {
                way: way_text(alternative, shown, outline),
                delay: in_decimals(&alternative.delay).to_string(),
                afterwards: alternative.afterwards.as_ref().map_or(NEVER.into(), |time| in_decimals(time).to_string()),
                value: value_text(alternative, rival),
                is_taken: alternative.is_taken,
            }
        };
        Some(Self { rows: shown.iter().map(row).collect(), more: alternatives.len() - shown.len() })
    }
}

/// Why the first of a node's alternatives is taken.
pub fn reason(alternatives: &[Alternative]) -> Option<String> {
    let [taken, next, ..] = alternatives else { return None };
    let own = value_text(taken, next);
    let other = value_text(next, taken);
    let own_value = taken.value.as_ref()?.value;
    let Some(other_value) = next.value.as_ref().map(|value| value.value) else {
        return Some("After any other way, a run may never end.".into());
    };
    Some(if own_value == other_value {
        format!("That leads to {own} on average. Another way ties with it, so either would do.")
    } else if own_value < other_value {
        format!("That is the best way: it leads to {own} on average, and the next best to {other}.")
    } else if next.delay.value > taken.delay.value {
        format!(
            "It could wait longer, but what follows counts too: this way takes {own} in all, and the longer wait only {other}."
        )
    } else {
        format!("That is the worst way: it leads to {own} on average, and the next worst to {other}.")
    })
}

/// The guard is added where two edges would otherwise read the same.
fn way_text(alternative: &Alternative, all: &[Alternative], outline: Option<&NetworkOutline>) -> String {
    let Some(outline) = outline else { return alternative.wait.to_string() };
    let edge = edge_text(outline, alternative.edge);
    let has_twin = all.iter().any(|other| other.edge != alternative.edge && edge_text(outline, other.edge) == edge);
    let guard =
        outline.edges.get(alternative.edge).map(|edge| &edge.guard).filter(|guard| has_twin && !guard.is_empty());
    let guard = guard.map(|guard| format!(" (guard {})", guard_text(guard))).unwrap_or_default();
    let verb = if edge.starts_with("to ") { "go" } else { "take" };
    format!("{}, then {verb} {edge}{guard}", alternative.wait)
}

/// An alternative's value, with enough digits to tell it from its rival's.
fn value_text(alternative: &Alternative, rival: &Alternative) -> String {
    let Some(value) = &alternative.value else { return "∞".into() };
    match (in_decimals(value), &rival.value) {
        (shown, Some(other)) if !shown.is_exact => DisplayNumber::distinct_from(value.value, other.value).to_string(),
        (shown, _) => shown.to_string(),
    }
}

fn in_decimals(number: &Number) -> DisplayNumber {
    DisplayNumber::decimals_of_fraction(number).unwrap_or_else(|| DisplayNumber::of(number))
}
