//! The stepper's three parts, which the layout puts in three places: the controls, the zone graph and the step.
//!
//! It also hands the frame's marks to the store, from where the drawing takes them.

use loopfold_draw::Marks;
use loopfold_model::network_outline::NetworkOutline;
use yew::prelude::*;

use super::controls::Controls;
use super::graph::ZoneGraph;
use super::step::{StepView, use_choices};
use super::warm_up::use_warm_up;
use crate::common::{Mode, Position, Shared};
use crate::panels::stepper::graph::Graph;
use crate::panels::stepper::navigation::shown_position;
use crate::panels::stepper::paging::use_naive_replay;
use crate::panels::stepper::replay::frame::Frame;
use crate::panels::stepper::replay::{NaiveReplay, Pointing, Replay};
use crate::state::{Action, Stage, State, Store, use_store};

/// What the stepper shows. The last two are empty while nobody steps.
pub struct StepperParts {
    pub controls: Html,
    pub zone_graph: Html,
    pub step: Html,
}

/// A frame with the run that it belongs to.
struct Shown {
    replay: Shared<Replay>,
    graph: Shared<Graph>,
    frame: Frame,
}

/// The parts, for the store's position.
#[hook]
pub fn use_stepper() -> StepperParts {
    let store = use_store();
    let answers = &store.answers;
    let stepped = store.stepped();
    let replay = use_memo((stepped.trace.clone(), stepped.outline.clone()), |(trace, outline)| {
        Replay::new(trace.clone()?, outline.clone()).map(Shared::new)
    });
    let naive_replay = use_naive_replay((*replay).clone());
    let drawings = (stepped.clone(), store.drawn_outline().cloned());
    let pointing = *use_memo(drawings, |_| pointing_into_drawing(&store));
    let choices = use_choices();

    let position = shown_position(&store);
    let replay = Option::as_ref(&replay);
    let naive_page = naive_replay.as_ref().ok().and_then(|page| page.as_deref());
    let shown = replay.filter(|_| store.is_stepping()).and_then(|replay| shown_at(position, replay, naive_page));
    // The marks of the cycles and the scheduler would give a prediction away.
    let marked = replay.zip(pointing).filter(|_| !store.conceals_answer());
    let marks = marked.map(|(replay, pointing)| match (&shown, naive_page) {
        (None, _) => replay.marks_at_rest(pointing),
        (Some(shown), Some(page)) if position.mode == Mode::Naive => page.marks_at(shown.frame.focus, pointing),
        (Some(shown), _) => replay.marks_at(shown.frame.focus, pointing),
    });
    use_marks_in_drawing(&store, marks.unwrap_or_default());

    let is_witness = replay.is_some_and(|replay| replay.is_witness);
    let is_stale = (answers.is_stale() && !is_witness) || (pointing.is_none() && store.outline.is_some());
    let mode = if position.mode == Mode::Naive { "naive" } else { "accelerated" };
    let class = |part: &'static str| classes!(part, mode, is_stale.then_some("stale"));

    // The callbacks stay the same from render to render, so that the card and the graph render only when they change.
    let on_step = use_callback((store.dispatcher(), position.mode), |step, (dispatcher, mode)| {
        dispatcher.dispatch(Action::Step(Position::at(*mode, step)));
    });
    let on_card_step = use_callback(store.dispatcher(), |index, dispatcher| {
        dispatcher.dispatch(Action::OpenCardStep(index));
    });
    let view_of = |replay| StepView {
        store: &store,
        replay,
        position,
        choices: &choices,
        on_step: &on_step,
        on_card_step: &on_card_step,
    };
    let warm_up = use_warm_up(replay.map(view_of).as_ref());
    let step = match &shown {
        Some(Shown { replay, frame, .. }) => view_of(replay).show(frame),
        None => {
            html! { <p class="stepper-empty">{ naive_replay.err().unwrap_or_else(|| why_empty(&store).into()) }</p> }
        }
    };
    StepperParts {
        controls: html! {
            <section class={class("step-bar")} aria-label="Stepper" data-testid="stepper" data-mode={mode}
                data-step={shown.as_ref().map(|shown| shown.frame.focus.step.to_string())}>
                if let Some(replay) = replay {
                    <Controls replay={replay.clone()} />
                } else {
                    <p class="stepper-empty">{ why_empty(&store) }</p>
                }
                { warm_up }
            </section>
        },
        zone_graph: html! {
            if let Some(Shown { graph, frame, .. }) = shown {
                <ZoneGraph class={class("zone-graph")} {graph} focus={frame.focus} {on_step} />
            }
        },
        step: html! { <section class={class("step")} aria-label="This step"><div class="step-body">{ step }</div></section> },
    }
}

/// What a position shows, unless nobody steps, or it is in the naive run and no page of that has come yet.
fn shown_at(position: Position, replay: &Shared<Replay>, naive_page: Option<&NaiveReplay>) -> Option<Shown> {
    let step = position.step?;
    Some(match position.mode {
        Mode::Accelerated | Mode::Witness(_) => {
            Shown { replay: replay.clone(), graph: replay.graph.clone(), frame: replay.frame(step) }
        }
        Mode::Naive => {
            let page = naive_page?;
            Shown { replay: page.accelerated.clone(), graph: page.graph.clone(), frame: page.frame(step) }
        }
    })
}

#[hook]
fn use_marks_in_drawing(store: &Store, marks: Marks) {
    let store = store.clone();
    let has_changed = marks != *store.marks;
    use_effect(move || {
        if has_changed {
            store.dispatch(Action::Mark(marks));
        }
    });
}

/// How the trace points into what is drawn, unless an edit has given that another shape.
fn pointing_into_drawing(state: &State) -> Option<Pointing> {
    let stepped = state.stepped();
    let drawn = state.drawn_outline()?;
    let is_drawn =
        |traced: &Option<Shared<NetworkOutline>>| traced.as_ref().is_some_and(|it| have_one_shape(it, drawn));
    if state.shown_product().is_some() || (!stepped.is_product && is_drawn(&stepped.outline)) {
        Some(Pointing::AtOutline)
    } else {
        is_drawn(&stepped.automata).then_some(Pointing::AtProcesses)
    }
}

/// Whether marks on one outline mean the same on the other. They do while a number is edited or a location moved.
fn have_one_shape(one: &NetworkOutline, other: &NetworkOutline) -> bool {
    if one.locations.len() != other.locations.len() || one.edges.len() != other.edges.len() {
        return false;
    }
    one.edges.iter().zip(&other.edges).all(|(edge, other_edge)| {
        let targets = edge.branches.iter().map(|branch| branch.target);
        let other_targets = other_edge.branches.iter().map(|branch| branch.target);
        edge.source == other_edge.source && targets.eq(other_targets)
    })
}

fn why_empty(state: &State) -> &'static str {
    match state.answers.stage {
        Stage::Cancelled | Stage::Failed(_) => "The analysis stopped before this run was recorded.",
        _ if state.answers.recorded.trace.is_some() => "Unrolling…",
        _ if state.has_only_questions() => "Where one run shows an answer, you can play it here, step by step.",
        Stage::Done => "Once the model has an answer, you can step through how it was found.",
        _ => "Exploring…",
    }
}
