//! Writes an answer for people.
//!
//! It takes a report, and gives a few lines. They stay few however large the model; `--json` has what they leave out.

use loopfold_core::{Cycle, CycleKind, Finite, Infinite, Naive, Objective, SchedulerTable};

use crate::output::printable;
use crate::witness;

const MOST_CYCLES: usize = 5;
const MOST_RULES: usize = 40;
const MOST_LOCATIONS_OF_CYCLE: usize = 4;
/// A fraction or a target with more characters would not fit on its line.
const LONGEST_TEXT: usize = 70;
/// Numbers of these sizes are written without an exponent.
const PLAIN_NUMBERS: std::ops::Range<f64> = 1e-5..1e16;

/// The summary of a finite answer.
pub fn finite(answer: &Finite) -> String {
    let mut text = format!("{}: {}\n", heading(answer.objective), value(answer));
    text += &row("target", &target(&answer.target));
    text += &row("states", &answer.states.to_string());
    for found in answer.cycles.iter().take(MOST_CYCLES) {
        text += &row("cycle", &cycle(found));
    }
    if answer.cycles.len() > MOST_CYCLES {
        text += &row("", &format!("and {} more", answer.cycles.len() - MOST_CYCLES));
    }
    if let Some(run) = &answer.naive {
        text += &row("naive", &naive(run));
    }
    if let Some(table) = &answer.scheduler {
        text += &scheduler(table);
    }
    text
}

/// The summary of an infinite answer, with its witness.
pub fn infinite(answer: &Infinite) -> String {
    let mut text = format!("{}: infinite\n", heading(answer.objective));
    text += &row("target", &target(&answer.target));
    text += &format!("{}\n", printable(&answer.witness.message));
    for (title, run) in [("The way there", &answer.witness.path), ("For ever", &answer.witness.repeats)] {
        if !run.is_empty() {
            text += &format!("{title}:\n{}\n", witness::steps(run));
        }
    }
    text
}

fn heading(objective: Objective) -> &'static str {
    match objective {
        Objective::Max => "Worst-case expected time",
        Objective::Min => "Best-case expected time",
    }
}

/// One line of the table under the heading.
fn row(name: &str, content: &str) -> String {
    format!("  {name:<7} {content}\n")
}

/// The value as a decimal. Unless that is exact, a second line has the fraction or the bounds.
fn value(answer: &Finite) -> String {
    let decimal = number(answer.value);
    let precisely = match &answer.exact {
        Some(exact) if *exact == decimal => return format!("{exact} (exact)"),
        Some(exact) => row("exact", &fraction(exact)),
        None => row("between", &format!("{} and {}", number(answer.lower), number(answer.upper))),
    };
    // The report gives the largest float for a value beyond it.
    let qualifier = if answer.value == f64::MAX { "more than " } else { "" };
    format!("{qualifier}{decimal}\n{}", precisely.trim_end())
}

fn fraction(exact: &str) -> String {
    if exact.len() <= LONGEST_TEXT {
        return exact.into();
    }
    match exact.split_once('/') {
        Some((numerator, denominator)) => {
            format!("a fraction of {} digits over {}, which --json prints", numerator.len(), denominator.len())
        }
        None => format!("an integer of {} digits, which --json prints", exact.len()),
    }
}

fn target(target: &str) -> String {
    let shown: String = target.chars().take(LONGEST_TEXT).collect();
    let ellipsis = if shown.len() < target.len() { "…" } else { "" };
    printable(&shown) + ellipsis
}

/// A cycle in the paper's terms: σ is the probability of a lap, and n the number of laps that matter.
fn cycle(cycle: &Cycle) -> String {
    let mut locations: Vec<_> =
        cycle.locations.iter().take(MOST_LOCATIONS_OF_CYCLE).map(|name| printable(name)).collect();
    if cycle.locations.len() > MOST_LOCATIONS_OF_CYCLE {
        locations.push("…".into());
    }
    let kind = match cycle.kind {
        CycleKind::Constant => "constant".into(),
        CycleKind::Periodic => format!("periodic with period {}", cycle.period),
        _ => "nested".into(),
    };
    let laps = match (&cycle.laps, cycle.iterations) {
        (Some(laps), _) => format!("at most {laps} laps"),
        (None, Some(laps)) => format!("n = {laps}"),
        (None, None) => "n ≥ 2^64".into(),
    };
    format!("{}: {kind}, σ = {}, {laps}", locations.join(" → "), number(cycle.probability))
}

/// The scheduler's rules, such as `in Home: wait until x = 4, then go to Ferry (line 12)`.
fn scheduler(table: &SchedulerTable) -> String {
    let mut text = String::new();
    for rule in table.rules.iter().take(MOST_RULES) {
        let case = match rule.when.as_slice() {
            [] => String::new(),
            [only] => format!(" if {only}"),
            [first, others @ ..] => format!(" if {first} (or {} more)", others.len()),
        };
        let action = rule.action.as_ref().map(|action| format!(" by {action}")).unwrap_or_default();
        let line = rule.line.map(|line| format!(" (line {line})")).unwrap_or_default();
        let targets = rule.targets.join(" or ");
        let sentence = format!("in {}{case}: {}, then go{action} to {targets}{line}", rule.location, rule.wait);
        text += &row("rule", &printable(&sentence));
    }
    if table.rules.len() > MOST_RULES {
        text += &row("", &format!("and {} more", table.rules.len() - MOST_RULES));
    }
    if !table.complete {
        text += &row("", "some laps of a bounded loop have no rules here");
    }
    text
}

fn naive(run: &Naive) -> String {
    let mut text = format!("{} from {} states", number(run.value), run.states);
    if let Some(seconds) = run.seconds {
        text += &format!(" in {:.1} ms", seconds * 1e3);
    }
    if !run.complete {
        text += ", stopped at the state limit";
    }
    text
}

fn number(value: f64) -> String {
    if value == 0.0 || PLAIN_NUMBERS.contains(&value) { value.to_string() } else { format!("{value:e}") }
}
