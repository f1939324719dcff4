//! What a page asks the reader to do: how to tell that it is done, and how to do it for them.

use std::ops::Range;

use loopfold_core::Report;
use loopfold_core::unstable::trace::Event;

use crate::compare::constants::assign;
use crate::state::{Action, Edit, Element, Mode, Position, State};
use crate::stepper::seek;

/// Tells a kind of step. It stands for the first of that kind.
pub type Moment = fn(&Event) -> bool;

pub enum Goal {
    /// Select the location of this name.
    Select(&'static str),
    /// Change the text, in any way that gives this result.
    Rewrite {
        from: &'static str,
        to: &'static str,
        value: f64,
    },
    Slide {
        constant: &'static str,
        to: &'static str,
        accepted: Range<f64>,
    },
    /// Lower Δ this far.
    Delta(f64),
    Reach(Moment),
    /// Reach this step of the naive run.
    Unroll(usize),
}

impl Goal {
    pub fn is_met(&self, state: &State) -> bool {
        let is_past = |mode, step: usize| state.position.mode == mode && state.position.step >= Some(step);
        match self {
            Self::Select(name) => location(state, name).is_some_and(|it| state.selection.elements.contains(&it)),
            Self::Rewrite { value, .. } => {
                let report = state.answers.latest.as_ref().map(|latest| &latest.report);
                matches!(report, Some(Report::Finite(finite)) if finite.value == *value)
            }
            Self::Slide { constant, accepted, .. } => {
                let mut constants = state.survey.iter().flat_map(|survey| &survey.constants);
                constants.any(|it| it.name == *constant && it.number.is_some_and(|number| accepted.contains(&number)))
            }
            Self::Delta(delta) => state.document.options.delta <= *delta,
            Self::Reach(moment) => step_of(state, *moment).is_some_and(|step| is_past(Mode::Accelerated, step)),
            Self::Unroll(step) => is_past(Mode::Naive, *step),
        }
    }

    /// The actions that the reader's own gestures would come to.
    pub fn actions(&self, state: &State) -> Vec<Action> {
        match self {
            Self::Select(name) => vec![Action::Select(location(state, name).into_iter().collect())],
            Self::Rewrite { from, to, .. } => {
                vec![Action::Edit(Edit { source: state.document.source.replace(from, to), ..Edit::default() })]
            }
            Self::Slide { constant, to, .. } => {
                let slide = state.survey.iter().flat_map(|survey| assign(&state.document, survey, &[(constant, to)]));
                slide.chain([Action::EndGroup]).collect()
            }
            Self::Delta(delta) => {
                let mut options = state.document.options.clone();
                options.delta = *delta;
                vec![Action::Configure(options, None)]
            }
            Self::Reach(moment) => {
                vec![Action::Step(Position { mode: Mode::Accelerated, step: step_of(state, *moment) })]
            }
            Self::Unroll(step) => vec![Action::Step(Position { mode: Mode::Naive, step: Some(*step) })],
        }
    }

    /// The panel in which it is done, by the end of its class.
    pub fn panel(&self) -> &'static str {
        match self {
            Self::Select(_) => "drawing",
            Self::Rewrite { .. } => "text",
            Self::Slide { .. } | Self::Delta(_) => "result",
            Self::Reach(_) | Self::Unroll(_) => "stepper",
        }
    }
}

pub fn step_of(state: &State, moment: Moment) -> Option<usize> {
    seek::next(state.answers.trace.as_ref()?, None, moment)
}

fn location(state: &State, name: &str) -> Option<Element> {
    state.outline.as_ref()?.locations.iter().position(|location| location.name == name).map(Element::Location)
}
