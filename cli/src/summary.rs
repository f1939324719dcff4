//! Writes an answer for people.
//!
//! It takes a report, and gives a few lines. They stay few however large the model; `--json` has what they leave out.

use loopfold_core::{Cycle, CycleKind, Finite, Infinite, Naive, Objective, SchedulerTable, Witness};

use crate::output::printable;
use crate::witness::steps;

const MOST_CYCLES: usize = 5;
const MOST_RULES: usize = 40;
const MOST_LOCATIONS_OF_CYCLE: usize = 4;
/// A fraction or a target with more characters would not fit on its line.
const LONGEST_TEXT: usize = 70;
/// Numbers of these sizes are written without an exponent.
const PLAIN_NUMBERS: std::ops::Range<f64> = 1e-5..1e16;

/// The summary of a finite answer.
pub fn finite(answer: &Finite) -> String {
    let value = Value { nearest: answer.value, exact: answer.exact.as_deref(), bounds: [answer.lower, answer.upper] };
    let mut text = format!("{}: {}\n", heading(answer.objective), value.in_full());
    text += &row("target", &shortened(&answer.target));
    text + &work(answer.states, &answer.cycles, answer.naive.as_ref(), answer.scheduler.as_ref())
}

/// The rows that say how a number was found.
pub fn work(states: usize, cycles: &[Cycle], naive_run: Option<&Naive>, rules: Option<&SchedulerTable>) -> String {
    let mut text = row("states", &states.to_string());
    for found in cycles.iter().take(MOST_CYCLES) {
        text += &row("cycle", &cycle(found));
    }
    if cycles.len() > MOST_CYCLES {
        text += &row("", &format!("and {} more", cycles.len() - MOST_CYCLES));
    }
    if let Some(run) = naive_run {
        text += &row("naive", &naive(run));
    }
    if let Some(table) = rules {
        text += &scheduler(table);
    }
    text
}

/// The summary of an infinite answer, with its witness.
pub fn infinite(answer: &Infinite) -> String {
    let mut text = format!("{}: infinite\n", heading(answer.objective));
    text += &row("target", &shortened(&answer.target));
    text + &witness(&answer.witness)
}

/// What a witness shows, and its run.
pub fn witness(witness: &Witness) -> String {
    let mut text = format!("{}\n", printable(&witness.message));
    for (title, run) in [("The way there", &witness.path), ("For ever", &witness.repeats)] {
        if !run.is_empty() {
            text += &format!("{title}:\n{}\n", steps(run));
        }
    }
    text
}

/// What an expected time is called.
pub fn heading(objective: Objective) -> &'static str {
    match objective {
        Objective::Max => "Worst-case expected time",
        Objective::Min => "Best-case expected time",
    }
}

/// One line of the table under the heading.
pub fn row(name: &str, content: &str) -> String {
    format!("  {name:<7} {content}\n")
}

/// A finite number, as a report gives it.
pub struct Value<'a> {
    pub nearest: f64,
    pub exact: Option<&'a str>,
    pub bounds: [f64; 2],
}

impl Value<'_> {
    /// The value as a decimal. Unless that is exact, a second line has the fraction or the bounds.
    pub fn in_full(&self) -> String {
        match self.precisely().trim_end() {
            "" => format!("{} (exact)", self.decimal()),
            second_line => format!("{}\n{second_line}", self.decimal()),
        }
    }

    /// The value as a decimal, which may be rounded.
    pub fn decimal(&self) -> String {
        // The report gives the largest float for a value beyond it.
        let qualifier = if self.nearest == f64::MAX { "more than " } else { "" };
        format!("{qualifier}{}", number(self.nearest))
    }

    /// The row with the fraction or the bounds. It is empty if the decimal is exact.
    pub fn precisely(&self) -> String {
        match self.exact {
            Some(exact) if exact == self.decimal() => String::new(),
            Some(exact) => row("exact", &fraction(exact)),
            None => row("between", &self.bounds.map(number).join(" and ")),
        }
    }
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

/// As much of a target or a question as fits on its line.
pub fn shortened(text: &str) -> String {
    let shown: String = text.chars().take(LONGEST_TEXT).collect();
    let ellipsis = if shown.len() < text.len() { "…" } else { "" };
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
    if value == 0.0 || PLAIN_NUMBERS.contains(&value.abs()) { value.to_string() } else { format!("{value:e}") }
}
