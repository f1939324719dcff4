//! Finds the steps of a trace by their kind, for the stepper's jumps and the lesson's tasks.

use loopfold_worker::trace::{Event, Trace};

/// A kind of step that the user can go to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum StepKind {
    /// The run begins.
    Start,
    /// An edge fires.
    Fire,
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
