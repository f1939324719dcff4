//! Joins the hand to the page: events come in, and effects go out to the store and to the focus.

use std::cell::RefCell;
use std::rc::Rc;

use gloo_timers::callback::Timeout;
use loopfold_draw::edit::{Gesture, Refusal, Shaping, with_name_changed};
use loopfold_draw::{Field, Point, Scene};
use loopfold_model::outline::Outline;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, HtmlInputElement};
use yew::prelude::*;

use super::hand::{Board, Contact, Effect, Hand, Key};
use crate::state::{Action, Edit, Mode, Notice, Position, Shared, Store, use_store};

/// The undo groups of a run of arrow keys, and of a renaming with its change to the target.
const NUDGING: &str = "nudging";
const RENAMING: &str = "renaming";

const PAUSE_MILLISECONDS: u32 = 600;

/// An outline and its picture.
#[derive(Clone, PartialEq)]
pub struct Sheet {
    pub outline: Shared<Outline>,
    pub scene: Shared<Scene>,
}

#[derive(Default)]
struct Memory {
    sheet: Option<Sheet>,
    serial: u64,
    /// The location that a neighbourhood is drawn around.
    focus: Option<usize>,
    current: Option<usize>,
    /// Replaces a draft by the real layout, once the typing pauses.
    settling: Option<Timeout>,
}

#[derive(Clone)]
pub struct Session {
    pub store: Store,
    pub hand: Rc<RefCell<Hand>>,
    /// The element that takes the pointer and the keys.
    pub surface: NodeRef,
    memory: Rc<RefCell<Memory>>,
    redraw: UseForceUpdateHandle,
}

#[hook]
pub fn use_session() -> Session {
    let (hand, memory) = (use_mut_ref(Hand::default), use_mut_ref(Memory::default));
    Session { store: use_store(), hand, surface: use_node_ref(), memory, redraw: use_force_update() }
}

impl Session {
    /// The picture of the store's outline, laid out anew only if it must be.
    pub fn sheet(&self) -> Option<Sheet> {
        let (memory, hand) = (&mut *self.memory.borrow_mut(), &mut *self.hand.borrow_mut());
        if memory.serial != self.store.document.serial {
            *memory = Memory { serial: self.store.document.serial, ..Memory::default() };
            hand.lens.fit();
        }
        let outline = self.store.outline.clone()?;
        let mut sheet = memory.sheet.take();
        let current = self.store.marks.location;
        if std::mem::replace(&mut memory.current, current) != current
            && let Some(current) = current
        {
            // A neighbourhood stays until the stepper reaches its border.
            let is_inside = |sheet: &Sheet| sheet.scene.location(current).is_some_and(|it| !it.has_hidden_branches);
            sheet = sheet.filter(is_inside);
            memory.focus = if sheet.is_none() { Some(current) } else { memory.focus };
        }
        if sheet.as_ref().is_none_or(|sheet| sheet.outline != outline) {
            hand.let_go();
            let before = sheet.map(|sheet| sheet.scene);
            let scene = before.clone().filter(|scene| scene.shows(&outline)).unwrap_or_else(|| {
                hand.lens.note_new_scene();
                let draft = before.filter(|_| self.store.is_typed).and_then(|before| before.draft(&outline));
                memory.settling = draft.is_some().then(|| self.settle_later());
                Shared::new(draft.unwrap_or_else(|| Scene::around(&outline, memory.focus)))
            });
            sheet = Some(Sheet { outline, scene });
        }
        memory.sheet.clone_from(&sheet);
        sheet
    }

    fn settle_later(&self) -> Timeout {
        let (memory, redraw) = (Rc::downgrade(&self.memory), self.redraw.clone());
        Timeout::new(PAUSE_MILLISECONDS, move || {
            memory.upgrade().inspect(|memory| memory.borrow_mut().sheet = None);
            redraw.force_update();
        })
    }

    pub fn can_edit(&self, sheet: &Sheet) -> bool {
        self.store.is_editable && sheet.scene.notice.is_none()
    }

    /// Lets the hand act, and carries out its effect, which it returns.
    pub fn act(&self, act: impl FnOnce(&mut Hand, Board) -> Option<Effect>) -> Option<Effect> {
        let sheet = self.sheet()?;
        let (selection, can_edit) = (self.store.selection.elements.clone(), self.can_edit(&sheet));
        let board = Board { outline: &sheet.outline, scene: &sheet.scene, selection: &selection, can_edit };
        let effect = act(&mut self.hand.borrow_mut(), board)?;
        match effect.clone() {
            Effect::Redraw => {}
            Effect::Select(elements) => {
                self.store.dispatch(Action::EndGroup);
                self.store.dispatch(Action::Select(elements));
            }
            Effect::Perform(gesture) => self.report(self.perform(&gesture, None)),
            Effect::Nudge(by) => {
                self.report(self.perform(&Gesture::Shape(Shaping::Move(selection, by)), Some(NUDGING)));
            }
            Effect::Edit(field) | Effect::Type(field) => self.focus_field(field),
            Effect::Visit(location) => {
                let mut memory = self.memory.borrow_mut();
                (memory.sheet, memory.focus) = (None, Some(location));
                self.hand.borrow_mut().lens.fit();
            }
            Effect::Open(collapse) => self.open(collapse),
        }
        self.redraw.force_update();
        Some(effect)
    }

    /// The click handler of a button, which hands the keys back to the drawing.
    pub fn button(&self, act: impl Fn(&mut Hand, Board) -> Effect + 'static) -> Callback<MouseEvent> {
        let session = self.clone();
        Callback::from(move |_| {
            session.focus();
            session.act(|hand, board| Some(act(hand, board)));
        })
    }

    pub fn performing(&self, gesture: Gesture) -> Callback<MouseEvent> {
        self.button(move |_, _| Effect::Perform(gesture.clone()))
    }

    /// Edits the text, in an undo group if one is given.
    pub fn perform(&self, gesture: &Gesture, group: Option<&'static str>) -> Result<(), Refusal> {
        let Some(sheet) = self.sheet().filter(|sheet| self.can_edit(sheet)) else { return Ok(()) };
        let edited = gesture.apply(&self.store.document.source, &sheet.scene)?;
        let group = matches!(gesture, Gesture::Write(Field::Name(_), _)).then_some(RENAMING).or(group);
        match gesture {
            Gesture::Shape(Shaping::Arrange) => self.hand.borrow_mut().lens.fit(),
            _ => self.hand.borrow_mut().lens.hold(),
        }
        let only_moves = matches!(gesture, Gesture::Shape(_));
        self.store.dispatch(Action::Edit(Edit { source: edited.source, group, only_moves }));
        if let Gesture::Write(Field::Name(location), name) = gesture {
            let mut options = self.store.document.options.clone();
            let old = &sheet.outline.locations[*location].name;
            options.target = options.target.map(|target| with_name_changed(&target, old, name.trim()));
            self.store.dispatch(Action::Configure(options, group));
            self.store.dispatch(Action::EndGroup);
        }
        edited.selection.into_iter().for_each(|selection| self.store.dispatch(Action::Select(selection)));
        Ok(())
    }

    pub fn report(&self, outcome: Result<(), Refusal>) {
        if let Err(refusal) = outcome {
            self.store.dispatch(Action::Notify(Some(Notice::Problem(refusal.replace('`', "")))));
        }
    }

    /// Steps to a collapse, which opens its card.
    pub fn open(&self, collapse: usize) {
        let trace = self.store.answers.trace.clone();
        if let Some(step) = trace.and_then(|trace| Some(trace.collapses.get(collapse)?.step)) {
            self.store.dispatch(Action::Select(Vec::new()));
            self.store.dispatch(Action::Step(Position { mode: Mode::Accelerated, step: Some(step) }));
        }
    }

    pub fn focus(&self) {
        self.surface.cast::<HtmlElement>().inspect(|surface| drop(surface.focus()));
    }

    /// The first match within the canvas.
    pub fn find<T: JsCast>(&self, selector: &str) -> Option<T> {
        self.surface.cast::<Element>()?.parent_element()?.query_selector(selector).ok()??.dyn_into().ok()
    }

    fn focus_field(&self, field: Field) {
        if let Some(input) = self.find::<HtmlInputElement>(&format!("#{}", super::inspector::id(field))) {
            let _ = input.focus();
            input.select();
        }
    }

    fn in_view(&self, event: &MouseEvent) -> Point {
        let corner = self.surface.cast::<Element>().map(|surface| surface.get_bounding_client_rect());
        let corner = corner.map(|rect| Point::new(rect.x(), rect.y())).unwrap_or_default();
        Point::new(event.client_x().into(), event.client_y().into()) - corner
    }

    pub fn contact(&self, event: &PointerEvent) -> Contact {
        Contact {
            id: event.pointer_id(),
            at: self.in_view(event),
            milliseconds: event.time_stamp(),
            is_finger: event.pointer_type() == "touch",
            extends: event.shift_key() || event.ctrl_key() || event.meta_key(),
            pans: event.button() == 1,
            collapse: None,
        }
    }

    pub fn press(&self, event: &PointerEvent) {
        let within = |selector| event.target_dyn_into::<Element>()?.closest(selector).ok()?;
        if event.button() > 1 || within(".cycle-badge").is_some() {
            return;
        }
        let collapse = within("[data-collapse]").and_then(|cycle| cycle.get_attribute("data-collapse")?.parse().ok());
        let contact = Contact { collapse, ..self.contact(event) };
        // This first makes a field of the inspector write what it holds.
        self.focus();
        self.surface.cast::<Element>().inspect(|surface| drop(surface.set_pointer_capture(contact.id)));
        self.act(|hand, board| hand.press(board, contact));
    }

    pub fn key(&self, event: &KeyboardEvent) {
        let is_alt_graph = event.get_modifier_state("AltGraph");
        if event.target_dyn_into::<Element>() != self.surface.cast() || event.alt_key() && !is_alt_graph {
            return;
        }
        let (name, control) = (event.key(), (event.ctrl_key() || event.meta_key()) && !is_alt_graph);
        let effect = self.act(|hand, board| hand.key(board, Key { name: &name, shift: event.shift_key(), control }));
        match effect {
            // The letter is for the field, and is no shortcut of the page.
            Some(Effect::Type(_)) => event.stop_propagation(),
            Some(_) => event.prevent_default(),
            None => {}
        }
    }

    pub fn wheel(&self, event: &WheelEvent) {
        // Where the page scrolls, the wheel is the page's. A pinch on a touchpad comes with Control.
        let root = crate::browser::document().document_element();
        let page_scrolls = root.is_some_and(|root| root.scroll_height() > root.client_height());
        if (page_scrolls || self.store.is_embedded) && !event.ctrl_key() {
            return;
        }
        event.prevent_default();
        let pixels = event.delta_y() * if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL { 1.0 } else { 30.0 };
        let exponent = (pixels * if event.ctrl_key() { -0.01 } else { -0.002 }).clamp(-0.3, 0.3);
        self.hand.borrow_mut().lens.zoom(exponent.exp(), self.in_view(event));
        self.redraw.force_update();
    }
}
