//! Mouse, pen and fingers.

use loopfold_draw::edit::{Gesture, Shaping, Target};
use loopfold_draw::{Hit, Point, Rect, snapped};

use super::{Aim, Board, Effect, Hand, Origin};

const DOUBLE_TAP_MILLISECONDS: f64 = 500.0;
/// An arrow that is let go nearer than this to a location ends in it, since a new one would not fit.
const CAPTURE: f64 = 30.0;

/// One pointer event.
#[derive(Clone, Copy, Debug, Default)]
pub struct Contact {
    pub id: i32,
    /// In the view.
    pub at: Point,
    pub milliseconds: f64,
    pub is_finger: bool,
    /// Whether Shift, Control or Command is held.
    pub extends: bool,
    /// Whether it is the middle button, which always pans.
    pub pans: bool,
    /// The collapsed cycle whose region it is in.
    pub collapse: Option<usize>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Motion {
    Pan,
    Box(Rect),
    Shape(Shaping),
    Link,
}

#[derive(Debug)]
pub struct Grip {
    start: Contact,
    hit: Option<Hit>,
    /// `None` until it has moved too far for a tap.
    motion: Option<Motion>,
}

impl Contact {
    /// How far off it may be, in pixels of the view.
    fn slack(self) -> f64 {
        if self.is_finger { 15.0 } else { 8.0 }
    }
}

impl Hand {
    pub fn motion(&self) -> Option<&Motion> {
        self.grip.as_ref()?.motion.as_ref()
    }

    fn hit(&self, board: Board, contact: Contact) -> Option<Hit> {
        board.scene.hit(self.lens.to_scene(contact.at), contact.slack() / self.lens.scale, board.selection)
    }

    fn aim_at(&mut self, board: Board, origin: Origin, contact: Contact) {
        let point = self.lens.to_scene(contact.at);
        let target = board.scene.location_at(point, CAPTURE).map_or(Target::New(snapped(point)), Target::Location);
        self.aim = Some(Aim { origin, target, is_by_key: false });
    }

    pub fn press(&mut self, board: Board, contact: Contact) -> Option<Effect> {
        self.contacts.retain(|other| other.0 != contact.id && contact.is_finger);
        self.contacts.push((contact.id, contact.at));
        if self.contacts.len() > 1 {
            self.let_go();
            return Some(Effect::Redraw);
        }
        self.grip = Some(Grip { start: contact, hit: self.hit(board, contact), motion: None });
        None
    }

    pub fn slide(&mut self, board: Board, contact: Contact) -> Option<Effect> {
        let Some(index) = self.contacts.iter().position(|other| other.0 == contact.id) else {
            return self.hover(board, contact);
        };
        let before = std::mem::replace(&mut self.contacts[index].1, contact.at);
        if let [first, second] = self.contacts[..] {
            let still = if index == 0 { second.1 } else { first.1 };
            self.lens.pan((contact.at - before) * 0.5);
            self.lens.zoom(
                contact.at.distance(still).max(1.0) / before.distance(still).max(1.0),
                contact.at.towards(still, 0.5),
            );
            return Some(Effect::Redraw);
        }
        let Grip { start, hit, ref motion } = *self.grip.as_ref()?;
        if motion.is_none() && start.at.distance(contact.at) < 0.5 * contact.slack() {
            return None;
        }
        let before = if motion.is_none() { start.at } else { before };
        let motion = self.drag(board, start, hit, contact);
        if motion == Motion::Pan {
            self.lens.pan(contact.at - before);
        }
        (self.hover, self.grip) = (None, Some(Grip { start, hit, motion: Some(motion) }));
        Some(Effect::Redraw)
    }

    fn hover(&mut self, board: Board, contact: Contact) -> Option<Effect> {
        let before = (self.hover, self.aim);
        match self.aim {
            Some(aim) => self.aim_at(board, aim.origin, contact),
            None => self.hover = self.hit(board, contact),
        }
        (before != (self.hover, self.aim)).then_some(Effect::Redraw)
    }

    fn drag(&mut self, board: Board, start: Contact, hit: Option<Hit>, contact: Contact) -> Motion {
        let (from, to) = (self.lens.to_scene(start.at), self.lens.to_scene(contact.at));
        let origin = match (self.aim, hit.filter(|_| board.can_edit)) {
            _ if start.pans => return Motion::Pan,
            (Some(aim), _) => aim.origin,
            (_, None) if start.extends || self.is_boxing => return Motion::Box(Rect::holding([from, to])),
            (_, None) => return Motion::Pan,
            (_, Some(Hit::Rim(location))) => Origin::Location(location),
            (_, Some(Hit::BranchHandle(edge))) if !start.extends => Origin::Edge(edge),
            (_, Some(Hit::Arrowhead(branch))) => Origin::Head(branch),
            (_, Some(Hit::Line(branch))) => return Motion::Shape(Shaping::Bend(branch, from, to)),
            (_, Some(hit)) => {
                let element = hit.element(board.outline);
                let others = board.selection.iter().filter(|&&it| it != element && board.selection.contains(&element));
                return Motion::Shape(Shaping::Move(
                    [&element].into_iter().chain(others).copied().collect(),
                    to - from,
                ));
            }
        };
        self.aim_at(board, origin, contact);
        Motion::Link
    }

    pub fn release(&mut self, board: Board, contact: Contact) -> Option<Effect> {
        self.contacts.retain(|other| other.0 != contact.id);
        let Grip { start, hit, motion } = self.grip.take()?;
        let previous = self.last_tap.take();
        let is_in_view = Rect { min: Point::default(), max: self.lens.size }.contains(contact.at);
        Some(match (motion, self.aim) {
            (Some(Motion::Pan), _) => Effect::Redraw,
            (Some(Motion::Shape(shaping)), _) => Effect::Perform(Gesture::Shape(shaping)),
            (Some(Motion::Box(rect)), _) => {
                self.is_boxing = false;
                let found = board.scene.within(rect);
                let kept = board.selection.iter().filter(|it| start.extends && !found.contains(it));
                Effect::Select(kept.chain(&found).copied().collect())
            }
            (_, Some(aim)) => {
                self.aim_at(board, aim.origin, contact);
                self.aim.take().filter(|_| is_in_view).map_or(Effect::Redraw, |aim| Effect::Perform(aim.gesture()))
            }
            (_, None) if start.pans => Effect::Redraw,
            (_, None) => {
                let is_double = previous.is_some_and(|previous| {
                    start.milliseconds - previous.milliseconds < DOUBLE_TAP_MILLISECONDS
                        && previous.at.distance(start.at) < 2.0 * start.slack()
                });
                self.last_tap = Some(contact).filter(|_| !is_double);
                let double = if is_double && !start.extends { self.double_tap(board, hit, start) } else { None };
                double.unwrap_or_else(|| tap(board, hit, start))
            }
        })
    }

    /// The browser has taken the pointer, or it has left the drawing.
    pub fn lose(&mut self, id: i32) -> Option<Effect> {
        self.contacts.retain(|other| other.0 != id);
        if self.grip.is_some() {
            self.let_go();
        }
        self.hover = None;
        Some(Effect::Redraw)
    }

    fn double_tap(&self, board: Board, hit: Option<Hit>, contact: Contact) -> Option<Effect> {
        let point = self.lens.to_scene(contact.at);
        match hit {
            Some(Hit::Location(location)) if board.scene.notice.is_some() => Some(Effect::Visit(location)),
            _ if !board.can_edit => None,
            Some(Hit::Label(field)) => Some(Effect::Edit(field)),
            Some(hit) => Some(Effect::Edit(hit.element(board.outline).main_field())),
            None if board.scene.location_at(point, CAPTURE).is_some() => None,
            None => Some(Effect::Perform(Gesture::AddLocation(point))),
        }
    }
}

fn tap(board: Board, hit: Option<Hit>, contact: Contact) -> Effect {
    let element = hit.map(|hit| hit.element(board.outline));
    let is_on_line = matches!(hit, Some(Hit::Line(_) | Hit::SharedLine(_)));
    match (element, contact.collapse) {
        (Some(element), _) if contact.extends => {
            let others = board.selection.iter().copied().filter(|&other| other != element);
            let added = Some(element).filter(|element| !board.selection.contains(element));
            Effect::Select(others.chain(added).collect())
        }
        (None, Some(collapse)) => Effect::Open(collapse),
        (_, Some(collapse)) if is_on_line && !board.can_edit => Effect::Open(collapse),
        _ => Effect::Select(element.into_iter().collect()),
    }
}
