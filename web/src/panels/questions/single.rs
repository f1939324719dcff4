//! One question with its answer, for where it stands in the place of the expected time.

use yew::prelude::*;

use super::row::answer_text;
use super::wording::{witness_name, worded};
use crate::state::State;

/// The question with this index. While its run is played, the line also says what that run is.
pub fn question_in_a_line(state: &State, index: usize) -> Html {
    let Some(row) = state.verification.rows.get(index) else { return Html::default() };
    let finding = row.finding.as_deref();
    let run_name = finding.and_then(witness_name).filter(|_| state.played_question() == Some(index));
    let is_current = state.verification.finding(index).is_some();
    html! {
        <p class={classes!("single-question", (!is_current).then_some("lagging"))} data-testid="single-question">
            { for run_name.map(|name| html! { <span class="badge warm">{ name }</span> }) }
            <code title={row.question.query.clone()}>{ &row.question.query }</code>
            <span>{ "is " }{ for finding.and_then(|finding| worded(&finding.value)).as_ref().map(answer_text) }</span>
        </p>
    }
}
