//! The answer, in large type.

mod activity;
mod fields;
mod form;
mod headline;

use loopfold_core::{Code, Finite, Objective, Report, Witness};
use yew::prelude::*;

use crate::number::counted;
use crate::state::{Action, State, Store, View, use_store};
use crate::text::{Diagnostics, prose, route};
use crate::toolbar::StateLimit;
use activity::Activity;
pub use form::{is_for_the_form, is_incomplete};
use headline::Headline;

#[component]
pub fn ResultPanel() -> Html {
    let store = use_store();
    let answers = &store.answers;
    let report = answers.good.as_ref().filter(|_| !store.document.is_blank()).map(|good| &good.report);
    let answered = answers.good.as_ref().and_then(|good| good.objective());
    let asked = store.document.options.objective.or(answered).unwrap_or_default();
    let title = match answered.unwrap_or(asked) {
        Objective::Max => "Worst-case expected time",
        Objective::Min => "Best-case expected time",
    };
    let value = match report {
        Some(Report::Finite(finite)) => finite_value(&store, finite),
        Some(Report::Infinite(infinite)) => html! {
            <>
                <div class="value">
                    { figure(&store, "∞", Some("infinite")) }
                    { badge(&store, "infinite") }
                    <span class="answered muted">{ target(&infinite.target) }</span>
                </div>
                { witness(&infinite.witness) }
            </>
        },
        _ => html! {
            <p class="absence muted">{ absence(&store) }</p>
        },
    };
    let errors = answers.latest.as_ref().filter(|latest| latest.is_error() && !store.document.is_blank());
    let errors = errors.map_or(&[][..], |latest| latest.diagnostics());
    html! {
        <div class="result">
            <div class="result-head">
                <h2 class="caption">{ title }</h2>
                <div class="segmented" role="group" aria-label="Objective">
                    { objective_button(&store, asked, Objective::Max) }
                    { objective_button(&store, asked, Objective::Min) }
                </div>
            </div>
            <div class={classes!(answers.is_stale().then_some("stale"))} role="status">
                <span class="visually-hidden">{ title }</span>
                { value }
                if let Some(error) = errors.iter().find(|error| !is_for_the_form(error, &store)) {
                    <p class="visually-hidden first-error">{ prose(&error.message) }</p>
                }
            </div>
            <Activity />
            <form::QuestionForm key={store.document.serial} />
            if errors.iter().any(|error| error.code == Code::Limit && error.message.contains("states")) {
                <StateLimit />
            }
            if store.view == View::Drawing {
                <Diagnostics />
            }
        </div>
    }
}

fn objective_button(store: &Store, asked: Objective, objective: Objective) -> Html {
    let (label, test_id) =
        if objective == Objective::Max { ("Worst", "objective-max") } else { ("Best", "objective-min") };
    let store = store.clone();
    let onclick = move |_| {
        let mut options = store.document.options.clone();
        options.objective = Some(objective);
        store.dispatch(Action::Configure(options, None));
    };
    html! { <button type="button" aria-pressed={(asked == objective).to_string()} data-testid={test_id} {onclick}>{ label }</button> }
}

fn finite_value(state: &State, finite: &Finite) -> Html {
    let headline = Headline::of(finite);
    let states = format!(", from {}", counted(finite.states, "state"));
    html! {
        <>
            <div class="value">
                { figure(state, &headline.figure, finite.exact.as_deref()) }
                if let Some(fraction) = headline.fraction.as_ref().filter(|_| headline.has_short_fraction()) {
                    <span class="fraction">{ "= " }{ fraction }</span>
                }
                { badge(state, if finite.exact.is_some() { "exact" } else { "bounded" }) }
                <span class="answered muted">{ target(&finite.target) }<span>{ states }</span></span>
            </div>
            if let Some(fraction) = headline.fraction.as_ref().filter(|_| !headline.has_short_fraction()) {
                <details class="long-fraction" aria-live="off"><summary>{ "The exact value" }</summary><code tabindex="0">{ fraction }</code></details>
            }
            if finite.exact.is_none() {
                <p class="muted">{ format!("It lies between {} and {}.", finite.lower, finite.upper) }</p>
            }
        </>
    }
}

/// A long target is cut short, and shown whole on hovering.
fn target(text: &str) -> Html {
    html! { <><span>{ "until " }</span><code data-testid="answered-target" title={text.to_owned()}>{ text }</code></> }
}

fn witness(witness: &Witness) -> Html {
    html! {
        <div data-testid="witness">
            <p>{ prose(&witness.message) }</p>
            if !witness.path.is_empty() {
                <p class="muted">{ "By way of " }{ route(&witness.path) }</p>
            }
            if witness.repeats.len() > 1 {
                <p class="muted">{ "Repeating " }{ route(&witness.repeats) }</p>
            }
        </div>
    }
}

fn figure(state: &State, text: &str, exact: Option<&str>) -> Html {
    let is_current = state.answers.is_solved && !state.answers.is_stale();
    let seconds = state.answers.good.as_ref().map(|good| good.seconds.to_string());
    html! {
        <span class={classes!("figure", (text.chars().count() > 9).then_some("long"))} data-testid="wcet"
            data-value={exact.map(String::from)} data-stale={(!is_current).to_string()} data-seconds={seconds}>{ text }</span>
    }
}

fn badge(state: &State, quality: &'static str) -> Html {
    match state.answers.is_stale() {
        true => html! { <span class="badge warm" title="The result from before the last changes">{ "stale" }</span> },
        false => html! { <span class="badge">{ quality }</span> },
    }
}

/// Why there is no result.
fn absence(state: &State) -> &'static str {
    if state.document.is_blank() {
        return "Draw or paste a model to begin.";
    }
    let Some(errors) = state.answers.latest.as_ref().map(|latest| latest.diagnostics()) else { return "" };
    let has = |code| errors.iter().any(|error| error.code == code);
    let mut properties = state.survey.iter().flat_map(|survey| &survey.properties);
    match is_incomplete(state) {
        true if has(Code::MissingTarget) && properties.any(|property| property.objective.is_some()) => {
            "The model's properties have different targets. Choose one."
        }
        true if errors.iter().any(|error| is_for_the_form(error, state)) => "Fill in what the model leaves open.",
        true => "Mark a location as final, to say where a run ends.",
        false if has(Code::Limit) => "A limit was reached.",
        false if has(Code::Timelock) => "The model can stop time, so it has no result.",
        false => "The model has an error.",
    }
}
