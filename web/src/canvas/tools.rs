//! The buttons over the drawing, and the words around it.

use loopfold_draw::Element;
use loopfold_draw::edit::{Gesture, Shaping, Target};
use loopfold_formats::{Format, detect};
use yew::prelude::*;

use super::hand::{Board, Effect, Hand, Origin};
use super::session::Session;
use crate::result::is_incomplete;
use crate::state::State;
use crate::ui::icon::icon;

const LOCATION: &str = "M3 12a9 9 0 1 0 18 0 9 9 0 1 0-18 0M12 8v8M8 12h8";
const BOX: &str = "M4 8V4h4m3 0h2m3 0h4v4m0 3v2m0 3v4h-4m-3 0h-2m-3 0H4v-4m0-3v-2";
const ARRANGE: &str = "M3 9.5h5v5H3zM16 3.5h5v5h-5zM16 15.5h5v5h-5zM8 12h4m4-6h-4v12h4";
const PLUS: &str = "M12 5v14M5 12h14";
const MINUS: &str = "M5 12h14";
const FIT: &str = "M4 9V4h5m6 0h5v5m0 6v5h-5m-6 0H4v-5";
pub const EDGE: &str = "M2 12a3 3 0 1 0 6 0 3 3 0 1 0-6 0M8 12h13m-4-4 4 4-4 4";
pub const BRANCH: &str = "M2 12h8l10-7M10 12l10 7M15.5 4.2 20 5l-.8 4.5m0 5 .8 4.5-4.5.8";
pub const STRAIGHT: &str = "M4 19 20 5M4 11c2-5 5-7 8-7";
pub const TRASH: &str = "M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13";

pub fn tool(path: &'static str, name: &'static str, test_id: &'static str, onclick: Callback<MouseEvent>) -> Html {
    html! {
        <button type="button" class="button small" aria-label={name} title={name} data-testid={test_id} {onclick}>{ icon(path) }</button>
    }
}

pub fn tools(session: &Session, hand: &Hand, board: Board) -> Html {
    let toggle_box = session.button(|hand, _| {
        hand.is_boxing = !hand.is_boxing;
        Effect::Redraw
    });
    html! {
        <div class="canvas-tools">
            if board.can_edit {
                <div role="group" aria-label="Drawing tools">
                    { tool(LOCATION, "Add a location (N)", "add-location", session.button(|hand, board| hand.add_location(board))) }
                    <button type="button" class="button small" aria-label="Select with a box" title="Select with a box (Shift+drag)"
                        aria-pressed={hand.is_boxing.to_string()} data-testid="box-select" onclick={toggle_box}>{ icon(BOX) }</button>
                    { tool(ARRANGE, "Lay out automatically", "arrange", session.performing(Gesture::Shape(Shaping::Arrange))) }
                </div>
            }
            <div class="for-view" role="group" aria-label="View of the drawing">
                { tool(MINUS, "Zoom out (-)", "zoom-out", session.button(|hand, _| hand.zoom(-1))) }
                { tool(PLUS, "Zoom in (+)", "zoom-in", session.button(|hand, _| hand.zoom(1))) }
                { tool(FIT, "Fit to the view (0)", "fit", session.button(|hand, _| hand.fit())) }
            </div>
        </div>
    }
}

pub fn invitation() -> Html {
    html! {
        <div class="canvas-empty" data-testid="canvas-empty">
            <svg class="automaton" viewBox="0 0 190 64" aria-hidden="true">
                <g class="aim">
                    <circle class="unborn" cx="32" cy="32" r="24" /><circle class="unborn" cx="158" cy="32" r="24" />
                    <path class="line" d="M56 32h70" /><path class="head" d="m133 32-10 4 2.5-4-2.5-4z" />
                </g>
            </svg>
            <p><strong>{ "Double-click to add a location." }</strong></p>
            <p>{ "Drag from its rim to add an edge, and from the edge's plus to add a branch." }</p>
            <p class="for-keys">{ "By keyboard: " }<kbd>{ "N" }</kbd>{ " adds a location, " }<kbd>{ ">" }</kbd>{ " an edge." }</p>
        </div>
    }
}

/// Why there is nothing to draw.
pub fn absence(state: &State) -> Html {
    let words = match &state.answers.latest {
        _ if state.answers.is_busy() => "Reading the model…",
        Some(latest) if !latest.is_error() => "This model has too many locations to draw.",
        _ if is_incomplete(state) => "The drawing appears once the form is filled in.",
        _ => "The drawing appears once the model can be read.",
    };
    html! { <div class="canvas-empty"><p>{ words }</p></div> }
}

/// What the reader must know about the picture: that it is stale, partial or not the model as written.
pub fn caveat(state: &State, board: Board) -> Option<String> {
    let format = detect(&state.document.source);
    if is_stale(state) {
        return Some("Stale: this is the last drawing from before the error.".into());
    }
    let nature = match format {
        Format::Pta => None,
        Format::Uppaal => Some("UPPAAL model, read-only".to_owned()),
        _ => Some(format!("Reachable product of the {} model, read-only", format.name())),
    };
    match &board.scene.notice {
        Some(notice) => Some(format!("{notice}. Double-click one to go there.")),
        None => nature,
    }
}

/// An import is read by the worker, and the moment that this takes does not count.
pub fn is_stale(state: &State) -> bool {
    !state.outline_is_current && (!state.answers.is_busy() || detect(&state.document.source) == Format::Pta)
}

/// What can be done next.
pub fn hint(hand: &Hand, board: Board) -> &'static str {
    match board.selection {
        _ if hand.aim.is_some() => "Choose the target: click it, or Tab and Enter. Escape cancels.",
        _ if !board.can_edit || board.scene.locations.is_empty() => "",
        _ if hand.is_boxing => "Drag a box around what you want to select.",
        [] => "Double-click: new location · Drag a rim: new edge · Enter: select",
        [Element::Location(_)] => "Type to rename · > new edge · Tab next · Escape done",
        [Element::Edge(_)] => "Type its guard · > new branch · Tab next · Escape done",
        [_] => "Type its weight · > new branch · Tab next · Escape done",
        _ => "Drag or press the arrows to move them · Escape done",
    }
}

/// What a screen reader is told as the keys move about.
pub fn announcement(hand: &Hand, board: Board) -> String {
    match (hand.aim, board.selection) {
        (Some(aim), _) => {
            let arrow = if matches!(aim.origin, Origin::Location(_)) { "Edge" } else { "Branch" };
            match aim.target {
                Target::Location(location) => format!("{arrow} to {}", board.outline.locations[location].name),
                Target::New(_) => format!("{arrow} to a new location"),
            }
        }
        (_, []) => String::new(),
        (_, [only]) => only.describe(board.outline),
        (_, [.., last]) => format!("{}. {} selected", last.describe(board.outline), board.selection.len()),
    }
}
