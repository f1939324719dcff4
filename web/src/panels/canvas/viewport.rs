//! Which part of the scene is in view. The view moves no more than it must, and not at all once the user has set it.
//!
//! A point of the scene is at `point × scale + offset` in the view, whose units are pixels.

use loopfold_draw::{Point, Rect};

/// The room that the tools take at the top left of the view, and the caption at the bottom right.
const INSET_BEFORE: Point = Point::new(14.0, 38.0);
const INSET_AFTER: Point = Point::new(14.0, 26.0);
const SMALLEST_SCALE: f64 = 0.02;
const LARGEST_SCALE: f64 = 5.0;
/// Fitting enlarges a small automaton this far. In a large view it may go up to twice as far.
const LARGEST_FIT: f64 = 1.5;
/// The least of the scene that such a large view still shows.
const LEAST_SHOWN: Point = Point::new(450.0, 220.0);
/// Below this scale labels cannot be read, and the stepper's location is shown close up.
const LEGIBLE_SCALE: f64 = 0.5;
const CLOSE_UP_SCALE: f64 = 0.9;
/// What is kept in view around a point of interest, in pixels.
const SURROUNDINGS: Point = Point::new(220.0, 160.0);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Mode {
    /// It fits each new scene.
    Fitted,
    /// The user is drawing, so it moves only to keep everything in view.
    Held,
    /// It follows the current location through a scene too large to read whole.
    CloseUp,
    /// The user has panned or zoomed.
    Free,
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
    /// Whether the next call of `follow` fits the scene.
    needs_fit: bool,
    /// Where the stepper's location was at the last call.
    last_current: Option<Point>,
}

impl Default for Viewport {
    fn default() -> Self {
        let origin = Point::default();
        Self { size: origin, offset: origin, scale: 1.0, mode: Mode::Fitted, needs_fit: true, last_current: None }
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

    /// Whether the view's element has been laid out.
    pub fn is_measured(self) -> bool {
        self.size.x > 0.0
    }

    /// Whether a point, in pixels, lies within the view.
    pub fn contains(self, point: Point) -> bool {
        Rect { min: Point::default(), max: self.size }.contains(point)
    }

    /// Whether the user has panned or zoomed.
    pub fn is_free(self) -> bool {
        self.mode == Mode::Free
    }

    /// Takes a new size, and keeps what is in the middle there.
    pub fn resize(&mut self, size: Point) {
        if size != self.size {
            self.offset = self.offset + (size - self.size) * 0.5;
            self.size = size;
            self.needs_fit = !self.is_free();
        }
    }

    /// Fits the scene, and each new one after it.
    pub fn fit(&mut self) {
        self.mode = Mode::Fitted;
        self.needs_fit = true;
    }

    /// Stops fitting new scenes, so that the drawing stays still under the user's gestures.
    pub fn hold(&mut self) {
        if !self.is_free() {
            self.mode = Mode::Held;
        }
    }

    /// Takes note that the scene has been laid out anew.
    pub fn note_new_scene(&mut self) {
        self.needs_fit |= self.mode == Mode::Fitted;
    }

    /// Moves the scene by so many pixels, at the user's wish.
    pub fn pan(&mut self, by: Point) {
        self.offset = self.offset + by;
        self.mode = Mode::Free;
    }

    /// Zooms at the user's wish. The point `about` of the view stays where it is.
    pub fn zoom(&mut self, factor: f64, about: Point) {
        self.rescale(self.scale * factor, about);
        self.mode = Mode::Free;
    }

    /// Pans until this point of the scene is well in view. A view that shows the whole scene need not.
    pub fn reveal(&mut self, point: Point) {
        if matches!(self.mode, Mode::Free | Mode::CloseUp) {
            self.bring_in(Rect::around(self.to_view(point), SURROUNDINGS));
        }
    }

    /// Catches up with what is drawn. `bounds` is `None` for an empty scene, and `current` is the stepper's location.
    pub fn follow(&mut self, bounds: Option<Rect>, current: Option<Point>) {
        let has_stepped = self.last_current != current;
        self.last_current = current;
        let needs_fit = std::mem::take(&mut self.needs_fit);
        if self.is_free() {
            if has_stepped && let Some(current) = current {
                self.reveal(current);
            }
            return;
        }
        let Some(bounds) = bounds else {
            self.offset = Point::default();
            self.scale = 1.0;
            return;
        };

        let area = self.usable_area();
        let fitting_scale = (area.size().x / bounds.size().x).min(area.size().y / bounds.size().y);
        let is_close_up = self.mode == Mode::CloseUp;
        match current {
            Some(current) if fitting_scale < LEGIBLE_SCALE && (has_stepped || is_close_up) => self.close_up(current),
            _ if needs_fit || is_close_up => self.centre_on(bounds, fitting_scale),
            _ => {
                self.rescale(self.scale.min(fitting_scale), area.centre());
                self.bring_in(Rect { min: self.to_view(bounds.min), max: self.to_view(bounds.max) });
            }
        }
    }

    fn close_up(&mut self, point: Point) {
        self.rescale(CLOSE_UP_SCALE, self.to_view(point));
        self.mode = Mode::CloseUp;
        self.reveal(point);
    }

    fn centre_on(&mut self, bounds: Rect, fitting_scale: f64) {
        let for_large_view = (self.size.x / LEAST_SHOWN.x).min(self.size.y / LEAST_SHOWN.y);
        let largest = for_large_view.clamp(LARGEST_FIT, 2.0 * LARGEST_FIT);
        let centre = self.usable_area().centre();
        self.rescale(fitting_scale.min(largest), centre);
        self.offset = centre - bounds.centre() * self.scale;
        self.mode = Mode::Fitted;
    }

    fn rescale(&mut self, scale: f64, about: Point) {
        let fixed = self.to_scene(about);
        self.scale = scale.clamp(SMALLEST_SCALE, LARGEST_SCALE);
        self.offset = about - fixed * self.scale;
    }

    /// The part of the view that nothing covers. It is never empty.
    fn usable_area(self) -> Rect {
        let min = INSET_BEFORE;
        let max = self.size - INSET_AFTER;
        Rect { min, max: Point::new(max.x.max(min.x + 1.0), max.y.max(min.y + 1.0)) }
    }

    /// Pans as little as brings a rectangle of the view into the usable area.
    fn bring_in(&mut self, rect: Rect) {
        let area = self.usable_area();
        let before = area.min - rect.min;
        let after = rect.max - area.max;
        self.offset = self.offset + Point::new(shift(before.x, after.x), shift(before.y, after.y));
    }
}

/// The shift along one axis for something that sticks out this far at either end. What is too large is centred.
fn shift(out_before: f64, out_after: f64) -> f64 {
    if out_before + out_after > 0.0 { (out_before - out_after) / 2.0 } else { out_before.max(0.0) - out_after.max(0.0) }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn showing(bounds: Rect) -> Viewport {
        let mut viewport = Viewport::default();
        viewport.resize(Point::new(600.0, 400.0));
        viewport.follow(Some(bounds), None);
        viewport
    }

    fn shows(viewport: Viewport, point: Point) -> bool {
        viewport.usable_area().grown(0.01).contains(viewport.to_view(point))
    }

    #[test]
    fn a_held_view_moves_only_to_keep_everything_in_sight() {
        let small = Rect::around(Point::default(), Point::new(100.0, 60.0));
        let mut viewport = showing(small);
        viewport.hold();
        let before = viewport;
        viewport.note_new_scene();
        viewport.follow(Some(small.grown(20.0)), None);
        assert_eq!(viewport, before);
        let wide = Rect { max: Point::new(900.0, 30.0), ..small };
        viewport.follow(Some(wide), None);
        assert!(shows(viewport, wide.min) && shows(viewport, wide.max));
    }

    #[test]
    fn zooming_keeps_the_point_under_the_pointer_and_outlasts_a_new_scene() {
        let bounds = Rect::around(Point::new(70.0, -30.0), Point::new(500.0, 200.0));
        let mut viewport = showing(bounds);
        let pointer = Point::new(100.0, 300.0);
        let under_pointer = viewport.to_scene(pointer);
        viewport.zoom(2.0, pointer);
        viewport.note_new_scene();
        viewport.follow(Some(bounds), None);
        assert!(viewport.to_scene(pointer).distance(under_pointer) < 1e-9);
    }

    #[test]
    fn stepping_through_a_large_scene_stays_legible() {
        let bounds = Rect::around(Point::default(), Point::new(5000.0, 3000.0));
        let mut viewport = showing(bounds);
        let whole_scale = viewport.scale;
        for current in [bounds.min, bounds.max] {
            viewport.follow(Some(bounds), Some(current));
            assert!(viewport.scale >= LEGIBLE_SCALE && shows(viewport, current));
        }
        viewport.follow(Some(bounds), None);
        assert_eq!(viewport.scale, whole_scale);
    }
}
