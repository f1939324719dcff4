//! The state of the interaction, and the commands that buttons and keys share.

use loopfold_draw::edit::{Gesture, Shaping, Target};
use loopfold_draw::{Element, Hit, Point, Rect, Scene};
use loopfold_model::network_outline::NetworkOutline;
use loopfold_model::outline::BranchRef;

use super::effect::{ArrowOrigin, Effect, PendingArrow};
use crate::panels::canvas::viewport::Viewport;

/// The factor of one step of zooming.
const ZOOM_STEP: f64 = 1.25;
/// Where a new location goes if no other is in sight, in shares of the view's size.
const FIRST_PLACE: Point = Point::new(0.25, 0.4);

/// What the interaction works on.
#[derive(Clone, Copy)]
pub struct DrawingContext<'a> {
    pub outline: &'a NetworkOutline,
    /// The picture of that outline.
    pub scene: &'a Scene,
    /// The selected elements, the latest last.
    pub selection: &'a [Element],
    /// Whether gestures may change the text.
    pub can_edit: bool,
}

impl DrawingContext<'_> {
    /// A new location in a free place beside the source of an arrow.
    pub(super) fn new_target_for(self, origin: ArrowOrigin) -> Target {
        let source = self.scene.anchor(Element::Location(origin.source(self.outline)));
        Target::New(self.scene.free_place_near(self.frame_of(origin), source.unwrap_or_default()))
    }

    /// The automaton that an arrow is drawn in.
    pub(super) fn frame_of(self, origin: ArrowOrigin) -> usize {
        self.outline.frame_of_location(origin.source(self.outline))
    }

    /// Whether the scene is only a neighbourhood of a large model.
    pub(super) fn is_partial(self) -> bool {
        self.scene.notice.is_some()
    }
}

/// One event of a mouse, a pen or a finger.
#[derive(Clone, Copy, Debug, Default)]
pub struct PointerSample {
    /// Tells apart the pointers that are down at once.
    pub id: i32,
    /// Its place in the view.
    pub at: Point,
    /// Its time, since any fixed moment.
    pub milliseconds: f64,
    pub is_finger: bool,
    /// Whether Shift, Control or Command is held, which adds to the selection.
    pub has_modifier: bool,
    /// Whether it is the middle button, which always pans.
    pub is_middle_button: bool,
    /// The collapsed cycle whose region it is in.
    pub collapse: Option<usize>,
}

/// What a pointer that is held and moved does.
#[derive(Clone, Debug, PartialEq)]
pub enum Drag {
    /// It moves the view.
    Pan,
    /// It selects what this rectangle of the scene holds.
    Box(Rect),
    /// It moves or bends elements.
    Shape(Shaping),
    /// It aims the pending arrow.
    Arrow,
}

/// A pointer that is down.
#[derive(Debug)]
pub(super) struct Press {
    /// The event with which it came down.
    pub start: PointerSample,
    /// What it came down on.
    pub hit: Option<Hit>,
    /// What it does, once it has moved too far for a tap.
    pub drag: Option<Drag>,
}

/// The gesture under way, and the view that it happens in.
#[derive(Debug, Default)]
pub struct Interaction {
    pub viewport: Viewport,
    /// What the pointer is over.
    pub hover: Option<Hit>,
    pub pending_arrow: Option<PendingArrow>,
    /// Whether a drag over the background selects, as it does with Shift.
    pub is_box_selecting: bool,
    /// Whether the next Tab adds to the selection.
    pub(super) is_extending: bool,
    /// The one pointer that is down. A second finger ends it.
    pub(super) press: Option<Press>,
    /// All pointers that are down, each with its latest event.
    pub(super) pointers: Vec<PointerSample>,
    /// The tap that the next may make a double one.
    pub(super) last_tap: Option<PointerSample>,
}

impl Interaction {
    /// The drag under way.
    pub fn drag(&self) -> Option<&Drag> {
        self.press.as_ref()?.drag.as_ref()
    }

    /// Gives up the gesture, and so forgets whatever points into the outline.
    pub fn cancel(&mut self) {
        self.hover = None;
        self.pending_arrow = None;
        self.press = None;
    }

    /// Zooms in by so many steps, or out, about the middle of the view.
    pub fn zoom(&mut self, steps: i32) -> Effect {
        self.viewport.zoom(ZOOM_STEP.powi(steps), self.viewport.size * 0.5);
        Effect::Redraw
    }

    /// Fits the drawing to the view.
    pub fn fit(&mut self) -> Effect {
        self.viewport.fit();
        Effect::Redraw
    }

    /// Adds a location beside its automaton's last one, or else in the view or in the empty frame. The automaton is that
    /// of the selection, or the one in the middle of the view.
    pub fn add_location(&self, context: DrawingContext) -> Effect {
        let DrawingContext { outline, scene, selection, .. } = context;
        let viewport = self.viewport;
        let frame = match selection.last() {
            Some(selected) => selected.frame(outline),
            None => scene.frame_near(viewport.to_scene(viewport.size * 0.5)),
        };
        let last =
            outline.frames[frame].locations.clone().last().and_then(|last| scene.anchor(Element::Location(last)));
        let origin = match (last, scene.frames.get(frame)) {
            (Some(last), own_frame) if own_frame.is_some() || viewport.contains(viewport.to_view(last)) => last,
            (_, Some(own_frame)) => own_frame.rect.centre(),
            _ => viewport.to_scene(Point::new(FIRST_PLACE.x * viewport.size.x, FIRST_PLACE.y * viewport.size.y)),
        };
        Effect::Perform(Gesture::AddLocation(frame, scene.free_place_near(frame, origin)))
    }

    /// Begins an edge from a location, or a branch from an edge. Its target is chosen next. An automaton gets
    /// a location instead.
    pub fn start_arrow(&mut self, context: DrawingContext, from: Element) -> Effect {
        let origin = match from {
            Element::Location(location) => ArrowOrigin::Location(location),
            Element::Edge(edge) | Element::Branch(BranchRef { edge, .. }) => ArrowOrigin::Edge(edge),
            Element::Automaton(_) => return self.add_location(context),
        };
        self.pending_arrow = Some(PendingArrow { origin, target: context.new_target_for(origin), is_by_key: true });
        Effect::Redraw
    }
}
