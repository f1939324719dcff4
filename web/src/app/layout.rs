//! Where each panel stands.

use yew::prelude::*;

use crate::panels::{Banner, Canvas, ComparePanel, Notices, ResultPanel, SourceField, Stepper, TextPanel, Toolbar};
use crate::state::lesson::{PAGES, Panel};
use crate::state::{State, View, use_store};
use crate::ui::Split;

/// The text's share of the model's width, and the model's share of the window's, in percent.
const TEXT_WIDTH: f64 = 47.0;
const MODEL_WIDTH: f64 = 66.0;

/// The toolbar, and under it the model and the result above the stepper.
#[component]
pub fn Layout() -> Html {
    let store = use_store();
    let text = html! {
        <section class="panel for-text" aria-label="Text" hidden={store.view == View::Drawing}><TextPanel /></section>
    };
    let drawing = html! {
        <section class="panel for-drawing" aria-label="Drawing" hidden={store.view == View::Text}><Canvas /></section>
    };
    let result = html! {
        <section class="panel for-result" aria-label="Result"><ResultPanel /><ComparePanel /></section>
    };
    let stepper = html! { <section class="panel for-stepper" aria-label="Stepper"><Stepper /></section> };
    let model = html! { <Split name="Width of the text" share={TEXT_WIDTH} first={text} second={drawing} /> };
    let top = html! { <Split name="Width of the model" share={MODEL_WIDTH} first={model} second={result} /> };
    let class = classes!("app", store.is_presenting.then_some("presenting"), store.is_embedded.then_some("embedded"));
    html! {
        <div {class} data-testid="app" data-busy={store.answers.is_busy().to_string()}>
            <Toolbar />
            <Banner />
            <main class="workspace">
                <Split name="Height of the model" stacked=true share={model_height(&store)} first={top} second={stepper} />
            </main>
            <Notices />
            <SourceField />
        </div>
    }
}

/// The model's share of the height, in percent. The lesson gives more room to the half that its task is in.
fn model_height(state: &State) -> f64 {
    match state.lesson.as_ref().map(|lesson| PAGES[lesson.page].goal.panel()) {
        Some(Panel::Stepper) => 47.0,
        Some(_) => 68.0,
        None if state.is_presenting => 52.0,
        None => 60.0,
    }
}
