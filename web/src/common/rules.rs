//! The scheduler's rules and the edges that they name, as text.

use std::collections::BTreeMap;

use loopfold_draw::{Note, Role, Text};
use loopfold_model::outline::Outline;
use loopfold_worker::trace::Decision;

use super::state_names::name_after;

/// An edge is named by at most so many of its targets.
const MOST_TARGETS: usize = 3;
/// The most lines in the note on one edge.
const MOST_RULES: usize = 3;

/// An edge by its action and where it leads, such as `“board”, to Ferry` or `to Home or Work`.
pub fn edge_text(outline: &Outline, edge: usize) -> String {
    let Some(edge) = outline.edges.get(edge) else { return String::new() };
    let source = &outline.locations[edge.source].name;
    let mut targets = Vec::new();
    for branch in &edge.branches {
        let name = name_after(&outline.locations[branch.target].name, source);
        if targets.len() == MOST_TARGETS {
            targets.push("…".to_owned());
            break;
        }
        if !targets.contains(&name) {
            targets.push(name);
        }
    }
    let action = if edge.action.is_empty() { String::new() } else { format!("“{}”, ", edge.action) };
    format!("{action}to {}", targets.join(" or "))
}

/// The arrivals that a rule is for, unless it is for all.
pub fn case_text(decision: &Decision) -> Option<String> {
    match decision.when.as_slice() {
        [] => None,
        [case] => Some(case.clone()),
        [first, second] => Some(format!("{first} or {second}")),
        [first, others @ ..] => Some(format!("{first} (or {} more)", others.len())),
    }
}

/// One note for each edge that the scheduler takes, with a line for each of its rules.
pub fn scheduler_notes(scheduler: &[Decision]) -> Vec<Note> {
    let mut rules_by_edge = BTreeMap::<usize, Vec<String>>::new();
    for decision in scheduler {
        rules_by_edge.entry(decision.edge).or_default().push(rule_text(decision));
    }
    let mut notes = Vec::new();
    for (edge, mut rules) in rules_by_edge {
        if rules.len() > MOST_RULES {
            let more = rules.split_off(MOST_RULES - 1).len();
            rules.push(format!("and {more} more rules"));
        }
        notes.push(Note { edge, text: rules.join("\n") });
    }
    notes
}

fn rule_text(decision: &Decision) -> String {
    match case_text(decision) {
        Some(case) => format!("if {case}: {}", decision.wait),
        None => decision.wait.to_string(),
    }
}

/// A guard with the signs that the drawing gives it. A line may break only between its constraints.
pub fn guard_text(guard: &str) -> String {
    let text = Text::default().with(Role::Guard, guard);
    let lines: Vec<String> = text.lines.iter().map(|line| line.plain()).collect();
    unbreakable(&lines.join(" ")).replace("∧\u{a0}", "∧ ").replace("∨\u{a0}", "∨ ")
}

/// A short formula with spaces at which a line does not break.
pub fn unbreakable(formula: &str) -> String {
    formula.replace(' ', "\u{a0}")
}
