//! Where the stepper stands for a page of the lesson.

use crate::common::steps::StepKind;
use crate::common::{Mode, Position};
use crate::state::page_state::State;

/// A place in the runs of a page's model.
#[derive(Clone, Copy)]
pub enum StepperStart {
    /// Nobody steps.
    Answer,
    /// The first step of this kind in the accelerated run.
    At(StepKind),
    /// The first collapse, with the step of this number open on its card.
    Card(usize),
    /// The first step of the naive run.
    Naive,
}

impl StepperStart {
    /// Puts the stepper there.
    pub(super) fn go(self, state: &mut State) {
        let first = |kind| Position { mode: Mode::Accelerated, step: first_step(state, kind) };
        state.go_to(match self {
            Self::Answer => Position::default(),
            Self::At(kind) => first(kind),
            Self::Card(_) => first(StepKind::Collapse),
            Self::Naive => Position::at(Mode::Naive, 0),
        });
        if let Self::Card(number) = self {
            state.card_step = number - 1;
        }
    }
}

/// The first step of this kind in the state's trace.
pub(super) fn first_step(state: &State, kind: StepKind) -> Option<usize> {
    kind.next_after(state.answers.recorded.trace.as_ref()?, None)
}
