//! The answer, for people.

use loopfold_core::{Cycle, CycleKind, Finite, Infinite, Naive, Objective, PathStep};

const MOST_CYCLES: usize = 5;
const MOST_LOCATIONS: usize = 4;
const MOST_STEPS: usize = 20;
/// A fraction or a target with more characters would not fit on its line.
const LONGEST_TEXT: usize = 70;

fn heading(objective: Objective) -> &'static str {
    match objective {
        Objective::Max => "Worst-case expected time",
        Objective::Min => "Best-case expected time",
    }
}

pub fn finite(finite: &Finite) -> String {
    let value = number(finite.value);
    let sign = if finite.value == f64::MAX { "more than " } else { "" };
    let mut text = format!("{}: ", heading(finite.objective));
    text += &match &finite.exact {
        Some(exact) if *exact == value => format!("{exact} (exact)\n"),
        Some(exact) => format!("{sign}{value}\n  exact   {}\n", fraction(exact)),
        None => format!("{sign}{value}\n  between {} and {}\n", number(finite.lower), number(finite.upper)),
    };
    text += &target(&finite.target);
    text += &format!("  states  {}\n", finite.states);
    text.extend(finite.cycles.iter().take(MOST_CYCLES).map(cycle));
    if finite.cycles.len() > MOST_CYCLES {
        text += &format!("          and {} more\n", finite.cycles.len() - MOST_CYCLES);
    }
    text.extend(finite.naive.as_ref().map(naive));
    text
}

fn fraction(exact: &str) -> String {
    match exact.split_once('/') {
        _ if exact.len() <= LONGEST_TEXT => exact.into(),
        Some((top, bottom)) => format!("a fraction of {} digits over {}, which --json prints", top.len(), bottom.len()),
        None => format!("an integer of {} digits, which --json prints", exact.len()),
    }
}

fn target(target: &str) -> String {
    let shown: String = target.chars().take(LONGEST_TEXT).collect();
    format!("  target  {}{}\n", printable(&shown), if shown.len() < target.len() { "…" } else { "" })
}

fn cycle(cycle: &Cycle) -> String {
    let mut locations: Vec<_> = cycle.locations.iter().take(MOST_LOCATIONS).map(|name| printable(name)).collect();
    locations.extend((cycle.locations.len() > MOST_LOCATIONS).then(|| "…".into()));
    let kind = match cycle.kind {
        CycleKind::Constant => "constant".into(),
        CycleKind::Periodic => format!("periodic with period {}", cycle.period),
        _ => "nested".into(),
    };
    let laps = cycle.iterations.map_or("n ≥ 2^64".into(), |laps| format!("n = {laps}"));
    format!("  cycle   {}: {kind}, σ = {}, {laps}\n", locations.join(" → "), number(cycle.probability))
}

fn naive(naive: &Naive) -> String {
    let time = naive.seconds.map(|seconds| format!(" in {:.1} ms", seconds * 1e3)).unwrap_or_default();
    let ending = if naive.complete { "" } else { ", stopped at the state limit" };
    format!("  naive   {} from {} states{time}{ending}\n", number(naive.value), naive.states)
}

pub fn infinite(infinite: &Infinite) -> String {
    let witness = &infinite.witness;
    let mut text = format!("{}: infinite\n", heading(infinite.objective));
    text += &target(&infinite.target);
    text += &format!("{}\n", printable(&witness.message));
    for (title, run) in [("The way there", &witness.path), ("For ever", &witness.repeats)] {
        if !run.is_empty() {
            text += &format!("{title}:\n{}\n", steps(run));
        }
    }
    text
}

/// A run, one step a line. A long one loses its middle.
pub fn steps(run: &[PathStep]) -> String {
    let (head, tail) = run.split_at(run.len().min(MOST_STEPS / 2));
    let left_out = tail.len().saturating_sub(MOST_STEPS / 2);
    let gap = (left_out > 0).then(|| format!("  … {left_out} more"));
    head.iter().map(step).chain(gap).chain(tail[left_out..].iter().map(step)).collect::<Vec<_>>().join("\n")
}

fn step(step: &PathStep) -> String {
    let clocks: Vec<_> = step.clocks.iter().map(|(clock, value)| format!("{clock} = {value}")).collect();
    let mut text = format!("  {}", step.location);
    text.extend((!clocks.is_empty()).then(|| format!(" with {}", clocks.join(", "))));
    text.extend(step.delay.as_ref().map(|delay| format!(": wait {delay}")));
    text.extend(step.line.map(|line| format!(", take the edge on line {line}")));
    printable(&text)
}

fn number(value: f64) -> String {
    if value == 0.0 || (1e-5..1e16).contains(&value) { value.to_string() } else { format!("{value:e}") }
}

/// A model's text without the codes that would steer a terminal.
pub fn printable(text: &str) -> String {
    text.replace(char::is_control, "\u{fffd}")
}
