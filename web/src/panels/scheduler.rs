//! The optimal scheduler, as a table of rules.

use loopfold_core::Objective;
use loopfold_model::outline::Outline;
use loopfold_worker::trace::Decision;
use yew::prelude::*;

use crate::common::number::count;
use crate::common::rules::{case_text, edge_text};
use crate::state::use_store;
use crate::ui::marked;

/// The exported report has any further rules.
const MOST_RULES: usize = 200;

/// The table, under a sentence that says what it is.
#[component]
pub fn SchedulerView() -> Html {
    let store = use_store();
    let answers = &store.answers;
    let (Some(trace), Some(outline)) = (&answers.recorded.trace, &answers.recorded.outline) else {
        return Html::default();
    };
    let rules = &trace.scheduler;
    if rules.is_empty() {
        return html! { <p class="muted">{ "With these values there is no choice to show." }</p> };
    }
    let introduction = match answers.answered_objective() {
        Some(Objective::Min) => "The best *scheduler* follows these rules. Edges that it never takes are faint.",
        _ => "The worst *scheduler* follows these rules. Edges that it never takes are faint.",
    };
    let has_cases = rules.iter().any(|rule| !rule.when.is_empty());
    html! {
        <>
            <p class="muted">{ marked(introduction) }{ " Step through the run to see what else it could do." }</p>
            <table class={classes!("listing", answers.is_stale().then_some("stale"))} data-testid="rules">
                <thead>
                    <tr>
                        <th scope="col">{ "In" }</th>
                        if has_cases {
                            <th scope="col">{ "Arriving with" }</th>
                        }
                        <th scope="col">{ "First" }</th>
                        <th scope="col">{ "Then take the edge" }</th>
                    </tr>
                </thead>
                <tbody>{ for rules.iter().take(MOST_RULES).map(|rule| row(outline, rule, has_cases)) }</tbody>
            </table>
            if rules.len() > MOST_RULES {
                <p class="muted">{ format!("There are {} more, which the exported report has.", count(rules.len() - MOST_RULES)) }</p>
            }
            if !trace.has_all_rules {
                <p class="muted">{ "Only the states that the stepper walks have their rules here." }</p>
            }
        </>
    }
}

fn row(outline: &Outline, rule: &Decision, has_cases: bool) -> Html {
    let location = outline.locations.get(rule.location).map(|location| location.name.as_str());
    html! {
        <tr>
            <th scope="row">{ location.unwrap_or_default() }</th>
            if has_cases {
                <td>{ case_text(rule).unwrap_or_else(|| "any values".into()) }</td>
            }
            <td>{ rule.wait.to_string() }</td>
            <td>{ edge_text(outline, rule.edge) }</td>
        </tr>
    }
}
