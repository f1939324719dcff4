//! The stepper's buttons, its timeline and the choice of run. It also plays the run, and listens for the keys.

use gloo_timers::callback::Timeout;
use yew::prelude::*;

use super::keys::{card_step_for, command_for};
use super::timeline::Timeline;
use crate::common::number::count;
use crate::common::steps::StepKind;
use crate::common::{Mode, Position, Shared, glossary};
use crate::panels::stepper::navigation::{Command, Runs, shown_position};
use crate::panels::stepper::replay::Replay;
use crate::platform::events::use_window_event;
use crate::state::{Action, Dispatcher, Store, use_store};
use crate::ui::icon::{PLAY, icon};

const FIRST: &str = "M6 5v14M17 5l-7 7 7 7";
const BACK: &str = "m15 5-7 7 7 7";
const FORWARD: &str = "m9 5 7 7-7 7";
const LAST: &str = "M18 5v14M7 5l7 7-7 7";
const PAUSE: &str = "M8 5v14M16 5v14";

// How long playing stays at a step of each kind.
const NAIVE_STAY_MILLISECONDS: u32 = 200;
const USUAL_STAY_MILLISECONDS: u32 = 1500;
const CYCLE_STAY_MILLISECONDS: u32 = 4000;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub replay: Shared<Replay>,
}

/// The row of controls.
#[component]
pub fn Controls(props: &Props) -> Html {
    let store = use_store();
    let (is_playing, on_command) = use_commands(&store);
    let on_key = {
        let store = store.clone();
        let on_command = on_command.clone();
        move |event: KeyboardEvent| {
            if let Some(index) = card_step_for(&event) {
                store.dispatch(Action::OpenCardStep(index));
            } else if let Some(command) = command_for(&event, shown_position(&store), store.is_presenting) {
                event.prevent_default();
                on_command.emit(command);
            }
        }
    };
    use_window_event("keydown", on_key.into());
    let Some(runs) = Runs::of(&store) else { return Html::default() };
    let position = shown_position(&store);

    let button = |command: Command, test_id: &'static str, name: &'static str, key: &str, face: Html| {
        // A disabled button would drop the focus, and with it the keys, at either end of the run.
        let leads_nowhere = command != Command::Play && runs.destination(position, command).is_none();
        html! {
            <button type="button" class={classes!("button", test_id)} aria-label={name} title={format!("{name} ({key})")}
                aria-disabled={leads_nowhere.then_some("true")} data-testid={test_id}
                onclick={on_command.reform(move |_| command)}>{ face }</button>
        }
    };
    let run_button = |mode: Mode, test_id: &'static str, name: &str| {
        html! {
            <button type="button" aria-pressed={(mode == position.mode).to_string()} data-testid={test_id}
                disabled={runs.length(mode) == 0} onclick={on_command.reform(move |_| Command::Switch(mode))}>{ name }</button>
        }
    };
    let (play_name, play_icon) = if is_playing { ("Pause", PAUSE) } else { ("Play", PLAY) };
    let fixed_point = jump_face("fixed-point", "Fixed-point");
    let collapse = jump_face("collapse", "Collapse");
    let length = runs.length(position.mode);
    let dispatcher = store.dispatcher();
    let on_go = move |position| dispatcher.dispatch(Action::Step(position));
    // One button starts and stops, so that it keeps the focus and nothing beside it moves.
    let is_stepping = store.is_stepping();
    let is_of_question = store.played_question().is_some();
    let (toggle, toggle_id, toggle_name, toggle_class) = if is_of_question {
        (Command::Stop, "stop-stepping", "Back to questions", "primary")
    } else if is_stepping {
        (Command::Stop, "stop-stepping", "Back to the answer", "outlined")
    } else {
        (Command::First, "start-stepping", "Step through it", "primary")
    };
    html! {
        <div class="step-controls" role="group" aria-label="Stepping">
            <button type="button" class={classes!("button", "toggle", toggle_class)} data-testid={toggle_id}
                onclick={on_command.reform(move |_| toggle)}>{ toggle_name }</button>
            { button(Command::First, "step-first", "First step", "Home", icon(FIRST)) }
            { button(Command::Back, "step-back", "Step back", "←", icon(BACK)) }
            { button(Command::Forward, "step-forward", "Step forward", "→", icon(FORWARD)) }
            { button(Command::Last, "step-last", "Last step", "End", icon(LAST)) }
            { button(Command::Play, "play", play_name, "P", icon(play_icon)) }
            if !is_of_question {
                { button(Command::Next(StepKind::FixedPoint), "next-fixed-point", "Next fixed-point", "F", fixed_point) }
                { button(Command::Next(StepKind::Collapse), "next-collapse", "Next collapse", "C", collapse) }
            }
            <Timeline replay={props.replay.clone()} {length} {position} {on_go} />
            <div class="run">
                if let Some(step) = position.step.filter(|_| is_stepping) {
                    <span class="counter" data-testid="step-counter">{ format!("{} / {}", count(step + 1), count(length)) }</span>
                    <div class="segmented" role="group" aria-label="Run" hidden={is_of_question}>
                        { run_button(Mode::Accelerated, "mode-accelerated", if props.replay.is_witness { "Witness" } else { "Folded" }) }
                        { run_button(Mode::Naive, "mode-naive", "Unrolled") }
                    </div>
                } else {
                    <p data-testid="narration">{ props.replay.overview() }</p>
                }
            </div>
        </div>
    }
}

/// The sign that the timeline has for a kind of step, and its name.
fn jump_face(class: &'static str, name: &str) -> Html {
    html! { <><span class={classes!("moment", class)} /><span class="words" data-hint={glossary::meaning(name)}>{ name }</span></> }
}

/// Plays the run by stepping the store.
#[derive(Clone)]
struct Player {
    /// The position that playing has led to. Any other means that someone has taken over, and playing has stopped.
    played_to: UseStateHandle<Option<Position>>,
    dispatcher: Dispatcher,
}

impl Player {
    /// Goes to a position and plays on from there, or with `None` stops.
    fn play_to(&self, position: Option<Position>) {
        self.played_to.set(position);
        if let Some(position) = position {
            self.dispatcher.dispatch(Action::Step(position));
        }
    }
}

/// Whether the run is playing, and the callback that carries out commands. That reads the store when it is called, so
/// that no press is lost when keys come faster than the page is drawn.
#[hook]
fn use_commands(store: &Store) -> (bool, Callback<Command>) {
    let player = Player { played_to: use_state_eq(|| None), dispatcher: store.dispatcher() };
    let position = shown_position(store);
    let playing_runs = Runs::of(store).filter(|_| *player.played_to == Some(position));
    let next = playing_runs.and_then(|runs| runs.destination(position, Command::Play));
    let stay = playing_runs.map_or(0, |runs| stay_milliseconds(runs, position));
    let timed_player = player.clone();
    use_effect_with((next, stay, store.position), move |_| {
        if next.is_none() {
            timed_player.play_to(None);
        }
        let timer = next.is_some().then(|| Timeout::new(stay, move || timed_player.play_to(next)));
        move || drop(timer)
    });

    let store = store.clone();
    (next.is_some(), Callback::from(move |command| carry_out(command, &store, &player)))
}

fn carry_out(command: Command, store: &Store, player: &Player) {
    let Some(runs) = Runs::of(store) else { return };
    let position = shown_position(store);
    let destination = runs.destination(position, command);
    if command != Command::Play {
        if let Some(destination) = destination {
            store.dispatch(Action::Step(destination));
        }
    } else if *player.played_to == Some(position) {
        player.play_to(None);
    } else {
        // At the end of the run, playing starts again from the first step.
        player.play_to(destination.or(runs.destination(position, Command::First)));
    }
}

fn stay_milliseconds(runs: Runs, position: Position) -> u32 {
    if position.mode == Mode::Naive {
        return NAIVE_STAY_MILLISECONDS;
    }
    let step = position.step.and_then(|step| runs.trace.steps.get(step));
    match step.and_then(|step| StepKind::of(&step.event)) {
        Some(StepKind::FixedPoint | StepKind::Collapse) => CYCLE_STAY_MILLISECONDS,
        _ => USUAL_STAY_MILLISECONDS,
    }
}
