//! Joins the interaction to the page: browser events come in, and effects go out to the store and to the focus.

use std::cell::RefCell;
use std::rc::Rc;

use loopfold_draw::edit::{Gesture, Refusal, Shaping};
use loopfold_draw::{Field, Point, Rect, Scene};
use loopfold_worker::Question;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, HtmlInputElement};
use yew::prelude::*;

use super::field_names::element_id;
use super::interaction::{DrawingContext, Effect, Interaction, Key, PointerSample};
use super::layout_cache::{DrawingKey, LaidOut, SceneChange, SharedLayout, use_layout};
use super::viewport::Viewport;
use crate::common::{Mode, Position, Shared};
use crate::platform::browser;
use crate::platform::events::{closest_to_target, has_control, is_within};
use crate::state::{Action, Edit, Notice, State, Store, UndoGroup, use_store};

/// The number of a mouse's middle button.
const MIDDLE_BUTTON: i16 = 1;
/// What a wheel's turn by one line counts as.
const PIXELS_PER_LINE: f64 = 30.0;
/// The logarithm of the zoom for each pixel that a wheel turns or a touchpad is pinched, and the most for one event.
const WHEEL_ZOOM_RATE: f64 = 0.002;
const PINCH_ZOOM_RATE: f64 = 0.01;
const MOST_ZOOM: f64 = 0.3;

/// What was drawn and what was asked, when the canvas looked at them.
type Seen = (DrawingKey, Shared<Question>);

/// What the canvas's handlers share. Clones act on the same canvas.
#[derive(Clone)]
pub struct Controller {
    pub store: Store,
    pub interaction: Rc<RefCell<Interaction>>,
    /// The element that takes the pointer and the keys.
    pub surface: NodeRef,
    layout: SharedLayout,
    last_seen: Rc<RefCell<Option<Seen>>>,
    redraw: UseForceUpdateHandle,
}

/// The controller of the component's canvas.
#[hook]
pub fn use_controller() -> Controller {
    Controller {
        store: use_store(),
        interaction: use_mut_ref(Interaction::default),
        surface: use_node_ref(),
        layout: use_layout(),
        last_seen: use_mut_ref(|| None),
        redraw: use_force_update(),
    }
}

impl Controller {
    /// The store's outline with its picture, if it has one. The interaction is told what has changed.
    pub fn laid_out(&self) -> Option<LaidOut> {
        let mut interaction = self.interaction.borrow_mut();
        let State { question, is_typed, .. } = &*self.store;
        let key = DrawingKey::of(&self.store);
        match self.last_seen.replace(Some((key, question.clone()))) {
            Some(earlier) if earlier == (key, question.clone()) => {}
            Some((earlier_key, _)) if earlier_key == key => interaction.viewport.hold(),
            _ => interaction.viewport.reset(),
        }
        let (laid_out, change) = self.layout.borrow_mut().update(&self.store, interaction.viewport.room_to_fill())?;
        match change {
            SceneChange::Kept => return Some(laid_out),
            SceneChange::Revised(before) if before.is_empty() && *is_typed => {
                interaction.viewport.note_new_layout();
            }
            SceneChange::Revised(before) if before.frames.len() != laid_out.scene.frames.len() => {
                interaction.viewport.reset();
            }
            SceneChange::Revised(before) => {
                interaction.viewport.hold();
                admit_placed_locations(&mut interaction.viewport, &before, &laid_out.scene, *is_typed);
            }
            SceneChange::LaidOut => interaction.viewport.note_new_layout(),
        }
        interaction.cancel();
        Some(laid_out)
    }

    /// Whether gestures may change the text, which needs a `.pta` that is drawn whole.
    pub fn can_edit(&self, laid_out: &LaidOut) -> bool {
        self.store.is_editable && self.store.shown_product().is_none() && laid_out.scene.notice.is_none()
    }

    /// Makes an event handler that is given this controller.
    pub fn callback<In, Out>(&self, handle: impl Fn(&Self, In) -> Out + 'static) -> Callback<In, Out> {
        let controller = self.clone();
        Callback::from(move |input| handle(&controller, input))
    }

    /// Makes the click handler of a button, which hands the keys back to the drawing.
    pub fn on_click(&self, act: impl Fn(&mut Interaction, DrawingContext) -> Effect + 'static) -> Callback<MouseEvent> {
        self.callback(move |controller, _| {
            controller.focus_surface();
            controller.act(|interaction, context| Some(act(interaction, context)));
        })
    }

    /// Makes the click handler of a button that performs a gesture.
    pub fn performing(&self, gesture: Gesture) -> Callback<MouseEvent> {
        self.on_click(move |_, _| Effect::Perform(gesture.clone()))
    }

    /// Lets the interaction act, and carries out its effect, which it also returns.
    pub fn act(&self, act: impl FnOnce(&mut Interaction, DrawingContext) -> Option<Effect>) -> Option<Effect> {
        let laid_out = self.laid_out()?;
        let selection = self.store.selection.elements.clone();
        let can_edit = self.can_edit(&laid_out);
        let context =
            DrawingContext { outline: &laid_out.outline, scene: &laid_out.scene, selection: &selection, can_edit };
        let effect = act(&mut self.interaction.borrow_mut(), context)?;
        match &effect {
            Effect::Redraw => {}
            Effect::Select(elements) => {
                self.store.dispatch(Action::EndGroup);
                self.store.dispatch(Action::Select(elements.clone()));
            }
            Effect::Perform(gesture) => self.perform(gesture, None),
            Effect::Nudge(by) => self.perform(&Gesture::Shape(Shaping::Move(selection, *by)), Some(UndoGroup::Nudging)),
            Effect::FocusField(field) | Effect::TypeInto(field) => self.focus_field(*field),
            Effect::FocusTargetOffer => {
                if let Some(button) = self.find::<HtmlElement>(".target-offer button") {
                    let _ = button.focus();
                }
            }
            Effect::CentreOn(location) => {
                self.layout.borrow_mut().centre_on(*location);
                self.interaction.borrow_mut().viewport.reset();
            }
            Effect::OpenCard(collapse) => self.open_card(*collapse),
        }
        self.redraw.force_update();
        Some(effect)
    }

    /// Edits the text by a gesture. A refusal becomes a notice.
    pub fn perform(&self, gesture: &Gesture, group: Option<UndoGroup>) {
        if let Err(refusal) = self.try_perform(gesture, group) {
            self.notify_refusal(&refusal);
        }
    }

    /// Edits the text by a gesture, or says why that cannot be done.
    pub fn try_perform(&self, gesture: &Gesture, group: Option<UndoGroup>) -> Result<(), Refusal> {
        let Some(laid_out) = self.laid_out().filter(|laid_out| self.can_edit(laid_out)) else { return Ok(()) };
        let edited = gesture.apply(&self.store.document.source, &laid_out.scene)?;
        if *gesture == Gesture::Shape(Shaping::Arrange) {
            self.layout.borrow_mut().arrange();
            self.interaction.borrow_mut().viewport.reset();
        }
        let edit = Edit { source: edited.source, group, only_moves: matches!(gesture, Gesture::Shape(_)) };
        let target = self.store.document.options.target.as_deref();
        match target.and_then(|target| gesture.renamed_in_target(target, &self.store.document.source)) {
            Some(target) => self.rename(edit, target),
            None => self.store.dispatch(Action::Edit(edit)),
        }
        if let Some(selection) = edited.selection {
            self.store.dispatch(Action::Select(selection));
        }
        Ok(())
    }

    /// Makes an edit that renames something, and in the same step sets the target that has the new name.
    fn rename(&self, edit: Edit, target: String) {
        self.store.dispatch(Action::Edit(edit.in_group(UndoGroup::Renaming)));
        let options = self.store.changed_options(|options| options.target = Some(target));
        self.store.dispatch(Action::Configure(options, Some(UndoGroup::Renaming)));
        self.store.dispatch(Action::EndGroup);
    }

    /// Shows why a gesture was refused.
    pub fn notify_refusal(&self, refusal: &str) {
        self.store.dispatch(Action::Notify(Notice::Problem(refusal.replace('`', ""))));
    }

    /// Steps to a collapse, which opens its card.
    pub fn open_card(&self, collapse: usize) {
        let trace = self.store.answers.recorded.trace.clone();
        if let Some(collapse) = trace.as_ref().and_then(|trace| trace.collapses.get(collapse)) {
            self.store.dispatch(Action::Select(Vec::new()));
            self.store.dispatch(Action::Step(Position::at(Mode::Accelerated, collapse.step)));
        }
    }

    /// Gives the keys to the drawing.
    pub fn focus_surface(&self) {
        browser::focus(&self.surface);
    }

    /// The first element of the canvas's panel that matches a CSS selector.
    pub fn find<T: JsCast>(&self, selector: &str) -> Option<T> {
        let panel = self.surface.cast::<Element>()?.parent_element()?;
        panel.query_selector(selector).ok()??.dyn_into().ok()
    }

    fn focus_field(&self, field: Field) {
        if let Some(input) = self.find::<HtmlInputElement>(&format!("#{}", element_id(field))) {
            let _ = input.focus();
            input.select();
        }
    }

    /// Where an event happened, from the surface's top left corner.
    fn position_in_view(&self, event: &MouseEvent) -> Point {
        let bounds = self.surface.cast::<Element>().map(|surface| surface.get_bounding_client_rect());
        let corner = bounds.map(|bounds| Point::new(bounds.x(), bounds.y())).unwrap_or_default();
        Point::new(event.client_x().into(), event.client_y().into()) - corner
    }

    /// A pointer event in the interaction's terms.
    pub fn sample(&self, event: &PointerEvent) -> PointerSample {
        PointerSample {
            id: event.pointer_id(),
            at: self.position_in_view(event),
            milliseconds: event.time_stamp(),
            is_finger: event.pointer_type() == "touch",
            has_modifier: event.shift_key() || event.ctrl_key() || event.meta_key(),
            is_middle_button: event.button() == MIDDLE_BUTTON,
            collapse: None,
        }
    }

    /// Handles a press on the surface.
    pub fn pointer_down(&self, event: &PointerEvent) {
        // The other buttons are the browser's, and a cycle's badge handles its own clicks.
        if event.button() > MIDDLE_BUTTON || is_within(event, ".cycle-badge") {
            return;
        }
        let region = closest_to_target(event, "[data-collapse]");
        let collapse = region.and_then(|region| region.get_attribute("data-collapse")?.parse().ok());
        let pointer = PointerSample { collapse, ..self.sample(event) };
        // This first makes a field of the inspector write what it holds.
        self.focus_surface();
        if let Some(surface) = self.surface.cast::<Element>() {
            let _ = surface.set_pointer_capture(pointer.id);
        }
        self.act(|interaction, context| interaction.pointer_down(context, pointer));
    }

    /// Handles a key on the surface.
    pub fn key_down(&self, event: &KeyboardEvent) {
        // AltGr types characters such as `>`, and some systems report it as Control with Alt.
        let is_alt_graph = event.get_modifier_state("AltGraph");
        let is_on_surface = event.target_dyn_into::<Element>() == self.surface.cast();
        if !is_on_surface || (event.alt_key() && !is_alt_graph) {
            return;
        }
        let name = event.key();
        let key = Key { name: &name, shift: event.shift_key(), control: has_control(event) && !is_alt_graph };
        match self.act(|interaction, context| interaction.key(context, key)) {
            // The letter is for the field, and is no shortcut of the page.
            Some(Effect::TypeInto(_)) => event.stop_propagation(),
            Some(_) => event.prevent_default(),
            None => {}
        }
    }

    /// Zooms by the wheel or by a pinch on a touchpad. Where the page scrolls, the wheel is the page's.
    pub fn wheel(&self, event: &WheelEvent) {
        // A browser reports a pinch as the wheel with Control.
        let is_pinch = event.ctrl_key();
        let root = browser::document().document_element();
        let page_scrolls = root.is_some_and(|root| root.scroll_height() > root.client_height());
        if (page_scrolls || self.store.is_embedded) && !is_pinch {
            return;
        }
        event.prevent_default();
        let unit = if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL { 1.0 } else { PIXELS_PER_LINE };
        let rate = if is_pinch { PINCH_ZOOM_RATE } else { WHEEL_ZOOM_RATE };
        let factor = (-event.delta_y() * unit * rate).clamp(-MOST_ZOOM, MOST_ZOOM).exp();
        self.interaction.borrow_mut().viewport.zoom(factor, self.position_in_view(event));
        self.redraw.force_update();
    }
}

/// Keeps the locations in view that an edit has added or moved.
fn admit_placed_locations(viewport: &mut Viewport, before: &Scene, scene: &Scene, is_typed: bool) {
    for location in &scene.locations {
        // An automaton that has made way for another is not what the edit was about.
        let frame = scene.frame_near(location.body.centre);
        if scene.placement(frame).offset != before.placement(frame).offset {
            continue;
        }
        let body = location.body;
        if before.locations.iter().all(|earlier| earlier.body.centre != body.centre) {
            // One that the user has dropped on the border is where it was meant to be.
            viewport.admit(if is_typed { body.bounds() } else { Rect::holding([body.centre]) });
        }
    }
}
