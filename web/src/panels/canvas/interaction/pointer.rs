//! The mouse, a pen and fingers. A press becomes a tap or a drag, and what it came down on decides which kind.

use loopfold_draw::edit::{Gesture, Shaping, Target};
use loopfold_draw::{Element, Hit, Point, Rect, snapped};

use super::effect::{ArrowOrigin, Effect, PendingArrow};
use super::state::{Drag, DrawingContext, Interaction, PointerSample, Press};

const DOUBLE_TAP_MILLISECONDS: f64 = 500.0;
/// An arrow that is let go nearer than this to a location ends in it, since a new one would not fit.
const CAPTURE_DISTANCE: f64 = 30.0;
/// How far a finger and a mouse may miss, in pixels.
const FINGER_SLACK: f64 = 15.0;
const MOUSE_SLACK: f64 = 8.0;

impl PointerSample {
    fn slack(self) -> f64 {
        if self.is_finger { FINGER_SLACK } else { MOUSE_SLACK }
    }

    /// Whether this press comes soon enough and near enough after a tap to make a double one.
    fn repeats(self, tap: Self) -> bool {
        self.milliseconds - tap.milliseconds < DOUBLE_TAP_MILLISECONDS && tap.at.distance(self.at) < 2.0 * self.slack()
    }
}

impl Interaction {
    /// Handles a pointer that comes down.
    pub fn pointer_down(&mut self, context: DrawingContext, pointer: PointerSample) -> Option<Effect> {
        // Only fingers come several at once.
        self.pointers.retain(|other| pointer.is_finger && other.id != pointer.id);
        self.pointers.push(pointer);
        if self.pointers.len() > 1 {
            self.cancel();
            return Some(Effect::Redraw);
        }
        self.press = Some(Press { start: pointer, hit: self.hit(context, pointer), drag: None });
        None
    }

    /// Handles a pointer that moves, whether it is down or not.
    pub fn pointer_move(&mut self, context: DrawingContext, pointer: PointerSample) -> Option<Effect> {
        let Some(index) = self.pointers.iter().position(|other| other.id == pointer.id) else {
            return self.hover_at(context, pointer);
        };
        let before = std::mem::replace(&mut self.pointers[index], pointer).at;
        if self.pointers.len() == 2 {
            self.pinch(before, pointer.at, self.pointers[1 - index].at);
            return Some(Effect::Redraw);
        }

        let Press { start, hit, .. } = *self.press.as_ref()?;
        let was_dragging = self.drag().is_some();
        if !was_dragging && start.at.distance(pointer.at) < 0.5 * pointer.slack() {
            return None;
        }
        let drag = self.drag_to(context, start, hit, pointer);
        if drag == Drag::Pan {
            // The first move makes up for those that were too small to count.
            self.viewport.pan(pointer.at - if was_dragging { before } else { start.at });
        }
        self.hover = None;
        self.press = Some(Press { start, hit, drag: Some(drag) });
        Some(Effect::Redraw)
    }

    /// Handles a pointer that is lifted.
    pub fn pointer_up(&mut self, context: DrawingContext, pointer: PointerSample) -> Option<Effect> {
        self.pointers.retain(|other| other.id != pointer.id);
        let Press { start, hit, drag } = self.press.take()?;
        let last_tap = self.last_tap.take();
        Some(match (drag, self.pending_arrow) {
            (Some(Drag::Pan), _) => Effect::Redraw,
            (Some(Drag::Shape(shaping)), _) => Effect::Perform(Gesture::Shape(shaping)),
            (Some(Drag::Box(rect)), _) => {
                self.is_box_selecting = false;
                select_within(context, rect, start.has_modifier)
            }
            (_, Some(arrow)) => {
                self.pending_arrow = None;
                let is_in_view = self.viewport.contains(pointer.at);
                if is_in_view { self.arrow_to(context, arrow.origin, pointer).finish() } else { Effect::Redraw }
            }
            (_, None) if start.is_middle_button => Effect::Redraw,
            (_, None) if last_tap.is_some_and(|tap| start.repeats(tap)) => {
                self.double_tap(context, hit, start).unwrap_or_else(|| tap(context, hit, start))
            }
            (_, None) => {
                self.last_tap = Some(pointer);
                tap(context, hit, start)
            }
        })
    }

    /// Handles a pointer that the browser has taken, or that has left the drawing.
    pub fn pointer_lost(&mut self, id: i32) -> Option<Effect> {
        self.pointers.retain(|other| other.id != id);
        if self.press.is_some() {
            self.cancel();
        }
        self.hover = None;
        Some(Effect::Redraw)
    }

    fn hit(&self, context: DrawingContext, pointer: PointerSample) -> Option<Hit> {
        context.scene.hit(self.viewport.to_scene(pointer.at), pointer.slack() / self.viewport.scale, context.selection)
    }

    /// The arrow to the location under the pointer, or else to a new one there.
    fn arrow_to(&self, context: DrawingContext, origin: ArrowOrigin, pointer: PointerSample) -> PendingArrow {
        let point = self.viewport.to_scene(pointer.at);
        let target = match context.scene.location_at(point, CAPTURE_DISTANCE) {
            Some(location) => Target::Location(location),
            None => Target::New(snapped(point)),
        };
        PendingArrow { origin, target, is_by_key: false }
    }

    fn hover_at(&mut self, context: DrawingContext, pointer: PointerSample) -> Option<Effect> {
        let before = (self.hover, self.pending_arrow);
        match self.pending_arrow {
            Some(arrow) => self.pending_arrow = Some(self.arrow_to(context, arrow.origin, pointer)),
            None => self.hover = self.hit(context, pointer),
        }
        (before != (self.hover, self.pending_arrow)).then_some(Effect::Redraw)
    }

    /// Pans and zooms so that the scene stays under two fingers, one of which has moved.
    fn pinch(&mut self, from: Point, to: Point, still: Point) {
        self.viewport.pan((to - from) * 0.5);
        let factor = to.distance(still).max(1.0) / from.distance(still).max(1.0);
        self.viewport.zoom(factor, to.towards(still, 0.5));
    }

    /// The drag from the press `start`, which came down on `hit`, to where the pointer is.
    fn drag_to(
        &mut self,
        context: DrawingContext,
        start: PointerSample,
        hit: Option<Hit>,
        pointer: PointerSample,
    ) -> Drag {
        if start.is_middle_button {
            return Drag::Pan;
        }
        let from = self.viewport.to_scene(start.at);
        let to = self.viewport.to_scene(pointer.at);
        let origin = match (self.pending_arrow, hit.filter(|hit| context.can_edit && !matches!(hit, Hit::Heading(_)))) {
            (Some(arrow), _) => arrow.origin,
            (None, Some(Hit::Rim(location))) => ArrowOrigin::Location(location),
            (None, Some(Hit::BranchHandle(edge))) if !start.has_modifier => ArrowOrigin::Edge(edge),
            (None, Some(Hit::Arrowhead(branch))) => ArrowOrigin::Branch(branch),
            (None, Some(Hit::Line(branch))) => return Drag::Shape(Shaping::Bend(branch, from, to)),
            (None, Some(hit)) => {
                let moved = moved_with(hit.element(context.outline), context.selection);
                return Drag::Shape(Shaping::Move(moved, to - from));
            }
            (None, None) if start.has_modifier || self.is_box_selecting => return Drag::Box(Rect::holding([from, to])),
            (None, None) => return Drag::Pan,
        };
        self.pending_arrow = Some(self.arrow_to(context, origin, pointer));
        Drag::Arrow
    }

    /// What a double tap does, if it is more than a second tap.
    fn double_tap(&self, context: DrawingContext, hit: Option<Hit>, pointer: PointerSample) -> Option<Effect> {
        if pointer.has_modifier {
            return None;
        }
        let point = self.viewport.to_scene(pointer.at);
        match hit {
            Some(Hit::Location(location)) if context.is_partial() => Some(Effect::CentreOn(location)),
            _ if !context.can_edit => None,
            Some(Hit::Label(field)) => Some(Effect::FocusField(field)),
            Some(hit) => Some(Effect::FocusField(hit.element(context.outline).main_field())),
            None if context.scene.location_at(point, CAPTURE_DISTANCE).is_some() => None,
            None => Some(Effect::Perform(Gesture::AddLocation(context.scene.frame_near(point), point))),
        }
    }
}

/// The element that is dragged, and after it the rest of the selection if it is part of that.
fn moved_with(dragged: Element, selection: &[Element]) -> Vec<Element> {
    let mut moved = vec![dragged];
    if selection.contains(&dragged) {
        moved.extend(selection.iter().filter(|&&element| element != dragged));
    }
    moved
}

fn select_within(context: DrawingContext, rect: Rect, keeps_selection: bool) -> Effect {
    let found = context.scene.within(rect);
    let mut selection = if keeps_selection { context.selection.to_vec() } else { Vec::new() };
    selection.retain(|element| !found.contains(element));
    selection.extend(found);
    Effect::Select(selection)
}

fn tap(context: DrawingContext, hit: Option<Hit>, pointer: PointerSample) -> Effect {
    let element = hit.map(|hit| hit.element(context.outline));
    let is_on_line = matches!(hit, Some(Hit::Line(_) | Hit::SharedLine(_)));
    match (element, pointer.collapse) {
        (Some(element), _) if pointer.has_modifier => Effect::Select(toggled(context.selection, element)),
        (None, Some(collapse)) => Effect::OpenCard(collapse),
        // A line that cannot be edited is of more use as a part of its cycle.
        (Some(_), Some(collapse)) if is_on_line && !context.can_edit => Effect::OpenCard(collapse),
        _ => Effect::Select(element.into_iter().collect()),
    }
}

/// The selection without the element if it has it, and else with it.
fn toggled(selection: &[Element], element: Element) -> Vec<Element> {
    let mut toggled: Vec<Element> = selection.iter().copied().filter(|&other| other != element).collect();
    if !selection.contains(&element) {
        toggled.push(element);
    }
    toggled
}
