//! The keyboard. Letters are typed onto the selection, so no command on a selection is a letter.

use loopfold_draw::edit::{Gesture, Target};
use loopfold_draw::{Element, Point, SNAP};

use super::effect::{Effect, PendingArrow};
use super::state::{DrawingContext, Interaction};

/// How far Shift with an arrow key pans, in pixels.
const PAN_STEP: f64 = 60.0;
/// How far it moves a selection.
const LONG_NUDGE: f64 = 5.0 * SNAP;

/// Each gesture or key and what it does, for the help.
pub const GESTURES: &[(&str, &str)] = &[
    ("Double-click, or N", "Add a location"),
    ("A", "Add an automaton; click its title to rename or delete it"),
    ("Drag from a rim, or >", "Add an edge"),
    ("Drag from a branch point, or >", "Add a branch"),
    ("Drag, or the arrow keys", "Move or bend"),
    ("Type", "Edit the selection's name, guard or weight"),
    ("Enter", "Start selecting; go to the inspector"),
    ("Tab, Shift+Tab", "Select the next or the previous element"),
    ("Shift+drag, Space, Ctrl+A", "Select several"),
    ("Delete", "Delete the selection"),
    ("Escape", "Cancel, or select nothing"),
    ("Drag the background, or Shift+arrows", "Pan"),
    ("Wheel, pinch, + and -", "Zoom"),
    ("0", "Fit the drawing to the view"),
];

/// A key that was pressed.
#[derive(Clone, Copy, Debug)]
pub struct Key<'a> {
    /// Its name, as the browser gives it.
    pub name: &'a str,
    /// Whether Shift is held.
    pub shift: bool,
    /// Whether Control or Command is held.
    pub control: bool,
}

impl Key<'_> {
    /// The direction of an arrow key.
    fn direction(self) -> Option<Point> {
        match self.name {
            "ArrowLeft" => Some(Point::new(-1.0, 0.0)),
            "ArrowRight" => Some(Point::new(1.0, 0.0)),
            "ArrowUp" => Some(Point::new(0.0, -1.0)),
            "ArrowDown" => Some(Point::new(0.0, 1.0)),
            _ => None,
        }
    }

    /// Whether it types a character, or begins one as a dead key and an input method do.
    fn is_character(self) -> bool {
        self.name.chars().count() == 1 || matches!(self.name, "Dead" | "Process")
    }
}

impl Interaction {
    /// Handles a key. `None` leaves it to the rest of the page.
    pub fn key(&mut self, context: DrawingContext, key: Key) -> Option<Effect> {
        if key.control {
            return key.name.eq_ignore_ascii_case("a").then(|| Effect::Select(context.scene.reading_order()));
        }
        let is_dragging = self.drag().is_some();
        if key.name == "Escape" && (is_dragging || self.pending_arrow.is_some() || self.is_box_selecting) {
            self.cancel();
            self.is_box_selecting = false;
            return Some(Effect::Redraw);
        }
        if is_dragging {
            return None;
        }
        match (key.name, self.pending_arrow, context.selection.last()) {
            ("+" | "=", _, _) => Some(self.zoom(1)),
            ("-", _, _) => Some(self.zoom(-1)),
            (_, Some(arrow), _) => self.key_on_arrow(context, key, arrow),
            (_, None, Some(&last)) => self.key_on_selection(context, key, last),
            (_, None, None) => self.key_on_background(context, key),
        }
    }

    fn key_on_background(&mut self, context: DrawingContext, key: Key) -> Option<Effect> {
        match key.name {
            "0" => Some(self.fit()),
            "n" | "N" if context.can_edit => Some(self.add_location(context)),
            "a" | "A" if context.can_edit => Some(Effect::Perform(Gesture::AddAutomaton)),
            "Enter" => match context.scene.reading_order().first() {
                Some(&first) => Some(self.select_and_reveal(context, &[], first)),
                None if context.can_edit => Some(self.add_location(context)),
                None => None,
            },
            // Without Shift, the arrow keys are the stepper's.
            _ if key.shift => {
                self.viewport.pan(key.direction()? * -PAN_STEP);
                Some(Effect::Redraw)
            }
            _ => None,
        }
    }

    /// Tab and the arrow keys go through the locations and one new place, and Enter settles on the target.
    fn key_on_arrow(&mut self, context: DrawingContext, key: Key, arrow: PendingArrow) -> Option<Effect> {
        let is_backward = match key.name {
            "Enter" => {
                self.pending_arrow = None;
                return Some(arrow.finish());
            }
            "Tab" => key.shift,
            "ArrowLeft" | "ArrowUp" => true,
            "ArrowRight" | "ArrowDown" => false,
            _ => return None,
        };
        let locations = context.outline.frames[context.frame_of(arrow.origin)].locations.clone();
        let mut targets: Vec<Target> = locations.map(Target::Location).collect();
        targets.push(context.new_target_for(arrow.origin));
        let target = next_in_cycle(&targets, arrow.target, is_backward);
        if let Target::Location(location) = target {
            self.viewport.reveal(context.scene.anchor(Element::Location(location))?);
        }
        self.pending_arrow = Some(PendingArrow { target, is_by_key: true, ..arrow });
        Some(Effect::Redraw)
    }

    fn key_on_selection(&mut self, context: DrawingContext, key: Key, last: Element) -> Option<Effect> {
        // Space holds for one key, and the Shift of Shift+Tab does not count as that.
        let is_extending = key.name != "Shift" && std::mem::take(&mut self.is_extending);
        match (key.name, last) {
            ("Escape", _) => Some(Effect::Select(Vec::new())),
            (" ", _) => {
                self.is_extending = true;
                Some(Effect::Redraw)
            }
            ("Tab", _) => Some(self.select_next(context, last, is_extending, key.shift)),
            ("Enter", Element::Location(location)) if context.is_partial() => Some(Effect::CentreOn(location)),
            ("Enter", Element::Location(_)) if !context.can_edit => Some(Effect::FocusTargetOffer),
            _ if context.can_edit => self.key_that_edits(context, key, last),
            _ => None,
        }
    }

    fn key_that_edits(&mut self, context: DrawingContext, key: Key, last: Element) -> Option<Effect> {
        let is_single = context.selection.len() == 1;
        Some(match key.name {
            "Delete" | "Backspace" => Effect::Perform(Gesture::Delete(context.selection.to_vec())),
            ">" if is_single => self.start_arrow(context, last),
            "Enter" if is_single => Effect::FocusField(last.main_field()),
            _ if is_single && key.is_character() => Effect::TypeInto(last.main_field()),
            _ => {
                let step = key.direction()? * if key.shift { LONG_NUDGE } else { SNAP };
                self.viewport.reveal(context.scene.anchor(last)? + step);
                Effect::Nudge(step)
            }
        })
    }

    /// Moves the selection's last element on to the next that is not selected, or with `is_extending` adds that.
    fn select_next(&mut self, context: DrawingContext, last: Element, is_extending: bool, is_backward: bool) -> Effect {
        let mut candidates = context.scene.reading_order();
        let selection = context.selection;
        let kept = if selection.len() >= candidates.len() {
            &[]
        } else if is_extending {
            selection
        } else {
            &selection[..selection.len() - 1]
        };
        candidates.retain(|element| *element == last || !kept.contains(element));
        self.select_and_reveal(context, kept, next_in_cycle(&candidates, last, is_backward))
    }

    fn select_and_reveal(&mut self, context: DrawingContext, kept: &[Element], added: Element) -> Effect {
        if let Some(point) = context.scene.anchor(added) {
            self.viewport.reveal(point);
        }
        Effect::Select([kept, &[added]].concat())
    }
}

/// The item after `current` or before it, where the first follows the last. It is the first if `current` is not listed.
fn next_in_cycle<T: Copy + PartialEq>(items: &[T], current: T, is_backward: bool) -> T {
    let Some(index) = items.iter().position(|&item| item == current) else {
        return items.first().copied().unwrap_or(current);
    };
    let step = if is_backward { items.len() - 1 } else { 1 };
    items[(index + step) % items.len()]
}
