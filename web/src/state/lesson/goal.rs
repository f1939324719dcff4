//! What a page asks the reader to do: how to tell from the state that it is done, and how to do it for them.

use std::ops::Range;

use loopfold_draw::Element;

use crate::common::steps::StepKind;
use crate::common::{Mode, Position};
use crate::state::action::Edit;
use crate::state::page_state::State;
use crate::state::view::Selection;

/// The task of one page.
pub enum Goal {
    /// Select the location of this name.
    Select(&'static str),
    /// Change the text in any way that gives the result `value`. Replacing `from` by `to` is one.
    EditText { from: &'static str, to: &'static str, value: f64 },
    /// Give a constant a value in the range `accepted`, such as `to`.
    SetConstant { constant: &'static str, to: &'static str, accepted: Range<f64> },
    /// Lower Δ this far.
    LowerDelta(f64),
    /// Reach the first step of this kind in the accelerated run.
    Reach(StepKind),
    /// Reach this step of the naive run.
    ReachNaive(usize),
}

/// The panel in which a task is done.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Panel {
    Drawing,
    Text,
    Result,
    Stepper,
}

impl Goal {
    /// Whether the task is done in this state.
    pub fn is_met(&self, state: &State) -> bool {
        let has_reached = |mode, step| state.position.mode == mode && state.position.step >= Some(step);
        match self {
            Self::Select(name) => {
                location_named(state, name).is_some_and(|location| state.selection.elements.contains(&location))
            }
            Self::EditText { value, .. } => state.answers.latest_finite().is_some_and(|finite| finite.value == *value),
            Self::SetConstant { constant, accepted, .. } => {
                constant_value(state, constant).is_some_and(|value| accepted.contains(&value))
            }
            Self::LowerDelta(delta) => state.document.options.delta <= *delta,
            Self::Reach(kind) => first_step(state, *kind).is_some_and(|step| has_reached(Mode::Accelerated, step)),
            Self::ReachNaive(step) => has_reached(Mode::Naive, *step),
        }
    }

    /// The panel in which the task is done.
    pub fn panel(&self) -> Panel {
        match self {
            Self::Select(_) => Panel::Drawing,
            Self::EditText { .. } => Panel::Text,
            Self::SetConstant { .. } | Self::LowerDelta(_) => Panel::Result,
            Self::Reach(_) | Self::ReachNaive(_) => Panel::Stepper,
        }
    }

    /// Makes the change that the reader's own gestures would come to.
    pub(super) fn perform(&self, state: &mut State) {
        match *self {
            Self::Select(name) => {
                let elements = location_named(state, name).into_iter().collect();
                state.selection = Selection { elements, from_text: false };
            }
            Self::EditText { from, to, .. } => {
                state.edit(Edit::new(state.document.source.replace(from, to)));
            }
            Self::SetConstant { constant, to, .. } => {
                state.set_constants(&[(constant.into(), to.into())]);
                state.history.end_group();
            }
            Self::LowerDelta(delta) => {
                state.configure(state.changed_options(|options| options.delta = delta), None);
            }
            Self::Reach(kind) => state.position = Position { mode: Mode::Accelerated, step: first_step(state, kind) },
            Self::ReachNaive(step) => state.position = Position::at(Mode::Naive, step),
        }
    }
}

/// The first step of this kind in the state's trace.
pub fn first_step(state: &State, kind: StepKind) -> Option<usize> {
    kind.next_after(state.answers.trace.as_ref()?, None)
}

fn location_named(state: &State, name: &str) -> Option<Element> {
    let index = state.outline.as_ref()?.locations.iter().position(|location| location.name == name)?;
    Some(Element::Location(index))
}

fn constant_value(state: &State, name: &str) -> Option<f64> {
    state.survey.as_ref()?.constants.iter().find(|constant| constant.name == name)?.number
}
