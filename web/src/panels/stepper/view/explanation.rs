//! Shows a step's title, its sentence and the running sum.

use yew::prelude::*;

use crate::panels::stepper::replay::frame::{Explanation, Sum};

/// A longer sentence is set smaller.
const MOST_LARGE_LETTERS: usize = 150;

/// The section. `on_start` begins stepping, if nobody steps yet, and `switch` stands beside the title.
pub fn explanation(explanation: &Explanation, on_start: Option<Callback<MouseEvent>>, switch: Option<Html>) -> Html {
    // The line of the gain takes from the sentence's room.
    let gain = explanation.sum.as_ref().and_then(|sum| sum.gain.as_ref());
    let letters = explanation.sentence.chars().count() + gain.map_or(0, |gain| 2 * gain.numbers.len());
    let class = classes!("narration", (letters > MOST_LARGE_LETTERS).then_some("long"));
    html! {
        <section class="explanation" aria-label="This step">
            <header><h3>{ &explanation.title }</h3>{ for switch }</header>
            <p {class} data-testid="narration" aria-live="polite">{ &explanation.sentence }</p>
            if let Some(sum) = &explanation.sum {
                { running_sum(sum) }
            }
            if let Some(onclick) = on_start {
                <p class="invitation">
                    <button type="button" class="button primary" data-testid="start-stepping" {onclick}>
                        { "Step through it" }
                    </button>
                    <span class="muted">{ "or press " }<kbd>{ "→" }</kbd></span>
                </p>
            }
        </section>
    }
}

fn running_sum(sum: &Sum) -> Html {
    html! {
        <dl class="sum">
            if let Some(gain) = &sum.gain {
                <div class="term"><dt>{ gain.words }</dt><dd data-testid="gain">{ format!("+ {}", gain.numbers) }</dd></div>
            }
            <div class="total">
                <dt>{ "Running total" }</dt>
                <dd data-testid="running-total" data-value={sum.exact_total.clone()}>
                    { sum.total.to_string() }
                    if let Some(decimals) = &sum.total_in_decimals {
                        <small>{ format!(" {decimals}") }</small>
                    }
                </dd>
            </div>
        </dl>
    }
}
