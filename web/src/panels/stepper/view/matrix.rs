//! A zone in numbers: as constraints, and as its difference bound matrix.

use loopfold_worker::trace::Clocks;
use yew::prelude::*;

use crate::panels::stepper::replay::polygon::Cell;
use crate::panels::stepper::replay::zone::{Constraint, ZoneChange, entry_reading, entry_text, row_name};
use crate::ui::{explained, term};

const ZERO: &str = "A clock that always shows 0. Its row and its column hold the bounds on single clocks.";
const INACTIVE: &str = "This clock is inactive: nothing reads it before its next reset, so it cannot matter.";

/// The cell that is explained beside the matrix, and the way to pick another.
pub struct Picking<'a> {
    pub picked: Cell,
    pub on_pick: &'a Callback<Cell>,
}

/// One item of a list of constraints.
pub fn constraint_item(constraint: Constraint) -> Html {
    html! { <li class={classes!(constraint.is_inactive.then_some("inactive"))}>{ constraint.text }</li> }
}

/// The matrix. Without `picking`, each cell has its reading as a hint.
pub fn matrix(change: &ZoneChange, clocks: &Clocks, picking: Option<Picking>) -> Html {
    let indices = || 0..=clocks.names.len();
    let row_texts = |row| indices().map(|column| entry_text(change.now.entry(clocks, row, column))).collect();
    let texts: Vec<Vec<String>> = indices().map(row_texts).collect();

    let inactive = |index| change.is_inactive(index).then_some("inactive");
    let heading = |index, scope: &'static str| {
        let name = row_name(clocks, index);
        let name = match index {
            // A row's heading would only be a second stop for the Tab key.
            _ if scope == "row" => name.into(),
            0 => explained(name, ZERO),
            _ if index == clocks.names.len() => term(name),
            _ if change.is_inactive(index) => explained(name, INACTIVE),
            _ => name.into(),
        };
        html! { <th {scope} class={classes!(inactive(index))}>{ name }</th> }
    };
    let cell = |row: usize, column: usize| {
        let cell = Cell { row, column };
        let class = classes!(
            change.has_changed(clocks, row, column).then_some("changed"),
            inactive(row).or(inactive(column)),
            (row == column).then_some("diagonal"),
            picking.as_ref().is_some_and(|picking| picking.picked == cell).then_some("picked"),
        );
        let text = &texts[row][column];
        match &picking {
            Some(Picking { on_pick, .. }) => html! {
                <td {class} tabindex="0" onpointerover={on_pick.reform(move |_| cell)} onfocus={on_pick.reform(move |_| cell)}>{ text }</td>
            },
            None => {
                html! { <td {class} tabindex="0" data-hint={entry_reading(&change.now, clocks, cell)}>{ text }</td> }
            }
        }
    };
    let table_row = |row| html! { <tr>{ heading(row, "row") }{ for indices().map(|column| cell(row, column)) }</tr> };
    html! {
        <div class="matrix">
            <table class="dbm" style={format!("--letters: {}", width_in_letters(&texts, clocks))} data-testid="dbm"
                aria-label="Difference bound matrix: each entry bounds its row minus its column">
                <thead><tr><td>{ term("DBM") }</td>{ for indices().map(|column| heading(column, "col")) }</tr></thead>
                <tbody>{ for indices().map(table_row) }</tbody>
            </table>
        </div>
    }
}

/// The width of the matrix with its headings, by which the style sheet shrinks a wide one to fit.
fn width_in_letters(texts: &[Vec<String>], clocks: &Clocks) -> usize {
    const NARROWEST_COLUMN: usize = 3;
    let mut widest_name = NARROWEST_COLUMN;
    let mut letters = 0;
    for column in 0..texts.len() {
        let name = row_name(clocks, column).len().max(NARROWEST_COLUMN);
        widest_name = widest_name.max(name);
        // Each column has a letter's width of air.
        letters += texts.iter().map(|row| row[column].chars().count()).fold(name, usize::max) + 1;
    }
    letters + widest_name + 1
}
