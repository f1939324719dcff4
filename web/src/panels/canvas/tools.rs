//! The buttons over the drawing.

use loopfold_draw::edit::{Gesture, Shaping};
use yew::prelude::*;

use super::controller::Controller;
use super::interaction::{DrawingContext, Effect, Interaction};
use crate::ui::icon::icon;

const LOCATION: &str = "M3 12a9 9 0 1 0 18 0 9 9 0 1 0-18 0M12 8v8M8 12h8";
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
            <div class="for-view" role="group" aria-label="View of the drawing">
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
            <button type="button" class="button small" aria-label="Select with a box"
                title="Select with a box (Shift+drag)" aria-pressed={is_box_selecting.to_string()}
                data-testid="box-select" onclick={toggle_box}>{ icon(BOX) }</button>
            { tool(ARRANGE, "Lay out automatically", "arrange", arrange) }
        </div>
    }
}
