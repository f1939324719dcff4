//! Shows a zone three ways: as a polygon, as constraints and as its matrix. One entry of the matrix is always read out.

use loopfold_worker::trace::Clocks;
use web_sys::HtmlSelectElement;
use yew::prelude::*;

use super::matrix::{Picking, constraint_item, matrix};
use super::zone_plot::{Layer, ZonePlot};
use crate::panels::stepper::replay::polygon::{Axes, Cell};
use crate::panels::stepper::replay::zone::{ZoneChange, ZoneOperation, entry_reading, row_name};
use crate::ui::{marked, term};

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
    // A pick lasts for as long as the zone that it was made in.
    let last_pick = use_state_eq(|| None);
    let own_pick = last_pick.as_ref().filter(|(zone, _)| *zone == change.now).map(|&(_, cell)| cell);
    let on_pick = {
        let set_pick = last_pick.setter();
        let zone = change.now.clone();
        Callback::from(move |cell: Cell| set_pick.set(Some((zone.clone(), cell))))
    };
    let picked = own_pick.unwrap_or_else(|| change.telling_cell(clocks, *axes));
    // The plot turns to the clocks of the entry that the user points at, or it could not light its side.
    let shown_axes = axes.map(|axes| axes.holding(picked));

    let before = change.before.clone().map(|zone| Layer { class: "before", zone, point: Default::default() });
    let now = Layer { class: "now", zone: change.now.clone(), point: change.point.clone() };
    let layers: Vec<Layer> = before.into_iter().chain([now]).collect();
    html! {
        <section class="zone" data-testid="zone" aria-label="Zone">
            <p class="zone-caption aside">{ marked(caption(change.operation)) }</p>
            <div class="zone-picture">
                if let Some(axes) = shown_axes {
                    <ZonePlot {layers} in_view={change.zones_of_state.clone()} clocks={clocks.clone()}
                        active={change.active.clone()} {axes} lit={picked} />
                    <p class="aside keys">
                        if change.point.value(axes.x).and(change.point.value(axes.y)).is_some() {
                            <span><span class="point-key" />{ "the scheduler’s " }{ term("point") }</span>
                        }
                        if change.before.is_some() {
                            <span><span class="before-key" />{ "before" }</span>
                        }
                        <span><span class="lit-key" />{ "the marked entry" }</span>
                        if change.is_inactive(axes.x) || change.is_inactive(axes.y) {
                            <span><i>{ "grey" }</i>{ ": not " }{ term("active") }</span>
                        }
                        if clocks.names.len() > 2 {
                            { axis_pickers(clocks, axes, &on_axes.reform(forgetting(&last_pick))) }
                        }
                    </p>
                }
            </div>
            <div class="zone-numbers">
                <ul class="constraints" data-testid="constraints" aria-label="Constraints">
                    { for change.constraints(clocks).into_iter().map(constraint_item) }
                </ul>
                { matrix(change, clocks, Some(Picking { picked, on_pick: &on_pick })) }
                <p class="reading" role="status">
                    <span class="aside">{ format!("Row {}, column {}: ", row_name(clocks, picked.row), row_name(clocks, picked.column)) }</span>
                    <span data-testid="reading">{ entry_reading(&change.now, clocks, picked) }</span>
                </p>
            </div>
        </section>
    }
}

/// A function that takes back the user's pick, and passes on what it is given.
fn forgetting<T: 'static>(pick: &UseStateHandle<Option<T>>) -> impl Fn(Axes) -> Axes + use<T> {
    let set_pick = pick.setter();
    move |axes| {
        set_pick.set(None);
        axes
    }
}

fn caption(operation: ZoneOperation) -> &'static str {
    match operation {
        ZoneOperation::Arrival => {
            "The *zone* holds the clock values that are possible on arrival, by the first path here."
        }
        ZoneOperation::Delay => "All clocks run together, so the *zone* stretches as far as the *invariant* allows.",
        ZoneOperation::Guard => "The *zone* keeps only the clock values at which the edge is taken.",
        ZoneOperation::Reset => "This is the *zone* after the branch, with any clocks that it resets.",
    }
}

/// A list of the clocks for each axis. Picking the other axis's clock swaps the two.
fn axis_pickers(clocks: &Clocks, Axes { x, y }: Axes, on_axes: &Callback<Axes>) -> Html {
    let pick_y = on_axes.reform(move |row| Axes { x: if row == x { y } else { x }, y: row });
    let pick_x = on_axes.reform(move |row| Axes { x: row, y: if row == y { x } else { y } });
    html! {
        <span class="axes">
            { clock_picker(clocks, "Clock upward", "axis-y", y, &pick_y) }
            { "against" }
            { clock_picker(clocks, "Clock across", "axis-x", x, &pick_x) }
        </span>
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
