//! Shows the last good report: a number, ∞ with its witness, or why there is neither.

use loopfold_core::{Code, Finite, Infinite, Objective, Report};
use yew::prelude::*;

use crate::common::Headline;
use crate::common::wording::path_text;
use crate::state::{Answers, State};
use crate::ui::{explained, prose, term};

/// A value with more characters is set smaller.
const MOST_LARGE_CHARACTERS: usize = 9;

const AT_WORST: &str = "The model leaves open how long to wait and which edge to take. This is for the choices that \
    take longest. Chance is averaged over.";
const AT_BEST: &str = "The model leaves open how long to wait and which edge to take. This is for the quickest choices. \
    Chance is averaged over.";

/// The start of a sentence that the value ends. It belongs to that value, which may answer an earlier question.
pub fn question(state: &State, asked: Objective) -> Html {
    let solution = state.answers.last_good.as_ref().filter(|_| !state.document.is_blank());
    let target = match solution.map(|solution| &solution.report) {
        Some(Report::Finite(Finite { target, .. }) | Report::Infinite(Infinite { target, .. })) => Some(target),
        Some(Report::Error(_)) | None => None,
    };
    let case = match state.answers.answered_objective().unwrap_or(asked) {
        Objective::Max => explained("At worst", AT_WORST),
        Objective::Min => explained("At best", AT_BEST),
    };
    html! {
        <h2 class="asked">
            if let Some(target) = target {
                // The style sheet cuts a long target short, so its tooltip has the whole.
                <span>{ case }{ ", reaching " }</span>
                <code data-testid="answered-target" title={target.clone()}>{ target }</code>
                <span>{ " takes on average" }</span>
            } else {
                { "Expected time" }
            }
        </h2>
    }
}

/// The answer, marked as stale if it is not that of the current question.
pub fn answer(state: &State) -> Html {
    let solution = state.answers.last_good.as_ref().filter(|_| !state.document.is_blank());
    match solution.map(|solution| &solution.report) {
        Some(Report::Finite(finite)) => finite_answer(&state.answers, finite),
        Some(Report::Infinite(infinite)) => infinite_answer(&state.answers, infinite),
        Some(Report::Error(_)) | None => html! { <p class="absence muted">{ why_no_result(state) }</p> },
    }
}

fn finite_answer(answers: &Answers, finite: &Finite) -> Html {
    let headline = Headline::of(finite);
    html! {
        <>
            <div class="value">
                { large_value(answers, &headline.value, finite.exact.as_deref()) }
                if let Some(fraction) = headline.short_fraction() {
                    <span class="fraction">{ "= " }{ fraction }</span>
                }
                { badge(answers, if finite.exact.is_some() { "exact" } else { "bounded" }) }
            </div>
            if let Some(fraction) = headline.long_fraction() {
                <details class="further long-fraction" aria-live="off">
                    <summary>{ "The exact value" }</summary>
                    <code tabindex="0">{ fraction }</code>
                </details>
            }
            if finite.exact.is_none() {
                <p class="further muted">{ format!("It lies between {} and {}.", finite.lower, finite.upper) }</p>
            }
        </>
    }
}

fn infinite_answer(answers: &Answers, infinite: &Infinite) -> Html {
    let witness = &infinite.witness;
    html! {
        <>
            <div class="value">
                { large_value(answers, "∞", Some("infinite")) }
                { badge(answers, "infinite") }
            </div>
            // The states of a network have long names, so this scrolls, which needs the focus.
            <div class="further witness-text" data-testid="witness" tabindex="0" role="group" aria-label="Witness">
                <p>{ prose(&witness.message) }</p>
                if !witness.path.is_empty() {
                    <p class="muted">{ "By way of " }{ path_text(&witness.path) }</p>
                }
                if witness.repeats.len() > 1 {
                    <p class="muted">{ "Repeating " }{ path_text(&witness.repeats) }</p>
                }
            </div>
        </>
    }
}

fn large_value(answers: &Answers, text: &str, exact: Option<&str>) -> Html {
    let is_current = answers.is_solved && !answers.is_stale();
    let is_long = text.chars().count() > MOST_LARGE_CHARACTERS;
    let seconds = answers.last_good.as_ref().map(|solution| solution.seconds.to_string());
    html! {
        <span class={classes!("figure", is_long.then_some("long"))} data-testid="wcet"
            data-value={exact.map(String::from)} data-stale={(!is_current).to_string()} data-seconds={seconds}>
            { text }
        </span>
    }
}

fn badge(answers: &Answers, quality: &str) -> Html {
    html! {
        if answers.is_stale() {
            <span class="badge warm" title="The result from before the last changes">{ "stale" }</span>
        } else {
            <span class="badge">{ term(quality) }</span>
        }
    }
}

fn why_no_result(state: &State) -> &'static str {
    let has_error = |code| state.errors().iter().any(|error| error.code == code);
    let mut properties = state.survey.iter().flat_map(|survey| &survey.properties);
    if state.document.is_blank() {
        "Draw or paste a model to begin."
    } else if state.answers.latest.is_none() {
        if state.answers.is_busy() { "" } else { "The analysis stopped before it had a result." }
    } else if has_error(Code::MissingTarget) && properties.any(|property| property.objective.is_some()) {
        "The model's properties have different targets. Choose one."
    } else if state.is_incomplete() && state.form_errors().next().is_some() {
        "Fill in what the model leaves open."
    } else if state.is_incomplete() {
        "Mark a location as final, to say where a run ends."
    } else if has_error(Code::Limit) {
        "A limit was reached."
    } else if has_error(Code::Timelock) {
        "The model can stop time, so it has no result."
    } else {
        "The model has an error."
    }
}
