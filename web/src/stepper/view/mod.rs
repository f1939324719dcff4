//! The stepper's panel.

mod card;
mod comparison;
mod formula;
mod graph;
mod keys;
mod math;
mod plot;
mod story;
mod timeline;
mod transport;
mod zone;

use loopfold_model::outline::Outline;
use yew::prelude::*;

use super::moves::Runs;
use super::paging::use_unrolling;
use super::replay::{Detail, Replay};
use crate::state::{Action, Mode, Position, Shared, Stage, State, use_store};
use card::Card;
use graph::ZoneGraph;
use transport::Transport;
use zone::ZoneView;

#[component]
pub fn Stepper() -> Html {
    let store = use_store();
    let traced = (store.answers.trace.clone(), store.answers.traced_outline.clone());
    let replay =
        use_memo(traced.clone(), |(trace, outline)| Replay::new(trace.clone()?, outline.clone()).map(Shared::new));
    let unrolling = use_unrolling((*replay).clone());
    let fits_drawing = use_memo((traced.1, store.outline.clone()), |outlines| match outlines {
        (Some(traced), Some(drawn)) => have_one_shape(traced, drawn),
        _ => false,
    });
    let axes = use_state_eq(|| None);
    // The position at which the zone is wanted in place of the fixed-point test.
    let zone_instead = use_state_eq(|| None);

    let position = Runs::position(&store);
    let mode = position.mode;
    let shown = match (mode, &*replay, &unrolling) {
        (Mode::Accelerated, Some(replay), _) => {
            Some((replay.clone(), replay.graph.clone(), replay.frame(position.step)))
        }
        (Mode::Naive, Some(_), Ok(Some(page))) => {
            Some((page.replay.clone(), page.graph.clone(), page.frame(position.step)))
        }
        _ => None,
    };

    let marks = shown.as_ref().filter(|_| *fits_drawing).map(|(_, _, frame)| frame.marks.clone()).unwrap_or_default();
    let mark = (marks != *store.marks).then(|| (store.dispatcher(), marks));
    use_effect(move || {
        if let Some((store, marks)) = mark {
            store.dispatch(Action::Mark(marks));
        }
    });

    let Some(replay) = (*replay).clone() else {
        return html! { <p class="stepper-empty" data-testid="stepper">{ excuse(&store) }</p> };
    };
    let dispatcher = store.dispatcher();
    let go_to_step = Callback::from(move |step| dispatcher.dispatch(Action::Step(Position { mode, step: Some(step) })));
    let step = shown.as_ref().filter(|_| position.step.is_some()).map(|(_, _, frame)| frame.focus.step.to_string());
    let body = match shown {
        None => {
            let words = unrolling.err().unwrap_or_else(|| excuse(&store).into());
            html! { <p class="stepper-empty">{ words }</p> }
        }
        Some((replay, graph, frame)) => {
            let has_card = matches!(frame.detail, Detail::Card(_));
            let shows_zone = *zone_instead == Some(position);
            let switch = matches!(frame.detail, Detail::Zone(_, Some(_))).then(|| {
                let setter = zone_instead.setter();
                comparison::switch(
                    shows_zone,
                    Callback::from(move |wanted: bool| setter.set(wanted.then_some(position))),
                )
            });
            let detail = match frame.detail {
                Detail::Card(collapse) => {
                    html! { <Card trace={replay.trace.clone()} {collapse} on_step={&go_to_step} /> }
                }
                Detail::Zone(_, Some(states)) if !shows_zone => comparison::side_by_side(&states),
                Detail::Zone(change, _) => {
                    let (serial, clocks) = (store.document.serial, replay.trace.clocks.clone());
                    let chosen = axes
                        .filter(|&(of, (x, y)): &(u64, (usize, usize))| of == serial && x.max(y) <= clocks.names.len());
                    let (setter, axes) = (axes.setter(), chosen.map(|(_, axes)| axes).or(replay.axes));
                    html! { <ZoneView {change} {clocks} {axes} on_axes={move |axes| setter.set(Some((serial, axes)))} /> }
                }
            };
            let start = step.is_none().then(|| go_to_step.reform(|_| 0));
            html! {
                <div class={classes!("stepper-body", has_card.then_some("with-card"))}>
                    <ZoneGraph {graph} focus={frame.focus} on_step={go_to_step} />
                    { story::story(&frame.story, start, switch) }
                    { detail }
                </div>
            }
        }
    };
    let mode_name = if mode == Mode::Naive { "naive" } else { "accelerated" };
    let is_stale = store.answers.is_stale() && !replay.is_witness || !*fits_drawing && store.outline.is_some();
    html! {
        <div class={classes!("stepper", mode_name, is_stale.then_some("stale"))} data-testid="stepper" data-mode={mode_name} data-step={step}>
            <Transport {replay} />
            <div class="stepper-stage">{ body }</div>
        </div>
    }
}

/// Whether marks on one outline mean the same on the other. They do while a number is edited or a location moved.
fn have_one_shape(one: &Outline, other: &Outline) -> bool {
    fn arrows(outline: &Outline) -> impl Iterator<Item = (usize, usize, usize)> {
        let edges = outline.edges.iter().enumerate();
        edges.flat_map(|(index, edge)| {
            edge.branches.iter().map(move |branch| (index, edge.source.index(), branch.target.index()))
        })
    }
    one.locations.len() == other.locations.len() && arrows(one).eq(arrows(other))
}

/// Why there is nothing to step through.
fn excuse(state: &State) -> &'static str {
    match state.answers.stage {
        Stage::Cancelled | Stage::Failed(_) => "The analysis stopped before this run was recorded.",
        _ if state.answers.trace.is_some() => "Unrolling…",
        Stage::Done => "Once the model has an answer, you can step through its exploration here.",
        _ => "Exploring…",
    }
}
