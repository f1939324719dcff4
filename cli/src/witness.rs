//! Writes a run for people: the witness of an infinite answer, or the way to a fault. A long run loses its middle.

use loopfold_core::PathStep;

use crate::output::printable;

/// How many steps are shown from each end of a long run.
const STEPS_AT_EACH_END: usize = 10;

/// The run with one step on each line, and no line break after the last.
pub fn steps(run: &[PathStep]) -> String {
    let (head, rest) = run.split_at(run.len().min(STEPS_AT_EACH_END));
    let (middle, tail) = rest.split_at(rest.len().saturating_sub(STEPS_AT_EACH_END));
    let mut lines: Vec<String> = head.iter().map(step).collect();
    if !middle.is_empty() {
        lines.push(format!("  … {} more", middle.len()));
    }
    lines.extend(tail.iter().map(step));
    lines.join("\n")
}

fn step(step: &PathStep) -> String {
    let mut text = format!("  {}", step.location);
    if !step.clocks.is_empty() {
        let clocks: Vec<_> = step.clocks.iter().map(|(clock, value)| format!("{clock} = {value}")).collect();
        text += &format!(" with {}", clocks.join(", "));
    }
    if let Some(delay) = &step.delay {
        text += &format!(": wait {delay}");
    }
    if let Some(line) = step.line {
        text += &format!(", take the edge on line {line}");
    }
    printable(&text)
}
