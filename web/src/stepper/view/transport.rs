//! The buttons, the timeline and the choice of run.

use gloo_timers::callback::Timeout;
use loopfold_core::unstable::trace::Event;
use yew::prelude::*;

use super::keys;
use super::timeline::Timeline;
use crate::browser::use_window_event;
use crate::number::count;
use crate::state::{Action, Mode, Position, Shared, Store, use_store};
use crate::stepper::moves::{Move, Runs};
use crate::stepper::replay::Replay;
use crate::ui::icon::{CLOSE, icon};

const FIRST: &str = "M6 5v14M17 5l-7 7 7 7";
const BACK: &str = "m15 5-7 7 7 7";
const FORWARD: &str = "m9 5 7 7-7 7";
const LAST: &str = "M18 5v14M7 5l7 7-7 7";
const PLAY: &str = "M7 5v14l12-7Z";
const PAUSE: &str = "M8 5v14M16 5v14";

#[derive(Properties, PartialEq)]
pub struct Props {
    pub replay: Shared<Replay>,
}

/// How many milliseconds playing stays at a position.
fn beat(runs: Runs, position: Position) -> u32 {
    match (position.mode, position.step.and_then(|step| runs.trace.steps.get(step))) {
        (Mode::Naive, _) => 200,
        (_, Some(step)) if matches!(step.event, Event::FixedPoint { .. } | Event::Collapse { .. }) => 4000,
        _ => 1500,
    }
}

/// Whether the run is playing, and a callback that makes moves. That reads the store when it is called, so that no
/// press is lost when keys come faster than the page is drawn.
#[hook]
fn use_moves(store: &Store) -> (bool, Callback<Move>) {
    // The position that playing has led to. Any other means that someone has taken over, and playing stops.
    let played_to = use_state_eq(|| None);
    let play_to = {
        let (played_to, store) = (played_to.setter(), store.dispatcher());
        move |position: Option<Position>| {
            played_to.set(position);
            position.into_iter().for_each(|position| store.dispatch(Action::Step(position)));
        }
    };
    let playing = Runs::of(store).filter(|(_, position)| *played_to == Some(*position));
    let next =
        playing.and_then(|(runs, position)| Some((runs.destination(position, Move::Play)?, beat(runs, position))));
    use_effect_with((next, store.position), {
        let play_to = play_to.clone();
        move |&(next, _)| {
            if next.is_none() {
                play_to(None);
            }
            let timer = next.map(|(next, beat)| Timeout::new(beat, move || play_to(Some(next))));
            move || drop(timer)
        }
    });
    let store = store.clone();
    let make = move |wish| {
        let Some((runs, position)) = Runs::of(&store) else { return };
        let to = |wish| runs.destination(position, wish);
        match wish {
            Move::Play if *played_to == Some(position) => play_to(None),
            Move::Play => play_to(to(Move::Play).or(to(Move::First))),
            _ => to(wish).into_iter().for_each(|position| store.dispatch(Action::Step(position))),
        }
    };
    (next.is_some(), make.into())
}

#[component]
pub fn Transport(props: &Props) -> Html {
    let store = use_store();
    let (is_playing, make) = use_moves(&store);
    use_window_event("keydown", {
        let (make, store) = (make.clone(), store.clone());
        Callback::from(move |event: KeyboardEvent| {
            let position = Runs::position(&store);
            if let Some(wish) = keys::wish(&event, position, store.is_presenting) {
                event.prevent_default();
                make.emit(wish);
            }
        })
    });
    let Some((runs, position)) = Runs::of(&store) else { return Html::default() };
    let dispatcher = store.dispatcher();
    let on_go = move |position| dispatcher.dispatch(Action::Step(position));

    // A disabled button would drop the focus, and with it the keys, at either end of the run.
    let is_idle = |wish| (wish != Move::Play && runs.destination(position, wish).is_none()).then_some("true");
    let button = |wish: Move, test_id: &'static str, name: &'static str, key: &str, face: Html| {
        html! {
            <button type="button" class={classes!("button", test_id)} aria-label={name} title={format!("{name} ({key})")}
                aria-disabled={is_idle(wish)} data-testid={test_id} onclick={make.reform(move |_| wish)}>{ face }</button>
        }
    };
    let moment = |shape: &'static str, words: &'static str| html! { <><span class={classes!("moment", shape)} /><span class="words">{ words }</span></> };
    let choice = |mode: Mode, test_id: &'static str, name: &'static str| {
        html! {
            <button type="button" aria-pressed={(mode == position.mode).to_string()} data-testid={test_id}
                disabled={runs.length(mode) == 0} onclick={make.reform(move |_| Move::Switch(mode))}>{ name }</button>
        }
    };
    let length = runs.length(position.mode);
    let counter = position
        .step
        .map_or(format!("{} steps", count(length)), |step| format!("{} / {}", count(step + 1), count(length)));
    html! {
        <div class="transport" role="group" aria-label="Transport">
            { button(Move::First, "step-first", "First step", "Home", icon(FIRST)) }
            { button(Move::Back, "step-back", "Step back", "←", icon(BACK)) }
            { button(Move::Forward, "step-forward", "Step forward", "→", icon(FORWARD)) }
            { button(Move::Last, "step-last", "Last step", "End", icon(LAST)) }
            { button(Move::Play, "play", if is_playing { "Pause" } else { "Play" }, "P", icon(if is_playing { PAUSE } else { PLAY })) }
            { button(Move::NextFixedPoint, "next-fixed-point", "Next fixed-point", "F", moment("fixed-point", "Fixed-point")) }
            { button(Move::NextCollapse, "next-collapse", "Next collapse", "C", moment("collapse", "Collapse")) }
            <Timeline replay={props.replay.clone()} {length} {position} {on_go} />
            <span class="counter" data-testid="step-counter" style={format!("min-width: {}ch", 2 * count(length).len() + 4)}>{ counter }</span>
            { button(Move::Stop, "stop-stepping", "Stop stepping", "Esc", icon(CLOSE)) }
            <div class="segmented" role="group" aria-label="Run">
                { choice(Mode::Accelerated, "mode-accelerated", if props.replay.is_witness { "Witness" } else { "Accelerated" }) }
                { choice(Mode::Naive, "mode-naive", "Naive") }
            </div>
        </div>
    }
}
