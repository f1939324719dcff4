//! A zone three ways: as a polygon, as constraints and as its matrix.

use loopfold_core::unstable::trace::Clocks;
use web_sys::HtmlSelectElement;
use yew::prelude::*;

use super::plot::plot;
use crate::stepper::replay::zone::{Stage, ZoneChange};

const STAGES: [(Stage, &str); 4] =
    [(Stage::Arrival, "arrival"), (Stage::Delay, "delay"), (Stage::Guard, "guard"), (Stage::Reset, "reset")];

#[derive(Properties, PartialEq)]
pub struct Props {
    pub change: ZoneChange,
    pub clocks: Clocks,
    /// The rows of the clocks that are plotted across and upward.
    pub axes: Option<(usize, usize)>,
    pub on_axes: Callback<(usize, usize)>,
}

#[component]
pub fn ZoneView(props: &Props) -> Html {
    let Props { change, clocks, axes, .. } = props;
    let stage = |&(stage, name): &(Stage, &'static str)| html! { <li aria-current={(stage == change.stage).then_some("step")}>{ name }</li> };
    let constraint = |(text, is_inactive): (String, bool)| html! { <li class={classes!(is_inactive.then_some("inactive"))}>{ text }</li> };
    html! {
        <section class="zone" data-testid="zone" aria-label="Zone">
            <header>
                <h3>{ "Zone" }</h3>
                <ol class="aside stages">{ for STAGES.iter().map(stage) }</ol>
                if let Some((x, y)) = axes.filter(|_| clocks.names.len() > 2) {
                    <p class="axes">
                        { picker(props, "Clock upward", "axis-y", y, move |row| (if row == x { y } else { x }, row)) }
                        { "against" }
                        { picker(props, "Clock across", "axis-x", x, move |row| (row, if row == y { x } else { y })) }
                    </p>
                }
            </header>
            if let Some(axes) = axes { { plot(change, clocks, *axes) } }
            <div class="zone-numbers" tabindex="0" style={format!("--clocks: {}", clocks.names.len())}>
                <ul class="constraints" data-testid="constraints" aria-label="Constraints">{ for change.constraints(clocks).into_iter().map(constraint) }</ul>
                { matrix(change, clocks) }
            </div>
        </section>
    }
}

fn picker(
    props: &Props,
    name: &'static str,
    test_id: &'static str,
    chosen: usize,
    axes: impl Fn(usize) -> (usize, usize) + 'static,
) -> Html {
    let onchange = props.on_axes.reform(move |event: Event| {
        axes(event.target_unchecked_into::<HtmlSelectElement>().selected_index().unsigned_abs() as usize + 1)
    });
    // An option that the user has touched ignores its attribute, so the other picker's change makes new options.
    let option = |(clock, name): (usize, &String)| html! { <option key={format!("{clock} {chosen}")} selected={clock + 1 == chosen}>{ name }</option> };
    html! { <select class="field" aria-label={name} data-testid={test_id} {onchange}>{ for props.clocks.names.iter().enumerate().map(option) }</select> }
}

/// The entry in row x and column y bounds x − y.
pub fn matrix(change: &ZoneChange, clocks: &Clocks) -> Html {
    let rows = || 0..=clocks.names.len();
    let name = |row: usize| row.checked_sub(1).map_or("0", |clock| &clocks.names[clock]);
    let inactive = |row| change.is_inactive(clocks, row).then_some("inactive");
    let heading = |row, scope: &'static str| html! { <th {scope} class={classes!(inactive(row))} title={inactive(row)}>{ name(row) }</th> };
    let text = |row, column| {
        change.now.entry(clocks, row, column).map_or("∞".into(), |entry| {
            format!("{}{}", if entry.is_strict { "<" } else { "≤" }, entry.text.replace('-', "−"))
        })
    };
    let texts: Vec<Vec<String>> = rows().map(|row| rows().map(|column| text(row, column)).collect()).collect();
    // The style sheet shrinks a wide matrix to fit.
    let width = |column: usize| {
        texts.iter().map(|row| row[column].chars().count()).fold(name(column).len().max(3), usize::max) + 1
    };
    let letters = rows().map(width).sum::<usize>() + rows().map(|row| name(row).len()).fold(3, usize::max) + 1;
    let cell = |row: usize, column: usize| {
        let changed = change.has_changed(clocks, row, column).then_some("changed");
        html! { <td class={classes!(changed, inactive(row).or(inactive(column)), (row == column).then_some("diagonal"))}>{ &texts[row][column] }</td> }
    };
    html! {
        <table class="dbm" style={format!("--letters: {letters}")} data-testid="dbm"
            aria-label="Difference bound matrix: each entry bounds its row minus its column">
            <thead><tr><td title="Each entry bounds its row minus its column">{ "DBM" }</td>{ for rows().map(|column| heading(column, "col")) }</tr></thead>
            <tbody>{ for rows().map(|row| html! { <tr>{ heading(row, "row") }{ for rows().map(|column| cell(row, column)) }</tr> }) }</tbody>
        </table>
    }
}
