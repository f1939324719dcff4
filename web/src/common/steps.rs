//! Finds the steps of a trace by their kind, for the stepper's jumps and the lesson's tasks, and counts its states.

use loopfold_worker::trace::{Event, Step, Trace};

use super::number::{count, counted};

/// A kind of step that the user can go to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum StepKind {
    /// The run begins.
    Start,
    /// Time passes.
    Wait,
    /// An edge fires.
    Fire,
    /// A branch returns to a location, but not to an earlier state.
    Revisit,
    /// A branch returns to a state from which everything repeats.
    FixedPoint,
    /// A cycle is summed in closed form.
    Collapse,
    /// The exploration is over.
    Done,
}

impl StepKind {
    /// The kind of an event, if it is one of these.
    pub fn of(event: &Event) -> Option<Self> {
        match event {
            Event::Start => Some(Self::Start),
            Event::Wait { .. } => Some(Self::Wait),
            Event::Discover { revisit: Some(_), .. } => Some(Self::Revisit),
            Event::Fire => Some(Self::Fire),
            Event::FixedPoint { .. } => Some(Self::FixedPoint),
            Event::Collapse { .. } => Some(Self::Collapse),
            Event::Done => Some(Self::Done),
            _ => None,
        }
    }

    /// The first step of this kind that comes after `step`. With `None`, the search starts at the first step.
    pub fn next_after(self, trace: &Trace, step: Option<usize>) -> Option<usize> {
        let first = step.map_or(0, |step| step.saturating_add(1));
        (first..trace.steps.len()).find(|&step| Self::of(&trace.steps[step].event) == Some(self))
    }
}

/// Whether the trace shows a run that goes wrong, and so sums nothing.
pub fn is_witness(trace: &Trace) -> bool {
    trace.steps.last().is_some_and(|last| matches!(last.event, Event::Verdict { .. }))
}

/// The number of states that the stepper walks, with those that a long trace leaves out.
pub fn walked_states(trace: &Trace) -> usize {
    match trace.steps.iter().rev().take(2).find(|step| matches!(step.event, Event::Rest { .. })) {
        // The states that the step sums include the nodes that were still waiting.
        Some(Step { event: Event::Rest { states }, .. }) => {
            states + trace.nodes.iter().filter(|node| node.visited_at.is_some()).count()
        }
        _ => trace.nodes.len(),
    }
}

/// Why the result and the stepper count their states differently, if they do.
pub fn state_counts(trace: &Trace) -> Option<String> {
    let walked = walked_states(trace);
    if is_witness(trace) || walked == trace.solved_states {
        return None;
    }
    let solved = counted(trace.solved_states, "state");
    let walked = count(walked);
    let has_bounded_loop = trace.collapses.iter().any(|collapse| collapse.bound.is_some());
    Some(match (trace.scheduler.is_empty(), has_bounded_loop) {
        (false, false) => format!(
            "The result was found on {solved}, which cover every scheduler. The stepper walks the {walked} that this one reaches."
        ),
        (false, true) => format!(
            "The result was found on {solved}, which cover every scheduler. The stepper follows this one and skips laps \
             that are alike, so it walks {walked}."
        ),
        (true, _) => format!(
            "The result was found on {solved}, with the first and last laps of each bounded loop written out. The stepper \
             walks one of each kind of lap, which makes {walked}."
        ),
    })
}
