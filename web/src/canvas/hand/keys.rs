//! The keyboard. Letters are typed onto the selection, so no command on a selection is a letter.

use loopfold_draw::edit::{Gesture, Target};
use loopfold_draw::{Element, Point, SNAP};

use super::{Aim, Board, Effect, Hand};

const PAN_STEP: f64 = 60.0;

/// Each gesture or key, and what it does.
pub const GESTURES: &[(&str, &str)] = &[
    ("Double-click, or N", "Add a location"),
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

#[derive(Clone, Copy, Debug)]
pub struct Key<'a> {
    /// As the browser names it.
    pub name: &'a str,
    pub shift: bool,
    /// Control or Command.
    pub control: bool,
}

impl Key<'_> {
    fn direction(self) -> Option<Point> {
        match self.name {
            "ArrowLeft" => Some(-Point::RIGHT),
            "ArrowRight" => Some(Point::RIGHT),
            "ArrowUp" => Some(Point::RIGHT.left()),
            "ArrowDown" => Some(-Point::RIGHT.left()),
            _ => None,
        }
    }
}

/// The item after `current`, or before it, going round.
fn next<T: Copy + PartialEq>(items: &[T], current: T, is_backward: bool) -> T {
    let step = if is_backward { items.len().saturating_sub(1) } else { 1 };
    items
        .iter()
        .position(|&item| item == current)
        .map_or(items.first().copied().unwrap_or(current), |index| items[(index + step) % items.len()])
}

impl Hand {
    /// `None` leaves the key to the rest of the page.
    pub fn key(&mut self, board: Board, key: Key) -> Option<Effect> {
        if key.control {
            return key.name.eq_ignore_ascii_case("a").then(|| Effect::Select(board.scene.reading_order()));
        }
        if key.name == "Escape" && (self.aim.is_some() || self.motion().is_some() || self.is_boxing) {
            self.let_go();
            self.is_boxing = false;
            return Some(Effect::Redraw);
        }
        match (key.name, self.aim, board.selection.last()) {
            _ if self.motion().is_some() => None,
            ("+" | "=", ..) => Some(self.zoom(1)),
            ("-", ..) => Some(self.zoom(-1)),
            (_, Some(aim), _) => self.key_on_aim(board, key, aim),
            (_, _, Some(&last)) => self.key_on_selection(board, key, last),
            ("0", ..) => Some(self.fit()),
            ("n" | "N", ..) if board.can_edit => Some(self.add_location(board)),
            ("Enter", ..) => match board.scene.reading_order().first() {
                Some(&first) => Some(self.go_to(board, Vec::new(), first)),
                None => board.can_edit.then(|| self.add_location(board)),
            },
            _ => {
                self.lens.pan(key.direction().filter(|_| key.shift)? * -PAN_STEP);
                Some(Effect::Redraw)
            }
        }
    }

    fn go_to(&mut self, board: Board, mut kept: Vec<Element>, element: Element) -> Effect {
        board.scene.anchor(element).into_iter().for_each(|point| self.lens.reveal(point));
        kept.push(element);
        Effect::Select(kept)
    }

    fn key_on_aim(&mut self, board: Board, key: Key, aim: Aim) -> Option<Effect> {
        let is_backward = match key.name {
            "Enter" => {
                self.aim = None;
                return Some(Effect::Perform(aim.gesture()));
            }
            "Tab" => key.shift,
            _ => key.direction().map(|way| way.x + way.y < 0.0)?,
        };
        let locations = board.scene.locations.iter().map(|location| Target::Location(location.index));
        let targets: Vec<_> = locations.chain([board.vacancy_near(aim.origin.source(board.outline))]).collect();
        let target = next(&targets, aim.target, is_backward);
        if let Target::Location(location) = target {
            self.lens.reveal(board.scene.anchor(Element::Location(location))?);
        }
        self.aim = Some(Aim { target, is_by_key: true, ..aim });
        Some(Effect::Redraw)
    }

    fn key_on_selection(&mut self, board: Board, key: Key, last: Element) -> Option<Effect> {
        let is_extending = key.name != "Shift" && std::mem::take(&mut self.is_extending);
        let is_single = board.selection.len() == 1;
        Some(match (key.name, last) {
            ("Escape", _) => Effect::Select(Vec::new()),
            (" ", _) => {
                self.is_extending = true;
                Effect::Redraw
            }
            ("Tab", _) => {
                let mut tour = board.scene.reading_order();
                let is_all = board.selection.len() >= tour.len();
                let kept = if is_all { 0 } else { board.selection.len() - usize::from(!is_extending) };
                let kept = &board.selection[..kept];
                tour.retain(|element| *element == last || !kept.contains(element));
                self.go_to(board, kept.to_vec(), next(&tour, last, key.shift))
            }
            ("Enter", Element::Location(location)) if board.scene.notice.is_some() => Effect::Visit(location),
            _ if !board.can_edit => return None,
            ("Delete" | "Backspace", _) => Effect::Perform(Gesture::Delete(board.selection.to_vec())),
            (">", _) if is_single => self.take_aim(board, last),
            ("Enter", _) if is_single => Effect::Edit(last.main_field()),
            // A dead key or an input method begins a character too.
            (name, _) if is_single && (name.chars().count() == 1 || matches!(name, "Dead" | "Process")) => {
                Effect::Type(last.main_field())
            }
            _ => {
                let by = key.direction()? * if key.shift { 5.0 * SNAP } else { SNAP };
                self.lens.reveal(board.scene.anchor(last)? + by);
                Effect::Nudge(by)
            }
        })
    }
}
