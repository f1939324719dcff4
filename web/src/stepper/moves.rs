//! What the transport's buttons and keys do.

use loopfold_core::unstable::trace::{Event, Trace};

use super::seek;
use crate::state::{Mode, Position, State};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    First,
    Back,
    Forward,
    Last,
    NextFixedPoint,
    NextCollapse,
    /// One beat of playing.
    Play,
    /// Back to the overview.
    Stop,
    Switch(Mode),
}

/// The two runs that can be stepped through.
#[derive(Clone, Copy)]
pub struct Runs<'a> {
    pub trace: &'a Trace,
    /// The naive run's number of steps, or 0 if there is none.
    pub naive: usize,
}

impl<'a> Runs<'a> {
    /// The state's runs and where it stands in them, once it has a trace.
    pub fn of(state: &'a State) -> Option<(Self, Position)> {
        let (answers, trace) = (&state.answers, state.answers.trace.as_deref()?);
        // A witness has no naive run, though that of an earlier text may still be around.
        let naive = answers.naive.as_ref().filter(|_| !is_witness(trace)).map_or(0, |run| run.summary.states);
        let mode = if naive == 0 && !answers.is_busy() { Mode::Accelerated } else { state.position.mode };
        let runs = Self { trace, naive };
        Some((runs, runs.settle(Position { mode, ..state.position })))
    }

    /// Where the state stands in its runs, or where it asks to stand while it has none.
    pub fn position(state: &'a State) -> Position {
        Self::of(state).map_or(state.position, |(_, position)| position)
    }

    pub fn length(self, mode: Mode) -> usize {
        if mode == Mode::Naive { self.naive } else { self.trace.steps.len() }
    }

    /// The nearest position that exists.
    fn settle(self, position: Position) -> Position {
        let last = self.length(position.mode).saturating_sub(1);
        Position { step: position.step.map(|step| step.min(last)), ..position }
    }

    /// Where a move leads, or `None` if it leads nowhere else.
    pub fn destination(self, from: Position, wish: Move) -> Option<Position> {
        let Position { mode, step } = from;
        let is_accelerated = mode == Mode::Accelerated;
        let step = match wish {
            Move::Switch(other) if other == mode || self.length(other) == 0 => return None,
            Move::Switch(mode) => return Some(Position { mode, step: step.map(|_| 0) }),
            Move::First => Some(0),
            Move::Back => step?.checked_sub(1),
            Move::Forward => Some(step.map_or(0, |step| step + 1)),
            // The naive run gathers speed, or a long one would play for hours.
            Move::Play => Some(step.map_or(0, |step| step + 1 + if is_accelerated { 0 } else { step / 40 })),
            Move::Last => Some(usize::MAX),
            Move::NextFixedPoint => Some(seek::next_fixed_point(self.trace, step).filter(|_| is_accelerated)?),
            Move::NextCollapse => Some(seek::next_collapse(self.trace, step).filter(|_| is_accelerated)?),
            Move::Stop => None,
        };
        Some(self.settle(Position { mode, step })).filter(|to| *to != from)
    }
}

/// Whether the trace shows a run that goes wrong, and so sums nothing.
pub fn is_witness(trace: &Trace) -> bool {
    trace.steps.last().is_some_and(|last| matches!(last.event, Event::Verdict { .. }))
}
