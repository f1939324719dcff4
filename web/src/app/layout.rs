//! Where each panel stands. The page has two arrangements, and shows one thing at a time in each half.
//!
//! While **asking**, the model is on the left and the answer on the right. While **stepping**, the automaton and the zone
//! graph share the left, the answer shrinks to one line, and the step has the rest of the right. The stepper's controls
//! stay at the bottom in both.

use yew::prelude::*;

use crate::panels::{
    AnswerTabs, Banner, Canvas, Constants, Notices, Purpose, ResultPanel, SourceField, StepperParts, TextPanel,
    Toolbar, use_stepper,
};
use crate::state::{State, View, use_store};
use crate::ui::{Hints, Split};

// The shares of the first part of each split, in percent.
const TEXT_WIDTH: f64 = 47.0;
const AUTOMATON_HEIGHT: f64 = 66.0;
const MODEL_WIDTH_ASKING: f64 = 57.0;
const MODEL_WIDTH_WITH_TEXT: f64 = 65.0;
const MODEL_WIDTH_STEPPING: f64 = 44.0;
// While stepping, a network needs more room than one automaton.
const NETWORK_WIDTH_STEPPING: f64 = 50.0;

/// The toolbar, the two halves and the stepper's controls.
#[component]
pub fn Layout() -> Html {
    let store = use_store();
    let StepperParts { controls, zone_graph, step } = use_stepper();
    let is_stepping = store.is_stepping();
    let is_predicting = store.is_predicting() && !is_stepping;
    let share = match store.view {
        _ if plays_on_network(&store) => MODEL_WIDTH_ASKING,
        _ if is_stepping && store.lesson.is_none() && shows_frames(&store) => NETWORK_WIDTH_STEPPING,
        // The lesson keeps one width, so that its text stands still from page to page.
        _ if is_stepping || store.lesson.is_some() => MODEL_WIDTH_STEPPING,
        View::Both => MODEL_WIDTH_WITH_TEXT,
        View::Drawing | View::Text => MODEL_WIDTH_ASKING,
    };
    let answer_side = html! {
        <div class="answer-side" hidden={is_predicting}>
            if !is_predicting {
                <section class="for-result" aria-label="Result"><ResultPanel /></section>
                if is_stepping {
                    { step }
                } else {
                    <Constants />
                    <AnswerTabs />
                }
            }
        </div>
    };
    let class = classes!(
        "app",
        if is_stepping { "stepping" } else { "asking" },
        shows_frames(&store).then_some("network"),
        is_predicting.then_some("predicting"),
        store.is_presenting.then_some("presenting"),
        store.is_embedded.then_some("embedded"),
    );
    html! {
        <div {class} data-testid="app" data-busy={store.is_busy().to_string()}>
            <Toolbar />
            <Purpose />
            <main class="workspace">
                <Split name="Width of the model" {share} first={model_side(&store, zone_graph)} second={answer_side} />
            </main>
            if !store.conceals_answer() {
                { controls }
            }
            <Notices />
            <Hints />
            <SourceField />
        </div>
    }
}

fn shows_frames(state: &State) -> bool {
    state.drawn_outline().is_some_and(|outline| outline.frames.len() > 1)
}

/// Whether the run of a question is played on several automata. Its zone graph is one path, and gives them its room.
fn plays_on_network(state: &State) -> bool {
    state.played_question().is_some() && shows_frames(state)
}

fn model_side(state: &State, zone_graph: Html) -> Html {
    // The lesson leaves room for only one of the two.
    let (shows_model, shows_graph) = match state.lesson_page() {
        _ if !state.is_stepping() || plays_on_network(state) => (true, false),
        Some(page) => (!page.shows_zone_graph, page.shows_zone_graph),
        None => (true, true),
    };
    let text = html! {
        <section class="panel for-text" aria-label="Text" hidden={state.view == View::Drawing}><TextPanel /></section>
    };
    let drawing = html! {
        <section class="panel for-drawing" aria-label="Drawing" hidden={state.view == View::Text}><Canvas /></section>
    };
    let model = html! {
        <div class="panel for-model" hidden={!shows_model}>
            <Split name="Width of the text" share={TEXT_WIDTH} first={text} second={drawing} />
        </div>
    };
    let graph = html! { <div class="panel for-graph" hidden={!shows_graph}>if shows_graph { { zone_graph } }</div> };
    html! {
        <div class="model-side">
            <Banner />
            <Split name="Height of the automaton" stacked=true share={AUTOMATON_HEIGHT} first={model} second={graph} />
        </div>
    }
}
