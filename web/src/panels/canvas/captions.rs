//! The words around the drawing: what it is, what can be done next, and what a screen reader is told.

use std::collections::BTreeSet;

use loopfold_draw::Element;
use loopfold_draw::edit::Target;
use loopfold_formats::{Format, detect};
use yew::prelude::*;

use super::interaction::{ArrowOrigin, DrawingContext, Interaction};
use super::viewport::Viewport;
use crate::state::State;

/// The caption names at most so many locations that are out of view.
const MOST_UNSEEN: usize = 4;

/// How to begin, in the place of an empty drawing.
pub fn invitation() -> Html {
    html! {
        <div class="canvas-empty" data-testid="canvas-empty">
            <svg class="automaton" viewBox="0 0 190 64" aria-hidden="true">
                <g class="aim">
                    <circle class="new-location" cx="32" cy="32" r="24" />
                    <circle class="new-location" cx="158" cy="32" r="24" />
                    <path class="line" d="M56 32h70" />
                    <path class="head" d="m133 32-10 4 2.5-4-2.5-4z" />
                </g>
            </svg>
            <p><strong>{ "Double-click to add a location." }</strong></p>
            <p>{ "Drag from its rim to add an edge, and from the edge's plus to add a branch." }</p>
            <p class="for-keys">
                { "By keyboard: " }<kbd>{ "N" }</kbd>{ " adds a location, " }<kbd>{ ">" }</kbd>{ " an edge." }
            </p>
        </div>
    }
}

/// Why there is nothing to draw.
pub fn why_no_drawing(state: &State) -> Html {
    let reason = if state.answers.is_busy() {
        "Reading the model…"
    } else if state.answers.is_unread {
        "The drawing appears once the model has been read."
    } else if state.is_incomplete() {
        "The drawing appears once the form is filled in."
    } else {
        "The drawing appears once the model can be read."
    };
    html! { <div class="canvas-empty"><p>{ reason }</p></div> }
}

/// What the reader must know about the picture: that it is stale, partial or not the model as written.
pub fn caveat(state: &State, context: DrawingContext, viewport: Viewport) -> Option<String> {
    if is_stale(state) {
        let is_stopped = !state.answers.is_solved && !state.answers.is_busy();
        let event = if is_stopped { "the last changes" } else { "the error" };
        return Some(format!("Stale: this is the drawing from before {event}."));
    }
    if let Some(remark) = unreached_selection(state, context) {
        return Some(remark);
    }
    if let Some(notice) = &context.scene.notice {
        let is_neighbourhood = context.scene.locations.iter().any(|location| location.has_hidden_branches);
        return Some(format!("{notice}.{}", if is_neighbourhood { " Double-click one to go there." } else { "" }));
    }
    if let Some(unseen) = unseen_locations(state, context, viewport) {
        return Some(unseen);
    }
    let origin = match detect(&state.document.source) {
        Format::Pta if state.shown_product().is_some() => Some("Reachable product, read-only".to_owned()),
        format if state.shown_product().is_some() => {
            Some(format!("Reachable product of the {} model, read-only", format.name()))
        }
        Format::Pta => None,
        format if state.lacks_target() && !state.is_stepping() => {
            Some(format!("{} model: click a location to make it the target", format.name()))
        }
        format => Some(format!("{} model, read-only", format.name())),
    };
    // The hint about the selection needs the line more.
    let is_partial = viewport.shows_a_part() && context.selection.is_empty();
    let extent = is_partial.then(|| "Only a part is in view: drag it, or use Fit".to_owned());
    origin.into_iter().chain(extent).reduce(|first, second| format!("{first} · {second}"))
}

/// What the mark on the selected location means, for those who cannot point at it.
pub fn unreached_selection(state: &State, context: DrawingContext) -> Option<String> {
    let &[Element::Location(location)] = context.selection else { return None };
    let name = &context.outline.locations.get(location)?.name;
    state
        .unreached_locations()
        .contains(&location)
        .then(|| format!("No run comes to {name}: the clocks never allow it"))
}

/// The stepper's locations in a network that the view leaves out, if there are any.
fn unseen_locations(state: &State, context: DrawingContext, viewport: Viewport) -> Option<String> {
    let outline = context.outline;
    let mut unseen = BTreeSet::from_iter(state.marks.locations.iter().copied());
    unseen.retain(|&location| context.scene.location(location).is_some_and(|it| !viewport.shows(it.body.bounds())));
    if !outline.is_framed || unseen.is_empty() {
        return None;
    }
    let described = unseen.iter().take(MOST_UNSEEN).map(|&location| {
        let automaton = &outline.frames[outline.frame_of_location(location)].heading.name;
        format!("{automaton} in {}", outline.locations[location].name)
    });
    let more =
        if unseen.len() > MOST_UNSEEN { format!(" and {} more", unseen.len() - MOST_UNSEEN) } else { String::new() };
    Some(format!("Out of view: {}{more}", described.collect::<Vec<_>>().join(", ")))
}

/// Whether the picture is that of an earlier text. The moment that the worker takes to read an import does not count.
pub fn is_stale(state: &State) -> bool {
    if state.shown_product().is_some() {
        return state.current_outline().is_none() && !state.answers.is_busy();
    }
    !state.outline_is_current && (!state.answers.is_busy() || detect(&state.document.source) == Format::Pta)
}

/// What can be done next.
pub fn hint(interaction: &Interaction, context: DrawingContext) -> &'static str {
    if interaction.pending_arrow.is_some() {
        return "Choose the target: click it, or Tab and Enter. Escape cancels.";
    }
    if !context.can_edit || context.scene.is_empty() {
        return "";
    }
    if interaction.is_box_selecting {
        return "Drag a box around what you want to select.";
    }
    match context.selection {
        [] => "Double-click: new location · Drag a rim: new edge · Enter: select",
        [Element::Location(_)] => "Type to rename · > new edge · Tab next · Escape done",
        [Element::Edge(_)] => "Type its guard · > new branch · Tab next · Escape done",
        [Element::Branch(_)] => "Type its weight · > new branch · Tab next · Escape done",
        [Element::Automaton(_)] => "Type to rename · Double-click in its frame: new location · Escape done",
        _ => "Drag or press the arrows to move them · Escape done",
    }
}

/// What a screen reader is told as the keys move about.
pub fn announcement(interaction: &Interaction, context: DrawingContext) -> String {
    if let Some(arrow) = interaction.pending_arrow {
        let kind = if matches!(arrow.origin, ArrowOrigin::Location(_)) { "Edge" } else { "Branch" };
        return match arrow.target {
            Target::Location(location) => format!("{kind} to {}", context.outline.locations[location].name),
            Target::New(_) => format!("{kind} to a new location"),
        };
    }
    match context.selection {
        [] => String::new(),
        [only] => only.describe(context.outline),
        [.., last] => format!("{}. {} selected", last.describe(context.outline), context.selection.len()),
    }
}
