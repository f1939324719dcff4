//! Shows a zone three ways: as a polygon, as constraints and as its matrix.

use loopfold_worker::trace::Clocks;
use web_sys::HtmlSelectElement;
use yew::prelude::*;

use super::zone_plot::zone_plot;
use crate::panels::stepper::replay::polygon::Axes;
use crate::panels::stepper::replay::zone::{Constraint, ZoneChange, ZoneOperation, entry_text, row_name};

/// The operations on a state's zone, in their order.
const OPERATIONS: [(ZoneOperation, &str); 4] = [
    (ZoneOperation::Arrival, "arrival"),
    (ZoneOperation::Delay, "delay"),
    (ZoneOperation::Guard, "guard"),
    (ZoneOperation::Reset, "reset"),
];

#[derive(Properties, PartialEq)]
pub struct Props {
    pub change: ZoneChange,
    pub clocks: Clocks,
    /// The clocks that are plotted, if there are two.
    pub axes: Option<Axes>,
    /// Takes the user's choice of those.
    pub on_axes: Callback<Axes>,
}

/// The zone of the current step.
#[component]
pub fn ZoneView(Props { change, clocks, axes, on_axes }: &Props) -> Html {
    let operations = OPERATIONS.map(|(operation, name)| {
        html! { <li aria-current={(operation == change.operation).then_some("step")}>{ name }</li> }
    });
    html! {
        <section class="zone" data-testid="zone" aria-label="Zone">
            <header>
                <h3>{ "Zone" }</h3>
                <ol class="aside stages">{ for operations }</ol>
                if let Some(axes) = axes.filter(|_| clocks.names.len() > 2) {
                    { axis_pickers(clocks, axes, on_axes) }
                }
            </header>
            if let Some(axes) = axes {
                { zone_plot(change, clocks, *axes) }
            }
            <div class="zone-numbers" tabindex="0" style={format!("--clocks: {}", clocks.names.len())}>
                <ul class="constraints" data-testid="constraints" aria-label="Constraints">
                    { for change.constraints(clocks).into_iter().map(constraint_item) }
                </ul>
                { matrix(change, clocks) }
            </div>
        </section>
    }
}

/// One item of a list of constraints.
pub fn constraint_item(constraint: Constraint) -> Html {
    html! { <li class={classes!(constraint.is_inactive.then_some("inactive"))}>{ constraint.text }</li> }
}

/// A list of the clocks for each axis. Picking the other axis's clock swaps the two.
fn axis_pickers(clocks: &Clocks, Axes { x, y }: Axes, on_axes: &Callback<Axes>) -> Html {
    let pick_y = on_axes.reform(move |row| Axes { x: if row == x { y } else { x }, y: row });
    let pick_x = on_axes.reform(move |row| Axes { x: row, y: if row == y { x } else { y } });
    html! {
        <p class="axes">
            { clock_picker(clocks, "Clock upward", "axis-y", y, &pick_y) }
            { "against" }
            { clock_picker(clocks, "Clock across", "axis-x", x, &pick_x) }
        </p>
    }
}

fn clock_picker(
    clocks: &Clocks,
    name: &'static str,
    test_id: &'static str,
    chosen_row: usize,
    on_pick: &Callback<usize>,
) -> Html {
    let onchange = on_pick.reform(|event: Event| {
        let index = event.target_unchecked_into::<HtmlSelectElement>().selected_index();
        index.unsigned_abs() as usize + 1
    });
    // An option that the user has touched ignores its attribute, so the other picker's change makes new options.
    let options = (1..=clocks.names.len()).map(|row| {
        html! { <option key={format!("{row} {chosen_row}")} selected={row == chosen_row}>{ row_name(clocks, row) }</option> }
    });
    html! { <select class="field" aria-label={name} data-testid={test_id} {onchange}>{ for options }</select> }
}

/// The zone's difference bound matrix. The entry in row x and column y bounds x − y.
pub fn matrix(change: &ZoneChange, clocks: &Clocks) -> Html {
    let indices = || 0..=clocks.names.len();
    let row_texts = |row| indices().map(|column| entry_text(change.now.entry(clocks, row, column))).collect();
    let texts: Vec<Vec<String>> = indices().map(row_texts).collect();

    let inactive = |index| change.is_inactive(clocks, index).then_some("inactive");
    let heading = |index, scope: &'static str| {
        html! { <th {scope} class={classes!(inactive(index))} title={inactive(index)}>{ row_name(clocks, index) }</th> }
    };
    let cell = |row: usize, column: usize| {
        let class = classes!(
            change.has_changed(clocks, row, column).then_some("changed"),
            inactive(row).or(inactive(column)),
            (row == column).then_some("diagonal"),
        );
        html! { <td {class}>{ &texts[row][column] }</td> }
    };
    let table_row = |row| html! { <tr>{ heading(row, "row") }{ for indices().map(|column| cell(row, column)) }</tr> };
    html! {
        <table class="dbm" style={format!("--letters: {}", width_in_letters(&texts, clocks))} data-testid="dbm"
            aria-label="Difference bound matrix: each entry bounds its row minus its column">
            <thead>
                <tr>
                    <td title="Each entry bounds its row minus its column">{ "DBM" }</td>
                    { for indices().map(|column| heading(column, "col")) }
                </tr>
            </thead>
            <tbody>{ for indices().map(table_row) }</tbody>
        </table>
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
