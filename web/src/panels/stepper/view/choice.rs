//! Shows the ways to leave a state, each with the expected time that it leads to.

use yew::prelude::*;

use crate::panels::stepper::replay::choice::{Choice, ChoiceRow};
use crate::ui::explained;

const AFTERWARDS: &str = "The expected time from the edge to the end, if the scheduler does its utmost from there on.";
const ONLY_THESE: &str = "Only moments at which a clock meets a bound are listed, since the scheduler gains nothing from \
    any other. Loopfold found these times before the replay: it tries a scheduler, adds up its time, and changes any \
    choice that another beats, until none does.";

/// The table, with the scheduler's own way first.
pub fn choice_table(choice: &Choice) -> Html {
    html! {
        <section class="choice" data-testid="choice" aria-label="The alternatives" tabindex="0">
            <table class="listing">
                <thead>
                    <tr>
                        <th scope="col">{ "The scheduler can" }</th>
                        <th scope="col" class="figure">{ "Delay" }</th>
                        <th scope="col" class="figure">{ "+ " }{ explained("afterwards", AFTERWARDS) }</th>
                        <th scope="col" class="figure">{ "= in all" }</th>
                    </tr>
                </thead>
                <tbody>{ for choice.rows.iter().map(table_row) }</tbody>
            </table>
            <p class="aside">
                if choice.more > 0 {
                    { format!("And {} more, which are further from it. ", choice.more) }
                }
                { ONLY_THESE }
            </p>
        </section>
    }
}

fn table_row(row: &ChoiceRow) -> Html {
    html! {
        <tr class={classes!(row.is_taken.then_some("taken"))} data-testid="alternative">
            <th scope="row">
                { &row.way }
                if row.is_taken {
                    { " " }<span class="badge">{ "taken" }</span>
                }
            </th>
            <td class="figure">{ &row.delay }</td>
            <td class="figure">{ &row.afterwards }</td>
            <td class="figure"><b>{ &row.value }</b></td>
        </tr>
    }
}
