//! Which part of the scene is in view.
//!
//! The view frames a scene when that is opened and when the panel is resized. An edit does not move it, unless it puts a
//! location out of sight. Once the user has set the view, it moves only to show where the stepper or the keys have gone.
//!
//! A point of the scene is at `point × scale + offset` in the view, whose units are pixels.

use loopfold_draw::{FONT_SIZE, Point, Rect};

/// The room that the tools take at the top left of the view, and the caption at the bottom right.
const INSET_BEFORE: Point = Point::new(14.0, 38.0);
const INSET_AFTER: Point = Point::new(14.0, 26.0);
const SMALLEST_SCALE: f64 = 0.02;
const LARGEST_SCALE: f64 = 5.0;
/// At this scale the smallest text, which is the 13 px of a tag, is just over 11 px.
const LEGIBLE_SCALE: f64 = 0.85;
/// A small automaton is enlarged until its labels are 20 px.
const LARGEST_FIT: f64 = 20.0 / FONT_SIZE;
/// The height of the inspector of an edge with two branches.
const INSPECTOR_ROOM: f64 = 110.0;
/// The pixels by which a fitted scene may seem too large for the room that it was fitted to.
const ROUNDING: f64 = 1.0;
/// What is kept in view around a point of interest, in pixels.
const SURROUNDINGS: Point = Point::new(220.0, 160.0);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Mode {
    /// It keeps the scene framed while the stepper's tags come and go.
    #[default]
    Fitted,
    /// The user is editing, so it stays still.
    Held,
    /// The user has panned or zoomed.
    Free,
}

/// What the view is to show.
#[derive(Clone, Copy)]
pub struct Subject {
    /// What the scene and its tags cover.
    pub bounds: Rect,
    /// The location that the scene is read from.
    pub start: Point,
    /// The stepper's location.
    pub current: Option<Point>,
    /// What the stepper lights in all automata of a network.
    pub lit: Option<Rect>,
    /// Whether to leave room for the inspector under it, if there is room to spare.
    pub wants_inspector_room: bool,
    /// How many times larger than usual a small automaton may be drawn.
    pub enlargement: f64,
}

/// The view onto the scene.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Viewport {
    /// The size of the view, in pixels.
    pub size: Point,
    /// Where the scene's origin is in the view.
    pub offset: Point,
    /// The pixels to one unit of the scene.
    pub scale: f64,
    mode: Mode,
    /// Whether the next call of `follow` frames the scene.
    needs_fit: bool,
    /// Whether to show all of the scene however small that makes it, as after Fit.
    wants_whole: bool,
    /// Whether the scene was too large to read whole when it was last framed.
    is_partial: bool,
    /// The point that the next call of `follow` brings into view.
    wanted: Option<Point>,
    /// Where the stepper's location was at the last call.
    last_current: Option<Point>,
    /// What it had lit then.
    last_lit: Option<Rect>,
}

impl Default for Viewport {
    fn default() -> Self {
        Self {
            size: Point::default(),
            offset: Point::default(),
            scale: 1.0,
            mode: Mode::Fitted,
            needs_fit: true,
            wants_whole: false,
            is_partial: false,
            wanted: None,
            last_current: None,
            last_lit: None,
        }
    }
}

impl Viewport {
    /// The point of the scene that is at this point of the view.
    pub fn to_scene(self, point: Point) -> Point {
        (point - self.offset) * (1.0 / self.scale)
    }

    /// Where this point of the scene is in the view.
    pub fn to_view(self, point: Point) -> Point {
        point * self.scale + self.offset
    }

    /// Where this rectangle of the scene is in the view.
    pub fn rect_in_view(self, rect: Rect) -> Rect {
        Rect { min: self.to_view(rect.min), max: self.to_view(rect.max) }
    }

    /// Whether the view's element has been laid out.
    pub fn is_measured(self) -> bool {
        self.size.x > 0.0
    }

    /// Whether a point, in pixels, lies within the view.
    pub fn contains(self, point: Point) -> bool {
        self.whole_area().contains(point)
    }

    /// Whether the user has panned or zoomed.
    pub fn is_free(self) -> bool {
        self.mode == Mode::Free
    }

    /// Whether it leaves out a part of the scene by its own choice.
    pub fn shows_a_part(self) -> bool {
        self.is_partial && !self.is_free()
    }

    /// The size that a network's frames should fill. There is none while the user has set the view.
    pub fn room_to_fill(self) -> Option<Point> {
        (self.is_measured() && !self.is_free()).then(|| self.usable_area().size())
    }

    /// Pans to this rectangle of the scene, at the user's wish. One that is too large is shown from its top left.
    pub fn go_to(&mut self, rect: Rect) {
        let area = self.usable_area();
        let rect = self.rect_in_view(rect);
        let centring = area.centre() - rect.centre();
        let aligning = area.min - rect.min;
        self.pan(Point::new(centring.x.max(aligning.x), centring.y.max(aligning.y)));
    }

    /// Takes a new size, and keeps what is in the middle there.
    pub fn resize(&mut self, size: Point) {
        if size != self.size {
            self.offset = self.offset + (size - self.size) * 0.5;
            self.size = size;
            self.needs_fit = !self.is_free();
            self.wants_whole = false;
            self.last_current = None;
            self.last_lit = None;
        }
    }

    /// Frames the next scene as one that has just been opened, whatever the user has done to the view.
    pub fn reset(&mut self) {
        *self = Self { size: self.size, offset: self.offset, scale: self.scale, ..Self::default() };
    }

    /// Shows all of the scene, at the user's wish.
    pub fn fit(&mut self) {
        self.reset();
        self.wants_whole = true;
    }

    /// Stops following the scene, so that the drawing stays still under the user's edits.
    pub fn hold(&mut self) {
        if !self.is_free() {
            self.mode = Mode::Held;
        }
    }

    /// Takes note that the scene has been laid out anew.
    pub fn note_new_layout(&mut self) {
        self.needs_fit = !self.is_free();
    }

    /// Makes room for a part of the scene that an edit has placed, if some of it is out of sight.
    pub fn admit(&mut self, rect: Rect) {
        if self.shows(rect) {
            return;
        }
        if self.is_free() || self.is_partial {
            self.wanted = Some(rect.centre());
        } else {
            // The user has had all of the drawing in view, and would miss a part that went.
            self.fit();
        }
    }

    /// Moves the scene by so many pixels, at the user's wish.
    pub fn pan(&mut self, by: Point) {
        self.offset = self.offset + by;
        self.mode = Mode::Free;
    }

    /// Zooms at the user's wish. The point `about` of the view stays where it is.
    pub fn zoom(&mut self, factor: f64, about: Point) {
        let fixed = self.to_scene(about);
        self.scale = (self.scale * factor).clamp(SMALLEST_SCALE, LARGEST_SCALE);
        self.offset = about - fixed * self.scale;
        self.mode = Mode::Free;
    }

    /// Pans until this point of the scene is well in view. A view that shows the whole scene need not.
    pub fn reveal(&mut self, point: Point) {
        let point = self.to_view(point);
        if self.is_free() || self.is_partial || !self.contains(point) {
            let area = self.usable_area();
            let surroundings = Rect::around(point, SURROUNDINGS);
            let before = area.min - surroundings.min;
            let after = surroundings.max - area.max;
            self.offset = self.offset + Point::new(shift(before.x, after.x), shift(before.y, after.y));
        }
    }

    /// Catches up with what is drawn. An empty scene has no subject.
    pub fn follow(&mut self, subject: Option<Subject>) {
        let needs_fit = std::mem::take(&mut self.needs_fit) && !self.is_free();
        let Some(subject) = subject else {
            if needs_fit {
                self.offset = Point::default();
                self.scale = 1.0;
            }
            return;
        };
        let has_outgrown_view = self.mode == Mode::Fitted && !self.is_partial && !self.has_room_for(subject.bounds);
        if needs_fit || has_outgrown_view {
            self.frame(subject);
        }
        let stepped_to = subject.current.filter(|_| self.last_current != subject.current);
        self.last_current = subject.current;
        if let Some(point) = self.wanted.take().or(stepped_to) {
            self.reveal(point);
        }
        if stepped_to.is_some() && self.shows_a_part() {
            self.waste_no_room(subject.bounds);
        }
        let has_stepped = stepped_to.is_some() || self.last_lit != subject.lit;
        self.last_lit = subject.lit;
        if let Some(lit) = subject.lit.filter(|_| has_stepped) {
            self.show_if_it_fits(lit);
        }
    }

    /// Pans as little as shows all of this rectangle of the scene above the caption, unless it is too large for that.
    fn show_if_it_fits(&mut self, rect: Rect) {
        let rect = self.rect_in_view(rect);
        let before = -rect.min;
        let after = rect.max - (self.size - Point::new(0.0, INSET_AFTER.y));
        if before.x + after.x <= 0.0 && before.y + after.y <= 0.0 {
            self.offset = self.offset + Point::new(shift(before.x, after.x), shift(before.y, after.y));
        }
    }

    /// Pans so that no side of the view is empty while the scene is cut at the other.
    fn waste_no_room(&mut self, bounds: Rect) {
        let (area, scene) = (self.usable_area(), self.rect_in_view(bounds));
        // Any shift between these two will do. The first lines up their starts, and the second their ends.
        let (to_start, to_end) = (area.min - scene.min, area.max - scene.max);
        self.offset =
            self.offset + Point::new(nearest_to_zero(to_start.x, to_end.x), nearest_to_zero(to_start.y, to_end.y));
    }

    /// Shows the whole subject as large as looks well, or else as much around its focus as can be read.
    fn frame(&mut self, subject: Subject) {
        let size = subject.bounds.size();
        let mut area = self.usable_area();
        let view = self.whole_area();
        let is_legible_in = |area: Rect| (area.size().x / size.x).min(area.size().y / size.y) >= LEGIBLE_SCALE;
        if !self.wants_whole && !is_legible_in(area) && is_legible_in(view) {
            // The tools fill only the corners, so to come close to them is better than to leave out a part.
            area = Rect::around(view.centre(), size * LEGIBLE_SCALE).grown(ROUNDING);
        }
        let reserved = if subject.wants_inspector_room { INSPECTOR_ROOM } else { 0.0 };
        let scale_leaving = |room: f64| (area.size().x / size.x).min((area.size().y - room) / size.y);
        // The inspector's room is not worth labels below their natural size.
        let whole_scale = scale_leaving(reserved).max(scale_leaving(0.0).min(1.0));
        let least = if self.wants_whole { SMALLEST_SCALE } else { LEGIBLE_SCALE };
        self.scale = whole_scale.min(LARGEST_FIT * subject.enlargement).max(least);
        self.is_partial = whole_scale < least;
        self.mode = Mode::Fitted;

        // Of the spare height, the inspector gets what it needs before the rest is shared above and below.
        let spare = area.size().y - size.y * self.scale;
        area.max.y -= (2.0 * reserved.min(spare) - spare).max(0.0);
        // The focus is in the middle, as far as that wastes no room beyond the scene's border.
        let slack = (size - area.size() * (1.0 / self.scale)) * 0.5;
        let to_focus = subject.current.unwrap_or(subject.start) - subject.bounds.centre();
        let within = |distance: f64, slack: f64| distance.min(slack.max(0.0)).max(-slack.max(0.0));
        let middle = subject.bounds.centre() + Point::new(within(to_focus.x, slack.x), within(to_focus.y, slack.y));
        self.offset = area.centre() - middle * self.scale;
    }

    /// Whether all of this rectangle of the scene is in view.
    pub fn shows(self, rect: Rect) -> bool {
        let Rect { min, max } = self.rect_in_view(rect);
        self.contains(min) && self.contains(max)
    }

    /// Whether all of it is clear of the tools and the caption too, up to rounding.
    fn has_room_for(self, rect: Rect) -> bool {
        let Rect { min, max } = self.rect_in_view(rect);
        let area = self.usable_area().grown(ROUNDING);
        area.contains(min) && area.contains(max)
    }

    /// All of the view, with what the tools and the caption cover.
    fn whole_area(self) -> Rect {
        Rect { min: Point::default(), max: self.size }
    }

    /// The part of the view that nothing covers. It is never empty.
    fn usable_area(self) -> Rect {
        let min = INSET_BEFORE;
        let max = self.size - INSET_AFTER;
        Rect { min, max: Point::new(max.x.max(min.x + 1.0), max.y.max(min.y + 1.0)) }
    }
}

/// Of the numbers between two ends, the one that is nearest to zero.
fn nearest_to_zero(one_end: f64, other_end: f64) -> f64 {
    let (low, high) = (one_end.min(other_end), one_end.max(other_end));
    low.max(0.0).min(high)
}

/// The shift along one axis for something that sticks out this far at either end. What is too large is centred.
fn shift(out_before: f64, out_after: f64) -> f64 {
    if out_before + out_after > 0.0 { (out_before - out_after) / 2.0 } else { out_before.max(0.0) - out_after.max(0.0) }
}

#[cfg(test)]
mod tests {
    use super::*;

    const VIEW: Point = Point::new(600.0, 400.0);

    /// A scene of this size, which starts at its top left.
    fn subject(width: f64, height: f64) -> Subject {
        let bounds = Rect { min: Point::default(), max: Point::new(width, height) };
        Subject {
            bounds,
            start: Point::new(40.0, 40.0),
            current: None,
            lit: None,
            wants_inspector_room: false,
            enlargement: 1.0,
        }
    }

    fn showing(subject: Subject) -> Viewport {
        let mut viewport = Viewport::default();
        viewport.resize(VIEW);
        viewport.follow(Some(subject));
        viewport
    }

    fn label_size(viewport: Viewport) -> f64 {
        (viewport.scale * FONT_SIZE).round()
    }

    #[test]
    fn a_small_scene_is_drawn_large_and_clear_of_the_inspector() {
        let small = Subject { wants_inspector_room: true, ..subject(300.0, 150.0) };
        let viewport = showing(small);
        assert_eq!(label_size(viewport), 20.0);
        assert!(viewport.shows(small.bounds));
        assert!(viewport.to_view(small.bounds.max).y <= VIEW.y - INSET_AFTER.y - INSPECTOR_ROOM + 1e-9);
    }

    #[test]
    fn a_scene_that_can_just_be_read_whole_takes_the_room_of_the_tools() {
        // At 0.85 it is 391 px high, in a view of 400 of which the tools and the caption would take 64.
        let tall = subject(300.0, 460.0);
        let viewport = showing(tall);
        assert!(viewport.shows(tall.bounds) && !viewport.shows_a_part());
        assert!(viewport.scale >= LEGIBLE_SCALE);
    }

    #[test]
    fn a_held_view_moves_only_for_a_location_that_is_out_of_sight() {
        let mut viewport = showing(subject(100.0, 60.0));
        viewport.hold();
        let before = viewport;
        let wide = subject(900.0, 60.0);
        viewport.admit(Rect::around(wide.start, Point::new(54.0, 54.0)));
        viewport.follow(Some(wide));
        assert_eq!(viewport, before);
        viewport.admit(Rect::around(Point::new(870.0, 30.0), Point::new(54.0, 54.0)));
        viewport.follow(Some(wide));
        assert!(viewport.shows(wide.bounds));
    }

    #[test]
    fn a_new_size_frames_the_scene_again_unless_the_user_has_set_the_view() {
        let scene = subject(400.0, 200.0);
        let mut held = showing(scene);
        held.hold();
        let mut panned = held;
        panned.pan(Point::new(5.0, 0.0));
        for viewport in [&mut held, &mut panned] {
            viewport.resize(Point::new(428.0, 400.0));
            viewport.follow(Some(scene));
        }
        // The insets take 28 of the width.
        assert_eq!((held.scale, panned.scale), (1.0, LARGEST_FIT));
    }

    #[test]
    fn zooming_keeps_the_point_under_the_pointer_and_outlasts_a_new_layout() {
        let scene = subject(500.0, 200.0);
        let mut viewport = showing(scene);
        let pointer = Point::new(100.0, 300.0);
        let under_pointer = viewport.to_scene(pointer);
        viewport.zoom(2.0, pointer);
        viewport.note_new_layout();
        viewport.follow(Some(scene));
        assert!(viewport.to_scene(pointer).distance(under_pointer) < 1e-9);
    }

    #[test]
    fn the_view_shows_all_that_is_lit_in_a_network_if_it_can() {
        let large = subject(5000.0, 3000.0);
        let mut viewport = showing(large);
        let lit = Rect::around(Point::new(2000.0, 1000.0), Point::new(600.0, 400.0));
        viewport.follow(Some(Subject { lit: Some(lit), ..large }));
        assert!(viewport.shows(lit.grown(-ROUNDING)));
        let before = viewport.offset;
        viewport.follow(Some(Subject { lit: Some(large.bounds), ..large }));
        assert_eq!(viewport.offset, before);
    }

    #[test]
    fn a_large_scene_is_shown_in_part_around_the_stepper_until_the_user_fits_it() {
        let large = subject(5000.0, 3000.0);
        let mut viewport = showing(large);
        assert!(viewport.shows_a_part() && viewport.contains(viewport.to_view(large.start)));
        for current in [large.bounds.max, large.bounds.centre()] {
            viewport.follow(Some(Subject { current: Some(current), ..large }));
            assert!(label_size(viewport) >= 11.0 && viewport.contains(viewport.to_view(current)));
        }
        // At a corner, the scene fills the view from that corner on.
        viewport.follow(Some(Subject { current: Some(large.start), ..large }));
        assert!(viewport.to_view(large.bounds.min).distance(INSET_BEFORE) < 1e-6);
        viewport.fit();
        viewport.follow(Some(large));
        assert!(viewport.shows(large.bounds) && !viewport.shows_a_part());
    }
}
