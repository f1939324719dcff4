//! What a page asks the reader to do: how to tell from the state that it is done, and how to do it for them.

use super::prediction::Prediction;
use super::stage::{StepperStart, first_step};
use crate::common::steps::StepKind;
use crate::common::{Mode, Position};
use crate::state::lesson_progress::Verdict;
use crate::state::page_state::State;

/// The task of one page.
pub enum Goal {
    /// Type a number that the analysis agrees with.
    Predict(Prediction),
    /// Lower Δ this far.
    LowerDelta(f64),
    /// Reach the first step of this kind in the accelerated run.
    Reach(StepKind),
    /// Reach this step of the naive run.
    ReachNaive(usize),
    /// Open the step of this number on the card of the first collapse.
    OpenCardStep(usize),
}

impl Goal {
    /// Whether the task is done in this state.
    pub fn is_met(&self, state: &State) -> bool {
        let has_reached = |mode, step| state.position.mode == mode && state.position.step >= Some(step);
        match self {
            Self::Predict(_) => {
                state.lesson.as_ref().is_some_and(|lesson| lesson.verdict.is_some_and(Verdict::ends_task))
            }
            Self::LowerDelta(delta) => state.document.options.delta <= *delta,
            Self::Reach(kind) => first_step(state, *kind).is_some_and(|step| has_reached(Mode::Accelerated, step)),
            Self::ReachNaive(step) => has_reached(Mode::Naive, *step),
            Self::OpenCardStep(number) => {
                state.position.step == first_step(state, StepKind::Collapse) && state.card_step + 1 == *number
            }
        }
    }

    /// Makes the change that the reader's own gestures would come to.
    pub(super) fn perform(&self, state: &mut State) {
        match self {
            Self::Predict(prediction) => {
                if let Some(lesson) = &mut state.lesson {
                    lesson.verdict = Some(Verdict::Shown);
                }
                prediction.shown_at.go(state);
            }
            Self::LowerDelta(delta) => {
                state.configure(state.changed_options(|options| options.delta = *delta), None);
            }
            Self::Reach(kind) => StepperStart::At(*kind).go(state),
            Self::ReachNaive(step) => state.go_to(Position::at(Mode::Naive, *step)),
            Self::OpenCardStep(number) => StepperStart::Card(*number).go(state),
        }
    }
}
