//! The card that edits the selection. Its rows read like the text that they write.

mod label_field;
mod placement;
mod rows;

use loopfold_draw::edit::Need;
use loopfold_draw::{Element, Point};
use web_sys::HtmlElement;
use yew::prelude::*;

use super::controller::Controller;
use super::layout_cache::LaidOut;
use super::viewport::Viewport;
use crate::platform::browser;
use crate::ui::use_element_size;
use placement::Dock;
use rows::Rows;

#[derive(Properties)]
pub struct Props {
    pub controller: Controller,
    /// What the elements of the whole automaton lack.
    pub needs: Vec<Need>,
    pub laid_out: LaidOut,
    /// The view that it stands over.
    pub viewport: Viewport,
}

/// The inspector reads the controller, which may have changed whenever the canvas renders.
impl PartialEq for Props {
    fn eq(&self, _: &Self) -> bool {
        false
    }
}

/// The card.
#[component]
pub fn Inspector(Props { controller, needs, laid_out, viewport }: &Props) -> Html {
    let on_done = use_focus_after_writing(controller);
    let rows = Rows { controller, outline: &laid_out.outline, on_done };
    let selection = &controller.store.selection.elements;
    let subject = if let [only] = selection[..] { Some(whole_of(only)) } else { None };
    let fields = match subject {
        Some(Element::Location(location)) => rows.location(location),
        Some(Element::Edge(edge)) => rows.edge(edge, selection[0]),
        Some(Element::Automaton(frame)) => rows.automaton(frame),
        _ => rows.several(selection),
    };
    let card = use_node_ref();
    let size = use_element_size(card.clone());
    let last_dock = use_mut_ref(|| None);
    let card_size = Point::new(size.width, size.height);
    let dock = Dock::choose(&laid_out.scene, selection, *viewport, card_size, last_dock.take());
    // A place that was chosen before the card was measured is no place to stay at.
    last_dock.replace(Some(dock).filter(|_| size.width > 0.0));
    let own_needs = needs.iter().filter(|need| Some(whole_of(need.element)) == subject);
    let onkeydown = controller.callback(|controller, event: KeyboardEvent| {
        if event.key() == "Escape" && !event.default_prevented() {
            event.prevent_default();
            controller.focus_surface();
        }
    });
    html! {
        <div ref={card} class="inspector" style={dock.style()} data-testid="inspector" role="group"
            aria-label="Inspector" tabindex="-1" {onkeydown}>
            // Another subject gets new fields, which hold nothing that was typed for the last.
            <div key={format!("{subject:?}")} class="rows">{ fields }</div>
            <div key="needs" class="rows">{ for own_needs.map(|need| rows.need(need)) }</div>
        </div>
    }
}

/// The edge of a branch, since the card shows edges whole, and any other element itself.
fn whole_of(element: Element) -> Element {
    element.edge().map_or(element, Element::Edge)
}

/// Gives the callback that ends an editing, and is told whether something was written. The focus goes back to the
/// drawing. If what was written brings a new name, it goes on to the offer to declare that, so that Enter accepts.
#[hook]
fn use_focus_after_writing(controller: &Controller) -> Callback<bool> {
    let has_written = use_mut_ref(|| false);
    use_effect({
        let controller = controller.clone();
        let has_written = has_written.clone();
        move || {
            if has_written.take()
                && browser::focused() == controller.surface.cast()
                && let Some(offer) = controller.find::<HtmlElement>(".offer")
            {
                let _ = offer.focus();
            }
        }
    });
    controller.callback(move |controller, written| {
        controller.focus_surface();
        *has_written.borrow_mut() = written;
    })
}
