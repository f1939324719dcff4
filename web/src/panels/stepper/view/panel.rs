//! The stepper's panel: the controls above the zone graph, the sentence and the detail.
//!
//! It also hands the frame's marks to the store, from where the drawing takes them.

use loopfold_draw::Marks;
use loopfold_model::outline::Outline;
use yew::prelude::*;

use super::card::Card;
use super::controls::Controls;
use super::explanation::explanation;
use super::fixed_point_test::{test_or_zone_switch, test_table};
use super::graph::ZoneGraph;
use super::zone::ZoneView;
use crate::common::{Mode, Position, Shared};
use crate::panels::stepper::graph::Graph;
use crate::panels::stepper::navigation::shown_position;
use crate::panels::stepper::paging::use_naive_replay;
use crate::panels::stepper::replay::frame::{Detail, Frame};
use crate::panels::stepper::replay::polygon::Axes;
use crate::panels::stepper::replay::{NaiveReplay, Replay};
use crate::state::{Action, Stage, State, Store, use_store};

/// A frame with the run that it belongs to.
struct Shown {
    replay: Shared<Replay>,
    graph: Shared<Graph>,
    frame: Frame,
}

/// What the user has chosen to see of a step's detail.
struct Choices {
    /// The clocks to plot, and the serial of the document that they were chosen for.
    axes: UseStateHandle<Option<(u64, Axes)>>,
    /// The position at which the zone is wanted in the place of the fixed-point test.
    zone_instead_at: UseStateHandle<Option<Position>>,
}

/// The panel.
#[component]
pub fn Stepper() -> Html {
    let store = use_store();
    let answers = &store.answers;
    let replay = use_memo((answers.trace.clone(), answers.traced_outline.clone()), |(trace, outline)| {
        Replay::new(trace.clone()?, outline.clone()).map(Shared::new)
    });
    let naive_replay = use_naive_replay((*replay).clone());
    let fits_drawing = *use_memo((answers.traced_outline.clone(), store.outline.clone()), |outlines| match outlines {
        (Some(traced), Some(drawn)) => have_one_shape(traced, drawn),
        _ => false,
    });
    let choices = Choices { axes: use_state_eq(|| None), zone_instead_at: use_state_eq(|| None) };

    let position = shown_position(&store);
    let naive_page = naive_replay.as_ref().ok().and_then(|page| page.as_deref());
    let shown = Option::as_ref(&replay).and_then(|replay| shown_at(position, replay, naive_page));
    let marks = shown.as_ref().filter(|_| fits_drawing).map(|shown| shown.frame.marks.clone());
    use_marks_in_drawing(&store, marks.unwrap_or_default());

    let Some(replay) = (*replay).clone() else {
        return html! { <p class="stepper-empty" data-testid="stepper">{ why_empty(&store) }</p> };
    };
    let step = shown.as_ref().filter(|_| position.step.is_some()).map(|shown| shown.frame.focus.step.to_string());
    let body = match (shown, naive_replay) {
        (Some(shown), _) => body(&store, shown, position, &choices),
        (None, failure) => {
            let reason = failure.err().unwrap_or_else(|| why_empty(&store).into());
            html! { <p class="stepper-empty">{ reason }</p> }
        }
    };
    let mode = if position.mode == Mode::Naive { "naive" } else { "accelerated" };
    let is_stale = (answers.is_stale() && !replay.is_witness) || (!fits_drawing && store.outline.is_some());
    html! {
        <div class={classes!("stepper", mode, is_stale.then_some("stale"))} data-testid="stepper" data-mode={mode}
            data-step={step}>
            <Controls {replay} />
            <div class="stepper-stage">{ body }</div>
        </div>
    }
}

/// What a position shows, unless it is in the naive run and no page of that has come yet.
fn shown_at(position: Position, replay: &Shared<Replay>, naive_page: Option<&NaiveReplay>) -> Option<Shown> {
    Some(match position.mode {
        Mode::Accelerated => {
            Shown { replay: replay.clone(), graph: replay.graph.clone(), frame: replay.frame(position.step) }
        }
        Mode::Naive => {
            let page = naive_page?;
            Shown { replay: page.accelerated.clone(), graph: page.graph.clone(), frame: page.frame(position.step) }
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

fn body(store: &Store, Shown { replay, graph, frame }: Shown, position: Position, choices: &Choices) -> Html {
    let dispatcher = store.dispatcher();
    let on_step = Callback::from(move |step| dispatcher.dispatch(Action::Step(Position::at(position.mode, step))));
    let on_start = position.step.is_none().then(|| on_step.reform(|_| 0));
    let shows_zone = *choices.zone_instead_at == Some(position);
    let has_card = matches!(frame.detail, Detail::Card(_));
    let has_test = matches!(frame.detail, Detail::Zone(_, Some(_)));
    let switch = has_test.then(|| test_or_zone_switch(position, &choices.zone_instead_at));

    let detail = match frame.detail {
        Detail::Card(collapse) => html! { <Card trace={replay.trace.clone()} {collapse} on_step={&on_step} /> },
        Detail::Zone(_, Some(test)) if !shows_zone => test_table(&test),
        Detail::Zone(change, _) => {
            let serial = store.document.serial;
            let clocks = replay.trace.clocks.clone();
            let axes = match *choices.axes {
                // An edit may have taken a chosen clock away.
                Some((chosen_for, axes)) if chosen_for == serial && axes.x.max(axes.y) <= clocks.names.len() => {
                    Some(axes)
                }
                _ => replay.default_axes,
            };
            let set_axes = choices.axes.setter();
            html! { <ZoneView {change} {clocks} {axes} on_axes={move |axes| set_axes.set(Some((serial, axes)))} /> }
        }
    };
    html! {
        <div class={classes!("stepper-body", has_card.then_some("with-card"))}>
            <ZoneGraph {graph} focus={frame.focus} {on_step} />
            { explanation(&frame.explanation, on_start, switch) }
            { detail }
        </div>
    }
}

/// Whether marks on one outline mean the same on the other. They do while a number is edited or a location moved.
fn have_one_shape(one: &Outline, other: &Outline) -> bool {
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
        _ if state.answers.trace.is_some() => "Unrolling…",
        Stage::Done => "Once the model has an answer, you can step through its exploration here.",
        _ => "Exploring…",
    }
}
