//! Finding the moments of a trace. `after` is a [`Position`](crate::state::Position)'s step: `None` is before the first.

use loopfold_core::unstable::trace::{Event, Trace};

pub fn next_fixed_point(trace: &Trace, after: Option<usize>) -> Option<usize> {
    next(trace, after, |event| matches!(event, Event::FixedPoint { .. }))
}

pub fn next_collapse(trace: &Trace, after: Option<usize>) -> Option<usize> {
    next(trace, after, |event| matches!(event, Event::Collapse { .. }))
}

/// The first later step whose event is wanted.
pub fn next(trace: &Trace, after: Option<usize>, is_wanted: impl Fn(&Event) -> bool) -> Option<usize> {
    let first = after.map_or(0, |step| step.saturating_add(1));
    (first..trace.steps.len()).find(|&step| is_wanted(&trace.steps[step].event))
}
