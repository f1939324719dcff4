//! The buttons over the drawing.

use loopfold_draw::edit::{Gesture, Shaping};
use web_sys::HtmlSelectElement;
use yew::prelude::*;

use super::controller::Controller;
use super::interaction::{DrawingContext, Effect, Interaction};
use crate::state::{Action, Store, dispatching};
use crate::ui::icon::icon;
use crate::ui::segment;

pub const LOCATION: &str = "M3 12a9 9 0 1 0 18 0 9 9 0 1 0-18 0M12 8v8M8 12h8";
const AUTOMATON: &str = "M5 4h14a2 2 0 0 1 2 2v12a2 2 0 0 1-2 2H5a2 2 0 0 1-2-2V6a2 2 0 0 1 2-2M3 8h18M12 11v6M9 14h6";
const BOX: &str = "M4 8V4h4m3 0h2m3 0h4v4m0 3v2m0 3v4h-4m-3 0h-2m-3 0H4v-4m0-3v-2";
const ARRANGE: &str = "M3 9.5h5v5H3zM16 3.5h5v5h-5zM16 15.5h5v5h-5zM8 12h4m4-6h-4v12h4";
const PLUS: &str = "M12 5v14M5 12h14";
const MINUS: &str = "M5 12h14";
const FIT: &str = "M4 9V4h5m6 0h5v5m0 6v5h-5m-6 0H4v-5";

/// A small button that shows only an icon.
pub fn tool(path: &'static str, name: &'static str, test_id: &'static str, onclick: Callback<MouseEvent>) -> Html {
    html! {
        <button type="button" class="button small" aria-label={name} title={name} data-testid={test_id} {onclick}>
            { icon(path) }
        </button>
    }
}

/// The tools for drawing, if the model can be edited, and those for the view.
pub fn toolbars(controller: &Controller, interaction: &Interaction, context: DrawingContext) -> Html {
    let zooming = |steps| controller.on_click(move |interaction, _| interaction.zoom(steps));
    html! {
        <div class="canvas-tools">
            if context.can_edit {
                { drawing_tools(controller, interaction.is_box_selecting) }
            }
            if controller.store.product().is_some() {
                { product_switch(&controller.store) }
            }
            <div class="for-view" role="group" aria-label="View of the drawing">
                if context.scene.frames.len() > 1 && !interaction.viewport.shows(context.scene.bounds()) {
                    { frame_list(controller, context) }
                }
                { tool(MINUS, "Zoom out (-)", "zoom-out", zooming(-1)) }
                { tool(PLUS, "Zoom in (+)", "zoom-in", zooming(1)) }
                { tool(FIT, "Fit to the view (0)", "fit", controller.on_click(|interaction, _| interaction.fit())) }
            </div>
        </div>
    }
}

fn drawing_tools(controller: &Controller, is_box_selecting: bool) -> Html {
    let add_location = controller.on_click(|interaction, context| interaction.add_location(context));
    let toggle_box = controller.on_click(|interaction, _| {
        interaction.is_box_selecting = !interaction.is_box_selecting;
        Effect::Redraw
    });
    let arrange = controller.performing(Gesture::Shape(Shaping::Arrange));
    html! {
        <div role="group" aria-label="Drawing tools">
            { tool(LOCATION, "Add a location (N)", "add-location", add_location) }
            { tool(AUTOMATON, "Add an automaton (A)", "add-automaton", controller.performing(Gesture::AddAutomaton)) }
            <button type="button" class="button small" aria-label="Select with a box"
                title="Select with a box (Shift+drag)" aria-pressed={is_box_selecting.to_string()}
                data-testid="box-select" onclick={toggle_box}>{ icon(BOX) }</button>
            { tool(ARRANGE, "Lay out automatically", "arrange", arrange) }
        </div>
    }
}

/// The choice between the automata and their product.
fn product_switch(store: &Store) -> Html {
    let is_product = store.shown_product().is_some();
    let showing = |is_wanted| dispatching(store, move || Action::ShowProduct(is_wanted));
    html! {
        <div class="segmented" role="group" aria-label="What is drawn">
            { segment("Automata", "show-automata", !is_product, showing(false)) }
            { segment("Product", "show-product", is_product, showing(true)) }
        </div>
    }
}

/// A list that takes the view to an automaton, for a network that is not all in view.
fn frame_list(controller: &Controller, context: DrawingContext) -> Html {
    let onchange = controller.callback(|controller, event: Event| {
        let list = event.target_unchecked_into::<HtmlSelectElement>();
        let chosen = usize::try_from(list.selected_index() - 1).ok();
        list.set_selected_index(0);
        controller.act(|interaction, context| {
            interaction.viewport.go_to(context.scene.frames.get(chosen?)?.rect);
            Some(Effect::Redraw)
        });
    });
    let frames = &context.scene.frames;
    html! {
        <select class="field" aria-label="Go to an automaton" data-testid="go-to-automaton" {onchange}>
            <option selected=true>{ format!("{} automata", frames.len()) }</option>
            { for frames.iter().map(|frame| html! { <option>{ &frame.heading.name }</option> }) }
        </select>
    }
}
